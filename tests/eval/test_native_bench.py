"""The benchmarks run and print every row. What they measure is never asserted."""

import re
import subprocess
import sys

import pytest

from yalin.wordlist import common_words


def bench(path):
    command = [sys.executable, "-m", "yalin_eval.bench", path, "--rounds", "1"]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


@pytest.mark.slow
def test_every_row_has_a_figure(tmp_path):
    path = tmp_path / "text.txt"
    path.write_text("\n".join(list(common_words())[:200]), encoding="utf-8")
    done = bench(path)
    assert done.returncode == 0, done.stderr
    for row in (
        *("Distinct words", "Running words", "`Analyzer.terms`, line by line", "Pure Python"),
        *("Whoosh indexing", "yalin, pure Python", "simplemma", "akana"),
        *("`stem_words`, no cache", "Ten times the text", "`is_word`"),
        "`Analyzer.index_terms`",
    ):
        assert re.search(rf"^\| {re.escape(row)}[^|]* \| [\d,.]+ [nm]?s \|", done.stdout, re.M), row


@pytest.mark.parametrize(("text", "cause"), [(None, "text.txt"), ("ev kitap", "has 2 words")])
def test_a_missing_or_short_text_is_one_line(text, cause, tmp_path):
    path = tmp_path / "text.txt"
    if text:
        path.write_text(text)
    done = bench(path)
    (message,) = done.stderr.splitlines()
    assert done.returncode == 1
    assert cause in message
