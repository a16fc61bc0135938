"""Shows what a query matched in a hit, in whichever layer, with Whoosh's own formatters."""

from collections.abc import Iterator, Mapping
from itertools import accumulate
from typing import Any

from whoosh import highlight, query
from whoosh.analysis import Token
from whoosh.searching import Hit

from yalin.analyzer import Analyzer
from yalin.errors import OptionError
from yalin.layering import Layer
from yalin.query import Leaf, Phrase, PhrasePrefix, Term
from yalin.query.marking import matched_terms
from yalin.query.snippets import Pieces, make_snippet
from yalin.query.typed import Span
from yalin.whoosh.fields import fields_of
from yalin.whoosh.queries import PrefixAfter, wanted_leaves


def layered_highlights(
    hit: Hit,
    name: str,
    text: str | None = None,
    top: int = 3,
    minscore: int = 1,
    *,
    length: int | None = None,
) -> Any:
    """As `hit.highlights`, which sees one layer only. It uses the formatter of the results.

    `length` gives the one best passage of about so many characters, in place of their fragmenter's.
    """
    if text is None:
        if name not in hit:
            raise OptionError(f"{name!r} is not stored in the index, so pass its text")
        text = hit[name]
    layer_in = {field: layer for layer, field in fields_of(hit.searcher.schema, name).items()}
    wanted = (
        leaf
        for own in wanted_leaves(hit.results.q)
        if own.field() in layer_in
        for leaf in _as_leaves(own, layer_in[own.field()], hit.searcher.reader())
    )
    matched = matched_terms(wanted, text)
    style = hit.results.highlighter
    if length is not None:
        return style.formatter.format([_fragment(make_snippet(text, matched, length))])
    fragments = style.fragmenter.fragment_tokens(
        text, _tokens(text, layer_in[name].analyzer, matched)
    )
    best = highlight.top_fragments(fragments, top, style.scorer, style.order, minscore=minscore)
    return style.formatter.format(best)


def _as_leaves(own: query.Query, layer: Layer, reader: Any) -> list[Leaf]:
    """The query may be anyone's, so a fuzzy term or a range stands for the terms that it finds."""
    if isinstance(own, query.Phrase):
        return [Phrase(layer, tuple(own.words), tuple(range(len(own.words))), own.slop)]
    if isinstance(own, PrefixAfter):
        return [PhrasePrefix(layer, own.before, own.text)]
    terms = (term for _, term in own.expanded_terms(reader))
    return [Term(layer, term.decode() if isinstance(term, bytes) else term) for term in terms]


def _tokens(text: str, analyzer: Analyzer, matched: Mapping[Span, str]) -> Iterator[Token]:
    for position, span in enumerate(analyzer.spans(text)):
        yield _token(span, text=matched.get(span, ""), pos=position, matched=span in matched)


def _fragment(pieces: Pieces) -> highlight.Fragment:
    ends = accumulate(len(piece) for piece, _ in pieces)
    matches = [
        _token((end - len(piece), end), text=piece, matched=True)
        for (piece, is_match), end in zip(pieces, ends, strict=True)
        if is_match
    ]
    return highlight.Fragment("".join(piece for piece, _ in pieces), matches)


def _token(span: Span, **attributes: Any) -> Token:
    return Token(chars=True, startchar=span[0], endchar=span[1], **attributes)
