"""Writes a word from a root as users give it: chooses its entry, or takes it for regular."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice

from yalin.errors import InputError, OptionError
from yalin.grammar.machines import STANDARD
from yalin.grammar.roots import Root
from yalin.morphology.conventions import Conventions
from yalin.morphology.inflector import Attempt, Form, Inflector
from yalin.morphology.lexicon import NAME, NOUN, VERB
from yalin.morphology.reader import Reader, tags

_MOST_TAGS = 50


class Generator:
    def __init__(self, reader: Reader, conventions: Conventions) -> None:
        self._reader = reader
        self._lexicon = lexicon = reader.lexicon
        self._writing = reader.writing
        self._conventions = conventions
        self._inflector = Inflector(lexicon, conventions)
        machines = lexicon.language.machines
        self._classes = {word_class.tag for word_class in machines.classes.values()}
        self._tags = {each.tag for each in machines.transitions if each.use == STANDARD}
        self._tags.update(conventions.unwritten)

    def generate(self, typed: str, given: Iterable[str], pos: str | None) -> str:
        wanted = self._checked_tags(given)
        if pos is not None and pos not in self._classes:
            raise OptionError(f"pos must be one of {', '.join(sorted(self._classes))}, not {pos!r}")
        lemma = self._checked_root(typed)
        capital = typed.strip()[:1].isupper()
        placed = 0
        for roots in self._choices(lemma, pos, capital):
            attempts = [(self._inflector.attempt(root, wanted), root) for root in roots]
            if not any(attempt.form for attempt, _ in attempts):
                attempts += self._with_built_in_suffix(roots, wanted)
            placed = max([placed, *(attempt.placed for attempt, _ in attempts)])
            forms = [(attempt.form, root) for attempt, root in attempts if attempt.form]
            if forms:
                form, root = min(forms, key=lambda found: self._rank(*found))
                is_name = capital and self._lexicon.pos(root) == NAME
                set_apart = is_name and form.suffixes and self._conventions.apostrophe_after_names
                mark = self._writing.apostrophe if set_apart else ""
                word = self._lexicon.accented_like(lemma, form.root + mark + form.suffixes)
                return self._writing.cased_like(typed, word)
        if placed == len(wanted):
            raise InputError(f"a word cannot end with {(lemma, *wanted)[-1]}")
        raise InputError(f"{wanted[placed]} cannot follow {' + '.join([lemma, *wanted[:placed]])}")

    def _rank(self, form: Form, root: Root) -> tuple[int, ...]:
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
            attempts = ((self._inflector.attempt(root, each), root) for root, each in tries)
            yield from ((attempt, root) for attempt, root in attempts if attempt.form)

    def _choices(self, lemma: str, pos: str | None, capital: bool) -> list[list[Root]]:
        """The roots that `lemma` may be, in groups to try one after another."""
        lexicon = self._lexicon
        listed = [root for root in lexicon.roots(lemma) if pos in (None, lexicon.pos(root))]
        names = [root for root in listed if lexicon.pos(root) == NAME]
        words = [root for root in listed if lexicon.pos(root) != NAME]
        cited = self._cited_verbs(lemma) if pos in (None, VERB) else []
        if words or cited:
            return [listed if capital else words, cited]
        if pos:
            return [names, lexicon.unlisted(lemma, pos)]
        regular = lexicon.unlisted(lemma, NOUN) + lexicon.unlisted(lemma, VERB)
        return [names, lexicon.unlisted(lemma, NAME) if capital else [], regular]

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
        wanted = list(islice(given, _MOST_TAGS + 1))
        if len(wanted) > _MOST_TAGS:
            raise InputError(f"a word may have at most {_MOST_TAGS} tags")
        for tag in wanted:
            if tag not in self._tags:
                known = ", ".join(sorted(self._tags))
                raise InputError(f"{tag!r:.40} is not a tag; the tags are {known}")
        return wanted
