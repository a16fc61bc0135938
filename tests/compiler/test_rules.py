"""Every line of the suffix machines has an example, and each runs here."""

from functools import cache

import pytest

import yalin
from yalin.grammar.graph import Graph
from yalin.grammar.language import turkish
from yalin.grammar.machines import LISTED, STANDARD
from yalin.grammar.parser import Parser

LINES = {transition.place: transition for transition in turkish().machines.transitions}


@cache
def parser(use):
    return Parser(Graph(turkish(), use), turkish().roots)


@pytest.mark.parametrize("place", LINES)
def test_the_example_gets_its_stem(place):
    line = LINES[place]
    stemmer = yalin.Stemmer(depth="root" if line.derives else "stem")
    assert stemmer.stem(line.example) == line.example_result


@pytest.mark.parametrize("place", [at for at, line in LINES.items() if "'" not in line.example])
def test_the_example_uses_its_line(place):
    parses = parser(LINES[place].use).parses(turkish().alphabet.plain(LINES[place].example))
    assert place in {step.transition.place for parse in parses for step in parse.path.steps}


WRONG = "kitapı kitabda kitapda evlar gözi saatlar şehiri hisi kediı evyi evimlerimi arayor"


@pytest.mark.parametrize("word", [*WRONG.split(), "geliyo", "yapır", "zeytinyağ", "bene"])
def test_a_wrong_form_has_no_reading_but_as_a_name(word):
    assert {parse.root.word_class for parse in parser(STANDARD).parses(word)} <= {"name"}


def test_every_transition_has_a_learned_cost():
    language = turkish()
    wanted = {each.key for each in language.machines.transitions if each.use != LISTED}
    wanted |= {(state,) for state in language.machines.final}
    assert wanted == set(language.costs), "the machines changed: run `make roots model`"
