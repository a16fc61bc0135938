"""Learns the costs of roots and suffixes from word frequencies, without labels, by EM."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from snowball_rules.trainer.families import VOICE, makes_verb
from yalin.grammar.graph import Graph, Step
from yalin.grammar.language import Language
from yalin.grammar.machines import INFORMAL, LISTED
from yalin.grammar.parser import Parse, Parser
from yalin.grammar.roots import Root

Floats = NDArray[np.float64]

ROUNDS = 8
UNITS_PER_NAT = 10
# Common words count for more than rare ones, but far less than in running text.
FREQUENCY_POWER = 0.3
# The weight that a root has before any word is seen. The rarest listed word weighs 0.016.
PRIOR = {"dictionary": 0.003, "known": 0.003, "name": 0.0005, "corpus": 0.0003, "village": 0.0001}
# A whole word always explains itself best, so names are marked down or they swallow common words.
TRUST = {"dictionary": 1.0, "known": 0.3, "name": 0.3, "corpus": 0.15, "village": 0.1}
# Only its inflected forms show that a listed noun is not itself an inflected form.
BARE_NOUN_TRUST = 0.3
SUFFIX_PRIOR = 0.05
# A word may be foreign or misspelt: this reading keeps it from counting for a rare root.
UNKNOWN_COST, UNKNOWN_LETTER_COST = 5.0, 2.6


class Learned(NamedTuple):
    roots: list[Root]
    seen: dict[Root, float]  # the weight of the words that each root explains
    suffix_costs: dict[tuple[str, ...], int]


class _Readings(NamedTuple):
    """A row for each reading of each word."""

    words: NDArray[np.intp]
    roots: NDArray[np.intp]
    uses: sparse.csr_array  # how often it uses each key of costs.txt


def cost(probability: float) -> int:
    return round(-float(np.log(probability)) * UNITS_PER_NAT)


def learn(language: Language, origins: dict[Root, str], shares: dict[str, float]) -> Learned:
    roots, words = list(origins), list(shares)
    keys = _cost_keys(language)
    readings = _all_readings(language, roots, keys, words)
    weights = np.array(list(shares.values())) ** FREQUENCY_POWER
    unknown = np.exp([-UNKNOWN_COST - UNKNOWN_LETTER_COST * len(word) for word in words])
    prior = np.array([PRIOR[origins[root]] for root in roots])
    trust = np.array([TRUST[origins[root]] for root in roots])
    evidence = _evidence(readings, roots, words)
    _, states = np.unique([key[0] for key in keys], return_inverse=True)

    root_chances, key_chances = prior / prior.sum(), _within(states, np.ones(len(keys)))
    for _ in range(ROUNDS):
        # Share each word's weight among its readings,
        chances = root_chances[readings.roots] * np.exp(readings.uses @ np.log(key_chances))
        totals = np.bincount(readings.words, chances, len(words)) + unknown
        counts = chances / totals[readings.words] * weights[readings.words]
        # then count what each root and each suffix got.
        seen = np.bincount(readings.roots, counts * evidence, len(roots))
        root_chances = (seen * trust + prior) / (seen + prior).sum()
        key_chances = _within(states, readings.uses.T @ counts + SUFFIX_PRIOR)

    priced = [root._replace(cost=cost(p)) for root, p in zip(roots, root_chances, strict=True)]
    return Learned(
        priced,
        dict(zip(priced, seen.tolist(), strict=True)),
        {key: cost(chance) for key, chance in zip(keys, key_chances, strict=True)},
    )


def _cost_keys(language: Language) -> list[tuple[str, ...]]:
    """What costs.txt prices: ending in each state, and each transition."""
    machines = language.machines
    ends = [(state,) for state in sorted(machines.final)]
    transitions = (each.key for each in machines.transitions if each.use != LISTED)
    return [*ends, *dict.fromkeys(transitions)]


def _evidence(readings: _Readings, roots: list[Root], words: list[str]) -> Floats:
    """How far each reading counts for its root."""
    is_noun = np.array([roots[number].word_class == "noun" for number in readings.roots])
    pairs = zip(readings.roots, readings.words, strict=True)
    is_bare = np.array([roots[root].word == words[word] for root, word in pairs])
    inflected_readings = np.bincount(readings.words, ~is_bare, len(words))
    is_contested = inflected_readings[readings.words] > 0
    return np.where(is_noun & is_bare & is_contested, BARE_NOUN_TRUST, 1.0)


def _within(groups: NDArray[np.intp], counts: Floats) -> Floats:
    """Each count as a share of its group's."""
    return np.asarray(counts / np.bincount(groups, counts)[groups])


def _all_readings(
    language: Language, roots: list[Root], keys: list[tuple[str, ...]], words: list[str]
) -> _Readings:
    graph = Graph(language, INFORMAL)
    parser = Parser(graph, roots)
    root_number = {root: number for number, root in enumerate(roots)}
    key_number = {key: number for number, key in enumerate(keys)}
    word_numbers, root_numbers, columns, row_ends = [], [], [], [0]
    for number, word in enumerate(words):
        parses = list(parser.parses(language.alphabet.plain(word)))
        for parse in _without_remakes(parses):
            word_numbers.append(number)
            root_numbers.append(root_number[parse.root])
            columns += [key_number[step.transition.key] for step in parse.path.steps]
            columns.append(key_number[graph.nodes[parse.path.end].state,])
            row_ends.append(len(columns))
    shape = len(word_numbers), len(keys)
    uses = sparse.csr_array((np.ones(len(columns)), columns, row_ends), shape=shape)
    return _Readings(np.array(word_numbers), np.array(root_numbers), uses)


def _without_remakes(parses: list[Parse]) -> Iterator[Parse]:
    """Leaves out readings that rebuild a listed word from its parts: gözlük counts for gözlük."""
    listed = {
        (len(parse.written), parse.root.word_class == "verb")
        for parse in parses
        if parse.root.word_class in ("noun", "adj", "adv", "verb")
    }
    return (parse for parse in parses if listed.isdisjoint(_words_built(parse)))


def _words_built(parse: Parse) -> Iterator[tuple[int, bool]]:
    """The length of each word that the reading derives on its way, and whether it is a verb."""
    length = len(parse.written)
    for step in takewhile(_builds_a_word, parse.path.steps):
        length += len(step.written)
        yield length, makes_verb(step.transition)


def _builds_a_word(step: Step) -> bool:
    return step.transition.derives or step.transition.tag in VOICE
