# `make sqlite` builds the FTS5 tokenizer with a C compiler alone, into a folder that can be moved.

SQLITE_BUILD := build/sqlite
SQLITE_LIBRARY := $(SQLITE_BUILD)/libyalin.$(if $(filter Darwin,$(shell uname)),dylib,so)
SQLITE_SOURCES := $(CORE_SOURCES) $(wildcard plugins/utf8/*.[ch] plugins/sqlite/*.[ch])
SQLITE_MODELS := $(patsubst analyzer/yalin/models/%,$(SQLITE_BUILD)/%,$(wildcard analyzer/yalin/models/*.yalin))

.PHONY: sqlite
sqlite: $(SQLITE_LIBRARY) $(SQLITE_MODELS)

$(SQLITE_LIBRARY): $(SQLITE_SOURCES)
	@mkdir -p $(@D)
	$(CC) -std=c11 -O3 -DNDEBUG -Wall -Wextra -fPIC -fvisibility=hidden -shared -pthread $(CFLAGS) \
		-I$(NATIVE) -Iplugins/utf8 $(filter %.c,$^) $(LDFLAGS) -ldl -o $@

$(SQLITE_BUILD)/%.yalin: analyzer/yalin/models/%.yalin
	@mkdir -p $(@D)
	cp $< $@
