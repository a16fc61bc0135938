"""The parses of one word: the grammar's, less those that misuse a name or an apostrophe."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import accumulate

from yalin.grammar.parser import Parse
from yalin.grammar.roots import Root
from yalin.morphology.conventions import Conventions
from yalin.morphology.lexicon import NAME, NOUN, NUMBER, VERB, Lexicon
from yalin.morphology.writing import Writing
from yalin.runtime.interface import Engine

_CACHED_WORDS = 4096
# Added where a suffix ignores how a name is spelt, so that a reading in harmony comes first.
_FOREIGN_COST = 40


def pieces(parse: Parse) -> list[str]:
    """The root and each suffix, as they are written in the word."""
    return [parse.written, *(step.written for step in parse.path.steps)]


def tags(parse: Parse) -> list[str]:
    """The tag of each suffix, those with no letters too."""
    return [step.transition.tag for step in parse.path.steps]


class Reader:
    """Words must be in lower case. Parses come cheapest first."""

    def __init__(
        self, lexicon: Lexicon, conventions: Conventions, writing: Writing, stemmer: Engine
    ) -> None:
        self.lexicon = lexicon
        self.writing = writing
        self._alphabet = lexicon.alphabet
        self._foreign = conventions.foreign
        self._numerals = conventions.numerals
        self.stemmer = stemmer
        self._spellings = lru_cache(_CACHED_WORDS)(self._find_spellings)

    def parses(self, word: str, guess: bool = False) -> list[Parse]:
        """With `guess`, a word that has no listed root takes the one that the stemmer gives it."""
        parses = self.spellings(word).get(self._alphabet.plain(word), [])
        if word != self._alphabet.plain(word):
            bare = word.replace(self.writing.apostrophe, "")
            parses = [parse for parse in parses if "".join(pieces(parse)) == bare] or parses
        if guess and not parses and 0 < len(word) <= self.writing.longest:
            return _cheapest_first(self._guesses(word))
        return parses

    def spellings(self, word: str) -> dict[str, list[Parse]]:
        """Each word that is `word` but for lost letters, with its parses. Do not change it."""
        if len(word) > self.writing.longest:
            return {}
        return self._spellings(self._alphabet.folded(word))

    def guessed_spellings(self, word: str) -> dict[str, list[Parse]]:
        """As `spellings`, for the suffixes after the apostrophe of any name or number."""
        head, mark, tail = word.rpartition(self.writing.apostrophe)
        spellings: dict[str, list[Parse]] = {}
        for root in self._heads(head) if len(word) <= self.writing.longest else ():
            for parse in _cheapest_first(self._tails(root, self._said(root), tail)):
                spellings.setdefault(head + mark + "".join(pieces(parse)[1:]), []).append(parse)
        return spellings

    def stem(self, parse: Parse) -> str:
        """The word up to its last deriving suffix: its term at depth "stem"."""
        steps = parse.path.steps
        for at in reversed(range(len(steps))):
            if steps[at].transition.derives:
                return "".join(pieces(parse)[: at + 1]) + steps[at].plain
        return parse.root.stem_term

    def _find_spellings(self, folded: str) -> dict[str, list[Parse]]:
        head, mark, tail = folded.partition(self.writing.apostrophe)
        found = self._divided(head, tail) if mark else self._undivided(head)
        spellings: dict[str, list[Parse]] = {}
        for parse in _cheapest_first(found):
            written = self._alphabet.plain("".join(pieces(parse)))
            spelling = written[: len(head)] + mark + written[len(head) :]
            spellings.setdefault(spelling, []).append(parse)
        return spellings

    def _undivided(self, folded: str) -> Iterator[Parse]:
        for parse in self.lexicon.parser.parses(folded):
            if not (parse.path.steps and self._is_also_a_word(parse.root)):
                yield parse

    def _is_also_a_word(self, root: Root) -> bool:
        """A name that is also a noun inflects as the noun, unless an apostrophe sets it apart."""
        pos = self.lexicon.pos
        return pos(root) == NAME and any(
            other.word == root.word and pos(other) not in (NAME, VERB)
            for other, _, _ in self.lexicon.parser.shapes_spelt(self._alphabet.folded(root.word))
        )

    def _divided(self, head: str, tail: str) -> Iterator[Parse]:
        if not tail:
            return
        lexicon = self.lexicon
        for parse in lexicon.parser.parses(head + tail):
            lengths = accumulate(map(len, pieces(parse)))
            if len(head) in lengths and lexicon.pos(parse.root) != VERB:
                yield parse
        for root, written, _ in lexicon.parser.shapes_spelt(head):
            if written != root.word or lexicon.pos(root) not in (NAME, NOUN):
                continue
            if self._foreign.search(written):
                yield from self._loose_tails(root, tail)
            if root.flags:
                # Used as a name, a noun keeps its shape: Kitap'ı.
                kept = root.flags.intersection(lexicon.language.sounds.harmonies)
                yield from self._tails(root, root._replace(flags=kept), tail)

    def _guesses(self, word: str) -> list[Parse]:
        if self.writing.apostrophe in word:
            return self.guessed_spellings(word).get(word) or self._loose_guesses(word)
        stem = self.stemmer.term(word)
        classes = (NUMBER,) if stem[:1].isdigit() else (NOUN, VERB)
        found = (
            parse
            for pos in classes
            for root in self.lexicon.unlisted(stem, pos)
            for written, node in self.lexicon.starts(root)
            if word.startswith(written)
            for parse in self._after(root, written, [node], word[len(written) :])
        )
        return [parse for parse in found if "".join(pieces(parse)) == word]

    def _loose_guesses(self, word: str) -> list[Parse]:
        head, _, tail = word.rpartition(self.writing.apostrophe)
        found = (each for root in self._heads(head) for each in self._loose_tails(root, tail))
        return [parse for parse in found if "".join(pieces(parse)[1:]) == tail]

    def _heads(self, head: str) -> list[Root]:
        """What stands before an apostrophe, taken for a number or a name."""
        pos = NUMBER if head[:1].isdigit() else NAME
        return self.lexicon.unlisted(head, pos) if head else []

    def _said(self, root: Root) -> Root:
        """The word that a number ends with when it is read out; any other root as it is."""
        digits = "".join(filter(str.isdigit, root.word)) if root.word[-1].isdigit() else ""
        said = (self._numerals.get(digits[at:]) for at in range(len(digits)))
        return root._replace(word=next(filter(None, said), root.word))

    def _tails(self, root: Root, said: Root, tail: str) -> Iterator[Parse]:
        """The parses of `root` and `tail`, where `root` sounds like the plain shape of `said`."""
        _, node = self.lexicon.starts(said)[-1]
        return self._after(root, root.word, [node], tail)

    def _loose_tails(self, root: Root, tail: str) -> Iterator[Parse]:
        """The parses of `root` and `tail`, however `root` may be said."""
        for parse in self._after(root, root.word, self.lexicon.any_sound_starts(root), tail):
            yield parse._replace(cost=parse.cost + _FOREIGN_COST)

    def _after(self, root: Root, written: str, nodes: list[int], tail: str) -> Iterator[Parse]:
        for node in nodes:
            for path in self.lexicon.parser.paths(node, self._alphabet.folded(tail)):
                yield Parse(root.cost + path.cost, root, written, path)


def _cheapest_first(parses: Iterable[Parse]) -> list[Parse]:
    return sorted(parses, key=lambda parse: parse.cost)
