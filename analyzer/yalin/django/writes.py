"""Keeps the vectors that Python makes in step with their rows.

Where only the database knows a row's new texts, the write stores `PENDING` as its vector. The same
transaction then finds those rows, through the vector's index, and makes their vectors.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from functools import wraps
from typing import Any

from django.db import router, transaction
from django.db.models import Model, QuerySet

from yalin.django.queries import as_tsquery
from yalin.django.recipe import vector_fields

PENDING = "' pending'"
_BATCH = 200


def kept_fields(model: type[Model]) -> list[Any]:
    """The vector fields that the database does not generate."""
    return [field for field in vector_fields(model) if not field.generated]


def rebuild(field: Any, database: str, **conditions: Any) -> int:
    """Makes the vectors of the rows that meet `conditions` from their stored texts."""
    rows = QuerySet(field.model, using=database).order_by("pk")
    keys = list(rows.filter(**conditions).order_by().values_list("pk", flat=True))
    for first in range(0, len(keys), _BATCH):
        with transaction.atomic(database, savepoint=False):
            batch = rows.filter(pk__in=keys[first : first + _BATCH]).only(*field.recipe.sources)
            locked = list(batch.select_for_update(no_key=True))
            for row in locked:
                setattr(row, field.attname, field.recipe.vector(row))
            rows.bulk_update(locked, [field.name])
    return len(keys)


class VectorQuerySet(QuerySet):
    """Follows `update`, `bulk_update` and `bulk_create`. Make the model's managers from it."""

    def update(self, **values: Any) -> Any:
        fields = [field for field in kept_fields(self.model) if _touches(field, values)]
        if not fields:
            return super().update(**values)
        self._for_write = True
        with transaction.atomic(self.db, savepoint=False):
            count = super().update(**{**values, **{field.name: PENDING for field in fields}})
            self._make_pending(fields)
        return count

    def bulk_create(
        self,
        objs: Iterable[Model],
        batch_size: int | None = None,
        ignore_conflicts: bool = False,
        update_conflicts: bool = False,
        update_fields: Collection[str] | None = None,
        unique_fields: Collection[str] | None = None,
    ) -> Any:
        rows, fields = list(objs), kept_fields(self.model)
        updated = [field for field in fields if _touches(field, update_fields or ())]
        if updated:
            update_fields = list({*(update_fields or ()), *(field.name for field in updated)})
        for field in updated:
            if not _replaces(field, update_fields or ()):
                for row in rows:
                    setattr(row, field.attname, PENDING)
        self._for_write = True
        with transaction.atomic(self.db, savepoint=False):
            created = super().bulk_create(
                rows, batch_size, ignore_conflicts, update_conflicts, update_fields, unique_fields
            )
            self._make_pending({f for f in fields for row in rows if _take_pending(f, row)})
        return created

    def _make_pending(self, fields: Iterable[Any]) -> None:
        for field in fields:
            rebuild(field, self.db, **{field.name: as_tsquery(PENDING)})


def follow_save(
    sender: type[Model],
    instance: Model,
    raw: bool,
    using: str,
    update_fields: Collection[str] | None,
    **unused: Any,
) -> None:
    """Receives `post_save`, which a fixture's rows send too."""
    for field in kept_fields(sender):
        names = update_fields or ()
        is_partial = _touches(field, names) and not _replaces(field, names)
        if _take_pending(field, instance) or is_partial or raw:
            rebuild(field, using, pk=getattr(instance, field.model._meta.pk.attname))


def in_transaction(save_base: Callable[..., None]) -> Callable[..., None]:
    """Django sends `post_save` after its own transaction, and a text must not commit alone."""

    @wraps(save_base)
    def save(row: Model, *arguments: Any, **keywords: Any) -> None:
        database = keywords.get("using") or router.db_for_write(type(row), instance=row)
        with transaction.atomic(database, savepoint=False):
            save_base(row, *arguments, **keywords)

    return save


def _touches(field: Any, names: Collection[str]) -> bool:
    return any(name in names for name in (field.name, *field.recipe.sources))


def _replaces(field: Any, names: Collection[str]) -> bool:
    return all(name in names for name in (field.name, *field.recipe.sources))


def _take_pending(field: Any, row: Model) -> bool:
    is_pending = vars(row).get(field.attname) is PENDING
    if is_pending:
        setattr(row, field.attname, None)
    return is_pending
