"""The grammar, the roots and the word frequencies, loaded on first use and safe to share."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property

from yalin.grammar.graph import Node
from yalin.grammar.parser import Parser
from yalin.grammar.roots import Root
from yalin.grammar.sounds import ANY_HARMONY, Sound
from yalin.wordlist import word_costs

# Word classes of Universal Dependencies.
NOUN, VERB, NAME, NUMBER = "NOUN", "VERB", "PROPN", "NUM"
DETERMINER = "DET"
_UNLISTED_ROOT_COST = 160


class Lexicon:
    def __init__(self, parser: Parser) -> None:
        """`parser` is blind to lost letters: an exact reading is one of the blind ones."""
        self.parser = parser
        self.graph = parser.graph
        self.language = language = parser.graph.language
        self.alphabet = language.alphabet
        self._classes = language.machines.classes
        self._first_class = {each.tag: each.name for each in reversed(self._classes.values())}

    @cached_property
    def word_costs(self) -> dict[str, int]:
        """The cost of each common word form, with no optional accents."""
        costs: dict[str, int] = {}
        for word, cost in word_costs(self.language):
            costs.setdefault(self.alphabet.plain(word), cost)
        return costs

    @cached_property
    def rarest_cost(self) -> int:
        """What a word costs at least, if it is not among the common ones."""
        return max(self.word_costs.values(), default=0)

    @cached_property
    def _by_lemma(self) -> dict[str, list[Root]]:
        roots = defaultdict(list)
        for root in self.language.roots:
            roots[self.alphabet.plain(self.lemma(root))].append(root)
        return dict(roots)

    def roots(self, lemma: str) -> list[Root]:
        """The entries for a dictionary word and its bound bases. Its accents may be left out."""
        plain = self.alphabet.plain(lemma)
        roots = self._by_lemma.get(plain, [])
        accented = [root for root in roots if self.lemma(root) == lemma != plain]
        return accented or roots

    def accented_like(self, typed: str, word: str) -> str:
        """`word`, without its optional accents if `typed` has none."""
        return self.alphabet.plain(word) if typed == self.alphabet.plain(typed) else word

    def pos(self, root: Root) -> str:
        return self._classes[root.word_class].tag

    def lemma(self, root: Root) -> str:
        """The word that a dictionary lists: a base that never stands alone gives its stem."""
        stands_alone = self._classes[root.word_class].state in self.language.machines.final
        return root.word if stands_alone else root.stem_term

    def unlisted(self, word: str, pos: str) -> list[Root]:
        """`word` as a regular root, if the language has the class."""
        if pos not in self._first_class:
            return []
        word_class = self._first_class[pos]
        flags = self.language.sounds.regular_flags(word, word_class)
        return [Root(word, word_class, _UNLISTED_ROOT_COST, flags)]

    def starts(self, root: Root) -> list[tuple[str, int]]:
        return list(self.graph.starts(root))

    def any_sound_starts(self, root: Root) -> list[int]:
        """Where the suffixes of `root` begin when nobody knows how it is said."""
        state = self._classes[root.word_class].state
        sounds = (
            Sound(ANY_HARMONY, traits, frozenset(), frozenset())
            for traits in self.language.sounds.any_traits()
        )
        return [self.graph.number(Node(state, sound)) for sound in sounds]
