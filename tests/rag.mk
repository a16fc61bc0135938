# LlamaIndex holds PyStemmer below 3, so the RAG stacks get an environment of their own, as do the
# embedding model and the benchmark's peer. uv fills one in seconds, where pip takes minutes.
RAG_PACKAGES_stacks := -r tests/rag/requirements-stacks.txt \
	$(shell grep -E '^(pytest|hypothesis)==' requirements-dev.txt)
RAG_PACKAGES_embeddings := sentence-transformers
RAG_PACKAGES_bench := numba
EMBEDDING_MODEL ?= sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2
DATASETS ?= sample

.PHONY: test-rag compare-rag compare-embeddings bench-rag
test: build/rag-stacks/installed

test-rag: build/rag-stacks/installed
	build/rag-stacks/bin/python -m pytest -q tests/rag/stacks

compare-rag: build/rag-stacks/installed
	build/rag-stacks/bin/python -m yalin_eval.rag $(DATASETS)

compare-embeddings: build/rag-embeddings/installed
	build/rag-embeddings/bin/python -m yalin_eval.rag --model $(EMBEDDING_MODEL) $(DATASETS)

bench-rag: build/rag-bench/installed
	build/rag-bench/bin/python -m yalin_eval.bench.rag $(DATASETS)

.PRECIOUS: build/rag-%/installed
build/rag-%/installed: pyproject.toml tests/rag.mk tests/rag/requirements-stacks.txt | native
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(@D)
	YALIN_PURE=1 $(BIN)/uv pip install --quiet --python $(@D)/bin/python --editable ".[eval]" \
		$(RAG_PACKAGES_$*)
	touch $@
