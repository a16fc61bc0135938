/* The parser: a text to the parts of its words, and the gaps between them. */
#include "extension.h"

#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "tsearch/ts_type.h"

/* Token types of the default parser, whose headline function we use. */
enum { TOKEN_END = 0, TOKEN_WORD = 2, TOKEN_BLANK = 12 };

typedef struct {
    Reader *reader; /* NULL until a dictionary has had the chance to answer */
    bool has_asked;
    Scanner scanner;
    size_t sent; /* in bytes */
    Span *parts; /* of the current word, in the text */
    size_t count, next, capacity;
    MemoryContextCallback on_reset;
} Parse;

static void release(void *parse) {
    scanner_free(&((Parse *)parse)->scanner);
}

PG_FUNCTION_INFO_V1(yalin_parser_start);
Datum yalin_parser_start(PG_FUNCTION_ARGS) {
    Parse *parse = palloc0(sizeof *parse);
    parse->scanner.text = (Bytes){PG_GETARG_POINTER(0), PG_GETARG_INT32(1)};
    parse->parts = palloc(sizeof(Span));
    parse->capacity = 1;
    /* A cancelled statement never calls yalin_parser_end. */
    parse->on_reset = (MemoryContextCallback){.func = release, .arg = parse};
    MemoryContextRegisterResetCallback(CurrentMemoryContext, &parse->on_reset);
    PG_RETURN_POINTER(parse);
}

PG_FUNCTION_INFO_V1(yalin_parser_end);
Datum yalin_parser_end(PG_FUNCTION_ARGS) {
    release(PG_GETARG_POINTER(0));
    PG_RETURN_VOID();
}

/* Reads on to a word that has parts, if any is left. */
static void find_parts(Parse *parse) {
    while (parse->next == parse->count) {
        CHECK_FOR_INTERRUPTS();
        Span word;
        const ScanStatus status = scanner_next(&parse->scanner, &word);
        require_memory(status != SCAN_NO_MEMORY);
        if (status == SCAN_ENDED)
            return;
        const Bytes bytes = {parse->scanner.text.at + word.start, word.end - word.start};
        Utf8Tokens parts;
        require_memory(reader_parts(parse->reader, bytes, &parts));
        if (parts.count > parse->capacity) {
            parse->parts = repalloc_huge(parse->parts, parts.count * sizeof(Span));
            parse->capacity = parts.count;
        }
        for (size_t i = 0; i < parts.count; i++)
            parse->parts[i] =
                (Span){word.start + parts.at[i].span.start, word.start + parts.at[i].span.end};
        parse->next = 0;
        parse->count = parts.count;
    }
}

static int next_token(Parse *parse, Bytes *token) {
    const Bytes whole = parse->scanner.text;
    find_parts(parse);
    const bool has_part = parse->next < parse->count;
    const Span part = has_part ? parse->parts[parse->next] : (Span){whole.length, whole.length};
    const char *at = whole.at + parse->sent;
    if (parse->sent < part.start) {
        /* PostgreSQL would drop a longer token, from a headline too. */
        const int gap = (int)(part.start - parse->sent);
        *token = (Bytes){at, gap < MAXSTRLEN ? gap : pg_mbcliplen(at, gap, MAXSTRLEN - 1)};
        parse->sent += token->length;
        return TOKEN_BLANK;
    }
    if (!has_part)
        return TOKEN_END;
    parse->next++;
    const size_t length = part.end - part.start;
    *token = length < MAXSTRLEN ? (Bytes){at, length} : (Bytes){PLACEHOLDER, 0};
    parse->sent += token->length;
    return TOKEN_WORD;
}

PG_FUNCTION_INFO_V1(yalin_parser_next);
Datum yalin_parser_next(PG_FUNCTION_ARGS) {
    Parse *parse = (Parse *)PG_GETARG_POINTER(0);
    Bytes token = {ASKING, 0};
    int type = TOKEN_WORD;
    CHECK_FOR_INTERRUPTS();
    if (!parse->has_asked) {
        parse->has_asked = true;
        answered_reader = NULL;
    } else {
        if (!parse->reader)
            parse->scanner.reader = parse->reader =
                answered_reader ? answered_reader : reader_for(NIL);
        type = next_token(parse, &token);
    }
    *(const char **)PG_GETARG_POINTER(1) = token.at;
    *(int *)PG_GETARG_POINTER(2) = (int)token.length;
    PG_RETURN_INT32(type);
}
