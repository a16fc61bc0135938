"""Every line of the suffix machines has an example, and each runs here."""

from functools import cache

import pytest

import yalin
from yalin.editions import LANGUAGES
from yalin.grammar.graph import Graph
from yalin.grammar.language import packaged
from yalin.grammar.machines import LISTED, STANDARD
from yalin.grammar.parser import Parser

LINES = {
    (code, transition.place): transition
    for code in LANGUAGES
    for transition in packaged(code).machines.transitions
}


@cache
def parser(use, code="tr"):
    return Parser(Graph(packaged(code), use), packaged(code).roots)


@pytest.mark.parametrize(("code", "place"), LINES)
def test_the_example_gets_its_stem(code, place):
    line = LINES[code, place]
    stemmer = yalin.Stemmer(depth="root" if line.derives else "stem", language=code)
    assert stemmer.stem(line.example) == line.example_result


@pytest.mark.parametrize(
    ("code", "place"), [at for at, line in LINES.items() if "'" not in line.example]
)
def test_the_example_uses_its_line(code, place):
    line = LINES[code, place]
    parses = parser(line.use, code).parses(packaged(code).alphabet.plain(line.example))
    assert place in {step.transition.place for parse in parses for step in parse.path.steps}


WRONG = "kitapı kitabda kitapda evlar gözi saatlar şehiri hisi kediı evyi evimlerimi arayor"


@pytest.mark.parametrize("word", [*WRONG.split(), "geliyo", "yapır", "zeytinyağ", "bene"])
def test_a_wrong_form_has_no_reading_but_as_a_name(word):
    assert {parse.root.word_class for parse in parser(STANDARD).parses(word)} <= {"name"}


@pytest.mark.parametrize("code", ["tr", "az"])
def test_every_transition_has_a_learned_cost(code):
    language = packaged(code)
    wanted = {each.key for each in language.machines.transitions if each.use != LISTED}
    wanted |= {(state,) for state in language.machines.final}
    assert wanted == set(language.costs), "the machines changed: run `make roots model`"


def test_every_turkmen_tag_has_a_cost_and_every_cost_a_use():
    language = packaged("tk")
    transitions = [each for each in language.machines.transitions if each.use != LISTED]
    by_tag = {("*", each.tag) for each in transitions}
    assert by_tag <= set(language.costs)
    by_state = {(each.source, each.tag) for each in transitions}
    ends = {(state,) for state in ("*", *language.machines.final)}
    assert set(language.costs) <= by_tag | by_state | ends
