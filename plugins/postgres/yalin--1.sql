\echo Use "CREATE EXTENSION yalin" to load this file. \quit

CREATE FUNCTION yalin_parser_start(internal, integer) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE C STRICT;
CREATE FUNCTION yalin_parser_next(internal, internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE C STRICT;
CREATE FUNCTION yalin_parser_end(internal) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE C STRICT;
CREATE FUNCTION yalin_dictionary_init(internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE C STRICT;
CREATE FUNCTION yalin_dictionary_lexize(internal, internal, internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE C STRICT;

CREATE TEXT SEARCH PARSER yalin (
    START = yalin_parser_start,
    GETTOKEN = yalin_parser_next,
    END = yalin_parser_end,
    LEXTYPES = pg_catalog.prsd_lextype,
    HEADLINE = pg_catalog.prsd_headline
);

CREATE TEXT SEARCH TEMPLATE yalin (INIT = yalin_dictionary_init, LEXIZE = yalin_dictionary_lexize);

-- Stored vectors rely on this edition, so it never changes.
CREATE TEXT SEARCH DICTIONARY yalin (TEMPLATE = yalin, language = 'tr', edition = 2);

CREATE TEXT SEARCH CONFIGURATION yalin (PARSER = yalin);
ALTER TEXT SEARCH CONFIGURATION yalin ADD MAPPING FOR word WITH yalin;
COMMENT ON TEXT SEARCH CONFIGURATION yalin IS 'Turkish, by edition 2 of yalin';
