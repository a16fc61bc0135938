"""No input is overwritten, and what the system does to a run ends it cleanly, on Windows too."""

import errno
import io
import shutil
import subprocess
import sys

import click
import pytest
from command_line import YALIN, error_of, invoke, write_files
from paths import ROOT

from yalin.cli import main
from yalin.console import paths, terminal

DATA = {"documents.tsv": "d1\tkitaplar\n", "queries.tsv": "q1\tkitap\n", "d.qrels": "q1 0 d1 1\n"}


@pytest.mark.parametrize(
    "flags", ["--report d/documents.tsv", "--chart d/../d/queries.tsv", "--report link", "--runs d"]
)
def test_no_output_of_an_evaluation_replaces_an_input(tmp_path, monkeypatch, flags):
    monkeypatch.chdir(tmp_path)
    folder = write_files(tmp_path / "d", DATA)
    (tmp_path / "link").hardlink_to(folder / "documents.tsv")
    assert "would overwrite" in error_of(invoke("eval", "ir", "d", "-a", "none", *flags.split()))
    assert {path.name: path.read_text(encoding="utf-8") for path in folder.iterdir()} == DATA


def test_an_earlier_report_is_replaced_but_not_by_the_chart(tmp_path):
    report = write_files(tmp_path, {**DATA, "r.html": "eski"}) / "r.html"
    command = ("eval", "ir", tmp_path, "-a", "none", "--report", report)
    assert "same file" in error_of(invoke(*command, "--chart", report))
    assert invoke(*command).exit_code == 0
    assert "<html" in report.read_text(encoding="utf-8")


def test_a_model_does_not_replace_its_rules(tmp_path):
    rules = shutil.copytree(ROOT / "snowball_rules" / "turkish", tmp_path / "rules")
    assert "would overwrite" in error_of(invoke("compile", rules, rules / "noun.txt"))


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="ulimit -v")
def test_running_out_of_memory_prints_one_line(tmp_path):
    path = write_files(tmp_path, {"a.json": "[" + '{"a":"ev"},' * 3_000_000 + "0]"}) / "a.json"
    limited = ["sh", "-c", 'ulimit -v 200000; exec "$@"', "sh"]
    done = subprocess.run([*limited, *YALIN, "search", path, "ev"], capture_output=True)
    assert done.returncode == 1
    assert done.stderr.startswith(b"yalin: error: out of memory")
    assert len(done.stderr.splitlines()) == 1


def test_without_a_unix_shell_only_paths_are_expanded(tmp_path, monkeypatch):
    monkeypatch.setattr(paths, "SHELL_EXPANDS", False)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(write_files(tmp_path, {"doc.txt": "dolaplar", "e[1].txt": "evler"}))
    assert invoke("stem", "*.txt", "do*").stdout.split() == ["dolap", "ev", "do"]
    assert invoke("stem", "--file", "e[1].txt").stdout == "ev\n"
    assert "[dolaplar]" in invoke("search", "~", "do*").stdout
    assert "matches 2 files" in error_of(invoke("stem", "--roots", "*.txt", "ev"))


def test_click_is_told_not_to_expand_arguments(monkeypatch):
    """Only on Windows would it act on that."""
    given = {}
    monkeypatch.setattr(click.Group, "main", lambda self, *args, **kwargs: given.update(kwargs))
    with pytest.raises(SystemExit):
        main()
    assert given["windows_expand_args"] is False


@pytest.mark.parametrize(
    ("number", "is_closed_pipe"), [(errno.EINVAL, True), (errno.ENOSPC, False)]
)
def test_a_closed_pipe_is_known_by_the_error_that_windows_gives(number, is_closed_pipe):
    class Failing(io.StringIO):
        def write(self, text):
            raise OSError(number, "failed")

    with pytest.raises(OSError, match="Errno") as raised:
        terminal.PipeAwareOutput(Failing()).write("ev")
    assert isinstance(raised.value, BrokenPipeError) == is_closed_pipe


def test_an_invalid_argument_elsewhere_is_still_a_failure(monkeypatch):
    def fail(*arguments):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("yalin.cli.stem.read_inputs", fail)
    assert "Invalid argument" in error_of(invoke("stem", "ev"))
