"""Markdown, by heading. Its marks are punctuation to the analyzer, so the text stays as it is."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

from yalin.reading.formats.items import File, Item, Title
from yalin.reading.formats.plain import plain_chunks
from yalin.reading.formats.sections import Paragraph, by_heading
from yalin.reading.textfiles import split_lines

_HEADING = re.compile(r" {0,3}#{1,6}[ \t]+(.*)")
_UNDERLINE = re.compile(r" {0,3}(?:=+|--+)\s*")
_LIST_QUOTE_OR_CODE = re.compile(r"\s*(?:[-*+>|]|\d+[.)])\s|    |\t")
_FENCE = re.compile(r"\s*(`{3,}(?![^`]*`)|~{3,})")
_TITLE = re.compile(r"title:\s*(.*)")
_LINK = re.compile(r"\[([^\[\]]*)\]\([^()]*\)")
_LINES_TO_TITLE = 50


def read_markdown(file: File) -> Iterator[Item]:
    lines = split_lines(plain_chunks(file.path, file.encoding, file.report))
    head = list(islice(lines, _LINES_TO_TITLE))
    marks = [line.rstrip() for line in head]
    has_front_matter = marks[:1] == ["---"] and "---" in marks[1:]
    front_matter = head[: marks.index("---", 1) + 1] if has_front_matter else []
    body = head[len(front_matter) :]

    titles = [found[1].strip("\"' ") for line in front_matter if (found := _TITLE.match(line))]
    opening = next((p for p in _paragraphs(body) if p.text.strip()), None)
    yield Title(titles[0] if titles else (opening and opening.heading) or "")
    yield from by_heading(chain(map(Paragraph, front_matter), _paragraphs(chain(body, lines))))


def _paragraphs(lines: Iterable[str]) -> Iterator[Paragraph]:
    fence = ""
    before = ""
    for line, after in pairwise(chain(lines, [""])):
        heading = None
        if marks := _FENCE.match(line):
            if not fence:
                fence = marks[1]
            elif marks[1].startswith(fence) and line.strip() == marks[1]:
                fence = ""
        elif not fence:
            if found := _HEADING.match(line):
                heading = re.sub(r" #+$", "", found[1].rstrip())
            elif _is_underlined(before, line, after):
                heading = line
        yield Paragraph(line, heading and _LINK.sub(r"\1", heading).replace("`", "").strip("*_ "))
        before = line


def _is_underlined(before: str, line: str, after: str) -> bool:
    if before.strip() or not _UNDERLINE.fullmatch(after):
        return False
    return not _UNDERLINE.fullmatch(line) and not _LIST_QUOTE_OR_CODE.match(line)
