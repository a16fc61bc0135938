/* The dictionary template: a token to its lexemes. */
#include "extension.h"

#include "tsearch/ts_public.h"

const char ASKING[] = "?", PLACEHOLDER[] = "_"; /* only their addresses count */
Reader *answered_reader;

PG_FUNCTION_INFO_V1(yalin_dictionary_init);
Datum yalin_dictionary_init(PG_FUNCTION_ARGS) {
    PG_RETURN_POINTER(reader_for((List *)PG_GETARG_POINTER(0)));
}

/* Our parser's tokens have one part each. Another's, or one given to ts_lexize, may have more. */
static TSLexeme *lexemes_of(Utf8Tokens parts) {
    TSLexeme *lexemes = palloc0((parts.count + 1) * sizeof *lexemes), *next = lexemes;
    for (const Utf8Token *part = parts.at; part < parts.at + parts.count; part++) {
        if (part->is_stopword || !part->term.length || part->term.length >= MAXSTRLEN)
            continue;
        next->lexeme = pnstrdup(part->term.at, part->term.length);
        next->flags = part->position ? TSL_ADDPOS : 0;
        next++;
    }
    return lexemes;
}

PG_FUNCTION_INFO_V1(yalin_dictionary_lexize);
Datum yalin_dictionary_lexize(PG_FUNCTION_ARGS) {
    Reader *reader = (Reader *)PG_GETARG_POINTER(0);
    const Bytes token = {PG_GETARG_POINTER(1), PG_GETARG_INT32(2)};
    Utf8Tokens parts = {NULL, 0};
    if (token.at == PLACEHOLDER)
        PG_RETURN_POINTER(lexemes_of(parts));
    if (token.at == ASKING)
        answered_reader = reader;
    else if (token.length)
        require_memory(reader_parts(reader, token, &parts));
    PG_RETURN_POINTER(parts.count ? lexemes_of(parts) : NULL);
}
