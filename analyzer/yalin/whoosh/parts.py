"""Turns a stream of words into their parts, or into pairs. Whoosh reuses one token throughout."""

from collections.abc import Callable, Iterable, Iterator

from whoosh.analysis import Token

from yalin.analyzer import Analyzer
from yalin.runtime.interface import PAIR_JOINER


class Traced(str):
    """A token's text, with what the stem filter needs to know of the filters before it.

    Not every Whoosh package lets a token take new attributes. Any other filter that rewrites the
    text drops these, as it should.
    """

    written: str  # before lower-casing, which moves offsets
    is_stopword: Callable[[str], bool] | None


def traced(text: str, source: str, is_stopword: Callable[[str], bool] | None = None) -> Traced:
    """`text`, made from the text `source`."""
    result = Traced(text)
    result.written = getattr(source, "written", source)
    result.is_stopword = is_stopword or getattr(source, "is_stopword", None)
    return result


def split_into_parts(tokens: Iterable[Token], analyzer: Analyzer) -> Iterator[Token]:
    """The term of each part, with a position and offsets of its own. `analyzer` stops no word."""
    added = 0
    for token in tokens:
        if token.positions:
            token.pos += added
        if token.stopped:
            token.text = analyzer.normalize(token.text)
            yield token
            continue
        word = getattr(token.text, "written", token.text)
        term = analyzer.term(word)
        if " " in term:
            position = token.pos if token.positions else 0
            count = 0
            for count, part in enumerate(_parts(token, word, term.split(" "), analyzer), 1):
                part.pos = position + count - 1
                yield part
            added += count - 1
        elif analyzer.is_stopword(word):  # it has no part, as the nin of "türkiye nin"
            added -= 1
        else:
            if token.chars:
                token.startchar, token.endchar = _offsets(token, word, [term], analyzer)[0]
            token.text = term
            yield token


def _parts(token: Token, word: str, terms: list[str], analyzer: Analyzer) -> Iterator[Token]:
    is_stopword = getattr(token.text, "is_stopword", None)
    spans = analyzer.spans(word)
    stopped = [False] * len(terms)
    if is_stopword and len(spans) == len(terms):
        stopped = [is_stopword(word[start:end]) for start, end in spans]
    offsets = _offsets(token, word, terms, analyzer) if token.chars else []
    for index, term in enumerate(terms):
        if not (stopped[index] and token.removestops):
            token.text, token.stopped = term, stopped[index]
            if offsets:
                token.startchar, token.endchar = offsets[index]
            yield token


def _offsets(
    token: Token, word: str, terms: list[str], analyzer: Analyzer
) -> list[tuple[int, int]]:
    """Each part spans the whole word if another filter has changed its length."""
    spans = analyzer.spans(word)
    if len(spans) != len(terms) or token.endchar - token.startchar != len(word):
        return [(token.startchar, token.endchar)] * len(terms)
    return [(token.startchar + start, token.startchar + end) for start, end in spans]


def join_into_pairs(tokens: Iterable[Token]) -> Iterator[Token]:
    """Each two adjacent terms as one, at the first one's position and spanning both."""
    previous = None
    for token in tokens:
        if token.stopped:
            continue
        current = token.text, getattr(token, "pos", 0), getattr(token, "startchar", 0)
        if previous:
            first, token.pos, token.startchar = previous
            token.text = first + PAIR_JOINER + token.text
            yield token
        previous = current
