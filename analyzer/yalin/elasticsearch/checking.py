"""Checks that a cluster has the plugin everywhere, and that it agrees with this package."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from http import HTTPStatus
from itertools import accumulate
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.elasticsearch.cluster import Cluster, ClusterError
from yalin.elasticsearch.fields import sides
from yalin.elasticsearch.plugin import (
    PLUGIN_NAME,
    READY_MADE,
    NodeInfo,
    Side,
    filter_settings,
    has_plugin,
    list_nodes,
)
from yalin.elasticsearch.sources import count_words, listed_words
from yalin.layering import layers
from yalin.limits import MAX_ENTRY_LENGTH

# Casing, apostrophes, decomposed and invisible characters, numbers, names, other scripts, words
# of several parts, second terms, Azerbaijani and Turkmen.
_SAMPLE = (
    "ÇOCUKLARIMIZIN kitaplarını İstanbul'dan ve IĞDIR’a O'Connor'ın gözlükçüsü 2023'te "
    "3,5 saatte getirmişti. Cocuk kitabi, go\u0308zlu\u0308kler, kale\u00admimiz, iphonelar, "
    "imkânsızlıktan, kiþilerin, bilgi@example.org, XJ-900, Москва, 東京. "
    "Haftasonu 500gr eti 15.07.2020 6lı e-posta T.C. türkiye nin işe yazdı, kitap-\nlar. "
    "İşi köyü camı ayı resmi servera C# C++ Şampiyonlar Ligi. "
    "Uşaqların kitablarından, çagalaryň öýlerinde."
)
_COMMON_WORDS = 3_000
# Servers cap the tokens of one _analyze request at 10,000.
_CHARACTERS_A_REQUEST = 10_000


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


def check(
    cluster: Cluster, texts: Iterable[str] = (), edition: int | None = None, language: str = "tr"
) -> CheckReport:
    """Compare terms in every layer and side, for common words, hard cases and the words of `texts`.

    The node that answers at the cluster's URL gives the terms. Nothing is written to the cluster.
    """
    # The filter keeps stop words unless it is told otherwise.
    options: dict[str, Any] = {"edition": edition, "language": language, "stopwords": False}
    splitter = Analyzer(**options)
    nodes = list_nodes(cluster)
    if not has_plugin(nodes):
        return CheckReport(nodes, 0, [])
    common = [_SAMPLE, *listed_words(splitter, _COMMON_WORDS)]
    counts = count_words(splitter, texts) + count_words(splitter, common)
    words = [word for word in counts if len(word) <= MAX_ENTRY_LENGTH]
    analyzers = {layer.name: layer.analyzer for layer in layers(**options)}
    analyzers["no lexicon"] = Analyzer(lexicon=False, **options)
    pairs = list(_compare_ready_made(cluster, splitter.edition))
    for name, analyzer in analyzers.items():
        for side, label in sides(name, analyzer).items():
            stems = filter_settings(analyzer, side)
            tokenizer = {key: each for key, each in stems.items() if key in ("edition", "language")}
            chain = {"tokenizer": {"type": "yalin", **tokenizer}, "filter": [stems]}
            for text in _texts_of(words):
                pairs += _compare(cluster, label, analyzer, side, text, **chain)
    return CheckReport(nodes, len(pairs), [pair for pair in pairs if pair.local != pair.remote])


def _compare_ready_made(cluster: Cluster, newest: int) -> Iterator[Difference]:
    """Running text, which tries the stop words too."""
    for name, (edition, side) in READY_MADE.items():
        if edition > newest:
            return
        local = Analyzer(edition=edition)
        try:
            yield from _compare(cluster, name, local, side, _SAMPLE, analyzer=name)
        except ClusterError as error:
            if error.status != HTTPStatus.BAD_REQUEST or edition == 1:
                raise
            advice = f"upgrade the plugin, or name edition {edition - 1}"
            raise ClusterError(f"{error}; {advice}", error.status) from None


def _texts_of(words: Iterable[str]) -> Iterator[str]:
    text = ""
    for word in words:
        if len(text) + len(word) > _CHARACTERS_A_REQUEST:
            yield text
            text = ""
        text += f"{word} "
    yield text


def _compare(
    cluster: Cluster, name: str, local: Analyzer, side: Side, text: str, **request: Any
) -> Iterator[Difference]:
    """Our terms and the cluster's for each word. A term belongs to the word that it starts in."""
    words = local.words(text)
    starts = [start for start, _ in words]
    # The engines count offsets in UTF-16.
    offsets = list(accumulate((1 + (character > "\uffff") for character in text), initial=0))
    remote_starts = [offsets[start] for start in starts]
    answer = cluster.request("POST", "/_analyze", {"text": text, **request})["tokens"]
    tokens = local.index_tokens(text) if side == "index" else local.query_tokens(text)
    ours = _by_word(starts, ((token.start, token.term) for token in tokens))
    theirs = _by_word(remote_starts, ((token["start_offset"], token["token"]) for token in answer))
    for (start, end), own, other in zip(words, ours, theirs, strict=True):
        yield Difference(name, text[start:end], own, other)


def _by_word(starts: list[int], terms: Iterable[tuple[int, str]]) -> list[str]:
    groups: list[list[str]] = [[] for _ in starts]
    for offset, term in terms:
        groups[bisect_right(starts, offset) - 1].append(term)
    return [" ".join(group) for group in groups]
