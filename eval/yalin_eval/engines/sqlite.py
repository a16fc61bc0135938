"""SQLite's FTS5 and its own bm25, in memory, with a table for each field."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, closing, contextmanager
from functools import partial

import yalin.sqlite
from yalin.sqlite.syntax import quoted
from yalin.sqlite.writing import write_plan
from yalin_eval.contender import Contender, Field, rewriting_of, with_rewriting
from yalin_eval.engines.base import Engine, Hits, Index
from yalin_eval.engines.index import IndexEngine, index_options
from yalin_eval.plans import Plans

# The most that FTS5 does for Turkish by itself.
_BUILT_IN = "unicode61"
_BUILT_IN_TOKENIZER = quoted("unicode61 remove_diacritics 2")


class SqliteEngine(Engine):
    """yalin's terms are stored ready-made, so that any Python's sqlite3 will do."""

    name = "sqlite"

    def baseline(self) -> Contender:
        return Contender(_BUILT_IN, (Field(_BUILT_IN, _built_in_terms),))

    def index(
        self, analyzer: Contender, documents: Mapping[str, str]
    ) -> AbstractContextManager[Index]:
        if index_options(analyzer) is not None:  # this is how layers ship on SQLite
            return IndexEngine().index(analyzer, documents)
        return _tables(analyzer, documents)


@contextmanager
def _tables(contender: Contender, documents: Mapping[str, str]) -> Iterator[Index]:
    with closing(sqlite3.connect(":memory:")) as connection:
        for number, field in enumerate(contender.fields):
            _fill(connection, f"field{number}", field, documents.values())
        connection.commit()
        sizes = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
        (size,) = connection.execute(sizes).fetchone()
        yield Index(partial(_search, connection, contender, list(documents)), size)


def _built_in_terms(text: str) -> list[str]:
    """Python's sqlite3 shows a tokenizer's terms only through a table."""
    with closing(sqlite3.connect(":memory:")) as connection:
        _fill(connection, "text", Field(_BUILT_IN, _built_in_terms), [text])
        connection.execute("CREATE VIRTUAL TABLE terms USING fts5vocab(text, instance)")
        return [term for (term,) in connection.execute("SELECT term FROM terms ORDER BY offset")]


def _fill(connection: sqlite3.Connection, table: str, field: Field, texts: Iterable[str]) -> None:
    tokenizer = yalin.sqlite.TERMS_TOKENIZER
    if field.terms is _built_in_terms:
        tokenizer = _BUILT_IN_TOKENIZER
    elif field.analyzer:
        texts = (yalin.sqlite.terms(text, field.analyzer) for text in texts)
    else:
        texts = (" ".join(field.terms(text)) for text in texts)
    connection.execute(
        f"CREATE VIRTUAL TABLE {table} USING fts5(t, content='', tokenize={tokenizer})"
    )
    rows = enumerate(map(_storable, texts))
    connection.executemany(f"INSERT INTO {table} (rowid, t) VALUES (?, ?)", rows)


def _storable(text: str) -> str:
    """SQLite takes no half of a surrogate pair, and a NUL would end a query."""
    return text.encode(errors="replace").decode().replace("\0", " ")


def _search(
    connection: sqlite3.Connection,
    contender: Contender,
    ids: list[str],
    queries: list[str],
    limit: int,
) -> Iterator[Hits]:
    fields = contender.fields
    rewriting = rewriting_of(contender)
    plans = [Plans(with_rewriting(Contender(f.name, (f,)), rewriting)) for f in fields]
    all_lift = not any(field.makes_hits for field in fields)
    scores = " UNION ALL ".join(
        f"SELECT rowid AS id, -{float(field.weight)} * bm25(field{number}) AS score, "
        f"{int(field.makes_hits or all_lift)} AS makes_hit FROM field{number}(?)"
        for number, field in enumerate(fields)
    )
    # The inner LIMIT keeps SQLite from moving bm25 into the sum, where it cannot run.
    best = f"""SELECT id, sum(score) FROM ({scores} LIMIT -1)
               GROUP BY id HAVING max(makes_hit) ORDER BY 2 DESC, id LIMIT ?"""
    for text in queries:
        matches = (
            write_plan(p.plan(text) if f.makes_hits else p.summed(text))
            for p, f in zip(plans, fields, strict=True)
        )
        rows = connection.execute(best, [*map(_storable, matches), limit])
        yield {ids[number]: score for number, score in rows}
