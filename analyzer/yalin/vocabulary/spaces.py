"""Words that lost the space between them, and a word that gained one."""

from __future__ import annotations

from collections.abc import Iterator
from math import log

from yalin.vocabulary.evidence import Evidence
from yalin.vocabulary.letters import Letters
from yalin.vocabulary.slips import LOST_SPACE, slips_of
from yalin.vocabulary.store import Entry, commonest

_MOST_RUN_TOGETHER = 3
_NEXT_LOST_SPACE = 10
_SIDE_BY_SIDE = 10
# A shorter word fits almost anywhere.
_SHORTEST_ALONE = 3
# Two words that documents hold together are joined only if the one word is so much commoner.
_TIMES_AS_COMMON = 10


def joined(first: str, second: str, evidence: Evidence) -> str | None:
    """The one word that a stray space cut in two, if that is likelier than two words."""
    whole, apart = first + second, f"{first} {second}"
    entries = evidence.written(whole)
    if not entries or evidence.forms.stems(whole) == evidence.forms.stems(apart):
        return None
    best = commonest(entries)
    are_words = evidence.written(first) and evidence.written(second)
    as_two = evidence.count(apart) if are_words else 0
    return best.word if best.documents > as_two * _TIMES_AS_COMMON else None


def splits(word: str, evidence: Evidence) -> Iterator[tuple[float, str]]:
    """The cost and the text of each way to read `word` as several of the documents' words."""
    forms, totals = evidence.forms, evidence.totals
    for words in _divisions(word, _MOST_RUN_TOGETHER, evidence):
        if forms.is_stopword(words[-1].word):  # it is a suffix
            continue
        text = " ".join(each.word for each in words)
        stems = forms.stems(text)
        if stems == forms.stems(word):  # the analyzer cuts it there too
            yield evidence.rarity(1), text
            continue
        if len(stems) >= len(words) and (together := evidence.count(text)):
            cost = evidence.rarity(min(together, *(each.documents for each in words)))
            # The longer the documents, the less it says that one holds them all.
            cost += _SIDE_BY_SIDE + 10 * log(totals.words / totals.documents)
        elif all(len(each.word) >= _SHORTEST_ALONE for each in words):
            cost = sum(evidence.rarity(each.documents) for each in words)
        else:
            continue
        cost += LOST_SPACE + _NEXT_LOST_SPACE * (len(words) - 2)
        yield cost + slips_of(forms.language).cost(word, text.replace(" ", "")), text


def _divisions(word: str, most: int, evidence: Evidence) -> Iterator[list[Entry]]:
    """The last of the words may be in a form that no document has."""
    halves = [(word[:cut], word[cut:]) for cut in range(2, len(word) - 1)]
    evidence.look_up(start for start, _ in halves)
    letters = Letters(evidence)
    for start, rest in halves:
        if not (firsts := evidence.written(start) and letters.spellings(start)):
            continue
        first = firsts[0]
        if lasts := letters.spellings(rest):
            yield [first, lasts[0]]
        elif most > 2 and len(start) >= _SHORTEST_ALONE:
            yield from ([first, *others] for others in _divisions(rest, most - 1, evidence))
