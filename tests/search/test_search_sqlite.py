"""What is the SQLite engine's own, and how the index of release 2.0 becomes one of today."""

import json
import random
import shutil
import sqlite3
import sys
import time
from contextlib import closing

import pytest
from command_line import error_of, found, invoke, json_lines, start_search, write_files
from paths import FIXTURES
from query_oracle import random_documents

import yalin
from yalin.index.postings import Postings
from yalin.search import sqlite_index
from yalin.search.sqlite_index import DATABASE


@pytest.fixture
def folder(tmp_path):
    return write_files(tmp_path / "docs", {"a.txt": "kitaplar", "b.txt": "kalemler"})


@pytest.fixture
def kept(tmp_path, folder):
    assert found(folder, "kitap", "--index", tmp_path / "ix") == ["a.txt"]
    return tmp_path / "ix"


def sql(kept, statement):
    with closing(sqlite3.connect(kept / DATABASE, isolation_level=None)) as connection:
        return connection.execute(statement).fetchall()


def stored(kept):
    with yalin.Index(kept / DATABASE) as index:
        return index.language, index.edition, len(index)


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


def test_a_changed_row_costs_that_row(folder, kept, monkeypatch):
    write_files(folder, {"u.csv": "ev\nyol\nev\nköy\nev\n"})
    assert found(folder, "yol", "--index", kept) == ["u.csv:2"]
    analyzed = []
    add = Postings.add
    monkeypatch.setattr(
        Postings, "add", lambda self, texts: analyzed.extend(texts.values()) or add(self, texts)
    )
    write_files(folder, {"u.csv": "ev\nkale\nyol\nev\n"})
    assert sorted(found(folder, "ev yol köy", "--index", kept)) == ["u.csv:1", "u.csv:3", "u.csv:4"]
    assert analyzed == ["kale", "u csv"]


def test_an_index_keeps_its_edition_and_language_until_others_are_named(folder, kept):
    def after(*flags):
        assert found(folder, "kitaplar", "--index", kept, *flags) == ["a.txt"]
        return stored(kept)[:2]

    assert [after("--edition", 1), after()] == [("tr", 1)] * 2
    assert [after("--language", "az"), after()] == [("az", 1)] * 2
    assert after("--language", "tr") == ("tr", yalin.EDITION)


def test_why_explains_the_part_that_is_nearest_to_a_hit(folder):
    write_files(folder, {"ceza.csv": "ev\nkira bedeli\nkira ceza"})

    def why(query, file, *flags):
        return invoke("search", folder, query, "--why", file, *flags)

    path = folder / "ceza.csv"
    (hit,) = json_lines(invoke("search", folder, "kira -ceza", "--json"))
    printed = why("kira -ceza", path).stdout
    assert f'{path}:2 is a hit for "kira -ceza". Its score is {hit["score"]:.2f}.' in printed
    assert "It is excluded, and the document has no such word" in printed
    assert 'the document has "ceza" in text.' in why("kira -ceza", "ceza.csv:3").stdout
    assert why("bedel kalem", path, "--all").stdout.startswith(f"{path}:2 is not a hit")
    assert "not one of the files" in error_of(why("kira", "yok.txt"))
    assert "nothing was read" in error_of(why("kira", "ceza.csv:9"))


@pytest.fixture
def released(tmp_path):
    """The folder of documents, and the index that release 2.0 kept of it."""
    names = ("documents", "kept-sqlite")
    return [shutil.copytree(FIXTURES / "release-2.0.0" / name, tmp_path / name) for name in names]


def test_the_old_index_is_replaced_by_one_of_its_edition(released):
    documents, kept = released
    with closing(sqlite3.connect(kept / "index.sqlite")) as old, old:
        old.execute(
            """UPDATE layers SET options = replace(options, '"edition": 2', '"edition": 1')"""
        )
    assert found(documents, "name:gozluk", "--index", kept) == ["gozluk.txt"]
    assert stored(kept)[:2] == ("tr", 1)
    assert {path.name for path in kept.iterdir()} == {
        DATABASE,
        "yalin-index.json",
        "yalin-index.lock",
    }


def test_the_old_index_stays_whole_until_the_new_one_is(released, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    documents, kept = released
    before = {path: path.read_bytes() for path in kept.iterdir()}
    with monkeypatch.context() as patch:
        patch.setattr(sqlite_index, "_documents", interrupt)
        assert invoke("search", documents, "ev", "--index", kept).exit_code == 130
    assert {path: path.read_bytes() for path in before} == before
    assert found(documents, "gözlükçü", "--index", kept) == ["gozluk.txt"]


def test_an_old_index_that_is_damaged_is_named(released):
    documents, kept = released
    write_files(kept, {"index.sqlite": "not a database" * 99})
    assert "is damaged" in error_of(invoke("search", documents, "ev", "--index", kept))


def test_match_most_says_what_it_left_out(folder):
    result = invoke("search", folder, "kitap uçurtma", "--match", "most")
    assert "a.txt" in result.stdout
    assert result.stderr.endswith("left out: uçurtma\n")
    assert "--engine sqlite" in error_of(
        invoke("search", folder, "ev", "--match", "most", "--engine", "whoosh")
    )
    assert "exclude each other" in error_of(
        invoke("search", folder, "ev", "--match", "most", "--all")
    )


def test_a_kept_index_opens_with_the_engine_that_made_it(folder, kept, tmp_path):
    assert found(folder, "kitap", "--index", tmp_path / "whoosh", "--engine", "whoosh") == ["a.txt"]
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


def test_without_sqlite_whoosh_is_the_default(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "sqlite3", None)
    assert found(folder, "kitap") == ["a.txt"]
    assert "no SQLite with FTS5" in error_of(invoke("search", folder, "ev", "--engine", "sqlite"))


@pytest.mark.parametrize(
    ("marker", "cause"),
    [
        ({"format": 4, "engine": "sqlite"}, "has format 4"),
        ({"format": 2, "engine": "upcoming"}, "engine upcoming"),
    ],
)
def test_a_later_format_is_refused(folder, kept, marker, cause):
    assert json.loads((kept / "yalin-index.json").read_bytes()) == {"format": 3, "engine": "sqlite"}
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
    sql(kept, f"UPDATE summary SET settings = replace(settings, '{old}', '{new}')")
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
        lambda data: data.replace(b"kitaplar", b"kitap\xff\xff\xff"),
        "DROP TABLE properties",
        "DELETE FROM documents",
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
    assert "is a folder" in error


@pytest.mark.slow
@pytest.mark.parametrize("first_run", [False, True])
def test_a_killed_run_leaves_the_earlier_index_whole(folder, kept, tmp_path, first_run):
    target = tmp_path / "new" if first_run else kept
    # Large enough to be written into the database before the commit.
    write_files(folder, {"rows.csv": f"defterler {'-' * 3000} 1\n" * 3000})
    (folder / "a.txt").unlink()
    with start_search(folder, target, "--engine", "sqlite") as process:
        while not any(path.stat().st_size > 1_000_000 for path in target.glob("*-wal")):
            assert process.poll() is None
            time.sleep(0.002)
        process.kill()
    if not first_run:
        assert stored(target)[2] == 2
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
    assert stored(tmp_path / "ix")[2] == 5002
