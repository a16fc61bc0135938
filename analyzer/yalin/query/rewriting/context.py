"""What a step of rewriting may know beside the query's tree."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from yalin.analyzer import Analyzer
from yalin.synonyms import Synonyms
from yalin.vocabulary.evidence import Contents as Contents
from yalin.vocabulary.evidence import Evidence


@dataclass(frozen=True)
class Rewriting:
    """The settings of rewriting. Every host takes these as keyword arguments.

    Args:
        vocabulary: The words of the documents.
        typos: False turns off guesses at spelling, and nothing else.
        synonyms: The user's own.
        quantities: 1 kg also finds 1000 g.
        adjectives: A noun beside another also finds its form in -li: kepek ekmeği, Kepekli Ekmek.
        short_forms: m. 49 also finds madde 49, and Gül Sokağı finds Gül Sok.
        loose_suffixes: A suffix that is typed apart, as in "türkiye nin", need not match.
    """

    vocabulary: Contents | None = None
    typos: bool = True
    synonyms: Synonyms | None = None
    quantities: bool = True
    adjectives: bool = True
    short_forms: bool = True
    loose_suffixes: bool = True

    def __post_init__(self) -> None:
        if not isinstance(self.synonyms, Synonyms | None):
            raise TypeError(f"synonyms must be a yalin.Synonyms, not {self.synonyms!r:.60}")


@dataclass(frozen=True)
class Context:
    """`text` is the whole query, to which the words' spans point. `analyzer` gives its stems."""

    text: str
    analyzer: Analyzer
    settings: Rewriting

    @cached_property
    def evidence(self) -> Evidence | None:
        """The vocabulary, with what the steps have looked up in it so far."""
        return None if self.settings.vocabulary is None else Evidence(self.settings.vocabulary)
