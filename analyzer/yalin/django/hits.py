"""What to do in Python with the rows that a query found."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from django.db.models import Model
from django.utils.safestring import SafeString

from yalin import postgres
from yalin.django.queries import Query, as_query
from yalin.django.recipe import Recipe, vector_fields
from yalin.errors import OptionError


def rerank(
    rows: Iterable[Model],
    query: Query | str,
    *,
    vector: str | None = None,
    titles: Iterable[str] = (),
) -> list[Model]:
    """`rows` in the order of `postgres.rerank`. Give it the best hundred or so by `Rank`.

    Name the `vector` field if the model has several.
    """
    listed, query = list(rows), as_query(query)
    if not listed:
        return []
    recipe = _recipe(listed[0], vector)
    hits = ((number, *recipe.texts(row).values()) for number, row in enumerate(listed))
    scores = postgres.rerank(
        query.text, hits, recipe.analyzer, fields=recipe.sources, titles=titles, **query.options
    )
    return [listed[number] for number in scores]


def highlight(
    row: Model, field: str, query: Query | str, *, vector: str | None = None, **options: Any
) -> SafeString:
    """The row's `field`, escaped, with marks around the matches. It is safe in a template.

    `options` are `before`, `after` and `length`, as in `postgres.highlight`.
    """
    query, recipe = as_query(query), _recipe(row, vector, field)
    marked = postgres.highlight(
        recipe.texts(row)[field],
        query.text,
        recipe.analyzer,
        escape=True,
        field=field,
        fields=recipe.sources,
        **{**query.options, **options},
    )
    return SafeString(marked)


def _recipe(row: Model, vector: str | None, source: str | None = None) -> Recipe:
    recipes: dict[str, Recipe] = {
        field.name: field.recipe
        for field in vector_fields(type(row))
        if vector in (None, field.name) and source in (None, *field.recipe.sources)
    }
    if len(recipes) == 1:
        return recipes.popitem()[1]
    model = type(row).__name__
    if recipes:
        raise OptionError(f"{model} has the vectors {', '.join(recipes)}: name one with vector=")
    named, holding = f" {vector!r}" if vector else "", f" of {source!r}" if source else ""
    raise OptionError(f"{model} has no vector field{named}{holding}")
