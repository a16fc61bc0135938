"""The automaton of what may follow an apostrophe: any suffixes, however they are spelt."""

from __future__ import annotations

from collections import defaultdict

from yalin.compiler.automaton import State, minimized
from yalin.compiler.network import NO_EDIT
from yalin.compiler.pool import Pool
from yalin.grammar.language import Language
from yalin.grammar.machines import STANDARD

_Place = tuple[str, str]  # the letters still to read of a suffix, and the state before it


def build_tails(language: Language) -> list[State]:
    """Ignores harmony, which follows how a name is said and not how it is written."""
    arriving = _arriving(language)
    alphabet = language.alphabet
    pool = Pool([frozenset(("", state) for state in language.machines.final)])
    states = []
    for number, places in enumerate(pool.until_complete()):
        reached = Pool(sorted(places))
        for letters, state in reached.until_complete():
            if not letters:
                for place in arriving[state]:
                    reached.number(place)
        following: dict[str, set[_Place]] = defaultdict(set)
        for letters, state in reached.values:
            if letters:
                following[letters[-1]].add((letters[:-1], state))
        edges = [
            (letter, pool.number(frozenset(following[folded])), 0)
            for letter in alphabet.letters
            if (folded := alphabet.folded(letter)) in following
        ]
        whole = number and any(("", state) in reached.values for state in language.after_apostrophe)
        states.append(State(edges, ((0, 0, NO_EDIT),) if whole else ()))
    return minimized(states)


def _arriving(language: Language) -> dict[str, list[_Place]]:
    sounds = language.sounds
    arriving: dict[str, set[_Place]] = defaultdict(set)
    for transition in language.machines.transitions:
        for harmony in sounds.harmonies if transition.use == STANDARD else ():
            for traits in sounds.any_traits():
                plain = sounds.spell(transition.template, harmony, traits)
                for written, _ in sounds.shapes(plain, transition.flags, harmony):
                    place = language.alphabet.folded(written), transition.source
                    arriving[transition.target].add(place)
    return defaultdict(list, {state: sorted(places) for state, places in arriving.items()})
