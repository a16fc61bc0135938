"""`yalin eval ir` and `yalin eval stems`, run as a user runs them."""

import json
import shutil
import subprocess
import sys

import pytest

from yalin_eval.datasets.loading import SAMPLE_FOLDER


@pytest.fixture
def run(tmp_path):
    def command(arguments, status=0, before="pass"):
        # -I keeps the current folder off the path, as it is for the installed command.
        program = f"import sys; {before}; from yalin.cli import main; main()"
        done = subprocess.run(
            [sys.executable, "-I", "-c", program, "eval", *arguments.split()],
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == status, done.stderr
        return done

    return command


def records(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


@pytest.mark.slow
def test_the_sample_runs_at_once_with_the_default_analyzers(run, tmp_path):
    done = run("ir sample --report out/r.html --chart out/c.svg --runs out/runs")
    names = [line.split()[0] for line in done.stdout.splitlines()[2:] if line]
    assert names == ["none", "prefix5", "snowball", "yalin", "yalin-root", "yalin-layered"]
    assert done.stderr == ""
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"r.html", "c.svg", "runs"}
    assert len(list((tmp_path / "out/runs").glob("*.run"))) == len(names)


def test_json_has_a_line_for_each_run_of_a_users_own_analyzer(run, tmp_path):
    (tmp_path / "mine.py").write_text("def stem(word):\n    return word[:5]\n")
    found = records(run("ir sample -a prefix5,mine:stem --engine whoosh --ascii-queries --json"))
    assert [(r["analyzer"], r["dataset"], r["engine"], r["ascii_queries"]) for r in found] == [
        (name, "sample", "whoosh", in_ascii)
        for in_ascii in (False, True)
        for name in ("prefix5", "mine:stem")
    ]
    for measure in ("nDCG@10", "MAP", "MRR", "recall@100"):
        assert found[0][measure] == found[1][measure] > found[3][measure] > 0
    assert (found[0]["p_value"], found[1]["p_value"]) == (None, 1)


def test_several_data_sets_get_a_mean_and_warnings_are_safe_to_print(run, tmp_path):
    folder = shutil.copytree(SAMPLE_FOLDER, tmp_path / "copy\x1b" / "sample")
    (folder / "qrels/test.tsv").write_text("q1\td2\t1\nghost\td1\t1\n")
    (tmp_path / "t\x1b.tsv").write_text("q1\tödünç\n", encoding="utf-8")
    parts = "--topics t\x1b.tsv --qrels copy\x1b/sample/qrels/test.tsv --documents"
    done = run(f"ir sample copy\x1b/sample -a none {parts} copy\x1b/sample/corpus.jsonl")
    assert "sample-2: 30 documents, 1 quer" in done.stdout
    assert "mean of 3 data sets" in done.stdout
    assert (
        "warning: sample-2: judgments name unknown queries, which are left out: ghost"
        in done.stderr
    )
    assert "\x1b" not in done.stdout + done.stderr


@pytest.mark.slow
def test_stems_prints_scores_and_mistakes(run):
    table = run("stems sample -a snowball").stdout
    assert "kalemi kalem kale kaleye" in " ".join(table.split())
    assert "stemmed" not in run("stems sample --errors 0").stdout
    (record,) = records(run("stems sample -a snowball --json --errors 1"))
    assert f"{record['F1']:.2%}" in table
    assert [mistake["word"] for mistake in record["overstemmed"]] == ["kalemi"]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("ir", 2, "name a data set"),
        ("ir --topics t.txt", 2, "go together"),
        ("ir nowhere", 1, "nowhere: No such file"),
        ("stems nowhere.conllu", 1, "nowhere.conllu: No such file"),
    ],
)
@pytest.mark.slow
def test_a_failure_is_one_line(run, arguments, status, message):
    done = run(arguments, status)
    (line,) = done.stderr.splitlines()
    assert message in line


def test_without_the_extra_help_works_and_a_run_says_how_to_install_it(run):
    packages = ["bm25s", "ir_measures", "numpy", "scipy", "Stemmer", "jinja2", "whoosh"]
    hide = f"sys.modules.update(dict.fromkeys({packages}))"
    assert "--ascii-queries" in run("ir --help", before=hide).stdout
    assert 'pip install ".[eval]"' in run("ir sample", 1, before=hide).stderr
