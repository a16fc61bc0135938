"""A layout for clusters that allow no plugin."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.editions import load_model
from yalin.elasticsearch.chain import Chain
from yalin.elasticsearch.fields import sides
from yalin.elasticsearch.layout import Layout
from yalin.elasticsearch.plugin import ORIGIN, analyzer_settings, has_two_sides
from yalin.elasticsearch.sources import count_words, listed_words
from yalin.elasticsearch.splitting import SplittingChain
from yalin.elasticsearch.two_sides import TwoSidedChain
from yalin.errors import OptionError


class Coverage(NamedTuple):
    """How many of a text's running words are sure to get the plugin's terms."""

    covered: int
    total: int


class Export:
    """The analyzers of `layout` as built-in filters, with rules for known words.

    The known words are those of `texts`, and the `common` commonest word forms (by default
    all that yalin lists). Any other word is lower-cased, folded and cut at its last apostrophe,
    but not stemmed. The layout's mappings serve as they are, and with `exported=True` its queries
    stem such words themselves.

    `word_count` is the number of distinct known words, and `own_word_count` that of `texts` alone.
    """

    def __init__(
        self, layout: Layout, texts: Iterable[str] = (), common: int | None = None
    ) -> None:
        if common is not None and (type(common) is not int or common < 0):
            raise OptionError(f"common must be a whole number from 0 up, not {common!r}")
        self._splitter = next(iter(layout.analyzers.values()))
        # Cut terms and pairs are made from whole ones, whose rules another layer mostly has.
        chains: dict[Analyzer, Chain] = {}
        for name, analyzer in layout.analyzers.items():
            single = Analyzer(**{**analyzer.options, "prefix": 0, "pairs": False})
            if single not in chains:
                chains[single] = _new_chain(name, single)
            chains[single].serves[name] = analyzer
        self._chains = list(chains.values())
        own = count_words(self._splitter, texts).keys()
        words = own | count_words(self._splitter, listed_words(self._splitter, common)).keys()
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
            for served, analyzer in chain.serves.items():
                for side, name in sides(served, analyzer).items():
                    for kind, parts in chain.analysis(name, analyzer, side, path).items():
                        analysis.setdefault(kind, {}).update(parts)
                    analysis["analyzer"][name][ORIGIN] = _origin(analyzer)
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


def _new_chain(name: str, analyzer: Analyzer) -> Chain:
    if has_two_sides(analyzer):
        return TwoSidedChain(name, analyzer)
    has_parts = load_model(analyzer.edition, analyzer.language).version > 1
    return SplittingChain(name, analyzer) if has_parts else Chain(name, analyzer)


def _origin(analyzer: Analyzer) -> dict[str, Any]:
    """The plugin's settings cannot hold every override. The rules still apply those left out."""
    pairs = analyzer.options["overrides"].items()
    overrides = {word: stem for word, stem in pairs if "=>" not in word and "=>" not in stem}
    return analyzer_settings(Analyzer(**{**analyzer.options, "overrides": overrides}))


def _file_name(chain: Chain) -> str:
    return f"{chain.name}.txt"
