"""A PostgreSQL server, with a temporary table that ends with its connection."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any

from yalin.errors import OptionError, YalinError
from yalin.extras import require
from yalin.layering import STEM
from yalin.postgres import rerank, tsvector, write_vector
from yalin.postgres.queries import write_query
from yalin.query import Or
from yalin.query.tree import join
from yalin_eval.contender import Contender, Field, rewriting_of, with_rewriting
from yalin_eval.engines.base import Engine, Hits, Index
from yalin_eval.engines.index import index_options
from yalin_eval.plans import Plans

_BUILT_IN = "turkish"
_BUILT_IN_TERMS = """SELECT lexeme FROM unnest(to_tsvector('turkish', %s)), unnest(positions) place
                     ORDER BY place"""
# ts_rank's flag that divides by the logarithm of the document's length.
_BY_LENGTH = 1
_RERANKED = 100


class PostgresEngine(Engine):
    """yalin's terms are stored ready-made, so the server needs no extension.

    An edition's layers are searched as the manual says: by one vector of stems, and then `rerank`.
    Any other analyzer gets a vector for each field, and `ts_rank` alone.
    """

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
            return _terms_on(connection, text)

    @contextmanager
    def index(self, analyzer: Contender, documents: Mapping[str, str]) -> Iterator[Index]:
        is_layered = index_options(analyzer) is not None
        stems = next((f for f in analyzer.fields if is_layered and f.name == STEM), None)
        stored = Contender(analyzer.name, (stems,)) if stems else analyzer
        with self._connection() as connection:
            size = self._fill(connection, stored.fields, documents)
            if stored.fields == (self._built_in,):
                stored = Contender(_BUILT_IN, (Field(_BUILT_IN, partial(_terms_on, connection)),))
            plans = Plans(with_rewriting(stored, rewriting_of(analyzer)))
            best = partial(_best, connection, plans, list(documents))

            def search(queries: list[str], limit: int) -> Iterator[Hits]:
                for query in map(_storable, queries):
                    if stems is None:
                        yield best(query, limit)
                        continue
                    hits = ((id, documents[id]) for id in best(query, max(limit, _RERANKED)))
                    scores = rerank(query, hits, stems.analyzer, operators=False)
                    yield dict(list(scores.items())[:limit])

            yield Index(search, size)

    def _fill(self, connection: Any, fields: tuple[Field, ...], texts: Mapping[str, str]) -> int:
        """Makes the table, and gives its size."""
        columns = [f"field{number}" for number in range(len(fields))]
        values = [
            "to_tsvector('turkish', %s)" if f is self._built_in else "%s::tsvector" for f in fields
        ]
        rows = (
            [number, *(self._stored(field, _storable(text)) for field in fields)]
            for number, text in enumerate(texts.values())
        )
        with connection.cursor() as cursor:
            vectors = ", ".join(f"{column} tsvector" for column in columns)
            cursor.execute(f"CREATE TEMPORARY TABLE yalin_eval (id integer, {vectors})")
            cursor.executemany(
                f"INSERT INTO pg_temp.yalin_eval VALUES (%s, {', '.join(values)})", rows
            )
            for column in columns:
                cursor.execute(f"CREATE INDEX ON pg_temp.yalin_eval USING gin ({column})")
            cursor.execute("ANALYZE pg_temp.yalin_eval")
            cursor.execute("SELECT pg_total_relation_size('pg_temp.yalin_eval')")
            return int(cursor.fetchone()[0])

    def _stored(self, field: Field, text: str) -> str:
        if field.analyzer:
            return tsvector(text, field.analyzer)
        return text if field is self._built_in else write_vector(enumerate(field.terms(text)))


def _best(connection: Any, plans: Plans, ids: list[str], query: str, limit: int) -> Hits:
    plan = plans.plan(query)
    parameters: dict[str, object] = {"limit": limit}
    matches, scores = ["false"], []
    for n, layer in enumerate(plans.layers):
        leaves = [leaf for leaf in (*plan.wanted, *plan.lifts) if leaf.layer == layer]
        parameters[f"q{n}"] = write_query(plan.hits if len(plans.layers) == 1 else join(Or, leaves))
        # ts_rank gives the mean over a query's terms, and the fields differ in how many they have.
        parameters[f"w{n}"] = float(layer.weight) * len(leaves)
        scores.append(f"%(w{n})s * ts_rank(field{n}, %(q{n})s::tsquery, {_BY_LENGTH})")
        if any(leaf.layer == layer for leaf in plan.wanted):
            matches.append(f"field{n} @@ %(q{n})s::tsquery")
    statement = f"""SELECT id, {" + ".join(scores)} FROM pg_temp.yalin_eval
                    WHERE {" OR ".join(matches)} ORDER BY 2 DESC, id LIMIT %(limit)s"""
    rows = connection.execute(statement, parameters, prepare=False)
    return {ids[number]: score for number, score in rows}


def _terms_on(connection: Any, text: str) -> list[str]:
    return [term for (term,) in connection.execute(_BUILT_IN_TERMS, [_storable(text)])]


def _storable(text: str) -> str:
    """PostgreSQL takes neither a NUL nor half of a surrogate pair."""
    return text.encode(errors="replace").decode().replace("\0", " ")
