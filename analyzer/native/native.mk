# The C runtime: building, fuzzing and benchmarks. The root Makefile includes this and sets BIN.

NATIVE := analyzer/native
NATIVE_SOURCES := $(wildcard $(NATIVE)/*.c $(NATIVE)/*.h)
NATIVE_EXTENSION := analyzer/yalin/_native.abi3.so
NATIVE_STAMP := build/native.stamp
WARNINGS := -Wall -Wextra -Werror

.PHONY: native fuzz bench

# pip builds the extension too, but lets warnings pass: the stamp marks a strict build.
$(NATIVE_STAMP): $(NATIVE_SOURCES) setup.py $(if $(wildcard $(NATIVE_EXTENSION)),,no-extension)
	rm -f $@ $(NATIVE_EXTENSION)
	rm -rf build/native
	CFLAGS="$(WARNINGS)" $(BIN)/python setup.py --quiet build_ext --inplace --force \
		--build-lib build/native --build-temp build/native
	@mkdir -p $(@D) && touch $@

.PHONY: no-extension

native: $(NATIVE_STAMP)
	@$(BIN)/python -c "import yalin._native" 2>/dev/null || { \
		echo "The C extension did not build, so yalin runs on its Python runtime." >&2; \
		test "$(CI)" != true; }
