"""Scores yalin on a table of cases: pairs of texts that must meet, or stay apart."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import yalin
from yalin.errors import InputError
from yalin.reading.textfiles import FilePath, read_lines


class Case(NamedTuple):
    check: str
    a: str
    b: str
    kind: str


class Verdict(NamedTuple):
    """A case, whether it holds, and the terms that decided it."""

    case: Case
    right: bool
    a_terms: list[str]
    b_terms: list[str]


# Each header that a table may have, and how a row under it becomes a case.
_FORMATS: dict[tuple[str, ...], Callable[..., Case]] = {
    ("check", "a", "b", "kind"): Case,
    ("kind", "a", "b"): lambda check, a, b: Case(check, a, b, check),
    ("apart", "together"): lambda apart, together: Case("same", apart, together, "two spellings"),
    ("noun", "plural"): lambda noun, plural: Case("noun", noun, plural, "noun"),
}
CHECKS = ("stem", "noun", "same", "apart", "apart-unfolded", "finds")


def read_cases(path: FilePath, encoding: str | None = None) -> Iterator[Case]:
    """The cases of a tab-separated file, whose header names its format."""
    lines = ((number, line) for number, line in read_lines(path, encoding) if line.strip())
    header = tuple(name.strip().lower() for name in _cells(next(lines, (0, ""))[1]))
    if header not in _FORMATS:
        known = "; ".join(" ".join(names) for names in _FORMATS)
        raise InputError(f"{path}: the first line must be one of these, between tabs: {known}")
    for number, line in lines:
        cells = [cell.replace(r"\n", "\n").replace(r"\r", "\r") for cell in _cells(line)]
        if len(cells) != len(header):
            raise InputError(f"{path}, line {number}: expected {len(header)} cells between tabs")
        case = _FORMATS[header](*cells)
        if case.check not in CHECKS:
            raise InputError(
                f"{path}, line {number}: {case.check!r:.40} is not one of {', '.join(CHECKS)}"
            )
        yield case


def _cells(line: str) -> list[str]:
    return line.rstrip().split("\t")


class Judge:
    """Checks cases against one edition, with its default options."""

    def __init__(self, edition: int | None = None, language: str = "tr") -> None:
        analyzer = partial(yalin.Analyzer, edition=edition, language=language)
        self._stem = yalin.Stemmer(edition=edition, language=language).stem
        self._searched = analyzer()
        self._folded = analyzer(stopwords=False).terms
        self._unfolded = analyzer(stopwords=False, fold=False).terms

    def verdict(self, case: Case) -> Verdict:
        check, a, b, _ = case
        if check == "stem":
            return Verdict(case, self._stem(a) == b, [self._stem(a)], [b])
        if check == "noun" and self._stem(a) != a:
            return Verdict(case, False, [self._stem(a)], [self._stem(b)])
        if check == "finds":
            wanted, found = self._searched.query_terms(a), self._searched.index_terms(b)
            return Verdict(case, bool(wanted) and set(wanted) <= set(found), wanted, found)
        terms = self._unfolded if check == "apart-unfolded" else self._folded
        must_meet = check in ("same", "noun")
        return Verdict(case, (terms(a) == terms(b)) == must_meet, terms(a), terms(b))


def check_cases(
    path: FilePath, *, edition: int | None = None, language: str = "tr", encoding: str | None = None
) -> list[Verdict]:
    """A verdict on each case of a file."""
    cases = list(read_cases(path, encoding))
    if not cases:
        raise InputError(f"{path}: there is no case under the header")
    return list(map(Judge(edition, language).verdict, cases))
