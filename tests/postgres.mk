include plugins/postgres.mk
