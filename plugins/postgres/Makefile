# PGXS. `make install-postgres` in the project's root runs this from a folder under build/.

HERE := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))
CORE := $(HERE)../../analyzer/native
UTF8 := $(HERE)../utf8
SOURCES := $(filter-out $(CORE)/python_%,$(wildcard $(HERE)*.c $(UTF8)/*.c $(CORE)/*.c))

MODULE_big = yalin
OBJS = $(notdir $(SOURCES:.c=.o))
EXTENSION = yalin
DATA = yalin--1.sql yalin--1--2.sql
DATA_TSEARCH = $(subst $(HERE),,$(wildcard $(HERE)../../analyzer/yalin/models/*.yalin))
PG_CPPFLAGS = -I$(CORE) -I$(UTF8) -idirafter $(HERE)compat -DNDEBUG \
	'-DPGDLLEXPORT=__attribute__((visibility("default")))'

# The server's own flags may be those of a newer compiler. Hidden symbols cannot clash with its.
override CFLAGS = -std=gnu11 -O3 -Wall -fPIC -fvisibility=hidden -fno-strict-aliasing -fwrapv \
	$(EXTRA_CFLAGS)
override with_llvm = no

VPATH = $(HERE)
vpath %.c $(CORE) $(UTF8)

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# The compiler that built the server may not be installed, as with conda's.
ifeq ($(shell command -v $(firstword $(CC))),)
CC = cc
endif

$(OBJS): $(wildcard $(HERE)*.h $(UTF8)/*.h $(CORE)/*.h)
