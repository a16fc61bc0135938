"""`yalin search --index`: the index follows the folder, and survives what befalls it."""

import os
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from command_line import YALIN, error_of, found, invoke, start_search, write_files
from whoosh import index
from whoosh.util.filelock import FileLock

on_each_engine = pytest.mark.usefixtures("each_engine")
pytestmark = pytest.mark.usefixtures("whoosh_by_default")


@pytest.fixture
def folder(tmp_path):
    return write_files(tmp_path / "docs", {"a.txt": "kitaplar", "b.txt": "kalemler"})


@pytest.fixture
def kept(tmp_path, folder):
    assert found(folder, "kitap", "--index", tmp_path / "ix") == ["a.txt"]
    return tmp_path / "ix"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def add_rows(folder, count):
    rows = "".join(f"defterler {number};sayfa {number * 7}\n" for number in range(count))
    write_files(folder, {"rows.csv": rows})


@on_each_engine
def test_an_unchanged_folder_is_not_indexed_again(folder, kept):
    write_files(folder, {"empty.txt": ""})
    before = contents(kept)
    assert found(folder, "kalem", "--index", kept) == ["b.txt"]
    assert contents(kept) == before


@on_each_engine
def test_new_changed_moved_and_deleted_files_are_noticed(folder, kept):
    stamp = (folder / "a.txt").stat()
    write_files(folder, {"a.txt": "masalara", "c.txt": "kitabı"})
    os.utime(folder / "a.txt", ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    assert found(folder, "kitap", "--index", kept) == ["c.txt"]
    assert found(folder, "masa", "--index", kept) == ["a.txt"]
    (folder / "b.txt").rename(folder / "d.txt")
    assert found(folder, "kalem", "--index", kept) == ["d.txt"]
    for path in list(folder.iterdir()):
        path.unlink()
    assert found(folder, "kitap masa kalem", "--index", kept) == []
    write_files(folder, {"a.txt": "kitaplar"})
    assert found(folder, "kitap", "--index", kept) == ["a.txt"]


@on_each_engine
def test_a_file_that_comes_back_is_indexed_again(folder, kept):
    add_rows(folder, 20)
    for text, hits in [("kitaplar", ["a.txt"]), ("masalar", []), ("kitaplar", ["a.txt"])]:
        write_files(folder, {"a.txt": text})
        assert found(folder, "kitap", "--index", kept) == hits


@on_each_engine
def test_other_options_index_everything_again(folder, kept, tmp_path):
    overrides = write_files(tmp_path, {"o": "kalemler => kitap"}) / "o"
    assert sorted(found(folder, "kitap", "--index", kept, "--overrides", overrides)) == [
        "a.txt",
        "b.txt",
    ]
    assert found(folder, "kitap", "--index", kept) == ["a.txt"]


@on_each_engine
def test_the_index_may_lie_inside_the_folder(folder):
    for _ in range(2):
        result = invoke("search", folder, "kitap", "--index", folder / "ix")
        assert "a.txt" in result.stdout
        assert result.stderr == ""


@pytest.fixture
def read_only(kept, monkeypatch):
    """Root may write anywhere, so the system's answer is given for it. No file may change."""
    access = os.access
    monkeypatch.setattr(
        os,
        "access",
        lambda path, mode, **how: (
            access(path, mode, **how) and not (mode == os.W_OK and Path(path).is_relative_to(kept))
        ),
    )
    (kept / "yalin-index.lock").unlink()
    before = contents(kept)
    yield kept
    assert contents(kept) == before


@on_each_engine
def test_a_read_only_index_is_searched(folder, read_only):
    result = invoke("search", folder, "kalem", "--index", read_only)
    assert ("b.txt" in result.stdout, result.stderr) == (True, "")


@on_each_engine
def test_a_read_only_index_that_is_out_of_date_is_copied(folder, read_only):
    result = invoke("search", write_files(folder, {"c.txt": "masa"}), "masa", "--index", read_only)
    assert "c.txt" in result.stdout
    assert "read-only and out of date" in result.stderr


def test_nothing_but_its_own_index_is_overwritten(folder, kept, tmp_path):
    foreign = tmp_path / "foreign"
    foreign.mkdir()
    index.create_in(str(foreign), index.open_dir(str(kept)).schema)
    for target in (folder, foreign):
        before = contents(target)
        assert "not an index made by" in error_of(invoke("search", folder, "ev", "--index", target))
        assert contents(target) == before
    assert "is a file" in error_of(invoke("search", folder, "ev", "--index", folder / "a.txt"))


def test_a_later_format_is_refused_untouched(folder, kept):
    write_files(kept, {"yalin-index.json": '{"format": 2}'})
    before = contents(kept)
    assert "format 2" in error_of(invoke("search", folder, "ev", "--index", kept))
    assert contents(kept) == before


@pytest.mark.parametrize("pattern", ["*.toc", "*.seg", "*.json"])
def test_a_damaged_index_says_what_to_do(folder, kept, pattern):
    for path in kept.glob(pattern):
        path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    assert "delete that folder" in error_of(invoke("search", folder, "kitap", "--index", kept))


@pytest.mark.slow
@pytest.mark.parametrize("first_run", [False, True])
def test_a_killed_run_leaves_the_earlier_index_whole(folder, kept, tmp_path, first_run):
    target = tmp_path / "new" if first_run else kept
    add_rows(folder, 1000)
    (folder / "a.txt").unlink()
    with start_search(folder, target, "--engine", "whoosh") as process:
        while not any(target.glob("*.trm")):
            assert process.poll() is None
            time.sleep(0.005)
        process.kill()
    with index.open_dir(str(target)).searcher() as searcher:
        names = {fields["name"] for fields in searcher.all_stored_fields()}
    assert names == (set() if first_run else {"a.txt", "b.txt"})

    assert len(found(folder, "defter kitap", "--index", target, "--limit", 3)) == 3
    assert index.open_dir(str(target)).doc_count() == 1001
    assert not any(target.glob("*.trm"))


@pytest.mark.slow
def test_runs_at_the_same_time_take_turns(folder, tmp_path):
    add_rows(folder, 300)
    processes = [start_search(folder, tmp_path / "ix", "--engine", "whoosh") for _ in range(3)]
    outputs = {process.communicate()[0] for process in processes}
    assert [process.returncode for process in processes] == [0, 0, 0]
    assert [len(output.splitlines()) for output in outputs] == [10]
    assert index.open_dir(str(tmp_path / "ix")).doc_count() == 302


def test_a_missing_segment_is_damage(folder, kept):
    next(kept.glob("*.seg")).unlink()
    assert "damaged" in error_of(invoke("search", folder, "kitap", "--index", kept))


@on_each_engine
def test_another_failure_shows_its_own_cause(folder, kept, monkeypatch):
    monkeypatch.setattr("yalin.search.results.make_snippet", lambda *_: {}["missing key"])
    error = error_of(invoke("search", folder, "kitap", "--index", kept))
    assert "KeyError: 'missing key'" in error
    assert "damaged" not in error


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"lexicon", b"novelty", "no option novelty: upgrade yalin"),
        (b"yalin.whoosh.analysis", b"yalin.whoosh.upcoming", "yalin.whoosh.upcoming"),
        (b"TurkishAnalyzer", b"UpcomingChainer", "UpcomingChainer"),
    ],
)
def test_a_schema_of_a_later_version_is_not_called_damaged(folder, kept, old, new, cause):
    (toc,) = kept.glob("*.toc")
    toc.write_bytes(toc.read_bytes().replace(old, new))
    error = error_of(invoke("search", folder, "kitap", "--index", kept))
    assert cause in error
    assert "is damaged" not in error


def test_an_index_keeps_its_edition_until_another_is_named(folder, tmp_path):
    def edition_after(*flags):
        assert found(folder, "kitap", "--index", tmp_path / "ix", *flags) == ["a.txt"]
        return index.open_dir(str(tmp_path / "ix")).schema["content"].analyzer.edition

    assert [edition_after("--edition", 1), edition_after()] == [1, 1]
    assert [edition_after("--edition", 2), edition_after()] == [2, 2]


def test_an_index_keeps_its_language(tmp_path):
    folder = write_files(tmp_path / "docs", {"a.txt": "məktəblərdə"})
    for flags in (["--language", "az"], []):
        assert found(folder, "mekteb", "--index", tmp_path / "ix", *flags) == ["a.txt"]
    assert found(folder, "məktblərdə", "--index", tmp_path / "ix") == ["a.txt"]


def test_a_run_waits_for_the_lock_of_an_earlier_release(folder, kept):
    lock = FileLock(str(kept / "yalin-index.lock"))
    assert lock.acquire()
    command = [*YALIN, "search", folder, "kitap", "--index", kept]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert b"waiting for another run" in process.stderr.readline()
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.3)
        lock.release()
        assert b"a.txt" in process.communicate()[0]


@pytest.mark.skipif(not os.path.exists("/proc/self/maps"), reason="needs Linux's /proc")
@on_each_engine
def test_no_file_of_a_temporary_index_is_open_when_it_is_deleted(folder, monkeypatch):
    still_open = []
    delete = shutil.rmtree

    def look_and_delete(path, **settings):
        held = [os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()]
        held += Path("/proc/self/maps").read_text().splitlines()
        still_open.append([name for name in held if os.fspath(path) in name])
        delete(path, **settings)

    monkeypatch.setattr(shutil, "rmtree", look_and_delete)
    assert found(folder, "kitap") == ["a.txt"]
    assert still_open and not any(still_open)


@on_each_engine
@pytest.mark.skipif(not os.path.exists("/proc/self/fd"), reason="needs Linux's /proc")
def test_a_failure_amid_a_search_leaves_no_file_open(folder, kept, monkeypatch):
    def fail(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("yalin.search.results.make_snippet", fail)
    add_rows(folder, 5)
    result = invoke("search", folder, "defter", "--index", kept)
    assert result.exit_code != 0
    held = [os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()]
    assert [name for name in held if str(kept) in name] == []
