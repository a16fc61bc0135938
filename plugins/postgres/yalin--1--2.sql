\echo Use "ALTER EXTENSION yalin UPDATE" to load this file. \quit

CREATE FUNCTION yalin_3_parser_start(internal, integer) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE C STRICT;
CREATE FUNCTION yalin_3_headline(internal, internal, tsquery) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE C STRICT;

-- It drops HTML, and gives a compound, a code or a date a lexeme of its own.
CREATE TEXT SEARCH PARSER yalin_3 (
    START = yalin_3_parser_start,
    GETTOKEN = yalin_parser_next,
    END = yalin_parser_end,
    LEXTYPES = pg_catalog.prsd_lextype,
    HEADLINE = yalin_3_headline
);

CREATE TEXT SEARCH DICTIONARY yalin_3 (
    TEMPLATE = yalin, language = 'tr', edition = 3, side = 'index'
);
CREATE TEXT SEARCH CONFIGURATION yalin_3 (PARSER = yalin_3);
ALTER TEXT SEARCH CONFIGURATION yalin_3 ADD MAPPING FOR word WITH yalin_3;
COMMENT ON TEXT SEARCH CONFIGURATION yalin_3 IS 'Turkish documents, by edition 3 of yalin';

CREATE TEXT SEARCH DICTIONARY yalin_3_query (
    TEMPLATE = yalin, language = 'tr', edition = 3, side = 'query'
);
CREATE TEXT SEARCH CONFIGURATION yalin_3_query (PARSER = yalin_3);
ALTER TEXT SEARCH CONFIGURATION yalin_3_query ADD MAPPING FOR word WITH yalin_3_query;
COMMENT ON TEXT SEARCH CONFIGURATION yalin_3_query IS 'Queries for yalin_3 and yalin_3_typing';

CREATE TEXT SEARCH DICTIONARY yalin_3_typing (
    TEMPLATE = yalin, language = 'tr', edition = 3, side = 'index', as_you_type = true
);
CREATE TEXT SEARCH CONFIGURATION yalin_3_typing (PARSER = yalin_3);
ALTER TEXT SEARCH CONFIGURATION yalin_3_typing ADD MAPPING FOR word WITH yalin_3_typing;
COMMENT ON TEXT SEARCH CONFIGURATION yalin_3_typing IS 'As yalin_3, with the words as written';

CREATE TEXT SEARCH DICTIONARY yalin_3_typing_query (
    TEMPLATE = yalin, language = 'tr', edition = 3, side = 'query', as_you_type = true
);
CREATE TEXT SEARCH CONFIGURATION yalin_3_typing_query (PARSER = yalin_3);
ALTER TEXT SEARCH CONFIGURATION yalin_3_typing_query ADD MAPPING FOR word WITH yalin_3_typing_query;
COMMENT ON TEXT SEARCH CONFIGURATION yalin_3_typing_query IS
    'Queries for yalin_3_typing, whose last word may be unfinished';
