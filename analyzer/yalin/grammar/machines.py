"""classes.txt and the suffix machines: states, and the transitions between them."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.grammar.sounds import ANY_SUFFIX, VOWEL, Sounds, Template

# For a transition, or the end of a word, that costs.txt does not name.
DEFAULT_COST = 50
ANY_STATE = "*"

STANDARD = "standard"
LISTED = "listed"  # finds the roots of listed words, and makes no new ones
INFORMAL = "informal"  # the stemmer strips it, and morphology holds it for a misspelling


class WordClass(NamedTuple):
    name: str
    state: str
    tag: str  # of Universal Dependencies
    flags: frozenset[str]


class Transition(NamedTuple):
    source: str
    tag: str
    template: Template
    target: str
    derives: bool
    use: str  # STANDARD, LISTED or INFORMAL
    flags: frozenset[str]
    onsets: frozenset[str]
    required: frozenset[str]
    forbidden: frozenset[str]
    example: str
    example_result: str
    place: str  # file and line

    @property
    def key(self) -> tuple[str, ...]:
        """Its name in costs.txt."""
        return self.source, self.tag, self.template.text, self.target


class Machines:
    def __init__(
        self, classes: Path, machines: Iterable[tuple[Path, bool]], sounds: Sounds
    ) -> None:
        self._sounds = sounds
        self.classes: dict[str, WordClass] = {}
        self.final: set[str] = set()
        self.transitions: list[Transition] = []
        self._groups: dict[str, list[str]] = {}
        self._left: dict[str, Line] = {}
        self._entered: dict[str, Line] = {}
        dispatch(
            read_rules(classes),
            {"class": self._read_class, "group": self._read_group, "final": self._read_final},
        )
        for path, derives in machines:
            for line in read_rules(path):
                self._read_transition(line, derives)

    def check_states(self, also_entered: Iterable[str]) -> None:
        """A misspelt state is one that nothing enters, or that nothing leaves."""
        entered = {*self._entered, *also_entered}
        for state, line in self._left.items():
            if state not in entered:
                raise line.error(f"no class or suffix leads to the state {state!r}")
        for state, line in self._entered.items():
            if state not in self._left:
                raise line.error(f"the state {state!r} is not final, and no suffix follows it")

    def _states(self, names: Iterable[str]) -> list[str]:
        states = (state for name in names for state in self._groups.get(name, [name]))
        return list(dict.fromkeys(states))

    def _read_class(self, line: Line) -> None:
        _, name, state, tag, *flags = line.expect(4, "class NAME STATE TAG [FLAG...]")
        self.classes[name] = WordClass(name, state, tag, self._sounds.flags(line, flags))
        self._entered.setdefault(state, line)

    def _read_group(self, line: Line) -> None:
        _, name, *members = line.expect(3, "group NAME STATE...")
        self._groups[name] = self._states(members)

    def _read_final(self, line: Line) -> None:
        for state in self._states(line.expect(2, "final STATE...")[1:]):
            self.final.add(state)
            self._left.setdefault(state, line)

    def _read_transition(self, line: Line, derives: bool) -> None:
        form = "FROM TAG SUFFIX TO EXAMPLE>RESULT [OPTION...]"
        sources, tag, suffix, target, example, *options = line.expect(5, form)
        word, _, result = example.partition(">")
        if not (word and result):
            raise line.error(f"expected: {form}")
        named: dict[str, list[str]] = {"if": [], "unless": [], "onset": []}
        flags = []
        for option in options:
            name, equals, values = option.partition("=")
            if not equals:
                flags.append(name)
            elif name in named:
                named[name] += values.split(",")
            else:
                raise line.error(f"{name}= is not one of if=, unless=, onset=")
        sounds = self._sounds
        template = sounds.template(line, suffix)
        onsets = sounds.onsets(line, named["onset"]) | {ANY_SUFFIX}
        transition = Transition(
            source="",
            tag=tag,
            template=template,
            target=target,
            derives=derives,
            use=next((use for use in (LISTED, INFORMAL) if use in flags), STANDARD),
            flags=sounds.flags(line, set(flags) - {LISTED, INFORMAL}),
            onsets=onsets | {VOWEL} if sounds.begins_with_vowel(template) else onsets,
            required=sounds.conditions(line, named["if"]),
            forbidden=sounds.conditions(line, named["unless"]),
            example=word,
            example_result=result,
            place=f"{line.path.name}:{line.number}",
        )
        self._entered.setdefault(target, line)
        for source in self._states(sources.split(",")):
            self._left.setdefault(source, line)
            self.transitions.append(transition._replace(source=source))
        if not template.body and self._loops_silently(target, target, set()):
            raise line.error("suffixes with no letters lead round in a circle")

    def _loops_silently(self, start: str, state: str, seen: set[str]) -> bool:
        silent = {t.target for t in self.transitions if t.source == state and not t.template.body}
        return start in silent or any(
            self._loops_silently(start, target, seen | silent) for target in silent - seen
        )


def read_costs(path: Path) -> dict[tuple[str, ...], int]:
    """Costs by `Transition.key`, by (state, tag), and by (state,) for ending a word there."""
    costs = {}
    for line in read_rules(path, optional=True):
        if len(line.fields) not in (2, 3, 5):
            raise line.error("expected: FROM TAG [SUFFIX TO] COST, or: STATE COST")
        *key, cost = line.fields
        costs[tuple(key)] = line.whole_number(cost)
    return costs
