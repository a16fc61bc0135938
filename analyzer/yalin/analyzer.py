"""Text to search terms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from yalin.configured import Configured
from yalin.loose_suffixes import may_be_suffix
from yalin.options import DEFAULT_CACHE_SIZE, check_options
from yalin.runtime.interface import Token
from yalin.starts import Start, find_starts


class Analyzer(Configured):
    """Splits text into words, drops stop words, and gives the terms of the rest.

    From Turkish edition 2 on, a word has a term for each of its parts: 500gr gives 500 and gr.

    Args:
        depth: "surface" does not stem; "stem" and "root" are as in `Stemmer`; "whole" is "stem"
            with compounds left in one piece.
        fold: Give the same terms for text typed with and without Turkish letters.
        stopwords: True for the built-in list, False for none, or your own words.
        prefix: Cut each term to this many characters; 0 leaves it whole.
        pairs: Give pairs of adjacent terms, joined by _, in place of single ones.

    The other arguments are those of `Stemmer`. An analyzer can be pickled, and shared between
    threads.
    """

    _splits = True

    def __init__(
        self,
        depth: str = "stem",
        fold: bool = True,
        stopwords: bool | Iterable[str] | None = True,
        lexicon: bool = True,
        protected: Iterable[str] | None = (),
        overrides: Mapping[str, str] | None = None,
        roots: Iterable[str] | None = (),
        edition: int | None = None,
        cache_size: int = DEFAULT_CACHE_SIZE,
        prefix: int = 0,
        pairs: bool = False,
        language: str = "tr",
    ) -> None:
        super().__init__(
            check_options(
                ("surface", "whole", "stem", "root"),
                depth=depth,
                fold=fold,
                stopwords=stopwords,
                lexicon=lexicon,
                protected=protected,
                overrides=overrides,
                roots=roots,
                edition=edition,
                cache_size=cache_size,
                prefix=prefix,
                pairs=pairs,
                language=language,
            )
        )

    def terms(self, text: str) -> list[str]:
        return self._engine.terms(text)

    def tokens(self, text: str) -> list[Token]:
        """The terms with their positions, and their offsets into `text`."""
        return self._engine.tokens(text)

    def index_terms(self, text: str) -> list[str]:
        """The terms to store for a document: `terms`, and after some of them a second reading."""
        return self._engine.index_terms(text)

    def index_tokens(self, text: str) -> list[Token]:
        """`index_terms` with their positions and offsets, which a second term shares."""
        return self._engine.index_tokens(text)

    def query_terms(self, text: str) -> list[str]:
        """The terms to look up for a query: one for each part of a word, as it is spelt."""
        return self._engine.query_terms(text)

    def query_tokens(self, text: str) -> list[Token]:
        """`query_terms` with their positions and offsets."""
        return self._engine.query_tokens(text)

    def words(self, text: str) -> list[tuple[int, int]]:
        """Where each word of `text` starts and ends as it is written, before any is split."""
        return self._engine.words(text)

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Where each part of a word starts and ends, stop words too: one span for each position."""
        return self._engine.spans(text)

    def normalize(self, text: str) -> str:
        """`text` lower-cased, composed and (with `fold`) folded, but not split or stemmed."""
        return self._engine.normalize(text)

    def term(self, word: str) -> str:
        """The term of one word, even of a stop word. Several are joined by a space."""
        return self._engine.term(word)

    def is_stopword(self, word: str) -> bool:
        """Whether nothing of the word is indexed."""
        return self._engine.is_stopword(word)

    def may_be_suffix(self, part: str, after: str) -> bool:
        """Whether `part` may be a suffix that was typed apart from `after`, the part before it.

        Both are as typed: "dan" after "sgk", or "inci" after "5". Such a part keeps its term,
        since it may be a word too, and a query should not require it.
        """
        return may_be_suffix(part, after, self._options.model())

    def starts(self, typed: str) -> list[Start]:
        """The ways to read a word that is still being typed. Use it at depth "surface"."""
        return find_starts(typed, self._engine, self._options)
