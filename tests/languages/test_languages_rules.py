"""The parts of the rule format that Turkish does not use, and the trainer of the other two."""

import shutil
from pathlib import Path

import pytest
from paths import FIXTURES

from snowball_rules.trainer.turkic import sources, turkmen
from snowball_rules.trainer.turkic.__main__ import derive
from snowball_rules.trainer.turkic.core import read_core
from yalin.errors import InputError, RuleError
from yalin.grammar.graph import Graph
from yalin.grammar.language import Language, packaged


@pytest.fixture
def rules(tmp_path):
    return Path(shutil.copytree(FIXTURES / "second-language", tmp_path / "rules"))


def append(path, line):
    with path.open("a", encoding="utf-8") as file:
        file.write(f"\n{line}\n")


@pytest.mark.parametrize(
    ("name", "line", "cause"),
    [
        ("sounds.txt", "fades back-round dull", "'dull' is no harmony"),
        ("sounds.txt", "change soft suffix a$ u after=dull", "'dull' is no harmony"),
        ("sounds.txt", "change soft suffix a$ u before=back-round", "expected: change FLAG"),
        ("sounds.txt", r"change soft suffix (a)$ \2", "has no group 2"),
        ("sounds.txt", r"change soft suffix a$ \0", "is not in the alphabet"),
        ("language.txt", "forgive 10 +dull", "'dull' is no flag"),
        ("costs.txt", "noun Pl lAr 10", "expected: FROM TAG"),
    ],
)
def test_a_bad_line_is_named(rules, name, line, cause):
    append(rules / name, line)
    with pytest.raises(RuleError, match=rf"{name}:\d+: .*{cause}"):
        Language(rules).misspelt_roots()


def test_the_narrowest_cost_wins(rules):
    append(rules / "costs.txt", "* 3\nnoun 4\n* Pl 5\n* Loc 6\nnoun Loc 7")
    graph = Graph(language := Language(rules))
    *_, (_, node) = graph.starts(next(root for root in language.roots if root.word == "ev"))
    steps = {step.transition.tag: step for step in graph.steps(node)}
    assert [steps[tag].cost for tag in ("Pl", "Loc", "Dat")] == [5, 7, 50]
    assert (graph.end_cost(node), graph.end_cost(steps["Pl"].target)) == (4, 3)


def test_the_stemmer_forgives_a_flag_that_a_root_lacks():
    misspelt = {root.word: root for root in packaged("tk").misspelt_roots()}
    assert "soft" in misspelt["döwlet"].flags
    assert "soft" not in misspelt["kitap"].flags


@pytest.mark.parametrize("code", ["az", "tk"])
def test_the_root_list_has_every_core_word(code):
    language = packaged(code)
    listed = {(root.key, root.flags) for root in language.roots}
    missing = [root.word for root in read_core(language) if (root.key, root.flags) not in listed]
    assert not missing, f"run: make roots model FOLDER={language.folder.name}"


def test_another_source_is_refused(tmp_path):
    with pytest.raises(InputError, match="it is in Debian's tesseract-ocr-aze"):
        sources.tesseract_words(tmp_path / "missing")
    (tmp_path / "other.jar").write_bytes(b"PK")
    with pytest.raises(InputError, match="is not the file of"):
        list(sources.zemberek_roots(tmp_path / "other.jar"))


@pytest.mark.slow
@pytest.mark.skipif(not turkmen.SOURCE.exists(), reason="needs Debian's libzemberek-tk-java")
def test_the_turkmen_files_are_what_the_trainer_writes(tmp_path):
    packaged_folder = packaged("tk").folder
    folder = Path(shutil.copytree(packaged_folder, tmp_path / "turkmen"))
    derived = ["roots.txt", "guess-bare.txt", "guess-cautious.txt"]
    for name in derived:
        (folder / name).unlink()
    derive(folder)
    for name in derived:
        assert (folder / name).read_bytes() == (packaged_folder / name).read_bytes(), name
