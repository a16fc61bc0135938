import doctest
import re

import pytest
from click.testing import CliRunner
from paths import ROOT

from yalin_eval.rag.__main__ import main
from yalin_eval.rag.stacks import SETUPS

STACK_EXAMPLE = re.compile(r"^<!-- needs the (\S+) stack -->\n+```pycon\n(.*?)^```$", re.M | re.S)
EXAMPLES = {
    stack: (page, example)
    for page in (ROOT / "docs").glob("rag*.md")
    for stack, example in STACK_EXAMPLE.findall(page.read_text(encoding="utf-8"))
}


@pytest.mark.parametrize("stack", SETUPS)
def test_with_yalin_a_stack_ranks_as_the_harness_does_and_better_than_alone(stack):
    result = CliRunner().invoke(main, ["sample", "--stack", stack])
    assert result.exit_code == 0, result.output
    rows = (line.strip("| ").split(" | ") for line in result.stdout.splitlines()[2:])
    scores = {setup: [float(cell) for cell in cells] for _, setup, *cells in rows}
    if "yalin, layers" in scores:
        same_layers = "`SparseEncoder`'s layers" if stack == "Qdrant" else "`yalin-layered`"
        assert scores["yalin, layers"] == pytest.approx(scores[same_layers], abs=0.01)
    else:  # each library has its own formula
        assert scores["yalin"] == pytest.approx(scores["`yalin`"], abs=0.05)
    assert stack == "yalin.rag" or max(scores["default"]) < 0.5 < min(scores["`yalin`"])


@pytest.mark.parametrize("stack", sorted({*EXAMPLES, *SETUPS} - {"yalin.rag"}))
def test_the_example_in_the_docs_runs_as_shown(stack, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page, example = EXAMPLES[stack]
    start = re.search(r"```pycon\n(.*?)```", page.read_text(encoding="utf-8"), re.S)[1]
    text = f"{start}\n{example}"
    test = doctest.DocTestParser().get_doctest(text, {}, stack, str(page), 0)
    assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed
