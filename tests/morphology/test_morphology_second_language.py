"""Another rules folder stems and generates with no change of code."""

import shutil
from pathlib import Path

import pytest
from command_line import error_of, invoke
from paths import FIXTURES

from yalin.compiler import compile_rules
from yalin.errors import RuleError
from yalin.grammar.language import Language
from yalin.model import Model
from yalin.morphology import Morphology
from yalin.runtime import make_engine
from yalin.runtime.interface import Settings

RULES = FIXTURES / "second-language"
WORDS = [
    ("ev", "Pl", "evlər"),
    ("əl", "Pl P1sg Loc", "əllərimdə"),
    ("uşaq", "P1sg", "uşağım"),
    ("uşaq", "Pl Dat", "uşaqlara"),
    ("çörək", "Acc", "çörəyi"),
    ("alma", "Acc", "almanı"),
    ("kitab", "Loc", "kitabda"),
    ("gəl", "Neg Past A1sg", "gəlmədim"),
    ("oxu", "Past A1sg", "oxudum"),
]


@pytest.fixture(scope="module")
def model():
    return Model(compile_rules(RULES))


@pytest.fixture(scope="module")
def morphology():
    return Morphology(RULES)


@pytest.mark.parametrize(("root", "tags", "word"), WORDS)
def test_it_stems_generates_and_parses(model, morphology, root, tags, word):
    assert make_engine(model, Settings()).term(word) == root
    assert morphology.generate(root, tags.split()) == word
    assert (root, tags.split()) in [(each.root, each.tags) for each in morphology.parse(word)]


def test_the_examples_in_its_rules_hold(model):
    engine = make_engine(model, Settings())
    for transition in Language(RULES).machines.transitions:
        assert engine.term(transition.example) == transition.example_result


def test_it_cases_and_folds_by_its_own_alphabet(model):
    assert make_engine(model, Settings(fold=True)).terms("Əllər elde") == ["el", "el"]


def test_the_rest_of_morphology_follows_it(morphology):
    assert morphology.generate("otaq", ["Dat"]) == "otağa"
    assert morphology.is_word("evlər")
    assert not morphology.is_word("evler")
    assert morphology.suggest("uşaqım")[0] == "uşağım"
    assert morphology.deasciify("Kitabda coreyi gordum") == "Kitabda çörəyi gördüm"
    assert morphology.negate("gördüm") == "görmədim"
    assert morphology.syllables("əllərimdə") == ["əl", "lə", "rim", "də"]
    (sentence,) = morphology.label("uşaqlar gəldi")
    assert [(word.stem, word.pos) for word in sentence] == [("uşaq", "NOUN"), ("gəl", "VERB")]


def test_the_commands_take_a_rules_folder(tmp_path):
    assert invoke("generate", "--rules", RULES, "əl", "Pl").stdout == "əllər\n"
    assert "language.txt" in error_of(invoke("parse", "--rules", tmp_path, "ev"))


@pytest.mark.parametrize(
    ("name", "line", "cause"),
    [
        ("morphology.txt", "negative Nope", "no suffix has the tag 'Nope'"),
        ("morphology.txt", "negative-classes adj", "'adj' is no class"),
        ("morphology.txt", "numerals one=bir", "expected DIGITS=WORD"),
        ("morphology.txt", "foreign [a", "bad pattern"),
        ("morphology.txt", "onset tr", "'onset' is not one of"),
        ("word-groups.txt", "lonely", "expected: GROUP WORD"),
        ("label-costs.txt", "any NOUN=much", "expected a whole number"),
    ],
)
def test_a_bad_line_is_named(tmp_path, name, line, cause):
    rules = Path(shutil.copytree(RULES, tmp_path / "rules"))
    (rules / name).write_text(f"# first\n{line}\n", encoding="utf-8")
    with pytest.raises(RuleError, match=f"{name}:2: {cause}"):
        Morphology(rules).label("ev")
