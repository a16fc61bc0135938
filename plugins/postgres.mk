# make install-postgres [PG_CONFIG=/usr/lib/postgresql/18/bin/pg_config]

PG_CONFIG ?= pg_config
# Objects of one server version do not fit another.
POSTGRES_BUILD ?= build/postgres-$(word 2,$(shell $(PG_CONFIG) --version))

.PHONY: postgres install-postgres uninstall-postgres needs-postgres

needs-postgres:
	@test -f "$$($(PG_CONFIG) --pgxs 2>/dev/null)" || { echo "PostgreSQL's development files \
	were not found: install them, or name their pg_config with PG_CONFIG=" >&2; exit 1; }

postgres install-postgres uninstall-postgres: needs-postgres
	@mkdir -p $(POSTGRES_BUILD)
	$(MAKE) -C $(POSTGRES_BUILD) -f $(CURDIR)/plugins/postgres/Makefile \
		PG_CONFIG="$$(realpath "$$(command -v $(PG_CONFIG))")" $(filter %install,$(subst -, ,$@))
