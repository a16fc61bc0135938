"""Finds the HTML that PostgreSQL's own parser drops. plugins/postgres/markup.c must agree."""

from __future__ import annotations

import html
import re

MASK = "|"

_SPACE = r"[ \t\n\r\f]"
_ATTRIBUTES = rf"""{_SPACE} (?: [\w \t\n\r\f=\#/:.&?%~-] | "[^"]*" | '[^']*' )*"""
_MARKUP = re.compile(
    rf"""(?P<entity> &[\#a-z][a-z0-9]*; )
    | <!-- (?:(?!<!--).)*? -->
    | <(?P<hidden>script|style) (?:{_ATTRIBUTES})? (?<!/)> .*? (?=</(?P=hidden)|\Z)
    | <[/!?]?[a-z][\w:.-]* (?:{_ATTRIBUTES}|/)? >""",
    re.ASCII | re.DOTALL | re.IGNORECASE | re.VERBOSE,
)


def masked(text: str) -> str:
    """`text` with a mark in place of each character of a tag, comment, script, style or entity."""
    return _MARKUP.sub(lambda markup: MASK * len(markup[0]), text)


def visible(text: str) -> str:
    """What a reader of the page would see."""
    return _MARKUP.sub(lambda markup: html.unescape(markup["entity"] or " "), text)
