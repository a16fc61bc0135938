"""Text to search terms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from yalin.configured import Configured
from yalin.options import DEFAULT_CACHE_SIZE, check_options
from yalin.runtime.interface import Token


class Analyzer(Configured):
    """Splits text into words, drops stop words, and gives one term for each of the rest.

    Args:
        depth: "surface" does not stem; "stem" and "root" are as in `Stemmer`.
        fold: Give the same terms for text typed with and without Turkish letters.
        stopwords: True for the built-in list, False for none, or your own words.
        prefix: Cut each term to this many characters; 0 leaves it whole.

    The other arguments are those of `Stemmer`. An analyzer can be pickled, and shared between
    threads.
    """

    def __init__(
        self,
        depth: str = "stem",
        fold: bool = True,
        stopwords: bool | Iterable[str] | None = True,
        lexicon: bool = True,
        protected: Iterable[str] = (),
        overrides: Mapping[str, str] | None = None,
        roots: Iterable[str] = (),
        edition: int | None = None,
        cache_size: int = DEFAULT_CACHE_SIZE,
        prefix: int = 0,
    ) -> None:
        super().__init__(
            check_options(
                ("surface", "stem", "root"),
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
            )
        )

    def terms(self, text: str) -> list[str]:
        return self._engine.terms(text)

    def tokens(self, text: str) -> list[Token]:
        """The terms with their positions, and their offsets into `text`."""
        return self._engine.tokens(text)

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Where each word of `text` starts and ends, stop words too."""
        return self._engine.spans(text)

    def normalize(self, text: str) -> str:
        """`text` lower-cased, composed and (with `fold`) folded, but not split or stemmed."""
        return self._engine.normalize(text)

    def term(self, word: str) -> str:
        """The term of one word, even of a stop word."""
        return self._engine.term(word)

    def is_stopword(self, word: str) -> bool:
        return self._engine.is_stopword(word)
