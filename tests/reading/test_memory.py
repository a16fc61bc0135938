"""`yalin analyze` streams, and a command that runs out of memory says so."""

import subprocess
import sys
import tracemalloc

import pytest
from command_line import YALIN, invoke, json_lines

import yalin
from yalin.cli.analyze import _rows
from yalin.reading import textfiles

TEXT = "Çocuklar ve Türkiye'nin haftasonu kitap-\nları , 500 gr 5 inci.\n\n... ve  köyleri "


@pytest.mark.parametrize("block_size", [5, 17, 64])
def test_analyze_gives_the_same_tokens_piece_by_piece(monkeypatch, block_size):
    whole = json_lines(invoke("analyze", "--json", TEXT * 3))
    monkeypatch.setattr(textfiles, "_BLOCK_SIZE", block_size)
    assert json_lines(invoke("analyze", "--json", stdin=TEXT * 3)) == whole


def test_analyze_holds_one_piece_at_a_time():
    def peak(pieces):
        analyzer = yalin.Analyzer()
        tracemalloc.start()
        rows = sum(1 for _ in _rows(("kitaplar " * 500 for _ in range(pieces)), analyzer))
        _, highest = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert rows == 500 * pieces
        return highest

    assert peak(30) < 2 * peak(3)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_running_out_of_memory_ends_with_one_line(saved):
    path = saved("[" + "{}," * 2_000_000 + "{}]", "a.json")
    done = subprocess.run(
        ["sh", "-c", 'ulimit -v 130000; exec "$@"', "sh", *YALIN, "stem", path],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        timeout=120,
    )
    assert (done.returncode, done.stderr.splitlines()) == (
        1,
        ["yalin: error: out of memory; try fewer or smaller files"],
    )
