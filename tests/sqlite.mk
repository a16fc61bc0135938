include plugins/sqlite/sqlite.mk

# `make native` also builds the copy that yalin.sqlite loads.
$(NATIVE_STAMP): $(SQLITE_SOURCES)

.PHONY: bench-index
bench-index: native
	$(BIN)/python -m yalin_eval.bench.index $(DATASETS)
