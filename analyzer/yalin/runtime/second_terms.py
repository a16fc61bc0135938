"""The second term that a document's word may have beside its first. Format 3 only."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from yalin.runtime.interface import Settings
from yalin.runtime.stripper import NO_READING, Reading, Stripper
from yalin.runtime.tables import Tables
from yalin.runtime.words import WordReader


class SecondTerm(NamedTuple):
    term: str
    source: str  # "letters", "alternative" or "guess". A query asks for the first of these.


class SecondTermFinder:
    def __init__(self, tables: Tables, settings: Settings, reader: WordReader) -> None:
        assert reader.stripper
        self._tables = tables
        self._settings = settings
        self._reader = reader
        self._stripper = reader.stripper
        self._alternatives = tables.table("alternatives")
        self._settled = frozenset(tables.strings("settled_terms"))

    @cached_property
    def _exact(self) -> Stripper:
        return Stripper(self._tables, self._settings._replace(fold=False, roots=frozenset()))

    def find(self, written: str, text: str, first: Reading) -> SecondTerm | None:
        """`written` is `text` before folding, and `first` the reading of `text`."""
        if first.term in self._reader.fixed or not self._reader.is_strippable(written):
            return None
        return (
            self._by_letters(written, text, first)
            or self._alternative(written)
            or self._guess(text, first)
        )

    def _by_letters(self, written: str, text: str, first: Reading) -> SecondTerm | None:
        """Folded, işi is also ısı. Its own letters say that it is iş."""
        if written == text or first.term in self._settled:
            return None
        exact = self._exact.strip(written)
        most_cost = first.cost + self._tables.settings["letters_margin"]
        if not exact.is_listed or exact.split or exact.cost > most_cost:
            return None
        term = self._spelt(exact.term)
        return SecondTerm(term, "letters") if term != first.term else None

    def _alternative(self, written: str) -> SecondTerm | None:
        if not (entries := self._alternatives.get(written)):
            return None
        edit = entries[0].to_root if self._settings.depth == "root" else entries[0].to_stem
        term = self._stripper.edited(written, len(written), edit)
        return SecondTerm(self._spelt(term), "alternative")

    def _guess(self, text: str, first: Reading) -> SecondTerm | None:
        """Nothing says whether an unlisted word ends in a suffix, so a close call keeps both."""
        if first.is_listed or first.cost == NO_READING:
            return None
        other = self._stripper.next_guess(text, first)
        is_close = other.cost < first.cost + self._tables.settings["guess_margin"]
        return SecondTerm(other.term, "guess") if is_close else None

    def _spelt(self, term: str) -> str:
        return self._tables.characters.folded(term) if self._settings.fold else term
