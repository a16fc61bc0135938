"""Imports point one way, and the import paths of earlier releases keep working."""

import ast
import importlib
from graphlib import CycleError, TopologicalSorter

import pytest
from paths import ROOT

FOR_A_HOST = "model runtime api reading vocabulary query index"
HOSTS = "whoosh sqlite postgres elasticsearch rag"
# Each part of the tree: its modules, and the other parts that they may import beside "base".
PARTS = {
    "base": ("checks errors extras limits moved version", ""),
    "model": ("editions model", ""),
    "runtime": ("_native runtime", "model"),
    "api": (
        "analyzer compat configured continuations layering loose_suffixes one_pass options sides "
        "sorting starts stemmer",
        "model runtime",
    ),
    "reading": ("reading", "api"),
    "grammar": ("grammar wordlist", "model reading"),
    "compiler": ("compiler", "model grammar"),
    "vocabulary": ("vocabulary", "model runtime api grammar"),
    "morphology": ("explain morphology", "model runtime api grammar compiler vocabulary"),
    "query": ("query synonyms titles", "model runtime api reading grammar vocabulary"),
    "index": ("index", "model runtime api vocabulary query"),
    "package": ("yalin", FOR_A_HOST),
    "whoosh": ("whoosh", FOR_A_HOST),
    "sqlite": ("sqlite", FOR_A_HOST),
    "postgres": ("postgres django", FOR_A_HOST),
    "elasticsearch": ("elasticsearch", f"{FOR_A_HOST} grammar"),
    "rag": ("rag", f"{FOR_A_HOST} package"),
    "sphinx": ("sphinx", "model api"),
    "console": ("console", "model api reading"),
    "cli": (
        "__main__ audit cli search",
        f"{FOR_A_HOST} {HOSTS} compiler morphology package console",
    ),
    "harness": ("yalin_eval", f"{FOR_A_HOST} {HOSTS} grammar morphology package console"),
}

# What release 06a9801 defined in each module that has since moved or been split.
RELEASED = {
    "yalin.cli.connection": "connection_options",
    "yalin.cli.options": "Command text_argument encoding_option json_option depth_option "
    "stemmer_options layer_options analyzer_options",
    "yalin.cli.terminal": "prepare_streams safe echo echo_json echo_table warn console progress",
    "yalin.decoding": "check_encoding decode",
    "yalin.documents": "Document Flaw Reader READERS read_documents",
    "yalin.elasticsearch.sources": "count_words read_texts",
    "yalin.search.folder": "Warn Source find_sources",
    "yalin.textfiles": "FilePath read_text read_chunks read_lines read_words read_overrides",
    "yalin_eval.datasets.columns": "split_cells find_column find_columns pick_cells",
}


def source_modules():
    for folder in (ROOT / "analyzer", ROOT / "eval"):
        for path in folder.glob("yalin*/**/*.py*"):
            if path.suffix in (".py", ".pyi"):
                parts = path.relative_to(folder).with_suffix("").parts
                yield ".".join(parts).removesuffix(".__init__"), path


def names_imported(node):
    """By a statement at any depth, or as a "module:attribute" string that is loaded later."""
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    if isinstance(node, ast.ImportFrom):
        return [f"{node.module}.{alias.name}" for alias in node.names]
    if isinstance(node, ast.Constant) and isinstance(node.value, str) and ":" in node.value:
        module, _, attribute = node.value.partition(":")
        return [module] if attribute.isidentifier() else []
    return []


@pytest.fixture(scope="module")
def graph():
    paths = dict(source_modules())
    imports = {}
    for module, path in paths.items():
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        names = [name for node in nodes for name in names_imported(node)]
        targets = {name if name in paths else name.rpartition(".")[0] for name in names}
        imports[module] = (targets & paths.keys()) - {module}
    return imports


def test_the_import_graph_has_no_circles(graph):
    assert "yalin.cli.stem" in graph["yalin.cli"]
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        pytest.fail("a circle of imports: " + " <- ".join(error.args[1]))


def part_of(module):
    """A module that is in no part fails here: add it to PARTS."""
    package, _, inner = module.partition(".")
    name = package if package != "yalin" or not inner else inner.partition(".")[0]
    (part,) = [part for part, (members, _) in PARTS.items() if name in members.split()]
    return part


def test_every_import_points_the_one_way(graph):
    wrong = [
        f"{module} ({part_of(module)}) imports {target} ({part_of(target)})"
        for module, targets in graph.items()
        for target in targets
        if part_of(target) not in [part_of(module), "base", *PARTS[part_of(module)][1].split()]
    ]
    assert wrong == []


def test_the_allowed_imports_have_no_circles():
    TopologicalSorter({part: allowed.split() for part, (_, allowed) in PARTS.items()}).prepare()


def test_an_import_inside_a_function_counts(graph):
    assert "yalin.search.run" in graph["yalin.cli.search"]


@pytest.mark.parametrize("path", RELEASED)
def test_old_import_paths_keep_their_names(path):
    module = importlib.import_module(path)
    assert [name for name in RELEASED[path].split() if not hasattr(module, name)] == []


def test_an_old_path_gives_the_same_objects():
    from yalin import documents
    from yalin.reading.documents import Document

    assert documents.Document is Document
