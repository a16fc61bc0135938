"""Pins what programs rely on. A line of public-api.txt may be added, and never changed or removed.

To add what is new: python tests/test_public_api.py
"""

import importlib
import inspect
import pickle
import pickletools
import re
from pathlib import Path

import click

import yalin
from yalin.cli import main
from yalin.whoosh import TurkishAnalyzer

ROOT = Path(__file__).parent.parent
PINNED = Path(__file__).parent / "fixtures" / "public-api.txt"
PACKAGES = [
    "yalin",
    "yalin.whoosh",
    "yalin.django",
    "yalin.elasticsearch",
    "yalin.morphology",
    "yalin.postgres",
    "yalin.query",
    "yalin.rag",
    "yalin.sqlite",
    "yalin_eval",
]
SINGLE_NAMES = [
    "yalin.compat.TurkishStemmer",
    "yalin.compiler.compile_rules",
    "yalin.explain.explain",
    "yalin.explain.explain_terms",
    "yalin.explain.Explanation",
    "yalin.explain.Reading",
    "yalin.sphinx.setup",
    "yalin.titles.head_words",
]
PLAIN_DEFAULTS = (bool, int, float, str, tuple, type(None))


def argument_facts(name, function):
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    yield f"{name} requires ({', '.join(p.name for p in named if p.default is p.empty)})"
    for index, parameter in enumerate(parameters):
        place = f"at {index}" if parameter.kind <= parameter.POSITIONAL_OR_KEYWORD else "by name"
        shown = parameter if parameter not in named else f"{parameter.name} {place}"
        default = f" = {parameter.default!r}" if type(parameter.default) in PLAIN_DEFAULTS else ""
        yield f"{name} takes {str(shown).partition(':')[0]}{default}"


def python_facts(name):
    module, _, attribute = name.rpartition(".")
    value = getattr(importlib.import_module(module), attribute)
    yield name
    if inspect.isclass(value) and issubclass(value, Exception):
        yield from (f"{name} is a {base.__name__}" for base in value.__mro__[1:-3])
    elif inspect.isclass(value):
        if inspect.isfunction(value.__init__) or inspect.isfunction(value.__new__):
            yield from argument_facts(name, value)
        own = [base for base in value.__mro__ if base.__module__.startswith("yalin")]
        for member in {member for base in own for member in vars(base) if member[0] != "_"}:
            yield f"{name}.{member}"
            if inspect.isfunction(getattr(value, member)):
                yield from argument_facts(f"{name}.{member}", getattr(value, member))
    elif callable(value):
        yield from argument_facts(name, value)


def command_facts(name, command):
    yield f"$ {name}"
    for parameter in command.params:
        if isinstance(parameter, click.Option):
            value = "" if parameter.is_flag else " VALUE"
            yield from (
                f"$ {name} {f}{value}" for f in (*parameter.opts, *parameter.secondary_opts)
            )
            if parameter.envvar:
                yield f"$ {name} reads {parameter.envvar}"
    required = [parameter.human_readable_name for parameter in command.params if parameter.required]
    yield f"$ {name} requires ({', '.join(required)})"
    if isinstance(command, click.Group):
        context = click.Context(command)
        for child in command.list_commands(context):
            yield from command_facts(f"{name} {child}", command.get_command(context, child))


def layer_facts():
    for edition in yalin.EDITIONS:
        for layer in yalin.layers(edition=edition):
            yield f"layer {layer.name}"
            role = "makes hits" if layer.makes_hits else "lifts hits"
            yield f"layer {layer.name} of edition {edition} weighs {layer.weight} and {role}"


def pickle_facts():
    for value in (yalin.Stemmer(), yalin.Analyzer(), TurkishAnalyzer()):
        for operation, argument, _ in pickletools.genops(pickle.dumps(value, protocol=2)):
            if operation.name == "GLOBAL" and argument.startswith("yalin"):
                yield f"pickled {argument}"


def plugin_facts():
    """The names alone: tests/elasticsearch shows on real nodes that each one works."""
    sources = (ROOT / "plugins").glob("*/src/main/java/**/*.java")
    text = "\n".join(path.read_text(encoding="utf-8") for path in sources)
    yield from (f"plugin setting {name}" for name in re.findall(r'Setting\(path = "(\w+)"', text))
    yield from (f"plugin name {name}" for name in re.findall(r'NAME = "(\w+)"', text))
    for path in (ROOT / "plugins").glob("lucene/src/main/resources/META-INF/services/*"):
        yield from (f"lucene service {name}" for name in path.read_text(encoding="utf-8").split())


def facts():
    names = [f"{p}.{name}" for p in PACKAGES for name in importlib.import_module(p).__all__]
    return {
        *(fact for name in (*names, *SINGLE_NAMES) for fact in python_facts(name)),
        *layer_facts(),
        *command_facts("yalin", main),
        *pickle_facts(),
        *plugin_facts(),
    }


def pinned():
    return set(PINNED.read_text(encoding="utf-8").splitlines())


def test_nothing_public_is_lost():
    assert sorted(pinned() - facts()) == []


def test_all_that_is_public_is_pinned():
    assert sorted(facts() - pinned()) == [], "run: python tests/test_public_api.py"


if __name__ == "__main__":
    PINNED.write_text("\n".join([*sorted(pinned() | facts()), ""]), encoding="utf-8")
