"""Adds the adjective in -li of a noun that describes another: kepek ekmeği is kepekli ekmek."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from yalin.query.rewriting.context import Context
from yalin.query.rewriting.runs import map_runs
from yalin.query.rewriting.usage import Usage, usage_of
from yalin.query.rewriting.weighing import also_written
from yalin.query.rewriting.wording import likeliest
from yalin.query.tree import Node
from yalin.query.typed import Plain, Reason, Rewritten, Word

# More words than these are a sentence, and not the name of a thing.
_MOST_WORDS = 6


def add_adjectives(typed: Node, context: Context) -> Node:
    if not context.settings.adjectives:
        return typed
    return map_runs(typed, context.text, lambda run: _rewritten(run, context))


def _rewritten(run: list[Plain], context: Context) -> Iterator[Plain]:
    """A noun alone names the thing itself: who asks for süt does not want sütlü çikolata."""
    texts = [likeliest(word) for word in run] if 1 < len(run) <= _MOST_WORDS else []
    nouns = [at for at, text in enumerate(texts) if _may_be_noun(run[at], text, context)]
    for at, word in enumerate(run):
        if isinstance(word, Rewritten) and word.first(Reason.TYPO, Reason.SYNONYM):
            word = replace(word, typed=tuple(_rewritten(list(word.typed), context)))
        if len(nouns) > 1 and at in nouns:
            usage, spellings = usage_of(context.analyzer), dict.fromkeys([texts[at], word.text])
            adjectives = (a for s in spellings for a in _adjectives(s, at == nouns[-1], usage))
            yield from also_written([word], adjectives, Reason.WITH_SUFFIX, context)
        else:
            yield word


def _may_be_noun(word: Plain, text: str, context: Context) -> bool:
    is_optional = isinstance(word, Word) and word.optional
    return text.isalpha() and not is_optional and not context.analyzer.is_stopword(text)


def _adjectives(text: str, is_last: bool, usage: Usage) -> Iterator[str]:
    folded, stem = usage.folded(text), "".join(usage.stems(text))
    if folded == stem:
        noun = text.replace("I", "ı").replace("İ", "i").lower()
    elif not is_last and _ends_a_compound(folded, stem, usage):
        noun = stem
    else:
        return
    for adjective in filter(None, (usage.suffixed(noun, each) for each in usage.with_suffixes)):
        whole = usage.folded(adjective)
        # masalı reads as masal, the tale.
        if len(noun) > 1 and whole not in usage.not_with and "".join(usage.stems(whole)) == whole:
            yield adjective


def _ends_a_compound(folded: str, stem: str, usage: Usage) -> bool:
    """The fıstığı of "antep fıstığı çikolata" has only a possessive: a high vowel, or sU."""
    is_high = any(folded[-1] == high for _, high in usage.harmony.values())
    return is_high and len(folded) - len(stem) <= 2
