"""The analyzers that have a name, and how a name or a user's object becomes a contender."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import Any

import yalin
from yalin.errors import OptionError
from yalin_eval import turkish
from yalin_eval.contender import Contender, Field, rewriting_of, with_rewriting
from yalin_eval.custom import adapt, import_object
from yalin_eval.fields import from_layers, from_stemmer, stemmed_terms
from yalin_eval.peers import PEERS
from yalin_eval.setups import analyzer_options, is_url, rewriting_options, split_setup

Analyzers = Iterable[str | Contender] | Mapping[str, Any]


def _peer(name: str, language: str) -> Contender:
    return from_stemmer(name, PEERS[name](), language)


def _folded_prefix(name: str, language: str) -> Contender:
    terms = stemmed_terms(lambda word: turkish.to_ascii(word)[:5], fold=True, language=language)
    return Contender(name, (Field("text", terms),))


def _yalin(name: str, language: str, **options: Any) -> Contender:
    analyzer = yalin.Analyzer(**options, language=language)
    field = Field("text", analyzer.terms, analyzer=analyzer)
    return Contender(name, (field,), yalin.Stemmer(**options, language=language).stem)


def _layered_snowball(name: str, language: str) -> Contender:
    """yalin's layers and weights, with Snowball wherever yalin stems."""
    snowball = PEERS["snowball"]()

    def equivalent(layer: yalin.Layer) -> Field:
        options = layer.analyzer.options

        def term(word: str) -> str:
            stem = word if options["depth"] == "surface" else snowball(word)
            stem = turkish.to_ascii(stem) if options["fold"] else stem
            return stem[: options["prefix"] or None]

        terms = stemmed_terms(term, fold=options["fold"], language=language)

        def pairs(text: str) -> list[str]:
            return [" ".join(pair) for pair in pairwise(terms(text))]

        return Field(layer.name, pairs if options["pairs"] else terms, layer.weight)

    return Contender(name, tuple(map(equivalent, yalin.layers(language=language))))


def _layered(name: str, language: str, **options: Any) -> Contender:
    return from_layers(name, yalin.layers(**options, language=language))


_BUILDERS: dict[str, Callable[..., Contender]] = {
    **dict.fromkeys(PEERS, _peer),
    "prefix5-folded": _folded_prefix,
    "snowball-layered": _layered_snowball,
    "yalin": _yalin,
    "yalin-root": functools.partial(_yalin, depth="root"),
    "yalin-nolexicon": functools.partial(_yalin, lexicon=False),
    "yalin-layered": _layered,
    "yalin-1": functools.partial(_yalin, edition=1),
    "yalin-1-layered": functools.partial(_layered, edition=1),
    "yalin-2": functools.partial(_yalin, edition=2),
    "yalin-2-layered": functools.partial(_layered, edition=2),
}
ANALYZER_NAMES = tuple(_BUILDERS)


def load_analyzer(name: str, language: str = "tr", encoding: str | None = None) -> Contender:
    """One of `ANALYZER_NAMES`, with any options after it, or `module:callable`."""
    if is_url(name):
        raise OptionError("a live index is a setup of `yalin eval diff` alone; here, use --engine")
    base, written = split_setup(name)
    if written:
        if not (base in _BUILDERS and base.startswith("yalin")):
            raise OptionError(f"only yalin's analyzers take options, and {base!r} is none of them")
        contender = _BUILDERS[base](name, language, **analyzer_options(written, language, encoding))
        return with_rewriting(contender, rewriting_options(written, encoding))
    if name in _BUILDERS:
        return _BUILDERS[name](name, language)
    if ":" in name:
        return adapt(name, import_object(name), language)
    raise OptionError(
        f"no analyzer is called {name!r}. Use {', '.join(ANALYZER_NAMES)} or module:callable"
    )


def load_analyzers(analyzers: Analyzers, language: str = "tr") -> list[Contender]:
    """Contenders for a list of names, or for a mapping from labels to names or to objects."""
    if isinstance(analyzers, str):
        analyzers = [analyzers]
    if isinstance(analyzers, Mapping):
        contenders = [_labelled(label, analyzer, language) for label, analyzer in analyzers.items()]
    else:
        contenders = [_listed(analyzer, language) for analyzer in analyzers]
    if not contenders:
        raise OptionError("name at least one analyzer")
    return list({contender.name: contender for contender in contenders}.values())


def _listed(analyzer: object, language: str) -> Contender:
    if isinstance(analyzer, Contender):
        return analyzer
    if isinstance(analyzer, str):
        return load_analyzer(analyzer, language)
    raise OptionError("an analyzer of your own needs a name: pass a dict, as in {'mine': analyzer}")


def _labelled(label: str, analyzer: object, language: str) -> Contender:
    if isinstance(analyzer, str | Contender):
        listed = _listed(analyzer, language)
        return with_rewriting(listed._replace(name=label), rewriting_of(listed))
    return adapt(label, analyzer, language)
