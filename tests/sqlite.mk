include plugins/sqlite/sqlite.mk

# `make native` also builds the copy that yalin.sqlite loads.
$(NATIVE_STAMP): $(SQLITE_SOURCES)

.PHONY: bench-sqlite
bench-sqlite: native
	@test -n "$(DOCUMENTS)" || { echo "Name a file: make bench-sqlite DOCUMENTS=corpus.jsonl" >&2; exit 2; }
	@$(BIN)/python -m yalin_eval.bench.sqlite "$(DOCUMENTS)"
