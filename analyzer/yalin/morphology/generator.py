"""Writes a word from its root and the tags of its suffixes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from yalin.errors import InputError, OptionError
from yalin.grammar.roots import Root
from yalin.morphology.conventions import AFTER_ROOT, Conventions
from yalin.morphology.lexicon import NAME, NOUN, VERB
from yalin.morphology.reader import Reader, tags

MOST_TAGS = 50
# The tags say more of which homonym is meant than the homonyms' frequencies do.
_SUFFIX_WEIGHT = 3


class _Form(NamedTuple):
    """A word so far. The least one is the standard one."""

    rules: tuple[int, ...]  # of two rules for one tag, the narrower or else the earlier
    cost: int
    root: str
    suffixes: str


class Attempt(NamedTuple):
    """The word for one root; or, with no word, how many tags could be placed."""

    placed: int
    form: _Form | None = None

    @property
    def word(self) -> str | None:
        return self.form.root + self.form.suffixes if self.form else None


class Generator:
    def __init__(self, reader: Reader, conventions: Conventions) -> None:
        self._reader = reader
        self._lexicon = lexicon = reader.lexicon
        self._writing = reader.writing
        self._conventions = conventions
        machines = lexicon.language.machines
        narrowest_first = sorted(machines.transitions, key=lambda each: -len(each.required))
        places = dict.fromkeys(transition.place for transition in narrowest_first)
        self._rule_numbers = {place: number for number, place in enumerate(places)}
        self._classes = {word_class.tag for word_class in machines.classes.values()}
        self.tags = {each.tag for each in machines.transitions if not each.listed}
        self.tags.update(conventions.unwritten)

    def generate(self, typed: str, given: Iterable[str], pos: str | None) -> str:
        wanted = self._checked_tags(given)
        if pos is not None and pos not in self._classes:
            raise OptionError(f"pos must be one of {', '.join(sorted(self._classes))}, not {pos!r}")
        lemma = self._checked_root(typed)
        capital = typed.strip()[:1].isupper()
        placed = 0
        for roots in self._choices(lemma, pos, capital):
            attempts = [(self.attempt(root, wanted), root) for root in roots]
            if not any(attempt.form for attempt, _ in attempts):
                attempts += self._with_built_in_suffix(roots, wanted)
            placed = max([placed, *(attempt.placed for attempt, _ in attempts)])
            forms = [(attempt.form, root) for attempt, root in attempts if attempt.form]
            if forms:
                form, root = min(forms, key=lambda found: self._rank(*found))
                set_apart = capital and form.suffixes and self._lexicon.pos(root) == NAME
                mark = self._writing.apostrophe if set_apart else ""
                word = self._lexicon.accented_like(lemma, form.root + mark + form.suffixes)
                return self._writing.cased_like(typed, word)
        if placed == len(wanted):
            raise InputError(f"a word cannot end with {(lemma, *wanted)[-1]}")
        raise InputError(f"{wanted[placed]} cannot follow {' + '.join([lemma, *wanted[:placed]])}")

    def attempt(self, root: Root, wanted: Sequence[str]) -> Attempt:
        forms = {
            node: _Form((), root.cost, written, "") for written, node in self._lexicon.starts(root)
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

    def _rank(self, form: _Form, root: Root) -> tuple[int, ...]:
        """Among homonyms: one that writes a suffix, a common form, the whole word (not bur-da)."""
        is_rare = (
            self._lexicon.alphabet.plain(form.root + form.suffixes) not in self._lexicon.word_costs
        )
        is_bound = self._lexicon.lemma(root) != root.word
        is_standard = root.word_class in self._conventions.standard_classes
        return not form.suffixes, is_rare, is_bound, not is_standard, form.cost

    def _with_built_in_suffix(
        self, roots: list[Root], wanted: list[str]
    ) -> Iterator[tuple[Attempt, Root]]:
        """A compound ends in a suffix, which may be named, or left out where it moves."""
        for whole in roots:
            tag = self._conventions.built_in.get(whole.word_class)
            if tag is None:
                continue
            tries = [(whole, wanted[1:])] if wanted[:1] == [tag] else []
            tries += [(base, [*wanted[:1], tag, *wanted[1:]]) for base in roots if base != whole]
            attempts = ((self.attempt(root, each), root) for root, each in tries)
            yield from ((attempt, root) for attempt, root in attempts if attempt.form)

    def _follow(
        self, forms: dict[int, _Form], tag: str | None, silent: bool = False
    ) -> dict[int, _Form]:
        """The best form at each node that one step leads to. A `tag` of None is any."""
        reached: dict[int, _Form] = {}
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

    def _with_silent_steps(self, forms: dict[int, _Form]) -> dict[int, _Form]:
        reached = forms
        while reached := self._follow(reached, None, silent=True):
            forms = reached | forms
        return forms

    def _finished(self, forms: dict[int, _Form]) -> _Form | None:
        ends = ((form, self._lexicon.graph.end_cost(node)) for node, form in forms.items())
        whole = (
            form._replace(cost=form.cost + _SUFFIX_WEIGHT * cost)
            for form, cost in ends
            if cost is not None
        )
        return min(whole, default=None)

    def _choices(self, lemma: str, pos: str | None, capital: bool) -> list[list[Root]]:
        """The roots that `lemma` may be, in groups to try one after another."""
        lexicon = self._lexicon
        listed = [root for root in lexicon.roots(lemma) if pos in (None, lexicon.pos(root))]
        names = [root for root in listed if lexicon.pos(root) == NAME]
        words = [root for root in listed if lexicon.pos(root) != NAME]
        if words:
            return [listed if capital else words]
        regular = [pos] if pos else [NAME, NOUN, VERB] if capital else [NOUN, VERB]
        cited = self._cited_verbs(lemma) if pos in (None, VERB) else []
        return [names, cited, *(lexicon.unlisted(lemma, each) for each in regular if not cited)]

    def _cited_verbs(self, lemma: str) -> list[Root]:
        citation = self._conventions.citation
        parses = self._reader.parses(lemma) if citation else []
        return [parse.root for parse in parses if tags(parse) == citation]

    def _checked_root(self, typed: str) -> str:
        lemma = self._writing.word(typed)
        if len(lemma) > self._writing.longest:
            raise InputError(f"a root may have at most {self._writing.longest} letters")
        if not lemma or not self._lexicon.alphabet.spells(lemma):
            raise InputError(
                f"a root must be one word in the alphabet's letters, not {typed!r:.60}"
            )
        return lemma

    def _checked_tags(self, given: Iterable[str]) -> list[str]:
        if isinstance(given, str):
            raise TypeError(f"tags must be a list, such as [{given!r:.20}]")
        wanted = list(islice(given, MOST_TAGS + 1))
        if len(wanted) > MOST_TAGS:
            raise InputError(f"a word may have at most {MOST_TAGS} tags")
        for tag in wanted:
            if tag not in self.tags:
                known = ", ".join(sorted(self.tags))
                raise InputError(f"{tag!r:.40} is not a tag; the tags are {known}")
        return wanted
