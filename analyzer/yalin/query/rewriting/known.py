"""Which typed words are no slips, though no document may hold them."""

from __future__ import annotations

from yalin.query.rewriting.context import Context
from yalin.query.rewriting.synonyms import table_of
from yalin.query.rewriting.usage import usage_of
from yalin.query.typed import Plain, Span


def known_spans(run: list[Plain], context: Context) -> set[Span]:
    """Those of the words that a synonym or the language's usage accounts for."""
    usage = usage_of(context.analyzer)
    spans = set()
    previous = ""
    for word in run:
        folded = usage.folded(word.text)
        is_number = usage.numerals.value(folded) is not None or folded in usage.numerals.ordinals
        is_measured = usage.numerals.value(previous) is not None and (
            folded in usage.after_number or usage.unit(folded)
        )
        is_short = folded in usage.short_forms or usage.stems(folded) in usage.full_with_stems
        is_between = previous and (
            usage.may_be_suffix(folded, previous) or folded in usage.ampersand
        )
        if is_number or is_measured or is_short or is_between:
            spans.add(word.span)
        previous = folded
    if context.settings.synonyms:
        table = table_of(context.settings.synonyms, context.analyzer)
        for at in range(len(run)):
            length, targets = table.longest_match(run[at:])
            spans.update(word.span for word in run[at : at + length] if targets)
    return spans
