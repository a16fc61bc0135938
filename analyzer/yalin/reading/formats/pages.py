"""Follows a text from one page to the next, past page numbers and running heads."""

import re
from collections.abc import Iterator

from yalin.reading.parts import Part

_EDGE_LINES = 3  # at the top and at the bottom, in which a head or a foot may stand
_WORDS_AT_A_BREAK = 30
_PAGE_NUMBER = re.compile(
    r"\W*(?:(?:sayfa|page|s\.) ?)?(?:\d{1,4}|[ivx]{1,6})(?:\W+\d{1,4})?\W*", re.I
)
_BROKEN_WORD = re.compile(r"[^\W\d_][-\xad\u2010]\s*$")
_NUMBER = re.compile(r"\d+")
_WORD = re.compile(r"\S+\s*")


class Page:
    def __init__(self, text: str) -> None:
        self.lines = [line for line in text.split("\n") if line.strip()]
        self.body = list(range(len(self.lines)))  # the places of the lines that are its own

    def edges(self) -> dict[int, str]:
        """Its first and last lines, without the numbers that change from page to page."""
        places = range(len(self.lines))
        return {
            place: _NUMBER.sub("0", " ".join(self.lines[place].split()))
            for place in (*places[:_EDGE_LINES], *places[-_EDGE_LINES:])
        }

    def numbers(self) -> set[tuple[int, int]]:
        """What may be the page's number, at an end of its first or last line, with that line."""
        ends = [(place, self.lines[place].split()) for place in (0, -1) if self.lines]
        return {
            (place, int(word))
            for place, words in ends
            for word in (words[0], words[-1])
            if word.isdecimal() and len(word) <= 4
        }

    def words(self) -> list[str]:
        """Each with the space or line end after it, by which the analyzer joins a broken word."""
        return _WORD.findall("\n".join(self.lines[place] for place in self.body))


def split_pages(texts: list[str]) -> list[Page]:
    """A line is a head or a foot if a page nearby has it too, or has the next number there."""
    pages = [Page(text) for text in texts]
    edges = [page.edges() for page in pages]
    numbers = [page.numbers() for page in pages]
    for own, page in enumerate(pages):
        # Facing pages may differ, so it looks two pages each way.
        nearby = [n for n in range(max(0, own - 2), min(own + 3, len(pages))) if n != own]
        repeated = {line for other in nearby for line in edges[other].values()}
        furniture = {
            place
            for place, line in edges[own].items()
            if line in repeated or _PAGE_NUMBER.fullmatch(line)
        } | {
            place % len(page.lines)
            for place, number in numbers[own]
            if any((place, number + other - own) in numbers[other] for other in nearby)
        }
        page.body = [place for place in page.body if place not in furniture]
    return pages


def page_parts(pages: list[Page]) -> Iterator[Part]:
    for number, page in enumerate(pages, 1):
        page_break = None
        if number < len(pages) and page.body and (following := pages[number]).body:
            _finish_word(page, following)
            before, after = page.words()[-_WORDS_AT_A_BREAK:], following.words()[:_WORDS_AT_A_BREAK]
            page_break = ("".join(before).strip(), "".join(after).strip())
        yield Part("\n".join(page.lines), page=number, page_break=page_break)


def _finish_word(page: Page, following: Page) -> None:
    """A word that is hyphenated over the break belongs to the page that it starts on."""
    last, first = page.body[-1], following.body[0]
    rest, _, remainder = following.lines[first].lstrip().partition(" ")
    if _BROKEN_WORD.search(page.lines[last]) and rest[:1].islower():
        page.lines[last] = page.lines[last].rstrip()[:-1] + rest
        following.lines[first] = remainder
