"""Parses a query into one that searches every layer, and sums the scores by weight."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import groupby
from operator import itemgetter
from typing import Any

from whoosh import qparser, query
from whoosh.fields import Schema
from whoosh.qparser import syntax
from whoosh.qparser.common import QueryParserError

from yalin.errors import InputError, OptionError
from yalin.layering import LAYER_NAMES, SURFACE, Layer
from yalin.query import Or, plan_query
from yalin.query.parsing import check_limits, split_words
from yalin.query.planning import Planner
from yalin.query.typed import Quote, Typed
from yalin.whoosh.fields import field_name, fields_by_layer, is_layered, layers_of
from yalin.whoosh.queries import Lifted
from yalin.whoosh.writing import Writer, any_of


class LayeredParser(qparser.QueryParser):
    """A query parser for texts indexed with `layered_fields`.

    Args:
        names: The text to search, or several, or a mapping from each to its boost.
        schema: The index's schema.
        require_all: Whether a hit must hold every word. By default one is enough.
        weights: Weights by layer name, in place of those of the index's edition.
        plugins: As in Whoosh's `QueryParser`.
        as_you_type: Require every word, and take the last for the start of one. A query that is
            still being typed is read as `yalin.query` does, so that none is a syntax error.
    """

    def __init__(
        self,
        names: str | Iterable[str] | Mapping[str, float],
        schema: Schema,
        require_all: bool = False,
        weights: Mapping[str, float] | None = None,
        plugins: Iterable[qparser.Plugin] | None = None,
        as_you_type: bool = False,
    ) -> None:
        names = [names] if isinstance(names, str) else names
        self._boosts = dict(names) if isinstance(names, Mapping) else dict.fromkeys(names, 1.0)
        if not self._boosts:
            raise OptionError("name at least one text to search")
        weights = weights or {}
        _check_weights(weights, {n for name in self._boosts for n in fields_by_layer(schema, name)})
        self._read_layers(schema, weights)
        self._as_you_type = as_you_type
        group = syntax.AndGroup if require_all else _AnyGroup
        super().__init__(next(iter(self._boosts)), schema, plugins=plugins, group=group)
        # In Turkish a single quote is an apostrophe.
        self.remove_plugin_class(qparser.SingleQuotePlugin)

    def _read_layers(self, schema: Schema, weights: Mapping[str, float]) -> None:
        self._layers = {
            name: tuple(
                layer._replace(weight=weights.get(layer.name, layer.weight))
                for layer in layers_of(schema, name)
            )
            for name in schema.names()
            if is_layered(schema, name)
        }
        self._planners = {name: Planner(layers) for name, layers in self._layers.items()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        texts = state.pop("_texts", None)
        for name, value in state.items():
            setattr(self, name, value)
        if texts:
            self._read_layers(self.schema, vars(texts[self.fieldname])["_weights"])
            self._as_you_type = False

    def filters(self) -> list[Callable[..., syntax.GroupNode]]:
        return [*super().filters(), self._spread_over_layers]

    def parse(self, text: str, normalize: bool = True, debug: bool = False) -> query.Query:
        """The query for `text`. Raises `InputError` for one over a limit or beyond parsing."""
        if self._as_you_type:
            return self._parse_unfinished(text)
        check_limits(text, self._planners[self.fieldname].main.analyzer)
        try:
            nodes = self.process(text, debug=debug)
            hits = nodes.query(self) or query.NullQuery
            hits = hits.normalize() if normalize else hits
        except (AssertionError, IndexError, NotImplementedError, QueryParserError) as error:
            raise InputError("the query has an operator with nothing to work on") from error
        if hits is query.NullQuery:
            return hits
        return Lifted(hits, query.Or(list(self._lifts(nodes))).normalize())

    def _parse_unfinished(self, text: str) -> query.Query:
        alike: dict[tuple[Layer, ...], dict[str, float]] = {}
        for name, boost in self._boosts.items():
            alike.setdefault(self._layers[name], {})[name] = boost
        queries = [
            Writer(self.schema, boosts).plan(plan_query(text, layers, as_you_type=True))
            for layers, boosts in alike.items()
        ]
        return Lifted(any_of(queries), query.NullQuery) if len(queries) > 1 else queries[0]

    def _spread_over_layers(
        self, _parser: Any, group: syntax.GroupNode, excluded: bool = False
    ) -> syntax.GroupNode:
        any_will_do = isinstance(group, _AnyGroup | syntax.OrGroup | syntax.DisMaxGroup)
        for index, node in enumerate(group):
            is_excluded = excluded or isinstance(group, syntax.NotGroup)
            is_excluded |= isinstance(group, syntax.AndNotGroup) and index > 0
            if isinstance(node, syntax.GroupNode):
                self._spread_over_layers(self, node, is_excluded)
            elif node.is_text() and (node.fieldname is None or node.fieldname in self._layers):
                boosts = {node.fieldname: 1.0} if node.fieldname else self._boosts
                group[index] = _LayeredNode(
                    node,
                    {name: boost * node.boost for name, boost in boosts.items()},
                    is_excluded or not any_will_do,
                    is_excluded,
                    self._planners,
                )
        return group

    def _lifts(self, nodes: syntax.GroupNode) -> Iterator[query.Query]:
        """Words pair up with their neighbours that search the same texts with the same boosts."""
        for boosts, neighbours in groupby(_wanted_words(nodes, 1.0), itemgetter(1)):
            words = [word for word, _ in neighbours]
            for name, boost in boosts.items():
                lifts = tuple(self._planners[name].lifts(words))
                yield Writer(self.schema, {name: boost}).node(Or(lifts))


class _LayeredText:
    """Only parsers that the first release pickled hold these, as `_texts`."""


def _check_weights(weights: Mapping[str, float], present: set[str]) -> None:
    """A layer of another edition is passed over, so that a program outlives an upgrade."""
    for layer, weight in weights.items():
        if layer not in present | LAYER_NAMES or not weight > 0:
            raise OptionError(
                f"weights takes numbers above 0 for {', '.join(sorted(present))}, "
                f"not {layer}={weight!r}"
            )


class _LayeredNode(syntax.SyntaxNode):
    """Stands in for a word, phrase or pattern of the query, and searches it in `boosts`' texts."""

    def __init__(
        self,
        node: syntax.TextNode,
        boosts: dict[str, float],
        is_required: bool,
        is_excluded: bool,
        planners: Mapping[str, Planner],
    ) -> None:
        self.boosts = boosts
        self.is_required = is_required
        self.is_excluded = is_excluded
        self.startchar, self.endchar = node.startchar, node.endchar
        self._node = node
        self._planners = planners
        self._is_ours = True
        self.words: list[Typed] = []
        analyzer = planners[next(iter(boosts))].main.analyzer
        if isinstance(node, qparser.PhrasePlugin.PhraseNode):
            self.words.append(Quote(node.text, node.slop))
        elif isinstance(node, qparser.PrefixPlugin.PrefixNode):
            self.words += split_words(node.text + "*", analyzer)
        elif isinstance(node, (syntax.WordNode, qparser.WildcardPlugin.WildcardNode)):
            self.words += split_words(node.text, analyzer)
        else:
            self._is_ours = False

    def query(self, parser: LayeredParser) -> Any:
        if self._is_ours:
            return parser.group.qclass([self._word(word, parser) for word in self.words])
        # Fuzzy terms and the like are about the word as it is written.
        clauses = []
        for name, boost in self.boosts.items():
            self._node.fieldname, self._node.boost = field_name(name, SURFACE), boost
            clauses.append(self._node.query(parser))
        return query.Or(clauses)

    def _word(self, word: Typed, parser: LayeredParser) -> Any:
        clauses = []
        for name, boost in self.boosts.items():
            terms = self._planners[name].resolve(word, self.is_required)
            clauses.append(Writer(parser.schema, {name: boost}).node(terms))
        return query.Or(clauses)


def _wanted_words(
    node: syntax.SyntaxNode, boost: float
) -> Iterator[tuple[Typed, dict[str, float]]]:
    """Each word, with its boost in each text that it searches."""
    if isinstance(node, syntax.GroupNode):
        for child in node:
            yield from _wanted_words(child, boost * node.boost)
    elif isinstance(node, _LayeredNode) and not node.is_excluded:
        boosts = {name: own * boost for name, own in node.boosts.items()}
        yield from ((word, boosts) for word in node.words)


class _AnyGroup(syntax.GroupNode):
    """Words side by side: any may match, but NOT excludes, where Whoosh's `OrGroup` would widen."""

    qclass = query.Or

    def query(self, parser: LayeredParser) -> Any:
        clauses = super().query(parser).subqueries
        wanted = [clause for clause in clauses if not isinstance(clause, query.Not)]
        unwanted = [clause for clause in clauses if isinstance(clause, query.Not)]
        return query.And([query.Or(wanted), *unwanted], boost=self.boost)
