"""The tokenizer and filters.

Their order is tokenizer, stop words, lower case, stems. The filters also work behind another
tokenizer. Put a filter that stacks tokens, such as one for synonyms, after `TurkishStopFilter`.

Whoosh pickles these classes into every index by module and name, so neither may ever change.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import Any

from whoosh.analysis import Filter, Token, Tokenizer
from whoosh.analysis.analyzers import CompositeAnalyzer

from yalin.analyzer import Analyzer
from yalin.editions import load_model
from yalin.errors import EditionError
from yalin.options import DEFAULT_CACHE_SIZE, Options
from yalin.sides import has_second_terms
from yalin.whoosh.parts import by_mode, join_into_pairs, split_into_parts, traced


@lru_cache(maxsize=64)
def _shared_analyzer(overrides: tuple[tuple[str, str], ...], **options: Any) -> Analyzer:
    return Analyzer(overrides=dict(overrides), **options)


def _analyzer_for(options: dict[str, Any]) -> Analyzer:
    """Whoosh unpickles the schema for every searcher; sharing keeps that cheap and caches warm."""
    return _shared_analyzer(**{**options, "overrides": tuple(options["overrides"].items())})


class _Part:
    """Is nothing but the options of an `Analyzer`, and pickles as those."""

    def __init__(self, **options: Any) -> None:
        self.__setstate__(Analyzer(**options).options)

    @property
    def analyzer(self) -> Analyzer:
        """The `yalin.Analyzer` that does the work."""
        return self._analyzer

    @property
    def edition(self) -> int:
        return self._analyzer.edition

    def __getstate__(self) -> dict[str, Any]:
        return self._analyzer.options

    def __setstate__(self, options: dict[str, Any]) -> None:
        if unknown := sorted(options.keys() - Options._fields):
            raise EditionError(f"this yalin has no option {unknown[0]}: upgrade yalin")
        self._analyzer = _analyzer_for(options)
        # In the first model format a word is one term, whatever it holds.
        self._splits = load_model(self.edition, self._analyzer.options["language"]).version > 1

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._analyzer == other._analyzer

    def __hash__(self) -> int:
        return hash(self._analyzer)

    def __repr__(self) -> str:
        return type(self).__name__ + repr(self._analyzer).removeprefix("Analyzer")


def _is_pattern(token: Token) -> bool:
    """Whether the token is a prefix, wildcard, fuzzy or range term, which must not be stemmed."""
    tokenized = getattr(token, "tokenize", None)
    if tokenized is None:  # Whoosh's own tokenizers do not say, but its parser leaves this trace
        return bool(token.mode == "query" and not token.removestops)
    return not tokenized


class TurkishTokenizer(_Part, Tokenizer):
    """Splits text into words as they are written, with their apostrophes and combining marks."""

    def __init__(self, edition: int | None = None, language: str = "tr") -> None:
        super().__init__(depth="surface", edition=edition, cache_size=0, language=language)

    def __call__(
        self,
        value: str,
        positions: bool = False,
        chars: bool = False,
        keeporiginal: bool = False,
        removestops: bool = True,
        start_pos: int = 0,
        start_char: int = 0,
        tokenize: bool = True,
        mode: str = "",
        **kwargs: Any,
    ) -> Iterator[Token]:
        # Whoosh's spelling field sends this misspelt keyword, which whoosh-ng's Token refuses.
        kwargs.pop("nomorph", None)
        token = Token(positions, chars, removestops, mode, tokenize=tokenize, **kwargs)
        spans = self._analyzer.words(value) if tokenize else [(0, len(value))]
        for token.pos, (start, end) in enumerate(spans, start_pos):
            token.text = value[start:end]
            token.boost = 1.0
            token.stopped = False
            if keeporiginal:
                token.original = token.text
            if chars:
                token.startchar = start_char + start
                token.endchar = start_char + end
            yield token


class TurkishStopFilter(_Part, Filter):
    """Drops stop words and closes their gaps, which a Whoosh phrase cannot step over.

    `options` are those of `yalin.Analyzer` that say how a word is split, such as `protected`.
    """

    def __init__(
        self,
        stopwords: bool | Iterable[str] | None = True,
        fold: bool = True,
        edition: int | None = None,
        cache_size: int = DEFAULT_CACHE_SIZE,
        **options: Any,
    ) -> None:
        options.update(stopwords=stopwords, fold=fold, edition=edition, cache_size=cache_size)
        super().__init__(depth="surface", **options)

    def __call__(self, tokens: Iterable[Token]) -> Iterator[Token]:
        is_stopword, term = self._analyzer.is_stopword, self._analyzer.term
        dropped = 0
        for token in tokens:
            if is_stopword(token.text) and not _is_pattern(token):
                if token.removestops:
                    dropped += 1
                    continue
                token.stopped = True
            elif self._splits and " " in term(token.text):  # a stop word may be one of its parts
                token.text = traced(token.text, token.text, is_stopword)
            if dropped and token.positions:
                token.pos -= dropped
            yield token


class _RewritingFilter(_Part, Filter):
    """Rewrites words, and only normalises patterns and stop words."""

    def __call__(self, tokens: Iterable[Token]) -> Iterator[Token]:
        tokens = iter(tokens)
        if (first := next(tokens, None)) is None:
            return
        tokens = chain([first], tokens)
        if _is_pattern(first):
            yield from self._each(tokens, self._analyzer.normalize)
        else:
            yield from self._rewritten(tokens)

    def _rewritten(self, tokens: Iterable[Token]) -> Iterator[Token]:
        raise NotImplementedError

    def _each(self, tokens: Iterable[Token], rewrite: Callable[[str], str]) -> Iterator[Token]:
        normalize = self._analyzer.normalize
        for token in tokens:
            token.text = normalize(token.text) if token.stopped else rewrite(token.text)
            yield token


class TurkishLowercaseFilter(_RewritingFilter):
    """Lower-cases the Turkish way, composes accents and cuts apostrophe suffixes.

    It keeps the Turkish letters and splits no word, so that `spelling=True` collects real words.
    """

    def __init__(
        self, edition: int | None = None, cache_size: int = DEFAULT_CACHE_SIZE, language: str = "tr"
    ) -> None:
        super().__init__(
            depth="surface", fold=False, edition=edition, cache_size=cache_size, language=language
        )

    def _rewritten(self, tokens: Iterable[Token]) -> Iterator[Token]:
        return self._each(tokens, self._lowered if self._splits else self._analyzer.term)

    def _lowered(self, word: str) -> str:
        lowered = self._analyzer.normalize(word)
        if not word.isalpha():
            term = self._analyzer.term(word)
            return traced(lowered if " " in term else term, word)
        is_plain = type(word) is str and len(lowered) == len(word)
        return lowered if is_plain else traced(lowered, word)


class TurkishStemFilter(_RewritingFilter):
    """Folds, splits and stems. It takes the options of `yalin.Analyzer`, all but `stopwords`."""

    is_morph = True

    def __init__(self, depth: str = "stem", **options: Any) -> None:
        super().__init__(depth=depth, stopwords=False, **options)

    def __setstate__(self, options: dict[str, Any]) -> None:
        super().__setstate__(options)
        self._pairs = options.get("pairs", False)
        self._has_sides = has_second_terms(self._analyzer)
        self._of_words = _analyzer_for({**options, "pairs": False})

    def _rewritten(self, tokens: Iterable[Token]) -> Iterator[Token]:
        if self._splits:
            parts = split_into_parts(tokens, self._of_words, self._has_sides)
        else:
            parts = ((token, None) for token in self._each(tokens, self._analyzer.term))
        return by_mode(join_into_pairs(parts) if self._pairs else parts)


class TurkishAnalyzer(_Part, CompositeAnalyzer):
    """The tokenizer and the three filters in a chain. It takes the options of `yalin.Analyzer`."""

    def __init__(self, depth: str = "stem", **options: Any) -> None:
        super().__init__(depth=depth, **options)

    def __setstate__(self, options: dict[str, Any]) -> None:
        super().__setstate__(options)
        self.items = list(_chain(self._analyzer))


@lru_cache(maxsize=64)
def _chain(analyzer: Analyzer) -> tuple[_Part, ...]:
    options = analyzer.options
    stopwords = options.pop("stopwords")
    common = {name: options[name] for name in ("edition", "cache_size", "language")}
    splitting = {name: options[name] for name in ("lexicon", "protected", "overrides", "roots")}
    stop_filter = TurkishStopFilter(stopwords, options["fold"], **common, **splitting)
    return (
        TurkishTokenizer(analyzer.edition, options["language"]),
        *([stop_filter] if stopwords else []),
        TurkishLowercaseFilter(**common),
        TurkishStemFilter(**options),
    )
