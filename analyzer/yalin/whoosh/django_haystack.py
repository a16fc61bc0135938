"""django-haystack's Whoosh engine, with Turkish terms, highlights and autocomplete."""

from collections.abc import Iterable, Iterator
from typing import Any

from yalin.analyzer import Analyzer
from yalin.extras import require_package
from yalin.whoosh.analysis import TurkishAnalyzer, TurkishTokenizer
from yalin.whoosh.fields import TurkishText
from yalin.whoosh.highlighting import layered_highlights

require_package("haystack.backends", "django-haystack")

from haystack.backends import whoosh_backend  # noqa: E402
from haystack.constants import DJANGO_CT, DJANGO_ID  # noqa: E402
from whoosh.analysis import Filter, NgramFilter, Token  # noqa: E402
from whoosh.fields import TEXT, FieldType, Schema  # noqa: E402

__all__ = ["TurkishEngine"]

# django-haystack opens an index with the schema of the running code, so these never change.
_EDITION_BY_LANGUAGE = {"tr": 3, "az": 1, "tk": 1}
_GRAMS = {"edge_ngram": (2, 15, "start"), "ngram": (3, 15, None)}  # its own sizes


class _Normalizer(Filter):
    """Lower-cases and folds whole words. The schema is pickled, so this class keeps its name."""

    def __init__(self, analyzer: Analyzer) -> None:
        self.analyzer = analyzer

    def __call__(self, tokens: Iterable[Token]) -> Iterator[Token]:
        for token in tokens:
            token.text = self.analyzer.normalize(token.text)
            yield token


class _Backend(whoosh_backend.WhooshSearchBackend):
    def __init__(self, connection_alias: str, **connection_options: Any) -> None:
        super().__init__(connection_alias, **connection_options)
        options = connection_options.get("ANALYZER", {})
        edition = _EDITION_BY_LANGUAGE.get(options.get("language", "tr"))
        self._analyzer = Analyzer(**{"edition": edition, **options})

    def build_schema(self, fields: dict[str, Any]) -> tuple[str, Schema]:
        content_name, theirs = super().build_schema(fields)
        columns = dict(theirs.items())
        columns.pop(f"spell_{content_name}", None)  # a schema adds it by itself
        for field in fields.values():
            columns[field.index_fieldname] = self._turkish(field, columns[field.index_fieldname])
        return content_name, Schema(**columns)

    def _turkish(self, field: Any, column: FieldType) -> FieldType:
        analyzer = self._analyzer
        if field.field_type in _GRAMS and not field.is_multivalued:
            words = TurkishTokenizer(analyzer.edition, analyzer.language) | _Normalizer(analyzer)
            column.analyzer = words | NgramFilter(*_GRAMS[field.field_type])
        elif isinstance(column, TEXT) and isinstance(field.analyzer, TurkishAnalyzer | None):
            settings = {"sortable": True, "field_boost": field.boost, "spelling": column.spelling}
            return TurkishText(field.analyzer or analyzer, stored=True, **settings)
        return column

    def _process_results(self, raw_page: Any, highlight: bool = False, **rest: Any) -> Any:
        """Its own highlighter reads every text as English."""
        name = self.content_field_name
        if not highlight or not isinstance(self.schema[name], TurkishText):
            return super()._process_results(raw_page, highlight, **rest)
        processed = super()._process_results(raw_page, False, **rest)
        raw_page.results.formatter = whoosh_backend.WhooshHtmlFormatter("em")
        hits = {(hit[DJANGO_CT], hit[DJANGO_ID]): hit for hit in raw_page}
        for result in processed["results"]:
            hit = hits[f"{result.app_label}.{result.model_name}", result.pk]
            result.highlighted = {name: [layered_highlights(hit, name, hit.get(name, ""))]}
        return processed


class TurkishEngine(whoosh_backend.WhooshEngine):
    """The `ENGINE` of a connection. Its `ANALYZER` is a dict of `yalin.Analyzer`'s options."""

    backend = _Backend
