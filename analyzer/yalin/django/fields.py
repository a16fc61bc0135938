"""A column of search terms, made from a row's texts by Python or by the extension."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from django.contrib.postgres.search import SearchVector, SearchVectorField
from django.core import checks
from django.db import models
from django.db.models.signals import post_save

from yalin.django.queries import Matches
from yalin.django.recipe import Recipe
from yalin.django.writes import PENDING, VectorQuerySet, follow_save, in_transaction
from yalin.errors import OptionError

# Its lexeme keeps the last word of one text from standing beside the first of the next.
_BETWEEN_TEXTS = " || '|:1'::tsvector || "


class _Vector(SearchVectorField):
    recipe: Recipe


_Vector.register_lookup(Matches)


class VectorField(_Vector):
    """A vector that Python makes, so PostgreSQL needs no extension.

    Args:
        sources: The text fields to search, each with a weight from A to D.
        as_you_type: Also hold the words as they are written, so that any start finds them.
        options: Arguments of `yalin.Analyzer`. With no edition, Turkish is always edition 3.
    """

    def __init__(
        self,
        sources: Mapping[str, str],
        *,
        as_you_type: bool = False,
        options: Mapping[str, Any] | None = None,
        **keywords: Any,
    ) -> None:
        self.recipe = Recipe(sources, as_you_type, options)
        fixed = {"null": True, "blank": True, "editable": False, "serialize": False}
        super().__init__(**{**keywords, **fixed})

    def deconstruct(self) -> tuple[str, str, list[Any], dict[str, Any]]:
        name, path, arguments, keywords = super().deconstruct()
        return name, _public(path), arguments, {**keywords, **self.recipe.keywords()}

    def contribute_to_class(self, cls: type[models.Model], name: str, **keywords: Any) -> None:
        super().contribute_to_class(cls, name, **keywords)
        if not cls._meta.abstract:
            cls.save_base = in_transaction(cls.save_base)
        # For every sender, since a proxy or a child model sends in its own name.
        post_save.connect(follow_save)

    def pre_save(self, model_instance: models.Model, add: bool) -> str:
        texts = (getattr(model_instance, source) for source in self.recipe.sources)
        is_pending = vars(model_instance).get(self.attname) is PENDING or any(
            hasattr(text, "resolve_expression") for text in texts
        )
        vector = PENDING if is_pending else self.recipe.vector(model_instance)
        setattr(model_instance, self.attname, vector)
        return vector

    def check(self, **keywords: Any) -> list[checks.CheckMessage]:
        return [*super().check(**keywords), *_check_sources(self), *_check_managers(self)]


class GeneratedVectorField(models.GeneratedField):
    """A vector that the extension makes, whoever writes the row.

    Args:
        config: A text search configuration of your own, in place of the extension's.
        options: The arguments of `yalin.Analyzer` that its dictionary has, for the queries.

    The other arguments are those of `VectorField`.
    """

    def __init__(
        self,
        sources: Mapping[str, str],
        *,
        as_you_type: bool = False,
        config: str | None = None,
        options: Mapping[str, Any] | None = None,
        **keywords: Any,
    ) -> None:
        if options and not config:
            raise OptionError("options need the config whose dictionary has the same ones")
        self.config = config
        self.recipe = Recipe(sources, as_you_type, options)
        output = _Vector()
        output.recipe = self.recipe
        config = config or ("yalin_3_typing" if as_you_type else "yalin_3")
        vectors = (
            SearchVector(source, config=config, weight=weight)
            for source, weight in self.recipe.sources.items()
        )
        joined = models.Func(
            *vectors, template="(%(expressions)s)", arg_joiner=_BETWEEN_TEXTS, output_field=output
        )
        fixed = {"expression": joined, "output_field": output, "db_persist": True}
        super().__init__(**{**keywords, **fixed, "serialize": False})

    def deconstruct(self) -> tuple[str, str, list[Any], dict[str, Any]]:
        name, path, arguments, keywords = super().deconstruct()
        for derived in ("expression", "output_field", "db_persist"):
            del keywords[derived]
        if self.config:
            keywords["config"] = self.config
        return name, _public(path), arguments, {**keywords, **self.recipe.keywords()}

    def check(self, **keywords: Any) -> list[checks.CheckMessage]:
        return list(_check_sources(self)) or super().check(**keywords)


def _public(path: str) -> str:
    """Migrations keep it, so it must not name this module."""
    return path.replace(__name__, "yalin.django")


def _check_sources(field: VectorField | GeneratedVectorField) -> Iterator[checks.Error]:
    texts = {
        other.name
        for other in field.model._meta.local_concrete_fields
        if isinstance(other, models.CharField | models.TextField)
    }
    for source in field.recipe.sources:
        if source not in texts:
            message = f"{source!r} is not a CharField or TextField in this model's own table."
            yield checks.Error(message, obj=field, id="yalin.E001")


def _check_managers(field: VectorField) -> Iterator[checks.Error]:
    for model in field.model._meta.apps.get_models():
        for manager in model._meta.managers if issubclass(model, field.model) else ():
            if not isinstance(manager.get_queryset(), VectorQuerySet):
                yield checks.Error(
                    f"{model.__name__}.{manager.name}.update() would leave stale vectors.",
                    hint=f"Write: {manager.name} = yalin.django.VectorQuerySet.as_manager()",
                    obj=field,
                    id="yalin.E002",
                )
