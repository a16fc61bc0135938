"""Other Turkish stemmers. Each takes one lower-case word, with no apostrophe.

None knows Azerbaijani or Turkmen: there they show what a Turkish stemmer makes of the language.
"""

from __future__ import annotations

import importlib
from collections.abc import Callable
from types import ModuleType

from yalin.errors import YalinError
from yalin.extras import require
from yalin_eval.turkish import lower

Stem = Callable[[str], str]


def _import_peer(name: str, package: str) -> ModuleType:
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise YalinError(
            f"the analyzer {name} is not installed. Run: pip install {package}"
        ) from error


def _snowball() -> Stem:
    stem: Stem = require("Stemmer", "eval").Stemmer("turkish", 0).stemWord
    return stem


def _turkishstemmer() -> Stem:
    stem: Stem = _import_peer("turkishstemmer", "TurkishStemmer").TurkishStemmer().stem
    return stem


def _simplemma() -> Stem:
    lemmatize = _import_peer("simplemma", "simplemma").lemmatize
    return lambda word: lower(lemmatize(word, lang="tr"))


def _akana() -> Stem:
    analyze = _import_peer("akana", "akana").Morphology().analyze

    def first_root(word: str) -> str:
        parses = analyze(word)
        return lower(parses[0]["root"]) if parses else word

    return first_root


PEERS: dict[str, Callable[[], Stem]] = {
    "none": lambda: str,
    "prefix5": lambda: lambda word: word[:5],
    "snowball": _snowball,
    "turkishstemmer": _turkishstemmer,
    "simplemma": _simplemma,
    "akana": _akana,
}
