"""compounds.txt: the listed words that fall into the parts that people also write apart."""

from __future__ import annotations

from collections.abc import Callable

from yalin.grammar.heads import Heads, after
from yalin.grammar.joins import Joins
from yalin.grammar.language import Language
from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.grammar.roots import DEFAULT_ROOT_COST, Root
from yalin.grammar.variants import Variants


class Compounds:
    """All that the compiler needs to make the spellings of one word meet."""

    def __init__(self, language: Language) -> None:
        self._alphabet = language.alphabet
        self._classes = language.machines.classes
        self._heads = heads = Heads(language)
        self._cost = DEFAULT_ROOT_COST
        # The first part of each listed compound, by the compound without its optional accents.
        self.first_parts: dict[str, str] = {}
        self._verbs: set[str] = set()
        self._whole: set[str] = set()
        # The variants and the compounds that the root list lacks.
        self.roots = list(Variants(language).roots())
        dispatch(
            read_rules(language.folder / "compounds.txt", optional=True),
            {
                "cost": self._read_cost,
                "possessive": heads.read_possessive,
                "joined": lambda line: self._read_words(line, 2, heads.bare),
                "possessed": lambda line: self._read_words(line, 1, heads.possessed),
                "unpossessed": lambda line: self._read_unpossessed(line, language.roots),
                "whole": self._read_whole,
            },
        )
        self._joins = Joins(language, heads)
        self.firsts = self._joins.firsts
        self.seconds = self._joins.seconds

    def split_of(self, root: Root) -> int:
        """The letters before the split, or 0. A word made from a compound splits as that does."""
        word, *made_from = map(self._alphabet.plain, (root.word, root.stem, root.root))
        # The name Varol is not the verb var ol.
        if word in self._whole or (word in self._verbs and not self._is_verb(root)):
            return 0
        for each in (word, *made_from):
            first = self.first_parts.get(each) or self._joins.first_part(each)
            if first and word[:-1].startswith(first):
                return len(first)
        return 0

    def _is_verb(self, root: Root) -> bool:
        return self._classes[root.word_class].tag == "VERB"

    def _read_cost(self, line: Line) -> None:
        self._cost = line.whole_number(line.expect(2, "cost NUMBER", 2)[1])

    def _read_unpossessed(self, line: Line, listed: list[Root]) -> None:
        cost = line.whole_number(line.expect(2, "unpossessed COST", 2)[1])
        nouns = self._heads.unpossessed(line, [*listed, *self.roots])
        self.roots += (noun._replace(cost=cost) for noun in nouns)

    def _read_whole(self, line: Line) -> None:
        for field in line.expect(3, "whole CLASSES WORD...")[2:]:
            word = self._alphabet.word(line, field)
            self._whole.add(self._alphabet.plain(word))
            self._add(word, self._heads.bare(line, word))

    def _read_words(
        self, line: Line, start: int, heads_of: Callable[[Line, str], list[Root]]
    ) -> None:
        plain = self._alphabet.plain
        for field in line.fields[start:]:
            first, _, last = field.partition("+")
            if not (first and last):
                raise line.error(f"expected FIRST+LAST, not {field!r}")
            word = plain(self._alphabet.word(line, first + last))
            self.first_parts[word] = plain(first)
            roots = [after(first, head) for head in heads_of(line, last)]
            if any(map(self._is_verb, roots)):
                self._verbs.add(word)
            self._add(word, roots)

    def _add(self, word: str, roots: list[Root]) -> None:
        """Keeps those of the word's roots that the root list lacks, or holds to be rarer."""
        listed = self._heads.listed
        cost = min([self._cost, *(root.cost for root in listed(word))])
        for root in roots:
            alike = (
                old
                for old in listed(root.word)
                if (old.word_class, old.flags) == (root.word_class, root.flags)
            )
            known = next(alike, None)
            if known is None or known.cost > self._cost:
                self.roots.append((known or root)._replace(cost=cost))
