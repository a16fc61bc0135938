from __future__ import annotations

from typing import Any

from django.apps import apps
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import router

from yalin.django.writes import kept_fields, rebuild


class Command(BaseCommand):
    help = "Makes each VectorField again from the texts in the database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("labels", nargs="*", metavar="app.Model", help="Default: all models.")
        parser.add_argument("--database", help="Default: the one that the model is written to.")

    def handle(self, labels: list[str], database: str | None, **unused: Any) -> None:
        models = [_model(label) for label in labels] or apps.get_models()
        fields = dict.fromkeys(field for model in models for field in kept_fields(model))
        if not fields:
            raise CommandError("no model has a VectorField")
        for field in fields:
            count = rebuild(field, database or router.db_for_write(field.model))
            self.stdout.write(f"{field}: {count} rows")


def _model(label: str) -> Any:
    try:
        model = apps.get_model(label)
    except (LookupError, ValueError):
        raise CommandError(f"there is no model {label}; name it as app.Model") from None
    if not kept_fields(model):
        raise CommandError(f"{label} has no VectorField")
    return model
