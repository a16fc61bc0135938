"""Turkish search for Django models on PostgreSQL, with or without the extension."""

from yalin.extras import require

require("django", "django")

from yalin.django.fields import GeneratedVectorField, VectorField  # noqa: E402
from yalin.django.hits import highlight, rerank  # noqa: E402
from yalin.django.queries import Query, Rank  # noqa: E402
from yalin.django.writes import VectorQuerySet  # noqa: E402

__all__ = [
    "GeneratedVectorField",
    "Query",
    "Rank",
    "VectorField",
    "VectorQuerySet",
    "highlight",
    "rerank",
]
