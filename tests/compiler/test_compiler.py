import os
import shutil
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest
from paths import ROOT

import yalin
from yalin.compiler import compile_rules
from yalin.editions import model_path
from yalin.grammar.language import Language
from yalin.model import Model
from yalin.runtime import make_engine
from yalin.runtime.interface import Settings

RULES = ROOT / "snowball_rules" / "turkish"


@pytest.fixture
def rules(tmp_path):
    return Path(shutil.copytree(RULES, tmp_path / "rules"))


def append(path, line):
    """Adds a line, and returns its number."""
    lines = [*path.read_text(encoding="utf-8").splitlines(), line]
    path.write_text("\n".join(lines), encoding="utf-8")
    return len(lines)


@pytest.mark.slow
def test_the_packaged_model_is_what_the_rules_compile_to_in_any_process(rules, tmp_path):
    command = [sys.executable, "-m", "yalin", "compile", rules, tmp_path / "model"]
    subprocess.run(command, check=True, env={**os.environ, "PYTHONHASHSEED": "random"})
    packaged = Path(model_path(Language(RULES).settings["edition"])).read_bytes()
    is_fresh = (tmp_path / "model").read_bytes() == packaged
    assert is_fresh, "the packaged model is stale: run `make model`"
    assert len(packaged) <= 5_000_000


@pytest.mark.slow
def test_the_derived_files_are_what_the_script_writes(rules):
    derived = ["roots.txt", "costs.txt", "guess-bare.txt", "guess-cautious.txt", "words.txt"]
    derived += ["preferences.txt", "loans.txt", "alternatives.txt"]
    for name in derived:
        (rules / name).unlink()
    subprocess.run([sys.executable, "-m", "snowball_rules.trainer", rules], check=True, cwd=ROOT)
    stale = [name for name in derived if (rules / name).read_bytes() != (RULES / name).read_bytes()]
    assert not stale, "run `make roots model`"


@pytest.mark.slow
def test_a_correction_takes_effect_without_deriving_the_roots_again(rules):
    (rules / "roots.txt").write_text("bal noun 80\nbalcı noun 80 root=bal\nev noun 80\n", "utf-8")
    (rules / "corrections.txt").write_text(
        "add noun,soft zırtak\nwhole balcı\nremove * ev", "utf-8"
    )
    derived = "guess-bare", "guess-cautious", "preferences", "loans", "alternatives"
    for name in (*derived, "variants", "compounds", "joins"):
        (rules / f"{name}.txt").unlink()
    engine = make_engine(Model(compile_rules(rules)), Settings(depth="root"))
    assert engine.term_list(["zırtağı", "balcı", "evler"]) == ["zırtak", "balcı", "evler"]


@pytest.mark.parametrize(
    ("name", "line", "cause"),
    [
        ("noun.txt", "noun Pl lAr", "expected: FROM TAG SUFFIX"),
        ("noun.txt", "noun Pl lXr plural evler>ev", "'X' in 'lXr' is neither"),
        ("noun.txt", "noun Pl l(A)r plural evler>ev", "not a suffix template"),
        ("noun.txt", "nuon Pl lAr plural evler>ev", "leads to the state 'nuon'"),
        ("noun.txt", "noun Pl lAr plurel evler>ev", "'plurel' is not final"),
        ("noun.txt", "noun Pl lAr plural evler>ev if=loud", "'loud' is no trait"),
        ("verb.txt", "imperative Back - verb gel>gel", "in a circle"),
        ("sounds.txt", "trait odd [a", "bad pattern"),
        ("sounds.txt", "varies E back-flat=a", "a letter for each harmony"),
        ("sounds.txt", "change odd vowel a$ é", "not in the alphabet"),
        ("sounds.txt", "change odd vowel a$ \\2", "has no group 2"),
        ("alphabet.txt", "letters a", "listed twice"),
        ("alphabet.txt", "leters é", "'leters' is not one of"),
        ("language.txt", "edition 0", "from 1 to"),
        ("language.txt", "machine missing.txt", "no file missing.txt"),
        ("roots.txt", "café noun 80", "'é' in 'café' is not in the alphabet"),
        ("roots.txt", "ev nown 80", "'nown' is no class"),
        ("corrections.txt", "add noun,softer ev", "'softer' is no flag"),
        ("costs.txt", "noun cheap", "whole number"),
    ],
)
def test_a_bad_rule_is_named_with_its_file_and_line(rules, name, line, cause):
    number = append(rules / name, line)
    with pytest.raises(yalin.RuleError) as caught:
        compile_rules(rules)
    assert f"{name}:{number}: " in str(caught.value)
    assert cause in str(caught.value)


@pytest.mark.parametrize(("encoding", "form"), [("utf-16", "NFD"), ("cp1254", "NFC")])
def test_rules_are_read_as_people_save_them(rules, encoding, form):
    path = rules / "corrections.txt"
    text = unicodedata.normalize(form, path.read_text(encoding="utf-8"))
    path.write_text(text, encoding=encoding, newline="\r\n")
    assert Language(rules).corrections.added == Language(RULES).corrections.added


def test_rules_that_cannot_be_read_are_refused(rules):
    (rules / "noun.txt").write_bytes("# çğ\n".encode() + b"\xff\n")
    with pytest.raises(yalin.RuleError, match=r"noun\.txt, line 2: .*UTF-8$"):
        compile_rules(rules)
