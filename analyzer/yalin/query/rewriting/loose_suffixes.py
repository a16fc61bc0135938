"""Lets a suffix without its apostrophe meet the one that has it: türkiye nin, 6 lı, 10a, 3ü1."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from yalin.query.rewriting.context import Context
from yalin.query.rewriting.runs import as_optional, map_runs
from yalin.query.rewriting.usage import Usage, usage_of
from yalin.query.rewriting.weighing import also_written
from yalin.query.rewriting.wording import placed_terms
from yalin.query.tree import And, Best, Node, Or
from yalin.query.typed import Plain, Quote, Reason

_JOINED_TO_A_NUMBER = re.compile(r"([0-9]+)([^\W\d]+)([0-9]*)")
_APOSTROPHE = re.compile(r"\b(\w+)['’](\w+)")
_ORDINAL_DOT = re.compile(r"\b([0-9]+)\.\s*(?=[^\W\d])")


def loosen_suffixes(typed: Node, context: Context) -> Node:
    if not context.settings.loose_suffixes:
        return typed
    usage = usage_of(context.analyzer)
    rewritten = map_runs(typed, context.text, lambda run: _rewritten(run, usage, context))
    return _with_looser_quotes(rewritten, usage, context)


def _rewritten(run: list[Plain], usage: Usage, context: Context) -> Iterator[Plain]:
    previous = ""
    for word in run:
        folded = usage.folded(word.text)
        joined = _JOINED_TO_A_NUMBER.fullmatch(folded)
        if _is_suffix(folded, previous, usage):
            yield as_optional(word)
        # Between two numbers it need not agree: 3in1 is typed for 3'ü 1 arada.
        elif joined and (
            joined[2] in usage.after_number
            if joined[3]
            else _is_suffix(joined[2], joined[1], usage)
        ):
            text = "{}'{} {}".format(*joined.groups()).strip()
            yield from also_written([word], [text], Reason.SHORT_FORM, context)
        else:
            yield word
        previous = folded


def _is_suffix(folded: str, previous: str, usage: Usage) -> bool:
    if not (previous.isascii() and previous.isdigit()):
        return usage.may_be_suffix(folded, previous)
    if folded not in usage.after_number and not usage.may_be_suffix(folded, previous):
        return False
    if not (spoken := usage.numerals.last_word(previous)):
        return False
    number = spoken[0]
    vowel = next((letter for letter in folded if letter in usage.harmony), "")
    agrees = vowel in usage.folded("".join(usage.harmony.get(usage.last_vowel(number) or "", ())))
    # After a vowel the suffix starts with a consonant.
    if number[-1] in usage.harmony:
        return agrees and folded[0] != vowel
    return agrees and folded[0] not in usage.buffers


def _with_looser_quotes(node: Node, usage: Usage, context: Context) -> Node:
    if isinstance(node, And | Or):
        return type(node)(tuple(_with_looser_quotes(c, usage, context) for c in node.children))
    if not isinstance(node, Quote):
        return node
    texts = (node.text, *_spellings(node.text, usage))
    by_terms = {placed_terms(text, context.analyzer): text for text in reversed(texts)}
    quotes = tuple(replace(node, text=text) for text in texts if text in by_terms.values())
    return Best(tuple(dict.fromkeys(quotes))) if len(by_terms) > 1 else node


def _spellings(phrase: str, usage: Usage) -> tuple[str, ...]:
    """The phrase with no loose suffix, with each suffix loose, and with its ordinals spelt out."""

    def loosened(word: re.Match[str]) -> str:
        is_suffix = _is_suffix(usage.folded(word[2]), word[1], usage)
        return f"{word[1]} {word[2]}" if is_suffix else word[0]

    def with_suffix(ordinal: re.Match[str]) -> str:
        return f"{ordinal[1]} {usage.numerals.ordinal_suffix(ordinal[1]) or ''} "

    words = pairwise(["", *phrase.split()])
    kept = (word for before, word in words if not _is_suffix(usage.folded(word), before, usage))
    return " ".join(kept), _APOSTROPHE.sub(loosened, phrase), _ORDINAL_DOT.sub(with_suffix, phrase)
