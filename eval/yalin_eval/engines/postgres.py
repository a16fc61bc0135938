"""A PostgreSQL server, with a temporary table that ends with its connection."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from yalin.errors import OptionError, YalinError
from yalin.extras import require
from yalin.postgres import quoted, write_vector
from yalin_eval.contender import Contender, Field
from yalin_eval.engines.base import Engine, Hits, Index

_BUILT_IN = "turkish"
_BUILT_IN_TERMS = """SELECT lexeme FROM unnest(to_tsvector('turkish', %s)), unnest(positions) place
                     ORDER BY place"""
# ts_rank's flag that divides by the logarithm of the document's length.
_BY_LENGTH = 1


class PostgresEngine(Engine):
    """yalin's terms are stored ready-made, so the server needs no extension."""

    name = "postgresql"

    def __init__(self, url: str) -> None:
        self._psycopg = require("psycopg", "postgres")
        try:
            self._psycopg.conninfo.conninfo_to_dict(url)
        except self._psycopg.Error:
            # The cause is not repeated: it may quote a password.
            raise OptionError("the engine is not a valid postgresql:// URL") from None
        self._url = url
        self._built_in = Field(_BUILT_IN, self._built_in_terms)

    def baseline(self) -> Contender:
        return Contender(_BUILT_IN, (self._built_in,))

    @contextmanager
    def _connection(self) -> Iterator[Any]:
        try:
            with self._psycopg.connect(
                self._url, autocommit=True, client_encoding="utf8"
            ) as connection:
                yield connection
        except self._psycopg.Error as error:
            cause = str(error).strip().partition("\n")[0]
            raise YalinError(f"PostgreSQL: {cause}") from error

    def _built_in_terms(self, text: str) -> list[str]:
        with self._connection() as connection:
            return self._terms(connection, self._built_in, text)

    def _terms(self, connection: Any, field: Field, text: str) -> list[str]:
        if field is self._built_in:
            return [term for (term,) in connection.execute(_BUILT_IN_TERMS, [_storable(text)])]
        return field.terms(_storable(text))

    @contextmanager
    def index(self, analyzer: Contender, documents: Mapping[str, str]) -> Iterator[Index]:
        fields = analyzer.fields
        columns = [f"field{number}" for number in range(len(fields))]
        values = [
            "to_tsvector('turkish', %s)" if f is self._built_in else "%s::tsvector" for f in fields
        ]
        rows = (
            [number, *(self._stored(field, _storable(text)) for field in fields)]
            for number, text in enumerate(documents.values())
        )
        with self._connection() as connection, connection.cursor() as cursor:
            vectors = ", ".join(f"{column} tsvector" for column in columns)
            cursor.execute(f"CREATE TEMPORARY TABLE yalin_eval (id integer, {vectors})")
            cursor.executemany(
                f"INSERT INTO pg_temp.yalin_eval VALUES (%s, {', '.join(values)})", rows
            )
            for column in columns:
                cursor.execute(f"CREATE INDEX ON pg_temp.yalin_eval USING gin ({column})")
            cursor.execute("ANALYZE pg_temp.yalin_eval")
            (size,) = cursor.execute(
                "SELECT pg_total_relation_size('pg_temp.yalin_eval')"
            ).fetchone()
            yield Index(partial(self._search, connection, fields, list(documents)), size)

    def _stored(self, field: Field, text: str) -> str:
        return text if field is self._built_in else write_vector(enumerate(field.terms(text)))

    def _search(
        self,
        connection: Any,
        fields: Sequence[Field],
        ids: list[str],
        queries: list[str],
        limit: int,
    ) -> Iterator[Hits]:
        making = [n for n, field in enumerate(fields) if field.makes_hits] or range(len(fields))
        matches = " OR ".join(f"field{n} @@ %(q{n})s::tsquery" for n in making)
        # ts_rank gives the mean over a query's terms, and the fields differ in how many they have.
        score = " + ".join(
            f"%(w{n})s * ts_rank(field{n}, %(q{n})s::tsquery, {_BY_LENGTH})"
            for n in range(len(fields))
        )
        best = f"""SELECT id, {score} FROM pg_temp.yalin_eval WHERE {matches}
                   ORDER BY 2 DESC, id LIMIT %(limit)s"""
        for text in queries:
            parameters: dict[str, object] = {"limit": limit}
            for n, field in enumerate(fields):
                terms = dict.fromkeys(self._terms(connection, field, text))
                parameters[f"q{n}"] = " | ".join(map(quoted, terms))
                parameters[f"w{n}"] = float(field.weight) * len(terms)
            rows = connection.execute(best, parameters, prepare=False)
            yield {ids[number]: score for number, score in rows}


def _storable(text: str) -> str:
    """PostgreSQL takes neither a NUL nor half of a surrogate pair."""
    return text.encode(errors="replace").decode().replace("\0", " ")
