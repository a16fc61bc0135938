"""A Turkish search analyzer."""

from importlib import import_module
from typing import TYPE_CHECKING

from yalin.analyzer import Analyzer
from yalin.editions import EDITION, EDITIONS, LANGUAGES
from yalin.errors import EditionError, InputError, ModelError, OptionError, RuleError, YalinError
from yalin.layering import Layer, layers
from yalin.moved import keep_old_paths
from yalin.reading.parts import Part
from yalin.reading.public import read_files
from yalin.runtime import RUNTIME
from yalin.runtime.interface import Token
from yalin.sorting import sort_key
from yalin.starts import Start
from yalin.stemmer import Stemmer, stem
from yalin.synonyms import Synonyms
from yalin.version import __version__

if TYPE_CHECKING:
    from yalin.index.api import Index
    from yalin.index.documents import Document
    from yalin.index.results import Found, Hit
    from yalin.vocabulary.standalone import Vocabulary

# Imported on first use, so that a program that only stems starts quickly.
_LATER = {
    "Document": "yalin.index.documents",
    "Found": "yalin.index.results",
    "Hit": "yalin.index.results",
    "Index": "yalin.index.api",
    "Vocabulary": "yalin.vocabulary.standalone",
}

__all__ = [
    "EDITION",
    "EDITIONS",
    "LANGUAGES",
    "RUNTIME",
    "Analyzer",
    "Document",
    "EditionError",
    "Found",
    "Hit",
    "Index",
    "InputError",
    "Layer",
    "ModelError",
    "OptionError",
    "Part",
    "RuleError",
    "Start",
    "Stemmer",
    "Synonyms",
    "Token",
    "Vocabulary",
    "YalinError",
    "__version__",
    "layers",
    "read_files",
    "sort_key",
    "stem",
]


def __getattr__(name: str) -> object:
    if name not in _LATER:
        raise AttributeError(f"module 'yalin' has no attribute {name!r}")
    return getattr(import_module(_LATER[name]), name)


keep_old_paths()
