"""What is the SQLite engine's own. tests/search has what both engines of `yalin search` promise."""

import json
import random
import sqlite3
import sys
import time
from contextlib import closing

import pytest
from command_line import error_of, found, invoke, json_lines, start_search, write_files
from query_oracle import is_hit, random_documents, random_queries
from search_index import sqlite_index

import yalin
from yalin.query import plan_query
from yalin.search.sqlite_index import DATABASE
from yalin_eval import compare
from yalin_eval.engines.loading import load_engine
from yalin_eval.fields import from_layers


@pytest.fixture
def folder(tmp_path):
    return write_files(tmp_path / "docs", {"a.txt": "kitaplar", "b.txt": "kalemler"})


@pytest.fixture
def kept(tmp_path, folder):
    assert found(folder, "kitap", "--engine", "sqlite", "--index", tmp_path / "ix") == ["a.txt"]
    return tmp_path / "ix"


def sql(kept, statement):
    with closing(sqlite3.connect(kept / DATABASE, isolation_level=None)) as connection:
        return connection.execute(statement).fetchall()


@pytest.mark.parametrize("flags", [{}, {"require_all": True}, {"as_you_type": True}], ids=str)
@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_any_query_finds_what_its_plan_says(tmp_path, edition, flags):
    texts = random_documents(7)
    loose = ['"kitap ev"~2', '"ev ev"~3', '"çocuk kitap köy"~4', "k?t*", "*lar", "[k*p", "o'*r"]
    with sqlite_index(tmp_path, texts, edition=edition) as index:
        for query in [*loose, *random_queries(edition, 100)]:
            plan = plan_query(query, index.layers, **flags)
            hits, total = index.search(plan, 100)
            expected = [line for line, text in enumerate(texts, 1) if is_hit(plan.hits, text)]
            assert sorted(hit.line for hit in hits) == expected, query
            assert (total, index.has_hits(plan)) == (len(expected), bool(expected))


def test_scores_are_the_layered_bm25_of_the_harness(tmp_path):
    texts = [f"{text} kitap" for text in random_documents(8)]
    queries = ["kitaplar", "çocuk kitabı", "karakol evde"]
    with sqlite_index(tmp_path, texts) as index:
        results = (index.search(plan_query(query, index.layers), 100)[0] for query in queries)
        ours = [{str(hit.line): hit.score / 2.2 for hit in hits} for hits in results]  # k1 + 1
    documents = {str(line): text for line, text in enumerate(texts, 1)}
    with load_engine("bm25s").index(from_layers("", yalin.layers()), documents) as index:
        assert ours == [pytest.approx(hits, rel=1e-4) for hits in index.search(queries, 100)]


def test_an_updated_index_ranks_as_a_fresh_one(tmp_path):
    generator, folder = random.Random(1), tmp_path / "docs"
    for seed in range(8):
        for name in generator.sample("abcdef", 2):
            write_files(folder, {f"{name}.csv": "\n".join(random_documents(f"{seed}{name}", 9))})
        search = ["search", folder, "kitap ev", "--json", "--limit", 99, "--engine", "sqlite"]
        updated, fresh = (
            json_lines(invoke(*search, *more)) for more in (["--index", tmp_path / "ix"], [])
        )
        assert sorted(updated, key=str) == sorted(fresh, key=str) != []


def test_only_the_changed_file_is_read(folder, kept):
    sql(kept, "UPDATE documents SET line = 7")
    write_files(folder, {"b.txt": "kitabım"})
    assert sorted(found(folder, "kitap", "--index", kept)) == ["a.txt:7", "b.txt"]


def test_the_index_ranks_by_its_own_layers_and_weights(folder, kept):
    def score():
        return json_lines(invoke("search", folder, "kitap", "--index", kept, "--json"))[0]["score"]

    before = score()
    sql(kept, "UPDATE layers SET weight = weight * 3")
    assert score() == pytest.approx(before * 3, abs=0.001)


def test_an_index_of_another_model_is_made_again(folder, kept):
    sql(kept, "UPDATE layers SET model_checksum = 0")
    sql(kept, "UPDATE documents SET line = 7")
    assert found(folder, "kitap", "--index", kept) == ["a.txt"]


def test_an_index_keeps_its_edition_and_language_until_others_are_named(folder, kept):
    def after(*flags):
        assert found(folder, "kitaplar", "--index", kept, *flags) == ["a.txt"]
        options = json.loads(sql(kept, "SELECT options FROM layers")[0][0])
        return options["language"], options["edition"]

    assert [after("--edition", 1), after()] == [("tr", 1)] * 2
    assert [after("--language", "az"), after()] == [("az", 1)] * 2
    assert after("--language", "tr") == ("tr", yalin.EDITION)


def test_a_kept_index_opens_with_the_engine_that_made_it(folder, kept, tmp_path):
    assert found(folder, "kitap", "--index", tmp_path / "whoosh") == ["a.txt"]
    for index, maker, other in [
        (kept, "sqlite", "whoosh"),
        (tmp_path / "whoosh", "whoosh", "sqlite"),
    ]:
        names = sorted(index.iterdir())
        result = invoke("search", folder, "kitap", "--index", index, "--engine", other)
        assert "a.txt" in result.stdout
        assert f"opens with {maker}" in result.stderr
        assert sorted(index.iterdir()) == names
        assert (index / DATABASE in names) == (maker == "sqlite")


def test_a_large_folder_prompts_for_sqlite(folder, tmp_path):
    write_files(folder, {"big.txt": "ev" + " " * 1_000_000})
    assert "--engine sqlite" in invoke("search", folder, "ev", "--index", tmp_path / "a").stderr
    for flags in [[], ["--engine", "whoosh"], ["--engine", "sqlite", "--index", tmp_path / "b"]]:
        assert invoke("search", folder, "ev", *flags).stderr == ""


def test_without_sqlite_whoosh_is_the_default(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "sqlite3", None)
    assert found(folder, "kitap") == ["a.txt"]
    assert "no SQLite with FTS5" in error_of(invoke("search", folder, "ev", "--engine", "sqlite"))


@pytest.mark.parametrize(
    ("marker", "cause"),
    [
        ({"format": 3, "engine": "sqlite"}, "has format 3"),
        ({"format": 2, "engine": "upcoming"}, "engine upcoming"),
    ],
)
def test_a_later_format_is_refused(folder, kept, marker, cause):
    assert json.loads((kept / "yalin-index.json").read_bytes()) == {"format": 2, "engine": "sqlite"}
    write_files(kept, {"yalin-index.json": json.dumps(marker)})
    assert cause in error_of(invoke("search", folder, "ev", "--index", kept))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (f'"edition": {yalin.EDITION}', '"edition": 99', "no edition 99"),
        ("lexicon", "novelty", "no option novelty"),
    ],
)
def test_layers_of_a_later_version_are_not_called_damaged(folder, kept, old, new, cause):
    sql(kept, f"UPDATE layers SET options = replace(options, '{old}', '{new}')")
    before = (kept / DATABASE).read_bytes()
    error = error_of(invoke("search", folder, "kitap", "--index", kept))
    assert cause in error
    assert "damaged" not in error
    assert (kept / DATABASE).read_bytes() == before


@pytest.mark.parametrize(
    "harm",
    [
        lambda data: data[: len(data) // 2],
        lambda data: b"not a database" * 99,
        lambda data: data[:4096] + bytes(len(data) - 4096),
        lambda data: data.replace(b"kitaplar", b"kitap\xff\xff\xff"),
        "DROP TABLE sources",
        "DROP TABLE layer1_config",
        "DELETE FROM documents",
        "DELETE FROM layer1_docsize",
        "UPDATE layers SET options = '{'",
    ],
)
def test_damage_is_named(folder, kept, harm):
    if callable(harm):
        (kept / DATABASE).write_bytes(harm((kept / DATABASE).read_bytes()))
    else:
        sql(kept, harm)
    assert "is damaged" in error_of(invoke("search", folder, "kitap", "--index", kept))


def test_a_database_that_cannot_be_opened_is_not_called_damaged(folder, kept):
    (kept / DATABASE).unlink()
    (kept / DATABASE).mkdir()
    error = error_of(invoke("search", folder, "kitap", "--index", kept))
    assert "cannot use the index: unable to open" in error


@pytest.mark.slow
@pytest.mark.parametrize("first_run", [False, True])
def test_a_killed_run_leaves_the_earlier_index_whole(folder, kept, tmp_path, first_run):
    target = tmp_path / "new" if first_run else kept
    # Large enough to be written into the database before the commit.
    write_files(folder, {"rows.csv": f"defterler {'-' * 3000} 1\n" * 3000})
    (folder / "a.txt").unlink()
    with start_search(folder, target, "--engine", "sqlite") as process:
        while not any(path.stat().st_size > 1_000_000 for path in target.glob(DATABASE)):
            assert process.poll() is None
            time.sleep(0.002)
        process.kill()
    assert (target / f"{DATABASE}-journal").exists()
    if not first_run:
        assert sql(target, "SELECT name FROM sources") == [(b"a.txt",), (b"b.txt",)]
    assert (
        "1 of 3,000 hits"
        in invoke("search", folder, "defter kitap", "--index", target, "-n", 1).stdout
    )


@pytest.mark.slow
def test_runs_at_the_same_time_take_turns(folder, tmp_path):
    write_files(folder, {"rows.csv": "defterler 1\n" * 5000})
    processes = [start_search(folder, tmp_path / "ix", "--engine", "sqlite") for _ in range(3)]
    outputs = {process.communicate()[0] for process in processes}
    assert [process.returncode for process in processes] == [0, 0, 0]
    assert [len(output.splitlines()) for output in outputs] == [10]
    assert sql(tmp_path / "ix", "SELECT count(*) FROM documents") == [(5002,)]


def test_the_harness_takes_fts5s_own_tokenizer_as_the_baseline():
    own, stems = compare("sample", ["yalin"], engine="sqlite")
    assert (own.analyzer, stems.baseline, stems.engine) == ("unicode61", "unicode61", "sqlite")
    assert own.contender.fields[0].terms("IŞIK ışık Çocuk'un") == ["isik", "ısık", "cocuk", "un"]
    assert stems.difference.mean > 0
