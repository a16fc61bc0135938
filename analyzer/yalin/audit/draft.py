"""Drafts a list of roots from the names and unknown words that are cut or split."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from yalin.analyzer import Analyzer
from yalin.audit.findings import Finding

_HEADING = """\
# A draft list of roots. Delete the lines that you do not want, and give the file to --roots.
# A line that starts with # is left out. Each word of a line becomes a root."""


def draft_roots(findings: Iterable[Finding], analyzer: Analyzer) -> Iterator[str]:
    """The file's lines. They hold `analyzer`'s roots too, so that they can replace its list."""
    options = analyzer.options
    changed = [each for each in findings if each.kind in ("cut", "split")]
    words = [word for each in changed if not each.doubt for word in each.word.split()]
    rooted = Analyzer(**{**options, "roots": [*options["roots"], *words]})
    yield _HEADING
    yield from options["roots"]
    for each in sorted(changed, key=lambda each: -each.documents):
        doubt = each.doubt
        if not doubt and rooted.terms(each.word) == analyzer.terms(each.word):
            doubt = "a root does not change it, so try --protected"
        line = f"{each.word}  # now {each.term}; documents: {each.documents:,}"
        yield f"# {line}; {doubt}" if doubt else line
