"""A layout for clusters that allow no plugin."""

from collections.abc import Iterable
from itertools import islice
from typing import Any, NamedTuple

from yalin.elasticsearch.chain import Chain
from yalin.elasticsearch.layout import Layout
from yalin.elasticsearch.sources import count_words
from yalin.errors import OptionError
from yalin.wordlist import common_words


class Coverage(NamedTuple):
    """How many of a text's running words are sure to get the plugin's terms."""

    covered: int
    total: int


class Export:
    """The analyzers of `layout` as built-in filters, with rules for known words.

    The known words are those of `texts`, and the `common` commonest Turkish word forms (by default
    all that yalin lists). Any other word is lower-cased, folded and cut at its last apostrophe,
    but not stemmed. The layout's mappings and queries serve as they are.

    `word_count` is the number of distinct known words, and `own_word_count` that of `texts` alone.
    """

    def __init__(
        self, layout: Layout, texts: Iterable[str] = (), common: int | None = None
    ) -> None:
        if common is not None and (type(common) is not int or common < 0):
            raise OptionError(f"common must be a whole number from 0 up, not {common!r}")
        self._splitter = next(iter(layout.analyzers.values()))
        self._chains = [Chain(name, analyzer) for name, analyzer in layout.analyzers.items()]
        own = count_words(self._splitter, texts).keys()
        words = own | count_words(self._splitter, islice(common_words(), common)).keys()
        for chain in self._chains:
            chain.learn(words)
        self.own_word_count = self._distinct(own)
        self.word_count = self._distinct(words)

    def settings(self, rules_folder: str | None = None) -> dict[str, Any]:
        """The index settings, with the rules inline.

        With `rules_folder`, they name `rule_files()` in that folder of each node's config folder.
        """
        analysis: dict[str, dict[str, Any]] = {}
        for chain in self._chains:
            path = None if rules_folder is None else f"{rules_folder or '.'}/{_file_name(chain)}"
            for kind, definitions in chain.analysis(path).items():
                analysis.setdefault(kind, {}).update(definitions)
        return {"analysis": analysis}

    def rule_files(self) -> dict[str, str]:
        """The text of each rules file, by its name. Save them as UTF-8."""
        rules = {_file_name(chain): chain.rules() for chain in self._chains}
        return {name: "\n".join([*lines, ""]) for name, lines in rules.items() if lines}

    def coverage(self, texts: Iterable[str]) -> Coverage:
        counts = count_words(self._splitter, texts)
        covered = sum(count for word, count in counts.items() if self._covers(word))
        return Coverage(covered, counts.total())

    def _covers(self, word: str) -> bool:
        return all(chain.covers(word) for chain in self._chains)

    def _distinct(self, words: Iterable[str]) -> int:
        return len({self._splitter.normalize(word) for word in words if self._covers(word)})


def _file_name(chain: Chain) -> str:
    return f"{chain.name}.txt"
