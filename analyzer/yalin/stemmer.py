"""Words to stems."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from yalin.configured import Configured
from yalin.options import DEFAULT_CACHE_SIZE, check_options
from yalin.runtime.interface import DirectEngine, Engine


class Stemmer(Configured):
    """Gives a word's dictionary form, in lower case, with its Turkish letters.

    Args:
        depth: "stem" takes off inflection; "root" takes off derivation too.
        lexicon: False strips suffixes by the grammar alone, with no list of roots.
        protected: Words that are never stemmed.
        overrides: Words, and the stems that they get.
        roots: Words of your own, whose inflected forms stem to them.
        edition: Which edition's stems to give; None is the newest.
        cache_size: How many words to remember; 0 for none.
        language: "tr" (Turkish), "az" (Azerbaijani) or "tk" (Turkmen).

    A stemmer can be pickled, and shared between threads.
    """

    _not_options = ("fold", "stopwords", "prefix", "pairs")

    def __init__(
        self,
        depth: str = "stem",
        lexicon: bool = True,
        protected: Iterable[str] | None = (),
        overrides: Mapping[str, str] | None = None,
        roots: Iterable[str] | None = (),
        edition: int | None = None,
        cache_size: int = DEFAULT_CACHE_SIZE,
        language: str = "tr",
    ) -> None:
        super().__init__(
            check_options(
                ("stem", "root"),
                depth=depth,
                lexicon=lexicon,
                protected=protected,
                overrides=overrides,
                roots=roots,
                edition=edition,
                cache_size=cache_size,
                language=language,
            )
        )
        self._call_c_directly()

    def _call_c_directly(self) -> None:
        """A call through a Python method would cost as much as a remembered word does."""
        if type(self) is Stemmer and isinstance(self._engine, DirectEngine):
            # So that a pickle of `stemmer.stem` holds a stemmer.
            self._engine.pickle_as((Stemmer, tuple(self.options.values())))
            vars(self).update(stem=self._engine.stem, stemWord=self._engine.stem)

    def stem(self, word: str) -> str:
        return self._engine.term(word)

    def stem_words(self, words: Iterable[str]) -> list[str]:
        if isinstance(words, str):
            raise TypeError("stem_words takes a list of words; for one word, call stem")
        return self._engine.term_list(words)

    # PyStemmer's names, which bm25s calls.
    stemWord = stem
    stemWords = stem_words


# A variable, since even a cached call would add a fifth to the time of a remembered word.
_default_engine: Engine | None = None


def stem(word: str) -> str:
    """The dictionary form of `word`, by the newest edition: Kitabımızdı gives kitap."""
    global _default_engine
    if _default_engine is None:
        _default_engine = Stemmer()._engine
    return _default_engine.term(word)
