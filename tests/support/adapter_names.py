"""The names and arguments of the adapters, read from source, since importing needs a stack."""

import ast
from pathlib import Path

import yalin

MODULES = [
    "rag.haystack",
    "rag.haystack_store",
    "rag.langchain",
    "rag.llama_index",
    "whoosh.django_haystack",
]


def adapter_facts():
    for module in MODULES:
        path = Path(yalin.__file__).parent / f"{module.replace('.', '/')}.py"
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                yield from _class_facts(f"yalin.{module}.{node.name}", node)


def _class_facts(name, node):
    yield name
    for member in node.body:
        if isinstance(member, ast.AnnAssign):
            yield f"{name}.{member.target.id}"
        elif isinstance(member, (ast.FunctionDef, ast.AsyncFunctionDef)) and (
            member.name == "__init__" or not member.name.startswith("_")
        ):
            yield from _argument_facts(f"{name}.{member.name}", member.args)


def _argument_facts(name, arguments):
    positional = [argument.arg for argument in arguments.args[1:]]
    required = positional[: len(positional) - len(arguments.defaults)]
    yield f"{name} requires ({', '.join(required)})"
    yield from (f"{name} takes {argument} at {i}" for i, argument in enumerate(positional))
    yield from (f"{name} takes {argument.arg} by name" for argument in arguments.kwonlyargs)
    if arguments.kwarg:
        yield f"{name} takes any keyword"
