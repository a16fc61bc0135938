"""An index in a file: its settings, other threads and programs, and what can befall it."""

import os
import shutil
import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, nullcontext
from tempfile import TemporaryDirectory

import pytest

import yalin
from yalin.index.postings import StoredLayers


def ids(found):
    return [hit.id for hit in found]


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "dükkân ?#%.yalin"
    with yalin.Index(path, {"name": 2, "text": 1}, edition=1, protected=["kitapçılar"]) as index:
        index.add_many({"a": {"name": "kitaplar"}, "b": {"text": "kitaplar"}})
        index.properties["made"] = {"by": "test"}
    return path


def sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        connection.execute(statement)


def test_it_opens_with_what_it_stored(path):
    assert list(path.parent.iterdir()) == [path]
    with yalin.Index(path) as index:
        assert (index.fields, index.edition) == ({"name": 2, "text": 1}, 1)
        assert index.layers == yalin.layers(edition=1, protected=["kitapçılar"])
        assert (ids(index.search("kitap")), index.properties) == (
            ["a", "b"],
            {"made": {"by": "test"}},
        )
    with pytest.raises(yalin.YalinError, match="closed"):
        index.search("kitap")


def test_weights_can_change_and_terms_cannot(path):
    yalin.Index(path, {"text": 5, "name": 1}).close()
    assert ids(yalin.Index(path, ["name", "text"]).search("kitap")) == ["b", "a"]
    for other in [{"fields": ["name"]}, {"edition": 2}, {"protected": []}, {"titles": ["name"]}]:
        with pytest.raises(yalin.OptionError, match=f"made with {next(iter(other))}="):
            yalin.Index(path, **other)


def test_readers_go_on_while_one_writes(path):
    index, other = yalin.Index(path), yalin.Index(path)
    with index.batch(), ThreadPoolExecutor(1) as pool:
        index.add_many({n: {"text": "kitap" + " " * 3000} for n in range(2000)})
        assert len(index) == 2002
        assert pool.submit(lambda: index.search("kitap").total).result(10) == 2
        assert other.search("kitap").total == yalin.Index(path).search("kitap").total == 2
    assert other.search("kitap").total == 2002


@pytest.mark.parametrize("in_memory", [True, False])
def test_threads_share_it(tmp_path, in_memory):
    index = yalin.Index(None if in_memory else tmp_path / "ix")

    def work(thread):
        for number in range(15):
            index.add_many({f"{thread}-{number}-{half}": "kitaplar" for half in "ab"})
            assert index.search("kitap").total % 2 == 0

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert len(index) == index.search("kitap").total == 120


def test_several_may_make_it_at_once(tmp_path):
    together = threading.Barrier(4)

    def work(number):
        together.wait()
        with yalin.Index(tmp_path / "ix") as index:
            index.add(number, "kitap")

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert sorted(yalin.Index(tmp_path / "ix")) == [0, 1, 2, 3]


KILLED = """
import os, sys, yalin
index = yalin.Index(sys.argv[1])
index.add("c", {"text": "kitap"})
with index.batch():
    index.delete("a")
    index.add_many({n: {"text": "kitap" + " " * 5000} for n in range(2000)})
    assert len(index) == 2002 and os.path.getsize(sys.argv[1] + "-wal") > 1_000_000
    os._exit(9)
"""


def test_a_killed_writer_loses_only_its_open_batch(path):
    assert subprocess.run([sys.executable, "-c", KILLED, path]).returncode == 9
    assert sorted(ids(yalin.Index(path).search("kitap"))) == ["a", "b", "c"]


READ_ONLY = """
import os, sys, yalin
yalin.Index(edition=1).search("kitpa")  # loads what it needs while it still may
if os.geteuid() == 0:
    os.seteuid(65534)
index = yalin.Index(sys.argv[1], {"name": 1, "text": 9})
print([hit.id for hit in index.search("kitap")])
try:
    index.delete("a")
except yalin.YalinError as error:
    print(error)
"""


@pytest.mark.skipif(not hasattr(os, "geteuid"), reason="needs POSIX permissions")
@pytest.mark.parametrize("is_open_elsewhere", [False, True])
def test_a_read_only_file_can_be_searched(path, is_open_elsewhere):
    with TemporaryDirectory() as folder:
        copy = shutil.copy(path, folder)
        with yalin.Index(copy) if is_open_elsewhere else nullcontext():
            before = os.listdir(folder)
            os.chmod(copy, 0o444)
            os.chmod(folder, 0o555)
            output = subprocess.check_output([sys.executable, "-c", READ_ONLY, copy], text=True)
            assert os.listdir(folder) == before
            os.chmod(folder, 0o755)
    assert output == f"['b', 'a']\n{copy}: the index is read-only, so it cannot be changed\n"


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (lambda data: data[: len(data) // 2], "is damaged"),
        (lambda data: b"not a database" * 99, "no index at all"),
        (lambda data: data[:4096] + bytes(len(data) - 4096), "is damaged"),
        (lambda data: data.replace(b'"kitaplar"', b'"kitap\xff\xff\xff"'), "is damaged"),
        ("DROP TABLE texts", "is damaged"),
        ("DELETE FROM texts", "is damaged"),
        ("DELETE FROM documents", "is damaged"),
        ("DROP TABLE terms_1_config", "is damaged"),
        ("UPDATE summary SET settings = '{'", "is damaged"),
        ("UPDATE vocabulary_totals SET sounds = '{'", "is damaged"),
        (lambda data: data.replace(b"CREATE TABLE texts", b"CREATE TA\xffLE texts"), "is damaged"),
        ("UPDATE documents SET id = 'x' || id", "is damaged"),
        ("PRAGMA user_version = 0", "is damaged"),
        ("PRAGMA application_id = 0", "not one that yalin.Index made"),
        ("PRAGMA user_version = 99", "needs a newer yalin"),
        ("UPDATE summary SET settings = json_set(settings, '$.options.edition', 99)", "edition 99"),
        ("UPDATE summary SET settings = json_set(settings, '$.options.new', 1)", "no option new"),
        ("UPDATE summary SET settings = json_set(settings, '$.model', 1)", "another build"),
    ],
)
def test_a_file_that_cannot_be_used_is_named_and_left_alone(path, harm, cause):
    if callable(harm):
        path.write_bytes(harm(path.read_bytes()))
    else:
        sql(path, harm)
    before = path.read_bytes()
    with pytest.raises(yalin.YalinError, match=cause), yalin.Index(path) as index:
        index.search("kitap")
    assert path.read_bytes() == before


def test_format_1_writes_these_rows():
    """A stored file is searched by these terms, and a document is deleted by giving them."""
    layers = StoredLayers(yalin.layers(edition=3))
    assert layers.row(32_767, "ev " * 100)[0] == 32_767 * 1024 + 82
    assert layers.row(32_768, "Ve işi") == (
        32_768 * 1024 + 1,
        "a1:isi b1:ve b1:isi c1:iş a1;is\x010",
        1,
    )


def test_a_wrong_path_is_named(tmp_path):
    with pytest.raises(yalin.InputError, match="is a folder"):
        yalin.Index(tmp_path)
    with pytest.raises(yalin.InputError, match="no folder"):
        yalin.Index(tmp_path / "none" / "ix")
