"""Tables of cases, and `yalin eval cases`."""

import json

import pytest
from click.testing import CliRunner

from yalin import InputError
from yalin_eval.cases import check_cases
from yalin_eval.cli.cases import cases


@pytest.fixture
def table(tmp_path):
    def write(*rows, encoding="utf-8"):
        path = tmp_path / "cases.tsv"
        path.write_text("".join(row.replace("|", "\t") + "\r\n" for row in rows), encoding)
        return path

    return write


@pytest.mark.parametrize(
    ("header", "right", "wrong"),
    [
        ("kind|a|b", "stem|evler|ev", "stem|evler|evler"),
        ("kind|a|b", "same|şişe|siseler", "same|ev|el"),
        ("kind|a|b", "apart|ev|el", "apart|kır|kir"),
        ("kind|a|b", "apart-unfolded|kır|kir", "apart-unfolded|ev|evler"),
        ("check|a|b|kind", r"finds|ev|büyük\nevler|x", "finds|büyük ev|evler|x"),
        ("check|a|b|kind", "finds|ve ev|evler|x", "finds|ve|ve|x"),
        ("apart|together", "evler|ev", "el ev|ev"),
        ("noun|plural", "ev|evler", "evde|evdeler"),
        ("noun|plural", "el|eller", "el|evler"),
    ],
)
def test_each_check_passes_one_row_and_fails_another(table, header, right, wrong):
    verdicts = check_cases(table(header, right, "", wrong, encoding="cp1254"), encoding="cp1254")
    assert [verdict.right for verdict in verdicts] == [True, False]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "the first line must be one of"),
        (["ev|evler"], "the first line must be one of"),
        (["noun|plural"], "no case under the header"),
        (["noun|plural", "ev"], "line 2: expected 2 cells"),
        (["kind|a|b", "equal|ev|ev"], "line 2: 'equal' is not one of"),
    ],
)
def test_a_bad_table_is_named(table, rows, message):
    with pytest.raises(InputError, match=message):
        check_cases(table(*rows))


def test_the_command_counts_and_lists_what_is_wrong(table):
    path = str(table("kind|a|b", "same|ev|evler", "apart|el|eller"))
    lines = CliRunner().invoke(cases, [path]).output.splitlines()
    assert lines[0].endswith("1 of 2 right (50.0%)")
    assert lines[-1].split() == ["apart", "el", "eller", "el", "el"]
    record = json.loads(CliRunner().invoke(cases, [path, "--json", "--edition", "1"]).output)
    assert (record["cases"], record["right"], record["wrong"][0]["b"]) == (2, 1, "eller")
