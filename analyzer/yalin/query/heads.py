"""The lifts for a title whose head is what the query asks for: süt, and not Süt Reçeli."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from yalin.layering import Layer
from yalin.query.tree import Node, Term
from yalin.query.typed import IN_ITS_PLACE, Plain, Quote, Reason, Rewritten, meant
from yalin.titles import weights_as_head

_OF_THE_SAME_THING = (*IN_ITS_PLACE, Reason.SYNONYM)


def head_lifts(layer: Layer, titles: Collection[str], wanted: Iterable[Node]) -> list[Term]:
    """Those of the words that a query looks for, given in order."""
    nodes = [node for node in wanted if isinstance(node, Plain | Quote) and _is_named(node)]
    texts = [node.text if isinstance(node, Quote) else meant(node, IN_ITS_PLACE) for node in nodes]
    words = [(node, word) for node, text in zip(nodes, texts, strict=True) for word in text.split()]
    weights = weights_as_head([word for _, word in words], layer.analyzer)
    lifts: dict[tuple[str, str], float] = {}
    for at, ((node, word), weight) in enumerate(zip(words, weights, strict=True)):
        is_last = at + 1 == len(words) or words[at + 1][0] is not node
        for text, share in _readings(node) if is_last else [(word, 1.0)]:
            for term in layer.analyzer.query_terms(text)[-1:] if weight else ():
                for field in (title for title in titles if node.field in (None, title)):
                    lifts[term, field] = max(weight * share, lifts.get((term, field), 0.0))
    return [Term(layer, term, weight=each, field=field) for (term, field), each in lifts.items()]


def _is_named(node: Plain | Quote) -> bool:
    return not (isinstance(node, Rewritten) and node.first(Reason.QUANTITY))


def _readings(node: Plain | Quote) -> Iterator[tuple[str, float]]:
    """Texts that end in the node's head, each with its weight."""
    if not isinstance(node, Rewritten):
        yield node.text, 1.0
        return
    # What was typed can count for less: the start of a word is no word.
    yield from _readings(node.typed[-1]) if node.weight == 1 else ()
    yield from ((a.text, a.weight) for a in node.alternatives if a.reason in _OF_THE_SAME_THING)
