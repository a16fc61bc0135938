# The four Whoosh packages all import as `whoosh`, so each is tested in an environment of its own.
WHOOSH_PACKAGES := Whoosh==2.7.4 whoosh-reloaded==2.7.5 whoosh3==3.54.0
# whoosh-ng needs Python 3.11.
WHOOSH_PACKAGES += $(shell $(PYTHON) -c "import sys; sys.version_info < (3, 11) or print('whoosh-ng==5.4.0')" 2>/dev/null)
WHOOSH_TARGETS := $(foreach pin,$(WHOOSH_PACKAGES),test-with-$(firstword $(subst ==, ,$(pin))))

.PHONY: test-whoosh $(WHOOSH_TARGETS)
test-whoosh: $(WHOOSH_TARGETS)

$(WHOOSH_TARGETS): test-with-%: build/venv-%/installed
	build/venv-$*/bin/python -m pytest -q tests/whoosh tests/search

.PRECIOUS: build/venv-%/installed
# An editable install finds the C code that `native` built, and need not compile it again.
build/venv-%/installed: pyproject.toml requirements-dev.txt tests/whoosh.mk | native
	$(PYTHON) -m venv --clear $(@D)
	YALIN_PURE=1 $(@D)/bin/python -m pip install --quiet --disable-pip-version-check --editable . \
		$(shell grep -E '^(pytest|hypothesis)==' requirements-dev.txt) $(filter $*==%,$(WHOOSH_PACKAGES))
	touch $@
