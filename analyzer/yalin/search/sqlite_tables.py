"""The tables of a SQLite index, and keeping them in step with a folder.

Each layer has an FTS5 table of its own, since bm25 takes a row's length over all its columns. These
tables hold no text: a document is deleted by giving its terms again.
"""

import json
from collections.abc import Iterable, Iterator
from itertools import count
from sqlite3 import Connection
from typing import Any

from yalin.analyzer import Analyzer
from yalin.editions import load_model
from yalin.errors import EditionError
from yalin.layering import STEM, Layer, layers
from yalin.model import HEADER
from yalin.reading.documents import Flaw
from yalin.reading.folders import Source, Warn
from yalin.search.rows import Progress, Row, find_changes, read_rows
from yalin.search.storage import continued_options
from yalin.sqlite import TERMS_TOKENIZER
from yalin.sqlite.syntax import quoted

_TABLES = (
    "layers (number INTEGER PRIMARY KEY, name, weight, options, model_checksum)",
    "sources (last INTEGER PRIMARY KEY, first, key TEXT UNIQUE, name, flaws)",
    "documents (id INTEGER PRIMARY KEY, line, text)",
)
# Characters of text that are analyzed and written at a time.
_BATCH = 200_000
# Bytes of postings that each layer gathers in memory, and how many such segments merge into one.
_FTS5_SETTINGS = {"hashsize": 8 << 20, "automerge": 8}

Document = tuple[int, str]


def terms_table(number: int) -> str:
    return f"layer{number}"


def vocabulary_table(number: int) -> str:
    return f"vocabulary{number}"


def encode(text: str) -> bytes:
    """JSON and file names can hold halves of surrogate pairs, which SQLite's text cannot."""
    return text.encode("utf-8", "surrogatepass")


def decode(stored: bytes) -> str:
    return stored.decode("utf-8", "surrogatepass")


def update_index(
    connection: Connection,
    options: dict[str, Any],
    sources: list[Source],
    encoding: str | None,
    warn: Warn,
    progress: Progress,
) -> tuple[Layer, ...]:
    """In one transaction, so that a killed run changes nothing. Returns the index's layers."""
    connection.execute("BEGIN")
    stored = _stored_layers(connection)
    main = next((layer.analyzer for layer in stored if layer.name == STEM), None)
    wanted = layers(**continued_options(options, main) if main else options)
    same_terms = any(layer.analyzer == main for layer in wanted) and _has_its_model(
        connection, main
    )
    current = stored if same_terms else wanted

    indexed = _indexed_sources(connection) if same_terms else {}
    if not same_terms or _most_is_gone(connection, {source.key for source in sources}):
        _start_afresh(connection, current)
        indexed = {}
    added, gone = find_changes(sources, indexed, warn)
    with progress("Indexing", sum(source.size for source in added)) as advance:
        for key in filter(gone.__contains__, indexed):  # FTS5 is fastest in the rows' order
            _delete(connection, current, key)
        documents = _store(connection, read_rows(added, encoding, warn, advance))
        _write_terms(connection, current, documents, "INSERT INTO {0} (rowid, terms) VALUES (?, ?)")
    with progress("Writing the index", None):
        connection.execute("COMMIT")
    return current


def _stored_layers(connection: Connection) -> tuple[Layer, ...]:
    if not connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]:
        return ()
    rows = connection.execute("SELECT name, options, weight FROM layers ORDER BY number").fetchall()
    return tuple(Layer(name, _analyzer(options), weight) for name, options, weight in rows)


def _analyzer(stored: str) -> Analyzer:
    options = json.loads(stored)
    if unknown := options.keys() - Analyzer("surface").options.keys():
        raise EditionError(f"this yalin has no option {min(unknown)}: upgrade yalin")
    return Analyzer(**options)


def _model_checksum(analyzer: Analyzer) -> int:
    return int(HEADER.unpack_from(load_model(analyzer.edition, analyzer.language).data)[1])


def _has_its_model(connection: Connection, analyzer: Analyzer | None) -> bool:
    """An unreleased edition's model can change, and deleting by other terms would do damage."""
    (checksum,) = connection.execute("SELECT min(model_checksum) FROM layers").fetchone()
    return analyzer is not None and checksum == _model_checksum(analyzer)


def _indexed_sources(connection: Connection) -> dict[str, list[Flaw]]:
    rows = connection.execute("SELECT key, flaws FROM sources ORDER BY last").fetchall()
    return {key: [Flaw(*flaw) for flaw in json.loads(flaws)] for key, flaws in rows}


def _most_is_gone(connection: Connection, keys: set[str]) -> bool:
    """Deleting a document costs as much as adding one."""
    sizes = connection.execute("SELECT key, last - first + 1 FROM sources").fetchall()
    return bool(sum(-size if key in keys else size for key, size in sizes) > 0)


def _start_afresh(connection: Connection, new_layers: Iterable[Layer]) -> None:
    # Dropping a virtual table drops the tables that hold it.
    for kind in ("CREATE VIRTUAL TABLE%", "CREATE TABLE%"):
        found = connection.execute("SELECT name FROM sqlite_master WHERE sql LIKE ?", [kind])
        for (name,) in found.fetchall():
            connection.execute(f"DROP TABLE {quoted(name)}")
    for table in _TABLES:
        connection.execute(f"CREATE TABLE {table}")
    for number, (name, analyzer, weight) in enumerate(new_layers):
        record = [number, name, weight, json.dumps(analyzer.options), _model_checksum(analyzer)]
        connection.execute("INSERT INTO layers VALUES (?, ?, ?, ?, ?)", record)
        table = terms_table(number)
        columns = f"terms, content='', tokenize={TERMS_TOKENIZER}"
        connection.execute(f"CREATE VIRTUAL TABLE {table} USING fts5({columns})")
        connection.executemany(
            f"INSERT INTO {table} ({table}, rank) VALUES (?, ?)", _FTS5_SETTINGS.items()
        )
        connection.execute(
            f"CREATE VIRTUAL TABLE {vocabulary_table(number)} USING fts5vocab({table}, row)"
        )


def _delete(connection: Connection, own_layers: tuple[Layer, ...], key: str) -> None:
    span = connection.execute("SELECT first, last FROM sources WHERE key = ?", [key]).fetchone()
    query = "SELECT id, text FROM documents WHERE id BETWEEN ? AND ? ORDER BY id"
    documents = ((number, decode(text)) for number, text in connection.execute(query, span))
    deletion = "INSERT INTO {0} ({0}, rowid, terms) VALUES ('delete', ?, ?)"
    _write_terms(connection, own_layers, documents, deletion)
    connection.execute("DELETE FROM documents WHERE id BETWEEN ? AND ?", span)
    connection.execute("DELETE FROM sources WHERE key = ?", [key])


def _store(connection: Connection, rows: Iterable[Row]) -> Iterator[Document]:
    """Stores each row's text as it passes. A source's documents get consecutive numbers."""
    (first,) = connection.execute("SELECT coalesce(max(id), 0) + 1 FROM documents").fetchone()
    for number, (source, line, text, flaws) in zip(count(first), rows):
        connection.execute("INSERT INTO documents VALUES (?, ?, ?)", (number, line, encode(text)))
        if flaws is not None:
            record = (number, first, source.key, encode(source.name), json.dumps(flaws))
            connection.execute("INSERT INTO sources VALUES (?, ?, ?, ?, ?)", record)
            first = number + 1
        yield number, text


def _write_terms(
    connection: Connection, own_layers: tuple[Layer, ...], documents: Iterable[Document], sql: str
) -> None:
    for batch in _batches(documents):
        for number, layer in enumerate(own_layers):
            terms = layer.analyzer.terms
            rows = [(document, " ".join(terms(text))) for document, text in batch]
            connection.executemany(sql.format(terms_table(number)), rows)


def _batches(documents: Iterable[Document]) -> Iterator[list[Document]]:
    batch, size = [], 0
    for document in documents:
        batch.append(document)
        size += len(document[1])
        if size >= _BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
