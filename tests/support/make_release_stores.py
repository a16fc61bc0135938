"""Writes one of each thing that users store, and what this release answers when it is searched.

Run it once, with the Python of a release, after `make native`. The fixtures are named after that
release, and every later version must give the same answers.
"""

import json
import pickle
import sqlite3
import subprocess
import sys
from contextlib import closing

import apsw
from adapter_names import adapter_facts
from paths import FIXTURES
from postgres_samples import configure, random_lines
from postgres_server import VERSIONS, running_server

import yalin
import yalin.sqlite
from yalin.query import complete_query, correct_query
from yalin.rag import Retriever, SparseEncoder

TEXTS = {
    "kitap": "Çocuklarımızın kitaplarını ve defterlerini İstanbul'dan getirdik.",
    "fuar": "Kitap fuarı haftasonu açılıyor; çocuk kitabı yazarları da gelecek.",
    "gozluk": "Gözlükçülerden aldığı çerçeve burnunu acıtıyordu.",
    "koy": "Köyün ışıkları 2023'te yandı, 500gr peynir ve bir TV sehpası geldi.",
    "mac": "Şampiyonlar Ligi maçında hakemin işi zordu.",
}
TABLE = "ad,açıklama\nKöy Yumurtası,Gezen tavuklardan\nBeyaz Peynir,Tam yağlı inek peyniri\n"
QUERIES = ["cocuk kitabi", "gözlükçü", "hafta sonu", "peynirler", "500 gr", "hakemin işi", "uçak"]
# For the hosts that read the query language.
OPERATOR_QUERIES = ['"çocuk kitabı"', "kitap -fuar", "gözlükç*", "defter OR köy"]
CUSTOM_WORDS = {"overrides": {"tv": "televizyon"}, "protected": ["ışıkları"], "stopwords": ["ve"]}
CUSTOM_QUERIES = ["televizyonlar", "ışıkları", "ışık", "bir"]
SYNONYMS = "gözlük çerçevesi, çerçeve\nfutbol => maç|0.5"
SLIPS = ["kitpa", "peynri", "sampiyonlr ligi"]


def kept_index_answers(search):
    """`search` gives the JSON lines of `yalin search` for a query."""
    return {
        query: sorted(f"{hit['path'].rpartition('/')[2]}:{hit.get('line', '')}" for hit in hits)
        for query in QUERIES + OPERATOR_QUERIES
        for hits in [search(query)]
    }


def table_answers(db, table, analyzer):
    sql = f"SELECT name FROM {table} WHERE {table} MATCH ? ORDER BY name"
    return {
        query: [name for (name,) in db.execute(sql, [yalin.sqlite.match(query, analyzer)])]
        for query in QUERIES + OPERATOR_QUERIES + CUSTOM_QUERIES
    }


def retriever_answers(retriever):
    return {
        query: [[hit.id, round(hit.score, 4), hit.metadata] for hit in retriever.search(query)]
        for query in QUERIES + CUSTOM_QUERIES
    }


def encoder_answers(encoder):
    vectors = {
        **{text: encoder.encode_document(text) for text in TEXTS.values()},
        **{query: encoder.encode_query(query) for query in QUERIES},
    }
    return {
        text: [indices, [round(value, 6) for value in values]]
        for text, (indices, values) in vectors.items()
    }


def index_answers(index):
    """Hits without their order, since ranking may get better."""
    queries = [*QUERIES, *OPERATOR_QUERIES, *CUSTOM_QUERIES, "futbol", "gözlük çerçevesi"]
    short = index.search(None, filter={"length": {"$lt": 60}}, sort="-length")
    return {
        "settings": [index.edition, index.language, dict(index.fields), list(index.titles)],
        "documents": [list(document) for document in index.documents()],
        "hits": {q: sorted(str(hit.id) for hit in index.search(q, typos=False)) for q in queries},
        "short": [hit.id for hit in short],
        "corrected": [index.search(slip).corrected for slip in SLIPS],
        "completed": index.complete("şampiyonlar l"),
    }


def vocabulary_answers(words):
    return {
        "corrected": [correct_query(slip, words) for slip in SLIPS],
        "completed": complete_query("şampiyonlar l", words),
    }


def write_documents(folder):
    folder.mkdir(parents=True)
    for name, text in TEXTS.items():
        (folder / f"{name}.txt").write_bytes(text.encode())
    (folder / "urunler.csv").write_bytes(TABLE.encode())


def write_kept_index(documents, folder, engine):
    def search(query):
        command = ["search", "--json", "--index", folder, "--engine", engine, documents, query]
        output = subprocess.check_output([sys.executable, "-m", "yalin", *command])
        return map(json.loads, output.splitlines())

    answers = kept_index_answers(search)
    for lock in [*folder.glob("*LOCK"), *folder.glob("*.lock")]:
        lock.unlink()
    return answers


def write_tokenizer_tables(path):
    plain, custom = yalin.Analyzer(), yalin.Analyzer(**CUSTOM_WORDS)
    with closing(apsw.Connection(str(path))) as db:
        yalin.sqlite.register(db)
        db.execute("PRAGMA page_size = 512")
        for table, tokenize in {
            "plain": yalin.sqlite.tokenizer(plain),
            "custom": yalin.sqlite.tokenizer(custom),
        }.items():
            columns = f"name UNINDEXED, body, tokenize={tokenize}"
            db.execute(f"CREATE VIRTUAL TABLE {table} USING fts5({columns})")
            db.executemany(f"INSERT INTO {table} VALUES (?, ?)", TEXTS.items())
        return {
            "plain": table_answers(db, "plain", plain),
            "custom": table_answers(db, "custom", custom),
        }


def write_terms_table(path):
    with closing(sqlite3.connect(path, isolation_level=None)) as db:
        db.execute("PRAGMA page_size = 512")
        columns = f"name UNINDEXED, terms, tokenize={yalin.sqlite.TERMS_TOKENIZER}"
        db.execute(f"CREATE VIRTUAL TABLE notes USING fts5({columns})")
        rows = [(name, yalin.sqlite.terms(text, yalin.Analyzer())) for name, text in TEXTS.items()]
        db.executemany("INSERT INTO notes VALUES (?, ?)", rows)
        return table_answers(db, "notes", yalin.Analyzer())


def write_retriever(folder):
    metadata = {name: {"length": len(text)} for name, text in TEXTS.items()}
    retriever = Retriever(TEXTS, metadata, weights={"pairs": 0.25}, **CUSTOM_WORDS)
    retriever.properties["owner"] = "kütüphane"
    retriever.save(folder)
    return retriever_answers(retriever)


def write_encoder(path):
    encoder = SparseEncoder().fit(TEXTS.values())
    path.write_text(json.dumps(encoder.to_dict()) + "\n", encoding="utf-8")
    return encoder_answers(encoder)


def write_index(path):
    """With a replaced and a deleted document, and one that lacks a field."""
    options = {"titles": ["name"], "synonyms": yalin.Synonyms(SYNONYMS), **CUSTOM_WORDS}
    with yalin.Index(path, {"name": 2, "text": 1}, **options) as index:
        index.add_many({"kitap": {"text": "Uçak bileti"}, "eski": {"name": "Uçaklar"}})
        for name, text in TEXTS.items():
            index.add(name, {"name": name, "text": text}, {"length": len(text), "tags": [name]})
        index.add(7, {"name": "Beyaz Peynir 500 g"})
        index.delete("eski")
        return index_answers(index)


def write_vocabulary(path):
    words = yalin.Vocabulary(TEXTS.values(), **CUSTOM_WORDS)
    words.save(path)
    return vocabulary_answers(words)


def write_vectors(path):
    """What the PostgreSQL extension's configurations for the newest edition store."""
    stem = f"yalin_{yalin.EDITION}"
    lines = [*TEXTS.values(), *random_lines(count=30)]
    own = {"edition": yalin.EDITION, "side": "index", "overrides": "ışık => haftasonu"}
    with running_server(max(VERSIONS)) as server, server.connect(server.new_database()) as db:
        db.execute("CREATE EXTENSION yalin")
        configure(db, "own", copy=stem, **own)
        vectors = db.execute(
            """SELECT config, line, to_tsvector(config::regconfig, line)::text
               FROM unnest(%s::text[]) AS config, unnest(%s::text[]) AS line ORDER BY config""",
            [[stem, f"{stem}_typing", "own"], lines],
        ).fetchall()
    stored = {"dictionaries": {"own": {"copy": stem, **own}}, "vectors": vectors}
    text = json.dumps(stored, ensure_ascii=False)
    path.write_text(text.replace("], [", "],\n[") + "\n", encoding="utf-8")


def main():
    folder = FIXTURES / f"release-{yalin.__version__}"
    write_documents(folder / "documents")
    answers = {
        "kept-sqlite": write_kept_index(folder / "documents", folder / "kept-sqlite", "sqlite"),
        "kept-whoosh": write_kept_index(folder / "documents", folder / "kept-whoosh", "whoosh"),
        "tokenizer.db": write_tokenizer_tables(folder / "tokenizer.db"),
        "terms.db": write_terms_table(folder / "terms.db"),
        "retriever": write_retriever(folder / "retriever"),
        "encoder.json": write_encoder(folder / "encoder.json"),
        "index.yalin": write_index(folder / "index.yalin"),
        "vocabulary.words": write_vocabulary(folder / "vocabulary.words"),
        "adapters": sorted(adapter_facts()),
    }
    write_vectors(folder / "postgres.json")
    (hit,) = Retriever(["Çocuk kitapları"]).search("kitap")
    (folder / "hit.pickle").write_bytes(pickle.dumps(hit))
    lines = (json.dumps(item, ensure_ascii=False) + "\n" for item in answers.items())
    (folder / "answers.jsonl").write_text("".join(lines), encoding="utf-8")
    print(f"wrote {folder}")


if __name__ == "__main__":
    main()
