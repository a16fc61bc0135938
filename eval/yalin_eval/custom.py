"""Users' own analyzers: finding one by `module:callable`, and telling what kind it is."""

from __future__ import annotations

import os
import pkgutil
import sys
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import yalin
from yalin.errors import OptionError
from yalin_eval.contender import Contender, Field
from yalin_eval.fields import from_layers, from_stemmer

_Result = TypeVar("_Result")
_PROBE = "kitapları"


def import_object(name: str) -> object:
    """The object that `module:attribute` names. The module may be in the current folder."""
    folder = os.getcwd()
    sys.path.append(folder)
    try:
        return pkgutil.resolve_name(name)
    except Exception as error:
        raise OptionError(f"cannot load {name}: {type(error).__name__}: {error}") from error
    finally:
        sys.path.pop(len(sys.path) - 1 - sys.path[::-1].index(folder))


def adapt(name: str, analyzer: object, language: str = "tr") -> Contender:
    """A contender for yalin's objects, a word-to-stem function or a text-to-terms function."""
    if isinstance(analyzer, yalin.Analyzer):
        return Contender(name, (Field("text", analyzer.terms, analyzer=analyzer),), analyzer.term)
    if isinstance(analyzer, yalin.Stemmer):
        return from_stemmer(name, analyzer.stem, analyzer.options["language"])._replace(
            stem=analyzer.stem
        )
    if _is_layers(analyzer):
        return from_layers(name, analyzer)  # type: ignore[arg-type]
    if not callable(analyzer):
        raise OptionError(f"{name} is not a function, a Stemmer, an Analyzer or a list of layers")
    if isinstance(_blaming(name, analyzer)(_PROBE), str):
        return from_stemmer(name, _blaming(name, lambda word: _text(analyzer(word))), language)
    terms = _blaming(name, lambda text: _terms(analyzer(text)))
    return Contender(name, (Field("text", terms),), lambda word: next(iter(terms(word)), word))


def _is_layers(value: object) -> bool:
    return (
        isinstance(value, tuple | list)
        and bool(value)
        and all(isinstance(layer, yalin.Layer) for layer in value)
    )


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"it gave {value!r:.40} where a string belongs")
    return value


def _terms(tokens: Iterable[Any]) -> list[str]:
    # A Whoosh analyzer yields tokens, with the term in `text`.
    return list(filter(None, (_text(getattr(token, "text", token)) for token in tokens)))


def _blaming(name: str, function: Callable[[str], _Result]) -> Callable[[str], _Result]:
    """`function`, with its failures naming the analyzer and the input."""

    def call(text: str) -> _Result:
        try:
            return function(text)
        except Exception as error:
            raise OptionError(
                f"{name} failed on {text[:40]!r}: {type(error).__name__}: {error}"
            ) from error

    return call
