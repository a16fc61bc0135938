"""Turns a stream of words into the terms of their parts. Whoosh reuses one token throughout."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from whoosh.analysis import Token

from yalin.analyzer import Analyzer
from yalin.runtime.interface import PAIR_JOINER

_PLACE = ("pos", "startchar", "endchar")


class Traced(str):
    """A token's text, with what the stem filter needs to know of the filters before it.

    Stored schemas may have any filter between ours, and not every Whoosh package lets a token take
    new attributes. Another filter that rewrites the text drops these, as it should.
    """

    written: str  # before lower-casing, which moves offsets
    is_stopword: Callable[[str], bool] | None


def traced(text: str, source: str, is_stopword: Callable[[str], bool] | None = None) -> Traced:
    """`text`, made from the text `source`."""
    result = Traced(text)
    result.written = getattr(source, "written", source)
    result.is_stopword = is_stopword or getattr(source, "is_stopword", None)
    return result


class Sides(NamedTuple):
    """A part's terms where a document and a query differ."""

    indexed: tuple[str, ...]
    asked: str


# A token with a part's single term as its text, and that part's sides if they are not just that.
Part = tuple[Token, Sides | None]


def split_into_parts(
    tokens: Iterable[Token], analyzer: Analyzer, has_sides: bool
) -> Iterator[Part]:
    """Each part, with a position and offsets of its own. `analyzer` stops no word."""
    added = 0
    for token in tokens:
        position = token.pos + added if token.positions else 0
        if token.stopped:
            token.text, token.pos = analyzer.normalize(token.text), position
            yield token, None
            continue
        count = 0
        for count, part in enumerate(_parts(token, analyzer, has_sides), 1):
            token.pos = position + count - 1
            yield part
        added += count - 1


def _parts(token: Token, analyzer: Analyzer, has_sides: bool) -> Iterator[Part]:
    word = getattr(token.text, "written", token.text)
    is_stopword = getattr(token.text, "is_stopword", None)
    terms = analyzer.term(word).split(" ")
    if len(terms) == 1 and analyzer.is_stopword(word):  # it has no part: the nin of "türkiye nin"
        return
    spans = analyzer.spans(word) if token.chars or is_stopword else []
    has_spans = len(spans) == len(terms)
    # Each part keeps the offsets of the whole word if another filter has changed its length.
    is_placed = has_spans and token.chars and token.endchar - token.startchar == len(word)
    offset = token.startchar if is_placed else 0
    sides = _sides(word, terms, analyzer) if has_sides else {}
    for place, term in enumerate(terms):
        start, end = spans[place] if has_spans else (0, 0)
        is_stopped = bool(is_stopword and has_spans and is_stopword(word[start:end]))
        if not (is_stopped and token.removestops):
            token.text, token.stopped = term, is_stopped
            if is_placed:
                token.startchar, token.endchar = offset + start, offset + end
            yield token, sides.get(place)


def _sides(word: str, terms: list[str], analyzer: Analyzer) -> dict[int, Sides]:
    """By the part's place. A word that another tokenizer cut in its own way has none."""
    if len(analyzer.index_terms(word)) == len(terms) or analyzer.terms(word) != terms:
        return {}
    indexed = analyzer.index_tokens(word)
    return {
        place: Sides(tuple(each.term for each in indexed if each.position == position), asked)
        for place, (asked, position, _, _) in enumerate(analyzer.query_tokens(word))
    }


def join_into_pairs(parts: Iterable[Part]) -> Iterator[Part]:
    """Each two adjacent terms as one, at the first one's position and spanning both."""
    previous = None
    for token, sides in parts:
        if token.stopped:
            continue
        asked = sides.asked if sides else token.text
        current = token.text, asked, getattr(token, "pos", 0), getattr(token, "startchar", 0)
        if previous:
            first, first_asked, token.pos, token.startchar = previous
            token.text, asked = first + PAIR_JOINER + token.text, first_asked + PAIR_JOINER + asked
            yield token, None if asked == token.text else Sides((token.text, asked), asked)
        previous = current


def by_mode(parts: Iterable[Part]) -> Iterator[Token]:
    """`index_terms` in Whoosh's mode "index", `query_terms` in "query", and otherwise `terms`."""
    for token, sides in parts:
        if sides and token.mode == "index":
            place = {name: getattr(token, name) for name in _PLACE if hasattr(token, name)}
            for token.text in sides.indexed:
                for name, value in place.items():  # a later filter may have moved the token
                    setattr(token, name, value)
                yield token
        else:
            token.text = sides.asked if sides and token.mode == "query" else token.text
            yield token
