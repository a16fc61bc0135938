"""Checks that a cluster has the plugin everywhere, and that it agrees with this package."""

from collections.abc import Iterable, Iterator
from itertools import islice, zip_longest
from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.elasticsearch.cluster import Cluster, batches
from yalin.elasticsearch.plugin import (
    PLUGIN_NAME,
    NodeInfo,
    filter_settings,
    has_plugin,
    list_nodes,
)
from yalin.elasticsearch.sources import count_words
from yalin.layering import layers
from yalin.limits import MAX_ENTRY_LENGTH
from yalin.wordlist import common_words

# Casing, apostrophes, decomposed and invisible characters, numbers, names and other scripts.
_SAMPLE = (
    "ÇOCUKLARIMIZIN kitaplarını İstanbul'dan ve IĞDIR’a O'Connor'ın gözlükçüsü 2023'te "
    "3,5 saatte getirmişti. Cocuk kitabi, go\u0308zlu\u0308kler, kale\u00admimiz, iphonelar, "
    "imkânsızlıktan, kiþilerin, bilgi@example.org, XJ-900, Москва, 東京."
)
_COMMON_WORDS = 3_000
# What an index gets when it names no edition, and so what the bare analyzer has.
_DEFAULT_EDITION = 1
# Servers cap the tokens of one _analyze request at 10,000.
_WORDS_A_REQUEST = 5_000


class Difference(NamedTuple):
    """A word for which this package and the cluster give different terms."""

    analyzer: str
    word: str
    local: str
    remote: str


class CheckReport(NamedTuple):
    """What `check` found. `compared` counts terms, and is 0 if a node lacks the plugin.

    A serverless project has no `nodes`.
    """

    nodes: list[NodeInfo]
    compared: int
    differences: list[Difference]

    @property
    def problems(self) -> list[str]:
        """One line for each thing that is wrong."""
        problems = []
        if not self.nodes:
            problems.append(
                "this is a serverless project, where no plugin can be installed: "
                "use yalin es export"
            )
        if lacking := [node.name for node in self.nodes if node.plugin_version is None]:
            problems.append(f"the plugin {PLUGIN_NAME} is missing on {', '.join(lacking)}")
        versions = sorted({node.plugin_version for node in self.nodes if node.plugin_version})
        if len(versions) > 1:
            problems.append(
                f"the nodes run different versions of the plugin: {', '.join(versions)}"
            )
        if self.differences:
            problems.append(f"{len(self.differences):,} of {self.compared:,} terms differ")
        return problems


def check(cluster: Cluster, texts: Iterable[str] = (), edition: int | None = None) -> CheckReport:
    """Compare terms in every layer, for common words, hard cases and the words of `texts`.

    The node that answers at the cluster's URL gives the terms. Nothing is written to the cluster.
    """
    splitter = Analyzer(edition=edition)
    nodes = list_nodes(cluster)
    if not has_plugin(nodes):
        return CheckReport(nodes, 0, [])
    own = count_words(splitter, texts)
    counts = own + count_words(splitter, [_SAMPLE, *islice(common_words(), _COMMON_WORDS)])
    words = [word for word in counts if len(word) <= MAX_ENTRY_LENGTH]
    analyzers = {layer.name: layer.analyzer for layer in layers(edition=edition)}
    analyzers["no lexicon"] = Analyzer(lexicon=False, edition=edition)
    pairs = [*_sample_pairs(cluster), *_word_pairs(cluster, analyzers, words)]
    return CheckReport(nodes, len(pairs), [pair for pair in pairs if pair.local != pair.remote])


def _sample_pairs(cluster: Cluster) -> Iterator[Difference]:
    """Running text, which tries the tokenizer and the stop words too."""
    local = Analyzer(edition=_DEFAULT_EDITION).tokens(_SAMPLE)
    remote = cluster.analyze(analyzer="yalin", text=_SAMPLE)
    for token, term in zip_longest(local, remote):
        word = _SAMPLE[token.start : token.end] if token else ""
        yield Difference("yalin", word, token.term if token else "", term or "")


def _word_pairs(
    cluster: Cluster, analyzers: dict[str, Analyzer], words: Iterable[str]
) -> Iterator[Difference]:
    for name, analyzer in analyzers.items():
        for batch in batches(words, _WORDS_A_REQUEST):
            terms = cluster.analyze(
                tokenizer={"type": "yalin", "edition": analyzer.edition},
                filter=[filter_settings(analyzer)],
                text=batch,
            )
            for word, term in zip_longest(batch, terms, fillvalue=""):
                yield Difference(name, word, analyzer.term(word), term)
