"""What users stored with release 2.0 answers as it did. Fix the code, never the fixtures."""

import json
import pickle
import shutil
import sqlite3
from contextlib import closing

import apsw
import make_release_stores as made
import pytest
from adapter_names import adapter_facts
from command_line import found, invoke, json_lines
from paths import FIXTURES

import yalin
import yalin.sqlite
from yalin.rag import Retriever, SparseEncoder

RELEASE = FIXTURES / "release-2.0.0"
EDITION = 2
with (RELEASE / "answers.jsonl").open(encoding="utf-8") as file:
    ANSWERS = dict(map(json.loads, file))


@pytest.fixture
def stores(tmp_path):
    return shutil.copytree(RELEASE, tmp_path / "stores")


@pytest.mark.parametrize("kept", ["kept-sqlite", "kept-whoosh"])
def test_a_kept_index_finds_what_it_found(stores, kept):
    def search(query):
        flags = ["--json", "--index", stores / kept]
        hits = json_lines(invoke("search", *flags, stores / "documents", query))
        return [hit for hit in hits if not hit.get("by_name")]  # 2.0 searched no names

    assert made.kept_index_answers(search) == ANSWERS[kept]


@pytest.mark.parametrize("kept", ["kept-sqlite", "kept-whoosh"])
def test_a_kept_index_still_follows_its_folder(stores, kept):
    documents = stores / "documents"
    (documents / "kitap.txt").unlink()
    (documents / "yeni.txt").write_text("Eski kitaplar satılır.", encoding="utf-8")
    assert sorted(found(documents, "kitap", "--index", stores / kept)) == ["fuar.txt", "yeni.txt"]


@pytest.mark.parametrize(("table", "options"), [("plain", {}), ("custom", made.CUSTOM_WORDS)])
def test_a_table_with_the_tokenizer_finds_what_it_found(stores, table, options):
    with closing(apsw.Connection(str(stores / "tokenizer.db"))) as db:
        yalin.sqlite.register(db)
        analyzer = yalin.Analyzer(edition=EDITION, **options)
        assert made.table_answers(db, table, analyzer) == ANSWERS["tokenizer.db"][table]
        # FTS5 tokenizes every row again, and fails if a term differs from the stored one.
        db.execute(f"INSERT INTO {table}({table}) VALUES ('integrity-check')")


def test_a_table_of_ready_made_terms_finds_what_it_found(stores):
    analyzer = yalin.Analyzer(edition=EDITION)
    with closing(sqlite3.connect(stores / "terms.db")) as db:
        assert made.table_answers(db, "notes", analyzer) == ANSWERS["terms.db"]
        stored = dict(db.execute("SELECT name, terms FROM notes"))
    assert {name: yalin.sqlite.terms(t, analyzer) for name, t in made.TEXTS.items()} == stored


@pytest.mark.parametrize("name", ["tokenizer.db", "terms.db"])
def test_a_program_that_names_no_analyzer_still_searches_and_fills_its_table(stores, name):
    table, column = ("plain", "body") if name == "tokenizer.db" else ("notes", "terms")
    text = "Ligi ve köyü suyla 5G"  # words that later editions read differently
    with closing(apsw.Connection(str(stores / name))) as db:
        yalin.sqlite.register(db)
        value = text if column == "body" else yalin.sqlite.terms(text)
        db.execute(f"INSERT INTO {table} VALUES ('yeni', ?)", [value])
        search = f"SELECT name FROM {table}(?)"
        assert db.execute(search, [yalin.sqlite.match("hakemin işi")]).fetchall() == [("mac",)]
        assert db.execute(search, [yalin.sqlite.match(text)]).fetchall() == [("yeni",)]


def test_a_saved_retriever_ranks_as_it_did():
    retriever = Retriever.load(RELEASE / "retriever")
    assert made.retriever_answers(retriever) == ANSWERS["retriever"]
    assert retriever.properties == {"owner": "kütüphane"}


def test_a_pickled_hit_still_finds_its_spans():
    hit = pickle.loads((RELEASE / "hit.pickle").read_bytes())
    assert (hit.text, hit.spans) == ("Çocuk kitapları", [(6, 15)])


def test_a_sparse_encoders_settings_give_the_vectors_that_they_gave():
    settings = json.loads((RELEASE / "encoder.json").read_text(encoding="utf-8"))
    assert made.encoder_answers(SparseEncoder.from_dict(settings)) == ANSWERS["encoder.json"]


def test_the_rag_adapters_keep_their_names_and_arguments():
    assert sorted(set(ANSWERS["adapters"]) - set(adapter_facts())) == []
