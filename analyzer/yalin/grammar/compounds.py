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
        self._heads = heads = Heads(language)
        self._cost = DEFAULT_ROOT_COST
        self._first_parts: dict[str, str] = {}
        # The compounds and the variants that the root list lacks.
        self.roots = list(Variants(language).roots())
        dispatch(
            read_rules(language.folder / "compounds.txt", optional=True),
            {
                "cost": self._read_cost,
                "possessive": heads.read_possessive,
                "joined": lambda line: self._read_words(line, 2, heads.bare),
                "possessed": lambda line: self._read_words(line, 1, heads.possessed),
            },
        )
        self._joins = joins = Joins(language, heads)
        self.firsts = joins.firsts
        self.seconds = joins.seconds

    def split_of(self, root: Root) -> int:
        """The letters before the split, or 0. A word made from a compound splits as that does."""
        for word in (root.word, root.stem_term, root.root_term):
            first = self._first_parts.get(self._alphabet.plain(word)) or self._joins.first_part(word)
            if first and self._alphabet.plain(root.word[:-1]).startswith(first):
                return len(first)
        return 0

    def _read_cost(self, line: Line) -> None:
        self._cost = line.whole_number(line.expect(2, "cost NUMBER", 2)[1])

    def _read_words(
        self, line: Line, start: int, heads_of: Callable[[Line, str], list[Root]]
    ) -> None:
        plain = self._alphabet.plain
        for field in line.fields[start:]:
            first, _, last = field.partition("+")
            if not (first and last):
                raise line.error(f"expected FIRST+LAST, not {field!r}")
            word = self._alphabet.word(line, first + last)
            self._first_parts[plain(word)] = plain(first)
            cost = min([self._cost, *(root.cost for root in self._heads.listed(word))])
            for head in heads_of(line, last):
                root = after(first, head)._replace(cost=cost)
                if all(old.word_class != root.word_class for old in self._heads.listed(root.word)):
                    self.roots.append(root)
