"""Finds every string that the grammar spells within a few edits of a word.

It walks a trie of the roots and then an automaton of the suffixes, both in folded letters, so it
never tries an edit that leads to no word.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from yalin.morphology.lexicon import Lexicon

_Place = tuple[str, int]  # the letters still to come of a suffix, and the node after it
_State = frozenset[_Place]


class Neighbours:
    def __init__(self, lexicon: Lexicon) -> None:
        self._graph = lexicon.graph
        self._fold = lexicon.alphabet.folded
        self._shapes = lexicon.parser.all_shapes()
        self._trie = _next_letters(self._shapes)
        self._states: dict[_State, tuple[bool, dict[str, _State]]] = {}
        self._shared: dict[_State, _State] = {}
        self._first_states: dict[str, _State] = {}
        self._suffixes = cache(self._find_suffixes)

    def find(self, folded: str, edits: int) -> dict[str, int]:
        """Each string within `edits` of `folded`, with the fewest edits that reach it."""
        found: dict[str, int] = {}
        known: dict[tuple[_State, str, int], dict[str, int]] = {}
        trie, shapes = self._trie, self._shapes
        waiting = [("", folded, edits)]
        while waiting:
            prefix, rest, left = waiting.pop()
            while True:
                if prefix in shapes:
                    endings = self._endings(self._first_state(prefix), rest, left, known)
                    if endings:
                        _keep_fewest(found, prefix, edits - left, endings)
                letters = trie[prefix]
                if left:
                    waiting += (
                        (prefix + letter, after, left - 1)
                        for letter, after in self._edits(letters, rest)
                    )
                if not rest or rest[0] not in letters:
                    break
                prefix, rest = prefix + rest[0], rest[1:]
        return found

    def _edits(self, letters: Iterable[str], rest: str) -> Iterator[tuple[str, str]]:
        """Each edit at the start of `rest`: the letter that it writes, and what is left."""
        typed, after = rest[:1], rest[1:]
        if typed:
            yield "", after
        for letter in letters:
            yield letter, rest
            if typed and letter != typed:
                yield letter, after
                if letter == after[:1]:
                    yield letter, typed + after[1:]

    def _endings(
        self,
        state: _State,
        rest: str,
        left: int,
        known: dict[tuple[_State, str, int], dict[str, int]],
    ) -> dict[str, int]:
        """The runs of suffixes from `state` that are within `left` edits of `rest`."""
        endings = known.get((state, rest, left))
        if endings is not None:
            return endings
        endings = known[state, rest, left] = {}
        for at in range(len(rest) + 1):
            final, arcs = self._states.get(state) or self._expand(state)
            for letter, after in self._edits(arcs, rest[at:]) if left else ():
                target = arcs[letter] if letter else state
                if further := self._endings(target, after, left - 1, known):
                    _keep_fewest(endings, rest[:at] + letter, 1, further)
            if at == len(rest):
                if final:
                    endings[rest] = 0
            elif rest[at] in arcs:
                state = arcs[rest[at]]
            else:
                break
        return endings

    def _first_state(self, shape: str) -> _State:
        state = self._first_states.get(shape)
        if state is None:
            state = self._state(("", node) for _, _, node in self._shapes[shape])
            self._first_states[shape] = state
        return state

    def _state(self, places: Iterable[_Place]) -> _State:
        """Equal states are one object, so that look-ups need not compare their places."""
        state = frozenset(places)
        return self._shared.setdefault(state, state)

    def _find_suffixes(self, node: int) -> list[_Place]:
        return [(self._fold(step.written), step.target) for step in self._graph.steps(node)]

    def _expand(self, state: _State) -> tuple[bool, dict[str, _State]]:
        """Whether a word may end in `state`, and where each letter leads from it."""
        final = False
        following: dict[str, list[_Place]] = defaultdict(list)
        places = list(state)
        while places:
            letters, node = places.pop()
            if letters:
                following[letters[0]].append((letters[1:], node))
            else:
                final = final or self._graph.end_cost(node) is not None
                places += self._suffixes(node)
        arcs = {letter: self._state(targets) for letter, targets in following.items()}
        self._states[state] = final, arcs
        return final, arcs


def _next_letters(words: Iterable[str]) -> dict[str, str]:
    """A trie: the letters that may follow each beginning of a word."""
    trie = {"": ""}
    for word in words:
        letter = ""
        while word not in trie:
            trie[word] = letter
            word, letter = word[:-1], word[-1]
        trie[word] += letter
    return trie


def _keep_fewest(found: dict[str, int], start: str, edits: int, ends: Mapping[str, int]) -> None:
    for ending, more in ends.items():
        word, total = start + ending, edits + more
        if total < found.get(word, total + 1):
            found[word] = total
