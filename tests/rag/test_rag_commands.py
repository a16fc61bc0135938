import importlib
import sys
from types import SimpleNamespace

import numpy
import pytest
from click.testing import CliRunner

from yalin.extras import MissingExtraError
from yalin_eval.bench import rag as bench
from yalin_eval.rag.__main__ import main as compare
from yalin_eval.rag.embeddings import Embedder


@pytest.mark.parametrize(
    ("adapter", "module", "package"),
    [
        ("langchain", "langchain_core", "langchain-core"),
        ("llama_index", "llama_index.core", "llama-index-core"),
        ("haystack", "haystack.document_stores", "haystack-ai"),
    ],
)
def test_a_missing_stack_is_named_with_its_install_command(monkeypatch, adapter, module, package):
    monkeypatch.setitem(sys.modules, module, None)
    monkeypatch.delitem(sys.modules, f"yalin.rag.{adapter}", raising=False)
    with pytest.raises(MissingExtraError, match=f"pip install {package}$"):
        importlib.import_module(f"yalin.rag.{adapter}")


def test_cached_vectors_are_scored_alone_and_fused(tmp_path, monkeypatch):
    """With vectors of letter counts: a real model needs torch, which is too large for the tests."""

    class LetterCounts:
        def __init__(self, name, device):
            pass

        def encode(self, texts, normalize_embeddings):
            counts = numpy.array([[1 + text.count(c) for c in "aeıioöuüklmnrst"] for text in texts])
            return counts / numpy.linalg.norm(counts, axis=1, keepdims=True)

    library = SimpleNamespace(SentenceTransformer=LetterCounts)
    monkeypatch.setitem(sys.modules, "sentence_transformers", library)
    texts = {"a": "elma", "b": "kiraz", "c": "erik"}
    assert Embedder("letters", tmp_path).rank(texts, ["kira"], 2) == [["b", "c"]]
    arguments = ["sample", "--model", "letters", "--cache", str(tmp_path)]
    table = CliRunner().invoke(compare, arguments).output
    alone, equal, light = (float(row.split("|")[3]) for row in table.splitlines()[2:])
    assert alone < equal < light

    monkeypatch.setitem(sys.modules, "sentence_transformers", None)
    assert CliRunner().invoke(compare, arguments).output == table
    arguments[2] = "another"
    assert "pip install sentence-transformers" in CliRunner().invoke(compare, arguments).output


@pytest.mark.slow
def test_the_benchmark_has_a_row_for_each_index_and_size():
    result = CliRunner().invoke(bench.main, ["sample", "--rounds", "1"])
    assert result.exit_code == 0, result.output
    for size in (30, 300):
        for name in ("bm25s and PyStemmer, numpy", "yalin, one layer", "yalin, all layers"):
            assert f"| {size} | {name} |" in result.output
