"""Reads TREC's documents and topics. They look like XML, but leave tags open and & unescaped."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from yalin.errors import InputError
from yalin_eval.datasets.records import Line, Text, identifier
from yalin_eval.turkish import compose

_BOUNDARY = re.compile(r"<(/?)(doc|top|topic)(\s[^<>]*)?>", re.IGNORECASE)
_TAG = re.compile(r"</?[A-Za-z][^<>]*>|<!\[CDATA\[|\]\]>")
_DOCNO = re.compile(r"<docno>([^<]*)", re.IGNORECASE)
_NUMBER = re.compile(r"""<num>\s*(?:number\s*:)?([^<]*)|\snumber=["']([^"']*)""", re.IGNORECASE)
_TITLE = re.compile(r"<(?:\w\w-)?(?:title|query)>\s*(?:topic\s*:)?([^<]*)", re.IGNORECASE)


def read_markup(lines: Iterable[Line], path: Path) -> Iterator[Text]:
    """Each `<DOC>` with all its text, and each `<top>` or `<topic>` with its title."""
    found = False
    for name, content, where in _elements(lines):
        found = True
        yield _document(content, where) if name == "doc" else _topic(content, where)
    if not found:
        raise InputError(f"{path}: found no <DOC>, <top> or <topic> in this markup")


def _elements(lines: Iterable[Line]) -> Iterator[tuple[str, str, str]]:
    """The name, the markup and the place of each document or topic."""
    name = opened = ""
    pieces: list[str] = []
    for line, where in lines:
        start = 0
        for tag in _BOUNDARY.finditer(line):
            closes, found = tag[1], tag[2].lower()
            if name and found != name:
                continue  # a document may have a <TOPIC> of its own
            if name and not closes:
                raise InputError(f"{opened}: this <{name}> is not closed before the next one")
            if closes and not name:
                raise InputError(f"{where}: this </{found}> closes nothing")
            if closes:
                yield name, "\n".join([*pieces, line[start : tag.start()]]), opened
                name, pieces = "", []
            else:
                name, opened, start = found, where, tag.start()
        if name:
            pieces.append(line[start:])
    if name:
        raise InputError(f"{opened}: this <{name}> is never closed")


def _document(content: str, where: str) -> Text:
    number = _DOCNO.search(content)
    if number is None:
        raise InputError(f"{where}: this <DOC> has no <DOCNO>")
    return Text(identifier(number[1], where), _plain(_DOCNO.sub(" ", content)), where)


def _topic(content: str, where: str) -> Text:
    number, title = _NUMBER.search(content), _TITLE.search(content)
    if number is None or title is None:
        raise InputError(f"{where}: this topic has no {'<title>' if number else '<num>'}")
    return Text(identifier(number[1] or number[2] or "", where), _plain(title[1]), where)


def _plain(markup: str) -> str:
    return " ".join(compose(html.unescape(_TAG.sub(" ", markup))).split())
