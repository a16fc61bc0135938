# Whoosh itself is in .venv. Its forks also import as `whoosh`, so each gets an environment.
WHOOSH_PACKAGES := whoosh-reloaded==2.7.5 whoosh3==3.54.0
# whoosh-ng needs Python 3.11.
WHOOSH_PACKAGES += $(shell $(PYTHON) -c "import sys; sys.version_info < (3, 11) or print('whoosh-ng==5.4.0')" 2>/dev/null)
WHOOSH_TARGETS := $(foreach pin,$(WHOOSH_PACKAGES),test-with-$(firstword $(subst ==, ,$(pin))))

.PHONY: test-whoosh $(WHOOSH_TARGETS)
test-whoosh: $(WHOOSH_TARGETS)
test: $(WHOOSH_TARGETS:test-with-%=build/venv-%/installed)

$(WHOOSH_TARGETS): test-with-%: build/venv-%/installed
	build/venv-$*/bin/python -m pytest -q tests/whoosh tests/search \
		--ignore tests/search/test_search_sqlite.py

.PRECIOUS: build/venv-%/installed
# An editable install finds the C code that `native` built, and need not compile it again.
build/venv-%/installed: pyproject.toml requirements-dev.txt tests/whoosh.mk | native
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(@D)
	YALIN_PURE=1 $(BIN)/uv pip install --quiet --python $(@D)/bin/python --editable ".[documents]" \
		$(shell grep -E '^(pytest==|hypothesis==|openpyxl|python-docx)' requirements-dev.txt) \
		$(filter $*==%,$(WHOOSH_PACKAGES))
	touch $@
