"""Whole queries to show to the person who types: the one understood, and ways to finish it."""

from __future__ import annotations

from typing import Any

from yalin.errors import OptionError
from yalin.query.parsing import parse
from yalin.query.rewriting import corrected_text, rewrite
from yalin.query.rewriting.context import Contents, Context, Rewriting
from yalin.vocabulary.completing import completions
from yalin.vocabulary.evidence import Evidence
from yalin.vocabulary.forms import is_word
from yalin.vocabulary.letters import Letters

# So many of the words that start right are tried beside the query's other words.
_MOST_TRIED = 60


def correct_query(text: str, vocabulary: Contents, **rewriting: Any) -> str:
    """`text` as it is understood, in the documents' words. It is `text` if nothing is corrected.

    `rewriting` are the other arguments of `Rewriting`, such as `synonyms`.
    """
    analyzer = vocabulary.words.forms.analyzer
    context = Context(text, analyzer, Rewriting(vocabulary=vocabulary, **rewriting))
    return corrected_text(rewrite(parse(text, analyzer), context), text)


def complete_query(
    text: str, vocabulary: Contents, k: int = 10, *, typos: bool = True
) -> list[str]:
    """At most `k` whole queries that begin as `text` does, the likeliest first.

    They are plain words in lower case, and for each, some document holds all its words.
    """
    if type(k) is not int or k < 0:
        raise OptionError(f"k must be a whole number from 0 up, not {k!r}")
    evidence = Evidence(vocabulary)
    forms, count = evidence.forms, evidence.count

    def understood(as_you_type: bool) -> list[str]:
        typed = parse(text, forms.analyzer, as_you_type=as_you_type, operators=False)
        context = Context(text, forms.analyzer, Rewriting(vocabulary=vocabulary, typos=typos))
        corrected = corrected_text(rewrite(typed, context), text)
        return [forms.lower(corrected[start:end]) for start, end in forms.spans(corrected)]

    words = understood(as_you_type=True)
    queries = []
    if words and is_word(words[-1]) and not text[-1].isspace():
        *before, start = words
        found = completions(start, before[::-1], evidence, max(k, _MOST_TRIED))
        found = [each for each in found if not each.is_other_form] or found
        shown = Letters(evidence).shown
        queries = [" ".join([*before, shown(each.word)]) for each in found]
    with_hits = (query for query in queries if count(query))
    finished = [query for _, query in zip(range(k), with_hits, strict=False)]
    if finished or not k:
        return finished
    whole = " ".join(understood(as_you_type=False))
    return [whole] if count(whole) else []
