"""joins.txt: patterns of two words that people write as one, and that no list could hold."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from yalin.grammar.heads import Heads, after
from yalin.grammar.language import Language
from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.grammar.roots import Root

MOST_PATTERNS = 16
# Words with equal entries share them in the model, so rounder costs make it smaller.
_COST_STEP = 15
# That of a very common word, so that a short compound (onbin) can beat a guessed root.
_FIRST_COST = 70

_Parts = tuple[str, ...]


class Joins:
    """Each first and second word has the patterns that it belongs to, as a bit set."""

    def __init__(self, language: Language, heads: Heads) -> None:
        self._language = language
        self._heads = heads
        self._sets: dict[str, list[_Parts]] = {}
        self._costs: list[int] = []
        self._for_listed = 0  # the patterns that also split the words of the root list
        self._firsts: dict[str, int] = defaultdict(int)
        self._seconds: dict[Root, int] = defaultdict(int)
        dispatch(
            read_rules(language.folder / "joins.txt", optional=True),
            {
                "set": self._read_set,
                "common": self._read_common,
                "suffixed": self._read_suffixed,
                "unset": self._read_unset,
                "pattern": self._read_pattern,
                "first": self._read_first,
                "second": self._read_second,
                "possessed": self._read_possessed,
            },
        )
        self.firsts = [(word, _FIRST_COST, patterns) for word, patterns in self._firsts.items()]
        self.seconds = list(self._seconds.items())
        self._listed_seconds: dict[str, int] = defaultdict(int)
        for root, patterns in self.seconds:
            self._listed_seconds[root.word] |= patterns & self._for_listed

    def first_part(self, word: str) -> str:
        """The start of a listed word at which a `listed` pattern splits it, or nothing."""
        for split in range(1, len(word)):
            if self._firsts.get(word[:split], 0) & self._listed_seconds.get(word[split:], 0):
                return word[:split]
        return ""

    def _expanded(self, line: Line, fields: Iterable[str]) -> Iterator[_Parts]:
        """A field is words and sets joined by +, and stands for every choice from its sets."""
        word = self._language.alphabet.word
        for field in fields:
            choices = (
                self._sets[name] if name in self._sets else [(word(line, name),)]
                for name in field.split("+")
            )
            for chosen in product(*choices):
                yield sum(chosen, ())

    def _read_set(self, line: Line) -> None:
        _, name, *fields = line.expect(3, "set NAME WORD...")
        self._sets[name] = [*self._sets.get(name, ()), *self._expanded(line, fields)]

    def _read_common(self, line: Line) -> None:
        fields = line.expect(5, "common NAME CLASS COST LETTERS [PATTERN]", 6)
        _, name, word_class, cost, letters, *pattern = fields
        matches = line.pattern("".join(pattern)).search
        self._language.reader.word_class(line, word_class)
        most_cost, least_letters = line.whole_number(cost), line.whole_number(letters)
        self._sets.setdefault(name, []).extend(
            (root.word,)
            for root in self._language.roots
            if root.word_class == word_class
            and root.cost <= most_cost
            and len(root.word) >= least_letters
            and matches(root.word)
        )

    def _read_suffixed(self, line: Line) -> None:
        _, name, word_class, tag, *fields = line.expect(5, "suffixed NAME CLASS TAG WORD...")
        self._language.reader.word_class(line, word_class)
        if all(each.tag != tag for each in self._language.machines.transitions):
            raise line.error(f"no suffix has the tag {tag!r}")
        self._sets.setdefault(name, []).extend(
            (word,)
            for parts in self._expanded(line, fields)
            for root in self._heads.listed("".join(parts))
            if root.word_class == word_class
            for word in self._heads.with_suffix(root, tag)
        )

    def _read_unset(self, line: Line) -> None:
        _, name, *fields = line.expect(3, "unset NAME WORD...")
        if name not in self._sets:
            raise line.error(f"there is no set {name!r}")
        removed = set(self._expanded(line, fields))
        self._sets[name] = [parts for parts in self._sets[name] if parts not in removed]

    def _read_pattern(self, line: Line) -> None:
        if len(self._costs) == MOST_PATTERNS:
            raise line.error(f"a model holds at most {MOST_PATTERNS} patterns")
        _, cost, *rest = line.expect(2, "pattern COST [listed]", 3)
        if rest not in ([], ["listed"]):
            raise line.error("expected: pattern COST [listed]")
        self._costs.append(line.whole_number(cost))
        if rest:
            self._for_listed |= self._pattern(line)

    def _pattern(self, line: Line) -> int:
        if not self._costs:
            raise line.error("this needs a 'pattern' line first")
        return 1 << len(self._costs) - 1

    def _read_first(self, line: Line) -> None:
        for parts in self._expanded(line, line.expect(2, "first WORD...")[1:]):
            self._firsts["".join(parts)] |= self._pattern(line)

    def _read_second(self, line: Line) -> None:
        for *before, last in self._expanded(line, line.expect(3, "second CLASSES WORD...")[2:]):
            heads = self._heads.bare(line, last)
            self._add_seconds(line, (after("".join(before), head) for head in heads))

    def _read_possessed(self, line: Line) -> None:
        for parts in self._expanded(line, line.expect(3, "possessed CLASSES WORD...")[2:]):
            for noun in self._heads.bare(line, "".join(parts)):
                for shapes in self._heads.with_possessive(line, noun):
                    self._add_seconds(line, shapes)

    def _add_seconds(self, line: Line, roots: Iterable[Root]) -> None:
        pattern = self._pattern(line)
        for root in roots:
            cost = round(root.cost / _COST_STEP) * _COST_STEP + self._costs[-1]
            self._seconds[root._replace(cost=cost)] |= pattern
