# The C runtime: building, fuzzing and benchmarks. The root Makefile includes this and sets BIN.

NATIVE := analyzer/native
NATIVE_SOURCES := $(wildcard $(NATIVE)/*.c $(NATIVE)/*.h)
NATIVE_EXTENSION := analyzer/yalin/_native.abi3.so
NATIVE_STAMP := build/native.stamp
WARNINGS := -Wall -Wextra -Werror

.PHONY: native fuzz bench no-extension

# pip builds the extension too, but lets warnings pass: the stamp marks a strict build.
$(NATIVE_STAMP): $(NATIVE_SOURCES) setup.py $(if $(wildcard $(NATIVE_EXTENSION)),,no-extension)
	rm -f $@ $(NATIVE_EXTENSION)
	rm -rf build/native
	CFLAGS="$(WARNINGS)" $(BIN)/python setup.py --quiet build_ext --inplace --force \
		--build-lib build/native --build-temp build/native
	@mkdir -p $(@D) && touch $@

native: $(NATIVE_STAMP)
	@$(BIN)/python -c "import yalin._native" 2>/dev/null || { \
		echo "The C extension did not build, so yalin runs on its Python runtime." >&2; \
		test "$(CI)" != true; }

# Fuzzing needs clang with libFuzzer (Debian: apt-get install clang libclang-rt-dev).
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 60
FUZZER := build/fuzz/fuzzer
# $(call fuzz,TARGET) shows the whole log only if the fuzzer found something.
fuzz = $(FUZZER) -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=10 -print_final_stats=1 \
	-artifact_prefix=build/fuzz/ build/fuzz/$(1) 2>build/fuzz/$(1).log \
	&& grep -E 'DONE|^Done' build/fuzz/$(1).log || { cat build/fuzz/$(1).log; exit 1; }

$(FUZZER): $(NATIVE)/fuzz/harness.c $(filter-out $(NATIVE)/python_%,$(NATIVE_SOURCES))
	@command -v $(FUZZ_CC) >/dev/null || { \
		echo "make fuzz needs clang: apt-get install clang libclang-rt-dev" >&2; exit 1; }
	@mkdir -p $(@D)
	$(FUZZ_CC) -std=c11 -g -O1 $(WARNINGS) -fsanitize=fuzzer,address,undefined \
		-fno-sanitize-recover=all $(filter %.c,$^) -o $@

fuzz: $(FUZZER) native
	$(BIN)/python tests/support/toy_model.py build/fuzz
	$(call fuzz,loader)
	YALIN_FUZZ_MODEL=$(lastword $(sort $(wildcard analyzer/yalin/models/*.yalin))) \
		$(call fuzz,analyzer)

bench: native
	@test -n "$(TEXT)" || { echo "Name a Turkish text file: make bench TEXT=file" >&2; exit 2; }
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check PyStemmer Whoosh \
		$(shell grep -E '^(TurkishStemmer|simplemma|akana)==' requirements-dev.txt)
	@$(BIN)/python -m yalin_eval.bench "$(TEXT)" $(if $(ENCODING),--encoding "$(ENCODING)")
