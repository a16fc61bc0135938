"""Checks the options of `Stemmer` and `Analyzer`, and turns them into a runtime's settings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from yalin import limits
from yalin.editions import check_language, load_model, resolve_edition
from yalin.errors import OptionError
from yalin.model import Model
from yalin.runtime import make_engine
from yalin.runtime.interface import Engine, Settings

DEFAULT_CACHE_SIZE = 100_000


class Options(NamedTuple):
    """Options as the user gave them, checked, with their words in sorted tuples."""

    depth: str
    fold: bool
    stopwords: bool | tuple[str, ...]
    lexicon: bool
    protected: tuple[str, ...]
    overrides: tuple[tuple[str, str], ...]
    roots: tuple[str, ...]
    edition: int
    cache_size: int
    prefix: int
    pairs: bool
    language: str

    def keywords(self) -> dict[str, Any]:
        return {**self._asdict(), "overrides": dict(self.overrides)}

    def model(self) -> Model:
        return load_model(self.edition, self.language)

    def settings(self, model: Model, splits: bool = False) -> Settings:
        plain = Settings(self.depth, self.fold, self.lexicon)
        prelude = make_engine(model, plain._replace(depth="surface"))

        def key(word: str) -> str:
            # The last dot of A.Ş. is no part of the word that a text gives.
            spans = prelude.words(word) if model.version > 1 and word.endswith(".") else []
            return prelude.term(word[:-1] if spans == [(0, len(word) - 1)] else word)

        if model.version > 2:
            self._check_custom_words(prelude)
        fixed = {key(word): key(word) for word in self.protected}
        fixed.update(_normalized_overrides(self.overrides, key, prelude.normalize))
        if splits and model.version > 2:
            unfolded = make_engine(model, Settings("surface")).normalize
            fixed.update((key(word), unfolded(target)) for word, target in self.overrides)
        stopwords = () if isinstance(self.stopwords, bool) else self.stopwords
        return plain._replace(
            stopwords=None if self.stopwords is True else frozenset(map(key, stopwords)),
            fixed=tuple(fixed.items()),
            roots=frozenset(map(key, self.roots)),
            prefix=self.prefix,
            cache_size=self.cache_size,
            splits=splits,
            pairs=self.pairs,
        )

    def _check_custom_words(self, engine: Engine) -> None:
        """Earlier editions take entries that can match nothing, and indexes have stored them."""
        keys = [word for word, _ in self.overrides]
        lists = {"protected": self.protected, "overrides": keys, "roots": self.roots}
        for name, entries in lists.items():
            for entry in filter(None, entries):
                words = [entry[start:end] for start, end in engine.words(entry)]
                if words not in ([entry], [entry.removesuffix(".")]):
                    raise OptionError(
                        f"{name} has {entry!r}, which can match no word: in a text it reads as "
                        f"{' + '.join(words) or 'no word'}"
                    )
        for word, target in self.overrides:
            if target and not engine.words(target):
                raise OptionError(f"overrides has a stem that is no word: {word!r} => {target!r}")

    def engine(self, splits: bool = False) -> Engine:
        model = self.model()
        return make_engine(model, self.settings(model, splits))


def check_options(
    depths: tuple[str, ...],
    *,
    depth: str = "stem",
    fold: bool = False,
    stopwords: bool | Iterable[str] | None = False,
    lexicon: bool = True,
    protected: Iterable[str] | None = (),
    overrides: Mapping[str, str] | None = None,
    roots: Iterable[str] | None = (),
    edition: int | None = None,
    cache_size: int = DEFAULT_CACHE_SIZE,
    prefix: int = 0,
    pairs: bool = False,
    language: str = "tr",
) -> Options:
    if depth not in depths:
        raise OptionError(f"depth must be one of {', '.join(depths)}, not {depth!r}")
    if stopwords is None:
        stopwords = False
    return Options(
        depth=depth,
        fold=_flag("fold", fold),
        stopwords=stopwords if isinstance(stopwords, bool) else _words("stopwords", stopwords),
        lexicon=_flag("lexicon", lexicon),
        protected=_words("protected", protected),
        overrides=_overrides({} if overrides is None else overrides),
        roots=_words("roots", roots),
        edition=resolve_edition(edition, language),
        cache_size=_count("cache_size", cache_size, limits.MAX_CACHE_SIZE),
        prefix=_count("prefix", prefix, limits.MAX_ENTRY_LENGTH),
        pairs=_flag("pairs", pairs),
        language=check_language(language),
    )


def _flag(name: str, value: object) -> bool:
    if not isinstance(value, bool):
        raise OptionError(f"{name} must be True or False, not {value!r}")
    return value


def _count(name: str, value: object, most: int) -> int:
    if type(value) is not int or not 0 <= value <= most:
        raise OptionError(f"{name} must be a whole number from 0 to {most:,}, not {value!r}")
    return value


def _word(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise OptionError(f"{name} must hold strings, not {value!r}")
    word = value.strip()
    if len(word) > limits.MAX_ENTRY_LENGTH:
        raise OptionError(
            f"{name} has a word over the limit of {limits.MAX_ENTRY_LENGTH} characters: "
            f"{word[:20]!r}..."
        )
    return word


def _check_size(name: str, size: int) -> None:
    if size > limits.MAX_LIST_ENTRIES:
        raise OptionError(f"{name} is over the limit of {limits.MAX_LIST_ENTRIES:,} entries")


def _words(name: str, values: object) -> tuple[str, ...]:
    if values is None:
        return ()
    if isinstance(values, (str, bytes)) or not isinstance(values, Iterable):
        raise OptionError(f"{name} must be a list of words, not {values!r:.60}")
    words = set()
    for count, value in enumerate(values, 1):
        _check_size(name, count)
        words.add(_word(name, value))
    return tuple(sorted(words - {""}))


def _overrides(overrides: object) -> tuple[tuple[str, str], ...]:
    if not isinstance(overrides, Mapping):
        raise OptionError(f"overrides must map words to stems, not be a {type(overrides).__name__}")
    _check_size("overrides", len(overrides))
    pairs = ((_word("overrides", word), _word("overrides", to)) for word, to in overrides.items())
    return tuple(sorted(pairs))


def _normalized_overrides(
    overrides: Iterable[tuple[str, str]],
    key_of: Callable[[str], str],
    normalize: Callable[[str], str],
) -> dict[str, str]:
    stems: dict[str, str] = {}
    for word, stem in overrides:
        key, value = key_of(word), normalize(stem)
        if not key or not value:
            raise OptionError(f"overrides has an empty word or stem: {word!r} => {stem!r}")
        if stems.setdefault(key, value) != value:
            raise OptionError(
                f"overrides gives two stems for words that both read {key!r}: "
                f"{stems[key]!r} and {value!r}"
            )
    return stems
