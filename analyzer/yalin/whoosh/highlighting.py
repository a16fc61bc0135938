"""Finds the words of a hit that the query matched, in whichever layer."""

from collections.abc import Iterator
from typing import Any

from whoosh import highlight, query
from whoosh.analysis import Token
from whoosh.searching import Hit

from yalin.errors import OptionError
from yalin.layering import Layer
from yalin.query import PhrasePrefix, matched_spans
from yalin.whoosh.fields import fields_by_layer
from yalin.whoosh.queries import PrefixAfter, wanted_leaves


def layered_highlights(
    hit: Hit, name: str, text: str | None = None, top: int = 3, minscore: int = 1
) -> Any:
    """As `hit.highlights`, which sees one layer only. It uses the formatter of the results."""
    if text is None:
        if name not in hit:
            raise OptionError(f"{name!r} is not stored in the index, so pass its text")
        text = hit[name]
    matched = matched_words(hit, name, text)

    def tokens() -> Iterator[Token]:
        for position, span in enumerate(hit.searcher.schema[name].analyzer.analyzer.spans(text)):
            yield Token(
                chars=True,
                text=matched.get(span, ""),
                pos=position,
                startchar=span[0],
                endchar=span[1],
                matched=span in matched,
            )

    style = hit.results.highlighter
    fragments = style.fragmenter.fragment_tokens(text, tokens())
    best = highlight.top_fragments(fragments, top, style.scorer, style.order, minscore=minscore)
    return style.formatter.format(best)


def matched_words(hit: Hit, name: str, text: str) -> dict[tuple[int, int], str]:
    """The span of each word in `text` that the query looked for, in order, with its stem."""
    schema = hit.searcher.schema
    spans: set[tuple[int, int]] = set()
    for field in fields_by_layer(schema, name).values():
        leaves = [leaf for leaf in wanted_leaves(hit.results.q) if leaf.field() == field]
        tokens = schema[field].analyzer.analyzer.tokens(text) if leaves else []
        for leaf in leaves:
            if isinstance(leaf, PrefixAfter):
                layer = Layer(field, schema[field].analyzer.analyzer, 1.0)
                spans.update(matched_spans([PhrasePrefix(layer, leaf.before, leaf.text)], text))
            else:
                terms = _terms_of(leaf, hit)
                spans.update((token.start, token.end) for token in tokens if token.term in terms)
    stem = schema[name].analyzer.analyzer.term
    return {(start, end): stem(text[start:end]) for start, end in sorted(spans)}


def _terms_of(leaf: query.Query, hit: Hit) -> set[str]:
    if isinstance(leaf, query.Phrase):
        return set(leaf.words)
    terms = (term for _, term in leaf.expanded_terms(hit.searcher.reader()))
    return {term.decode() if isinstance(term, bytes) else term for term in terms}
