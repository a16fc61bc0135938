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
CORE_SOURCES := $(filter-out $(NATIVE)/python_%,$(NATIVE_SOURCES))
FUZZ_MODEL ?= $(lastword $(sort $(wildcard analyzer/yalin/models/turkish-*.yalin)))
# $(call fuzz,FUZZER,INPUTS) shows the whole log only if the fuzzer found something.
fuzz = build/fuzz/$(1) -max_total_time=$(FUZZ_SECONDS) -max_len=9000 -timeout=10 \
	-print_final_stats=1 -artifact_prefix=build/fuzz/ build/fuzz/$(2) 2>build/fuzz/$(2).log \
	&& grep -E 'DONE|^Done' build/fuzz/$(2).log || { cat build/fuzz/$(2).log; exit 1; }

build/fuzz/core-fuzzer: $(NATIVE)/fuzz/harness.c
build/fuzz/utf8-fuzzer: plugins/utf8/fuzz/harness.c $(wildcard plugins/utf8/*.[ch])
build/fuzz/core-fuzzer build/fuzz/utf8-fuzzer: $(CORE_SOURCES)
	@command -v $(FUZZ_CC) >/dev/null || { \
		echo "make fuzz needs clang: apt-get install clang libclang-rt-dev" >&2; exit 1; }
	@mkdir -p $(@D)
	$(FUZZ_CC) -std=c11 -g -O1 $(WARNINGS) -fsanitize=fuzzer,address,undefined \
		-fno-sanitize-recover=all -I$(NATIVE) $(filter %.c,$^) -o $@

fuzz: build/fuzz/core-fuzzer build/fuzz/utf8-fuzzer native
	$(BIN)/python tests/support/toy_model.py build/fuzz
	$(call fuzz,core-fuzzer,loader)
	YALIN_FUZZ_MODEL=$(FUZZ_MODEL) $(call fuzz,core-fuzzer,analyzer)
	YALIN_FUZZ_MODEL=$(FUZZ_MODEL) $(call fuzz,utf8-fuzzer,utf8)

bench: native
	@test -n "$(TEXT)" || { echo "Name a Turkish text file: make bench TEXT=file" >&2; exit 2; }
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check PyStemmer Whoosh \
		$(shell grep -E '^(TurkishStemmer|simplemma|akana)==' requirements-dev.txt)
	@$(BIN)/python -m yalin_eval.bench "$(TEXT)" $(if $(ENCODING),--encoding "$(ENCODING)")
