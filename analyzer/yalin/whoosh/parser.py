"""Parses a query into one that searches every layer, and sums the scores by weight."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby
from typing import Any

from whoosh import qparser, query
from whoosh.fields import Schema
from whoosh.qparser import syntax
from whoosh.qparser.common import QueryParserError

from yalin.errors import InputError, OptionError
from yalin.layering import LAYER_NAMES, SURFACE
from yalin.query import And, Node, Or, Plan
from yalin.query.parsing import check_limits, parse, split_words
from yalin.query.rewriting import rewrite
from yalin.query.rewriting.context import Context, Rewriting
from yalin.query.typed import Quote
from yalin.whoosh.fields import field_name, is_title, layers_of, text_names
from yalin.whoosh.queries import Lifted
from yalin.whoosh.texts import TextsPlanner
from yalin.whoosh.writing import Writer

_PHRASE, _PREFIX = qparser.PhrasePlugin.PhraseNode, qparser.PrefixPlugin.PrefixNode
_WORDS = (syntax.WordNode, qparser.WildcardPlugin.WildcardNode, _PHRASE, _PREFIX)


class LayeredParser(qparser.QueryParser):
    """A query parser for texts indexed with `layered_fields`, or with one `TurkishAnalyzer`.

    By default it reads Whoosh's language, with three differences. NOT excludes, even where any one
    word is enough. A single quote is an apostrophe. A ? that ends a word is tried both as a
    wildcard and as a question mark.

    Args:
        names: The text to search, or several, or a mapping from each to its boost.
        schema: The index's schema.
        require_all: Whether a hit must hold every word. By default one is enough.
        weights: Weights by layer name, in place of those of the index's edition.
        plugins: As in Whoosh's `QueryParser`.
        as_you_type: Require every word, and take the last for the start of one. It turns on
            `query_language`, so that no half-typed query is a syntax error.
        query_language: Read yalin's query language, and not Whoosh's.
        rewriting: As for `plan_query`, such as `synonyms` and `vocabulary`.
    """

    def __init__(
        self,
        names: str | Iterable[str] | Mapping[str, float],
        schema: Schema,
        require_all: bool = False,
        weights: Mapping[str, float] | None = None,
        plugins: Iterable[qparser.Plugin] | None = None,
        as_you_type: bool = False,
        *,
        query_language: bool = False,
        **rewriting: Any,
    ) -> None:
        names = [names] if isinstance(names, str) else names
        self._boosts = dict(names) if isinstance(names, Mapping) else dict.fromkeys(names, 1.0)
        if not self._boosts:
            raise OptionError("name at least one text to search")
        weights = weights or {}
        _check_weights(
            weights, {it.name for name in self._boosts for it in layers_of(schema, name)}
        )
        self._read_layers(schema, weights)
        self._as_you_type = as_you_type
        self._query_language = query_language
        self._rewriting = Rewriting(**rewriting)
        group = syntax.AndGroup if require_all else _AnyGroup
        super().__init__(next(iter(self._boosts)), schema, plugins=plugins, group=group)
        self._planner = self._new_planner()
        # In Turkish a single quote is an apostrophe.
        self.remove_plugin_class(qparser.SingleQuotePlugin)

    def _read_layers(self, schema: Schema, weights: Mapping[str, float]) -> None:
        self._layers = {
            name: [
                it._replace(weight=weights.get(it.name, it.weight))
                for it in layers_of(schema, name)
            ]
            for name in [*self._boosts, *text_names(schema)]
        }

    def _new_planner(self) -> TextsPlanner:
        titles = [name for name in self._layers if is_title(self.schema, name)]
        return TextsPlanner(self._layers, list(self._boosts), titles)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Parsers that earlier releases pickled lack what came later."""
        defaults = {"_as_you_type": False, "_query_language": False, "_rewriting": Rewriting()}
        texts = state.pop("_texts", None)
        for name, value in {**defaults, **state}.items():
            setattr(self, name, value)
        if texts:
            self._read_layers(self.schema, vars(texts[self.fieldname])["_weights"])
        self._planner = self._new_planner()

    def filters(self) -> list[Callable[..., syntax.GroupNode]]:
        return [*super().filters(), self._spread_over_layers]

    def parse(self, text: str, normalize: bool = True, debug: bool = False) -> query.Query:
        """The query for `text`. Raises `InputError` for one over a limit or beyond parsing."""
        analyzer = self._planner.main.analyzer
        if self._query_language or self._as_you_type:
            typed = parse(
                text,
                analyzer,
                require_all=self.group is syntax.AndGroup,
                as_you_type=self._as_you_type,
                fields=self._layers,
            )
            return Writer(self.schema, self._boosts).plan(self._plan(typed, text))
        check_limits(text, analyzer)
        try:
            nodes = self.process(text, debug=debug)
            hits = nodes.query(self) or query.NullQuery
            hits = hits.normalize() if normalize else hits
        except (AssertionError, IndexError, NotImplementedError, QueryParserError) as error:
            raise InputError("the query has an operator with nothing to work on") from error
        if hits is query.NullQuery:
            return hits
        return Lifted(hits, query.Or(list(_lifts(nodes, 1.0))).normalize())

    def _plan(self, typed: Node, text: str) -> Plan:
        context = Context(text, self._planner.main.analyzer, self._rewriting)
        return self._planner.plan(rewrite(typed, context))

    def _spread_over_layers(
        self, _parser: Any, group: syntax.GroupNode, excluded: bool = False
    ) -> syntax.GroupNode:
        """Plans each run of words as a whole, since pairs and synonyms need their neighbours."""
        spread: list[syntax.SyntaxNode] = []
        takes_runs = isinstance(group, _AnyGroup | syntax.AndGroup | syntax.OrGroup)

        def run_of(node: syntax.SyntaxNode) -> object:
            joins = takes_runs and self._is_ours(node) and isinstance(node, _WORDS)
            return (node.fieldname, node.boost) if joins else id(node)

        for _, (first, *others) in groupby(group, run_of):
            is_excluded = excluded or isinstance(group, syntax.NotGroup)
            is_excluded |= isinstance(group, syntax.AndNotGroup) and bool(spread)
            if isinstance(first, syntax.GroupNode):
                first = self._spread_over_layers(self, first, is_excluded)
            elif self._is_ours(first) and isinstance(first, _WORDS):
                first = self._planned([first, *others], group, is_excluded)
            elif self._is_ours(first):
                first = _AsWritten(first, self._boosts_of(first))
            spread.append(first)
        group.nodes = spread
        return group

    def _is_ours(self, node: syntax.SyntaxNode) -> bool:
        return node.is_text() and (node.fieldname is None or node.fieldname in self._layers)

    def _boosts_of(self, node: syntax.TextNode) -> dict[str, float]:
        boosts = {node.fieldname: 1.0} if node.fieldname else self._boosts
        return {name: boost * node.boost for name, boost in boosts.items()}

    def _planned(
        self, run: list[syntax.TextNode], group: syntax.GroupNode, is_excluded: bool
    ) -> syntax.SyntaxNode:
        field = run[0].fieldname
        analyzer = self._layers[field or self.fieldname][0].analyzer
        text, words = "", list[Node]()
        for node in run:
            own = node.text + "*" if isinstance(node, _PREFIX) else node.text
            if isinstance(node, _PHRASE):
                words.append(Quote(own, node.slop, field=field))
            else:
                split = split_words(own, analyzer, offset=len(text))
                words += (replace(word, field=field) for word in split)
            text += own + (" OR " if isinstance(group, syntax.OrGroup) else " ")
        any_will_do = isinstance(group, _AnyGroup | syntax.OrGroup | syntax.DisMaxGroup)
        typed = (Or if any_will_do else And)(tuple(words))
        # An exclusion means exactly what it says, and lifts nothing.
        plan = (
            Plan(self._planner.resolve(typed), (), ()) if is_excluded else self._plan(typed, text)
        )
        return _Planned(run, plan, self.schema, self._boosts_of(run[0]))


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


class _Planned(syntax.SyntaxNode):
    """Stands in for a run of words, phrases and patterns."""

    def __init__(
        self, run: list[syntax.TextNode], plan: Plan, schema: Schema, boosts: dict[str, float]
    ) -> None:
        self.startchar, self.endchar = run[0].startchar, run[-1].endchar
        self._plan, self._schema, self._boosts = plan, schema, boosts

    def query(self, parser: LayeredParser) -> Any:
        return Writer(self._schema, self._boosts).node(self._plan.hits)

    def lifts(self, boost: float) -> Any:
        boosts = {name: own * boost for name, own in self._boosts.items()}
        return Writer(self._schema, boosts).node(Or(self._plan.lifts))


class _AsWritten(syntax.SyntaxNode):
    """Stands in for a fuzzy term or the like, which is about the word as it is written."""

    def __init__(self, node: syntax.TextNode, boosts: dict[str, float]) -> None:
        self.startchar, self.endchar = node.startchar, node.endchar
        self._node, self._boosts = node, boosts

    def query(self, parser: LayeredParser) -> Any:
        clauses = []
        for name, boost in self._boosts.items():
            written = field_name(name, SURFACE)
            self._node.fieldname = written if written in parser.schema else name
            self._node.boost = boost
            clauses.append(self._node.query(parser))
        return query.Or(clauses)


def _lifts(node: syntax.SyntaxNode, boost: float) -> Iterator[query.Query]:
    if isinstance(node, syntax.GroupNode):
        for child in node:
            yield from _lifts(child, boost * node.boost)
    elif isinstance(node, _Planned):
        yield node.lifts(boost)


class _AnyGroup(syntax.GroupNode):
    """Words side by side: any may match, but NOT excludes, where Whoosh's `OrGroup` would widen."""

    qclass = query.Or

    def query(self, parser: LayeredParser) -> Any:
        clauses = super().query(parser).subqueries
        wanted = [clause for clause in clauses if not isinstance(clause, query.Not)]
        unwanted = [clause for clause in clauses if isinstance(clause, query.Not)]
        return query.And([query.Or(wanted), *unwanted], boost=self.boost)
