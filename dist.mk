# `make dist` writes all that a release publishes to dist/, with checksums.

VERSION := $(shell sed -n 's/^__version__ = "\(.*\)"/\1/p' analyzer/yalin/version.py)
SQLITE_ARCHIVE := yalin-sqlite-$(VERSION)-$(shell uname -sm | tr 'A-Z ' 'a-z-')
LICENCES := LICENSE NOTICE LICENSE.MPL-1.1
SHA256 := $(if $(shell command -v sha256sum),sha256sum,shasum -a 256)

.PHONY: dist dist-python empty-dist

# The wheels carry the script of yalin.sphinx, which `javascript` builds.
dist: empty-dist javascript dist-python plugins sqlite
	cp plugins/lucene/target/yalin-lucene-$(VERSION).jar dist/
	rm -rf build/$(SQLITE_ARCHIVE)
	cp -R $(SQLITE_BUILD) build/$(SQLITE_ARCHIVE)
	cp $(LICENCES) build/$(SQLITE_ARCHIVE)/
	tar -czf dist/$(SQLITE_ARCHIVE).tar.gz -C build $(SQLITE_ARCHIVE)
	cd dist && $(SHA256) yalin-* >SHA256SUMS && cat SHA256SUMS

empty-dist:
	rm -rf dist

# Each wheel is built from the sdist, so nothing that lies in the checkout can get into it.
dist-python: .venv/test-ready
	YALIN_PURE=0 $(BIN)/python -m build --quiet --no-isolation
	YALIN_PURE=1 $(BIN)/python -m build --quiet --no-isolation
