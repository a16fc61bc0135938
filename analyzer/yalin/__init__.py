"""A Turkish search analyzer."""

from yalin.analyzer import Analyzer
from yalin.editions import EDITION, EDITIONS, LANGUAGES
from yalin.errors import EditionError, InputError, ModelError, OptionError, RuleError, YalinError
from yalin.layering import Layer, layers
from yalin.moved import keep_old_paths
from yalin.runtime import RUNTIME
from yalin.runtime.interface import Token
from yalin.sorting import sort_key
from yalin.starts import Start
from yalin.stemmer import Stemmer, stem
from yalin.version import __version__

__all__ = [
    "EDITION",
    "EDITIONS",
    "LANGUAGES",
    "RUNTIME",
    "Analyzer",
    "EditionError",
    "InputError",
    "Layer",
    "ModelError",
    "OptionError",
    "RuleError",
    "Start",
    "Stemmer",
    "Token",
    "YalinError",
    "__version__",
    "layers",
    "sort_key",
    "stem",
]

keep_old_paths()
