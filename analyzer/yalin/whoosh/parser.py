"""Parses a query into one that searches every layer, and sums the scores by weight."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from itertools import accumulate
from typing import Any

from whoosh import qparser, query
from whoosh.fields import Schema
from whoosh.qparser import syntax
from whoosh.qparser.common import QueryParserError

from yalin.errors import InputError, OptionError
from yalin.layering import layers
from yalin.limits import MAX_QUERY_DEPTH, check_query_size
from yalin.whoosh.fields import LOOSE, STEM, SURFACE, fields_by_layer, is_layered
from yalin.whoosh.queries import Lifted, wanted_leaves

_WILDCARD = re.compile(r"[*?]")


class LayeredParser(qparser.QueryParser):
    """A query parser for texts indexed with `layered_fields`.

    Args:
        names: The text to search, or several, or a mapping from each to its boost.
        schema: The index's schema.
        require_all: Whether a hit must hold every word. By default one is enough.
        weights: Weights by layer name, in place of the recommended ones.
        plugins: As in Whoosh's `QueryParser`.
    """

    def __init__(
        self,
        names: str | Iterable[str] | Mapping[str, float],
        schema: Schema,
        require_all: bool = False,
        weights: Mapping[str, float] | None = None,
        plugins: Iterable[qparser.Plugin] | None = None,
    ) -> None:
        names = [names] if isinstance(names, str) else names
        self._boosts = dict(names) if isinstance(names, Mapping) else dict.fromkeys(names, 1.0)
        if not self._boosts:
            raise OptionError("name at least one text to search")
        known = {layer for name in self._boosts for layer in fields_by_layer(schema, name)}
        for layer, weight in (weights or {}).items():
            if layer not in known or not weight > 0:
                raise OptionError(
                    f"weights takes numbers above 0 for {', '.join(sorted(known))}, "
                    f"not {layer}={weight!r}"
                )
        all_weights = {**_recommended_weights(), **(weights or {})}
        self._texts = {
            name: _LayeredText(schema, name, all_weights)
            for name in schema.names()
            if is_layered(schema, name)
        }
        group = syntax.AndGroup if require_all else _AnyGroup
        super().__init__(next(iter(self._boosts)), schema, plugins=plugins, group=group)
        # In Turkish a single quote is an apostrophe.
        self.remove_plugin_class(qparser.SingleQuotePlugin)

    def filters(self) -> list[Callable[..., syntax.GroupNode]]:
        return [*super().filters(), self._spread_over_layers]

    def parse(self, text: str, normalize: bool = True, debug: bool = False) -> query.Query:
        """The query for `text`. Raises `InputError` for one over a limit or beyond parsing."""
        self._check_limits(text)
        try:
            hits = super().parse(text, normalize=normalize, debug=debug)
        except (AssertionError, IndexError, NotImplementedError, QueryParserError) as error:
            raise InputError("the query has an operator with nothing to work on") from error
        if hits is query.NullQuery:
            return hits
        leaves = list(wanted_leaves(hits))
        loose = [term for layered in self._texts.values() for term in layered.loose_terms(leaves)]
        return Lifted(hits, query.Or(loose).normalize())

    def _check_limits(self, text: str) -> None:
        check_query_size(text, self._texts[self.fieldname].spans)
        depths = accumulate(
            re.findall("[()]", text),
            lambda n, mark: n + 1 if mark == "(" else max(n - 1, 0),
            initial=0,
        )
        if max(depths) > MAX_QUERY_DEPTH:
            raise InputError(f"the query is over the limit of {MAX_QUERY_DEPTH} nested brackets")

    def _spread_over_layers(self, _parser: Any, group: syntax.GroupNode) -> syntax.GroupNode:
        for index, node in enumerate(group):
            if isinstance(node, syntax.GroupNode):
                self._spread_over_layers(self, node)
            elif node.is_text() and (node.fieldname is None or node.fieldname in self._texts):
                boosts = {node.fieldname: 1.0} if node.fieldname else self._boosts
                texts = [(self._texts[name], boost * node.boost) for name, boost in boosts.items()]
                group[index] = _LayeredNode(node, texts)
        return group


@cache
def _recommended_weights() -> dict[str, float]:
    return {layer.name: layer.weight for layer in layers()}


class _LayeredText:
    """Builds the queries on one text's fields."""

    def __init__(self, schema: Schema, name: str, weights: Mapping[str, float]) -> None:
        self.fields = fields_by_layer(schema, name)
        self._schema = schema
        self._weights = {layer: weights.get(layer, 1.0) for layer in self.fields}
        self._analyzers = {
            layer: schema[field].analyzer.analyzer for layer, field in self.fields.items()
        }

    def spans(self, text: str) -> list[tuple[int, int]]:
        """The words of `text`, with wildcards taken for letters."""
        spans: list[tuple[int, int]] = self._analyzers[STEM].spans(_WILDCARD.sub("x", text))
        return spans

    def word(self, word: str, boost: float) -> query.Query:
        """The query for one word, which may hold wildcards."""
        bare = word.rstrip("?")
        if not _WILDCARD.sub("", word) or self._analyzers[STEM].is_stopword(bare):
            return query.NullQuery
        # A closing ? may be a wildcard or end a question, so it is tried as both.
        clauses = [] if _WILDCARD.search(bare) else self._clauses(bare, boost)
        if _WILDCARD.search(word):
            pattern = self._analyzers[SURFACE].normalize(word)
            clauses.append(query.Wildcard(self.fields[SURFACE], pattern, boost=boost))
        return query.Or(clauses)

    def phrase(self, text: str, slop: int, boost: float) -> query.Query:
        if not self._analyzers[STEM].terms(text):
            return query.NullQuery
        return query.Or(self._clauses(text, boost, slop))

    def loose_terms(self, leaves: Iterable[query.Query]) -> list[query.Term]:
        """The loose layer's term for each word that `leaves` look for."""
        if LOOSE not in self.fields:
            return []
        scale = self._weights[LOOSE] / self._weights[SURFACE]
        return [
            query.Term(self.fields[LOOSE], term, boost=leaf.boost * scale)
            for leaf in leaves
            if isinstance(leaf, query.Term) and leaf.fieldname == self.fields[SURFACE]
            for term in self._analyzers[LOOSE].terms(leaf.text)
        ]

    def _clauses(self, text: str, boost: float, slop: int = 1) -> list[query.Query]:
        clauses = []
        for layer, field in self.fields.items():
            terms = [] if layer == LOOSE else self._analyzers[layer].terms(text)
            weight = boost * self._weights[layer]
            if len(terms) == 1:
                clauses.append(query.Term(field, terms[0], boost=weight))
            elif terms and self._schema[field].supports("positions"):
                clauses.append(query.Phrase(field, terms, slop=slop, boost=weight))
        return clauses


class _LayeredNode(syntax.SyntaxNode):
    """Stands in for a word, phrase or pattern of the query, and searches it in `texts`."""

    def __init__(self, node: syntax.TextNode, texts: list[tuple[_LayeredText, float]]) -> None:
        self._node = node
        self._texts = texts
        self.startchar, self.endchar = node.startchar, node.endchar

    def query(self, parser: LayeredParser) -> Any:
        node, texts = self._node, self._texts
        if isinstance(node, qparser.PhrasePlugin.PhraseNode):
            return query.Or([text.phrase(node.text, node.slop, boost) for text, boost in texts])
        if isinstance(node, qparser.PrefixPlugin.PrefixNode):
            return self._words(node.text + "*", parser)
        if isinstance(node, (syntax.WordNode, qparser.WildcardPlugin.WildcardNode)):
            return self._words(node.text, parser)
        # Fuzzy terms and the like are about the word as it is written.
        clauses = []
        for text, node.boost in texts:
            node.fieldname = text.fields[SURFACE]
            clauses.append(node.query(parser))
        return query.Or(clauses)

    def _words(self, typed: str, parser: LayeredParser) -> Any:
        words = [typed[start:end] for start, end in self._texts[0][0].spans(typed)]
        return parser.group.qclass(
            [query.Or([text.word(word, boost) for text, boost in self._texts]) for word in words]
        )


class _AnyGroup(syntax.GroupNode):
    """Words side by side: any may match, but NOT excludes, where Whoosh's `OrGroup` would widen."""

    qclass = query.Or

    def query(self, parser: LayeredParser) -> Any:
        clauses = super().query(parser).subqueries
        wanted = [clause for clause in clauses if not isinstance(clause, query.Not)]
        unwanted = [clause for clause in clauses if isinstance(clause, query.Not)]
        return query.And([query.Or(wanted), *unwanted], boost=self.boost)
