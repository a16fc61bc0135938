"""Walks the grammar from one entry of the root list, by the tags of the suffixes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from yalin.grammar.roots import Root
from yalin.morphology.conventions import AFTER_ROOT, Conventions
from yalin.morphology.lexicon import Lexicon

# The tags say more of which homonym is meant than the homonyms' frequencies do.
_SUFFIX_WEIGHT = 3


class Form(NamedTuple):
    """A word so far. The least one is the standard one."""

    rules: tuple[int, ...]  # of two rules for one tag, the narrower or else the earlier
    cost: int
    root: str
    suffixes: str


class Attempt(NamedTuple):
    """The word for one root; or, with no word, how many tags could be placed."""

    placed: int
    form: Form | None = None

    @property
    def word(self) -> str | None:
        return self.form.root + self.form.suffixes if self.form else None


class Inflector:
    def __init__(self, lexicon: Lexicon, conventions: Conventions) -> None:
        self._lexicon = lexicon
        self._conventions = conventions
        machines = lexicon.language.machines
        narrowest_first = sorted(machines.transitions, key=lambda each: -len(each.required))
        places = dict.fromkeys(transition.place for transition in narrowest_first)
        self._rule_numbers = {place: number for number, place in enumerate(places)}

    def attempt(self, root: Root, wanted: Sequence[str]) -> Attempt:
        forms = {
            node: Form((), root.cost, written, "") for written, node in self._lexicon.starts(root)
        }
        finished = self._finished(forms)
        for placed, tag in enumerate(wanted):
            before = wanted[placed - 1] if placed else AFTER_ROOT
            # With no letters of its own, a tag leaves the word as it was: gel + Imp + A2sg.
            unchanged = finished if before in self._conventions.unwritten.get(tag, ()) else None
            following = self._follow(self._with_silent_steps(forms), tag)
            if not following and not unchanged:
                return Attempt(placed)
            silent = self._follow(forms, tag, silent=True)
            finished = self._finished(following) or unchanged or (finished if silent else None)
            forms = following
        return Attempt(len(wanted), finished)

    def _follow(
        self, forms: dict[int, Form], tag: str | None, silent: bool = False
    ) -> dict[int, Form]:
        """The best form at each node that one step leads to. A `tag` of None is any."""
        reached: dict[int, Form] = {}
        for node, form in forms.items():
            for step in self._lexicon.graph.steps(node):
                if tag in (None, step.transition.tag) and not (silent and step.written):
                    longer = form._replace(
                        rules=(*form.rules, self._rule_numbers[step.transition.place]),
                        cost=form.cost + _SUFFIX_WEIGHT * step.cost,
                        suffixes=form.suffixes + step.written,
                    )
                    reached[step.target] = min(longer, reached.get(step.target, longer))
        return reached

    def _with_silent_steps(self, forms: dict[int, Form]) -> dict[int, Form]:
        reached = forms
        while reached := self._follow(reached, None, silent=True):
            forms = reached | forms
        return forms

    def _finished(self, forms: dict[int, Form]) -> Form | None:
        ends = ((form, self._lexicon.graph.end_cost(node)) for node, form in forms.items())
        whole = (
            form._replace(cost=form.cost + _SUFFIX_WEIGHT * cost)
            for form, cost in ends
            if cost is not None
        )
        return min(whole, default=None)
