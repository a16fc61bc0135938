"""What users stored with each release answers as it did. Fix the code, never the fixtures."""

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
from yalin.query import correct_query
from yalin.rag import Retriever, SparseEncoder

EDITIONS = {"2.0.0": 2, "3.0.0": 3}
every_release = pytest.mark.parametrize("release", EDITIONS)
from_release_3 = pytest.mark.parametrize("release", list(EDITIONS)[1:])


@pytest.fixture
def stores(release, tmp_path):
    return shutil.copytree(FIXTURES / f"release-{release}", tmp_path / "stores")


@pytest.fixture
def answers(stores):
    with (stores / "answers.jsonl").open(encoding="utf-8") as file:
        return dict(map(json.loads, file))


@pytest.mark.parametrize("kept", ["kept-sqlite", "kept-whoosh"])
@every_release
def test_a_kept_index_finds_what_it_found(stores, answers, release, kept):
    def search(query):
        flags = ["--json", "--index", stores / kept]
        hits = json_lines(invoke("search", *flags, stores / "documents", query))
        searched_names = release != "2.0.0"
        return [hit for hit in hits if searched_names or not hit.get("by_name")]

    assert made.kept_index_answers(search) == answers[kept]


@pytest.mark.parametrize("kept", ["kept-sqlite", "kept-whoosh"])
@every_release
def test_a_kept_index_still_follows_its_folder(stores, kept):
    documents = stores / "documents"
    (documents / "kitap.txt").unlink()
    (documents / "yeni.txt").write_text("Eski kitaplar satılır.", encoding="utf-8")
    assert sorted(found(documents, "kitap", "--index", stores / kept)) == ["fuar.txt", "yeni.txt"]


@pytest.mark.parametrize(("table", "options"), [("plain", {}), ("custom", made.CUSTOM_WORDS)])
@every_release
def test_a_table_with_the_tokenizer_finds_what_it_found(stores, answers, release, table, options):
    with closing(apsw.Connection(str(stores / "tokenizer.db"))) as db:
        yalin.sqlite.register(db)
        analyzer = yalin.Analyzer(edition=EDITIONS[release], **options)
        assert made.table_answers(db, table, analyzer) == answers["tokenizer.db"][table]
        # FTS5 tokenizes every row again, and fails if a term differs from the stored one.
        db.execute(f"INSERT INTO {table}({table}) VALUES ('integrity-check')")


@every_release
def test_a_table_of_ready_made_terms_finds_what_it_found(stores, answers, release):
    analyzer = yalin.Analyzer(edition=EDITIONS[release])
    with closing(sqlite3.connect(stores / "terms.db")) as db:
        assert made.table_answers(db, "notes", analyzer) == answers["terms.db"]
        stored = dict(db.execute("SELECT name, terms FROM notes"))
    assert {name: yalin.sqlite.terms(t, analyzer) for name, t in made.TEXTS.items()} == stored


@pytest.mark.parametrize("name", ["tokenizer.db", "terms.db"])
@pytest.mark.parametrize("release", ["2.0.0"])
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


@every_release
def test_a_saved_retriever_ranks_as_it_did(stores, answers):
    retriever = Retriever.load(stores / "retriever")
    assert made.retriever_answers(retriever) == answers["retriever"]
    assert retriever.properties == {"owner": "kütüphane"}


@every_release
def test_a_pickled_hit_still_finds_its_spans(stores):
    hit = pickle.loads((stores / "hit.pickle").read_bytes())
    assert (hit.text, hit.spans) == ("Çocuk kitapları", [(6, 15)])


@every_release
def test_a_sparse_encoders_settings_give_the_vectors_that_they_gave(stores, answers):
    settings = json.loads((stores / "encoder.json").read_text(encoding="utf-8"))
    assert made.encoder_answers(SparseEncoder.from_dict(settings)) == answers["encoder.json"]


@every_release
def test_the_adapters_keep_their_names_and_arguments(answers):
    assert sorted(set(answers["adapters"]) - set(adapter_facts())) == []


@from_release_3
def test_an_index_opens_whole_and_takes_changes(stores, answers):
    with yalin.Index(stores / "index.yalin") as index:
        assert made.index_answers(index) == answers["index.yalin"]
        index.add("fuar", {"text": "Uçak kitapları"})
        index.delete("kitap")
        assert [hit.id for hit in index.search("kitap")] == ["fuar"]
        assert not index.search("haftasonu", typos=False)


@from_release_3
def test_a_vocabulary_loads_whole_and_takes_more(stores, answers):
    words = yalin.Vocabulary.load(stores / "vocabulary.words")
    assert made.vocabulary_answers(words) == answers["vocabulary.words"]
    words.add(["Burgu makarna"])
    assert correct_query("makrna kitpa", words) == "makarna kitap"
