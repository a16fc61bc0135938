# `make demo` and `make test` set up all that they need, in .venv and build/.

PYTHON ?= python3
BIN := .venv/bin
# `make model FOLDER=turkmen` compiles another language.
FOLDER := turkish
RULES := snowball_rules/$(FOLDER)
MODEL := analyzer/yalin/models/$(FOLDER)-$(shell sed -n 's/^edition  *//p' $(RULES)/language.txt).yalin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

# The tests whose results depend on the runtime. They run once on C, and again on pure Python.
RUNTIME_TESTS := tests/api tests/cli/test_cli.py tests/whoosh

.PHONY: demo check test-quick test test-hosts lint test-python test-java-agreement test-engines
.PHONY: roots model
.DEFAULT_GOAL := demo
.NOTPARALLEL:

demo: .venv/demo-ready
	$(BIN)/yalin search examples/documents "cocuk kitabi"

check: lint test-quick

test-quick: native
	$(BIN)/pytest -q -n auto --dist loadfile -m "not engines and not slow"

# The two halves run side by side. All that uses Maven is in one, since it shares target/ folders,
# and every environment is made before them, since an install rewrites yalin.egg-info.
test: lint native
	echo test-python test-hosts | xargs -n 1 -P 2 $(MAKE) --no-print-directory

test-hosts: test-java test-java-agreement test-engines test-whoosh test-rag

lint: .venv/test-ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test-python: native
	$(BIN)/pytest -q -m "not engines" --ignore tests/java
	YALIN_PURE=1 $(BIN)/pytest -q $(RUNTIME_TESTS)

test-java-agreement: native
	$(BIN)/pytest -q tests/java

test-engines: native plugins-if-java
	$(BIN)/pytest -q -m engines

roots: .venv/test-ready
	$(BIN)/python -m snowball_rules.trainer$(if $(filter turkish,$(FOLDER)),,.turkic) $(RULES)

model: .venv/test-ready
	$(BIN)/yalin compile $(RULES) $(MODEL)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/demo-ready: pyproject.toml setup.py | $(BIN)/python
	$(PIP) --editable ".[whoosh]"
	@touch $@

.venv/test-ready: pyproject.toml setup.py requirements-dev.txt | $(BIN)/python
	$(PIP) --editable ".[whoosh,documents,elasticsearch,postgres,eval]" -r requirements-dev.txt
	@touch $@ .venv/demo-ready

include analyzer/native/native.mk plugins/plugins.mk $(sort $(wildcard tests/*.mk)) dist.mk
include plugins/javascript/javascript.mk

$(NATIVE_STAMP): | .venv/test-ready
