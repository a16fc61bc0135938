"""A person's query, in a filter and in an ordering."""

from __future__ import annotations

from typing import Any

from django.contrib.postgres.search import SearchQueryField, SearchRank
from django.db.models import F, Func, Lookup, Value
from django.db.models.functions import Cast

from yalin.django.recipe import Recipe
from yalin.errors import OptionError
from yalin.postgres import tsquery

# ts_rank's flag that divides by the logarithm of the document's length.
_BY_LENGTH = 1


class Query:
    """`Product.objects.filter(terms=Query("çocuk kitabı"))`, with `postgres.tsquery`'s options.

    The analyzer and the fields' names come from the vector that it is used on.
    """

    def __init__(self, text: str, **options: Any) -> None:
        self.text = text
        self.options = options
        self._written: dict[Recipe, str] = {}

    def for_vector(self, vector: Any) -> Func:
        recipe = getattr(vector.output_field, "recipe", None)
        if not isinstance(recipe, Recipe):
            raise OptionError(f"a Query needs a vector field of yalin.django, not {vector}")
        if recipe not in self._written:
            self._written[recipe] = tsquery(
                self.text, recipe.analyzer, fields=recipe.sources, **self.options
            )
        return as_tsquery(self._written[recipe])

    def __repr__(self) -> str:
        return f"Query({self.text!r})"


def as_query(query: Query | str) -> Query:
    return query if isinstance(query, Query) else Query(query)


def as_tsquery(written: str) -> Func:
    return Cast(Value(written), SearchQueryField())


class Matches(Lookup):
    lookup_name = "exact"

    def get_prep_lookup(self) -> Any:
        if hasattr(self.rhs, "resolve_expression") or self.rhs is None:
            return self.rhs
        return as_query(self.rhs).for_vector(self.lhs)

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, tuple[Any, ...]]:
        vector, vector_parameters = self.process_lhs(compiler, connection)
        query, query_parameters = self.process_rhs(compiler, connection)
        return f"{vector} @@ {query}", (*vector_parameters, *query_parameters)


class Rank(SearchRank):
    """PostgreSQL's `ts_rank` of a vector field, lower for a longer text.

    `options` are those of Django's `SearchRank`.
    """

    def __init__(self, vector: str, query: Query | str, **options: Any) -> None:
        self._vector, self._query = F(vector), as_query(query)
        self._options = {"normalization": _BY_LENGTH, **options}
        super().__init__(self._vector, as_tsquery(""))

    def resolve_expression(self, *arguments: Any, **keywords: Any) -> Any:
        """Only now is the field known, and with it the analyzer."""
        query = self._query.for_vector(self._vector.resolve_expression(*arguments, **keywords))
        rank = SearchRank(self._vector, query, **self._options)
        return rank.resolve_expression(*arguments, **keywords)
