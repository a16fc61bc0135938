import json
import shutil
import socket
import subprocess
import time
from collections import Counter
from random import Random

import pytest
from command_line import error_of, invoke, json_lines, write_files

from yalin.errors import InputError
from yalin_eval.meilisearch import Meilisearch
from yalin_eval.mistyping import half_typed, with_a_slip

NAMES = ["Çamaşır Deterjanı", "Burgu Makarna", "Bulaşık Süngeri", "Süt"]


def dataset(folder, queries):
    files = {
        "corpus.jsonl": [json.dumps({"_id": f"d{n}", "text": t}) for n, t in enumerate(NAMES)],
        "queries.jsonl": [json.dumps({"_id": f"q{n}", "text": t}) for n, t in enumerate(queries)],
        "qrels/test.tsv": ["query-id\tcorpus-id\tscore"]
        + [f"q{n}\td{n}\t1" for n in range(len(queries))],
    }
    return write_files(folder, {name: "\n".join(lines) for name, lines in files.items()})


@pytest.fixture
def shop(tmp_path):
    return dataset(tmp_path, ["DETERJAN", "Makarna", "Bulaşık", "Süt"])


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


def test_a_slip_is_one_edit_of_one_long_word():
    chance = Random(1)
    slips = [with_a_slip("1 kg salam", chance) for _ in range(2000)]
    assert all(slip.startswith("1 kg ") and slip != "1 kg salam" for slip in slips)
    lengths = Counter(len(slip) - len("1 kg salam") for slip in slips)
    assert [round(lengths[change] / 200) for change in (-1, 0, 1)] == [4, 4, 2]
    assert {slip[5] for slip in slips if slip[6:] == "alam"} == set("weadzx")
    assert with_a_slip("süt 10000", chance) is None


def test_only_a_long_last_word_is_cut():
    assert half_typed("kedi maması") == "kedi mama"
    assert half_typed("bulaşık teli") is None


def test_both_measures_and_what_the_speller_adds(shop):
    slip, half = json_lines(invoke("eval", "typos", shop, "--json", "--titles"))
    assert (slip["measure"], slip["queries"], slip["right"], slip["kept"]) == (
        "with a slip",
        3,
        1,
        1,
    )
    assert (half["measure"], half["queries"], half["kept"]) == ("half-typed", 3, 1)
    assert json_lines(invoke("eval", "typos", shop, "--json", "--no-typos"))[0]["kept"] < 0.5
    assert "100.0%" in invoke("eval", "typos", shop).stdout


def test_a_set_with_no_query_to_spoil(tmp_path):
    assert "five letters" in error_of(invoke("eval", "typos", dataset(tmp_path, ["su"])))


def test_a_meilisearch_that_is_not_there(shop):
    url = f"http://127.0.0.1:{free_port()}"
    assert url in error_of(invoke("eval", "typos", shop, "--meilisearch", url))
    assert "http://" in error_of(invoke("eval", "typos", shop, "--meilisearch", "localhost"))


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("meilisearch"), reason="meilisearch is not on the PATH")
def test_meilisearch_gets_the_same_queries(shop, tmp_path_factory):
    address = f"127.0.0.1:{free_port()}"
    command = ["meilisearch", "--no-analytics", "--http-addr", address]
    with subprocess.Popen(command, cwd=tmp_path_factory.mktemp("meilisearch")) as server:
        try:
            for _ in range(100):
                try:
                    name = Meilisearch(f"http://{address}").name
                    break
                except InputError:
                    time.sleep(0.1)
            done = invoke("eval", "typos", shop, "--json", "--meilisearch", f"http://{address}")
        finally:
            server.terminate()
    theirs = json_lines(done)[2:]
    assert [(each["engine"], each["queries"], each["right"]) for each in theirs] == [
        (name, 3, 1)
    ] * 2
