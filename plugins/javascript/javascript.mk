# The npm package, the script of yalin.sphinx and the playground. They need Node 20 and npm.

JS := plugins/javascript
JS_MODULES := $(JS)/node_modules/.package-lock.json
JS_PACKAGE := $(JS)/dist/index.js
SPHINX_SCRIPT := analyzer/yalin/sphinx/static/yalin-search.js
PLAYGROUND := build/playground
WASM := build/wasm/yalin.wasm
WASM_SOURCES := $(CORE_SOURCES) $(wildcard plugins/utf8/*.[ch]) $(JS)/wasm/exports.c
ZIG := build/zig/ziglang/zig
ZIG_VERSION := 0.17.1

.PHONY: javascript javascript-built playground lint-javascript test-javascript bench-javascript

javascript: $(JS_PACKAGE) $(SPHINX_SCRIPT)
	@mkdir -p dist
	cd $(JS) && npm pack --silent --pack-destination ../../dist

playground: $(PLAYGROUND)/index.html
	@echo "To see it: $(PYTHON) -m http.server --bind 127.0.0.1 --directory $(PLAYGROUND)"

javascript-built: $(JS_PACKAGE) $(SPHINX_SCRIPT) $(PLAYGROUND)/index.html

lint-javascript: $(JS_PACKAGE)
	cd $(JS) && npx biome ci --error-on-warnings . && npx tsc

test-javascript: javascript-built lint-javascript native
	$(BIN)/pytest -q tests/javascript

bench-javascript: $(JS_PACKAGE)
	@test -n "$(TEXT)" || { echo "Name a Turkish text: make $@ TEXT=file [DATASET=folder]" >&2; exit 2; }
	node $(JS)/bench/size.js
	node $(JS)/bench/speed.js "$(TEXT)"
	$(if $(DATASET),node $(JS)/bench/relevance.js "$(DATASET)")

# Built before the halves of `make test` part. Without npm the tests say that they skip.
ifneq ($(shell command -v npm),)
test: javascript-built
lint: lint-javascript
endif

$(ZIG): | $(BIN)/python
	$(PIP) --no-compile --upgrade --target build/zig ziglang==$(ZIG_VERSION)

$(WASM): $(WASM_SOURCES) | $(ZIG)
	@mkdir -p $(@D)
	$(ZIG) cc -target wasm32-wasi -mexec-model=reactor -std=c11 -O2 -s -DNDEBUG $(WARNINGS) \
		-I$(NATIVE) -Iplugins/utf8 $(filter %.c,$^) -o $@

$(JS_MODULES): $(JS)/package-lock.json
	@command -v npm >/dev/null || { echo "This needs Node 20 or newer, with npm." >&2; exit 1; }
	cd $(JS) && npm ci --prefer-offline --ignore-scripts

$(JS_PACKAGE): $(WASM) $(JS_MODULES) $(LICENCES) $(wildcard $(JS)/src/*.ts $(JS)/*.json) \
		$(JS)/scripts/generate.js $(wildcard $(addprefix analyzer/yalin/models/,*.yalin *.json))
	rm -rf $(@D)
	cd $(JS) && node scripts/generate.js
	cp $(WASM) $(@D)/ && cp $(LICENCES) $(JS)/
	cd $(JS) && npx tsc --project tsconfig.build.json

$(SPHINX_SCRIPT): $(JS_PACKAGE) $(JS)/scripts/bundle.js $(wildcard $(JS)/sphinx/*)
	cd $(JS) && node scripts/bundle.js sphinx ../../$(@D)

$(PLAYGROUND)/index.html: $(JS_PACKAGE) $(JS)/scripts/bundle.js $(wildcard $(JS)/playground/*)
	cd $(JS) && node scripts/bundle.js playground ../../$(@D)
