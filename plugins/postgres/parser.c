/* The parsers and the dictionary template, as PostgreSQL calls them.
 *
 * A dictionary can give a token at most one stop word's gap, and a headline marks whole tokens. So
 * each part of a word is a token, and the dictionary's options decide what the parts are. But
 * PostgreSQL does not tell a parser its dictionary. So a parse starts on the default options, and
 * the first token that reaches a yalin dictionary makes it read that word again with the real ones.
 * The lexemes are then exact; only a headline's mark on that one word follows the defaults. */
#include "extension.h"

#include "access/xact.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"

typedef struct {
    Bytes text;
    bool has_runs;
    PartQueue queue;
    Markup markup; /* the next that is not yet sent */
    size_t sent;   /* in bytes */
    Span token;    /* the last word token, which stands for the queue's first part */
    bool has_token;
    MemoryContextCallback on_reset;
} Parse;

/* The parse whose token PostgreSQL is now taking to its dictionaries. */
static Parse *waiting;

static void end_transaction(XactEvent event, void *unused) {
    waiting = NULL;
}

static void end_subtransaction(SubXactEvent event, SubTransactionId own, SubTransactionId parent,
                               void *unused) {
    waiting = NULL;
}

/* A failed statement never calls yalin_parser_end. */
PGDLLEXPORT void _PG_init(void);
void _PG_init(void) {
    RegisterXactCallback(end_transaction, NULL);
    RegisterSubXactCallback(end_subtransaction, NULL);
}

static void release(void *parse) {
    waiting = NULL;
    scanner_free(&((Parse *)parse)->queue.scanner);
}

static Parse *start(Bytes text, Bytes analyzed, Dictionary *defaults) {
    Parse *parse = palloc0(sizeof *parse);
    parse->text = text;
    parse->markup.span = (Span){text.length, text.length};
    parse->on_reset = (MemoryContextCallback){.func = release, .arg = parse};
    MemoryContextRegisterResetCallback(CurrentMemoryContext, &parse->on_reset);
    queue_start(&parse->queue, defaults, analyzed, 0);
    parse->queue.is_guessing = true;
    return parse;
}

SQL_FUNCTION(yalin_parser_start) {
    static Dictionary *defaults;
    const Bytes text = {PG_GETARG_POINTER(0), PG_GETARG_INT32(1)};
    if (!defaults)
        defaults = dictionary_for(NIL);
    PG_RETURN_POINTER(start(text, text, defaults));
}

SQL_FUNCTION(yalin_3_parser_start) {
    static Dictionary *defaults;
    const Bytes text = {PG_GETARG_POINTER(0), PG_GETARG_INT32(1)};
    if (!defaults)
        defaults = dictionary_for(list_make1(makeDefElem("edition", (Node *)makeInteger(3), -1)));
    Parse *parse = start(text, markup_masked(text), defaults);
    parse->markup = markup_next(text, 0);
    parse->has_runs = true;
    PG_RETURN_POINTER(parse);
}

SQL_FUNCTION(yalin_parser_end) {
    release(PG_GETARG_POINTER(0));
    PG_RETURN_VOID();
}

/* Moves over some of what stands before `end` and is no word, and gives its type. */
static int pass_gap(Parse *parse, size_t end) {
    while (parse->markup.span.end <= parse->sent)
        parse->markup = markup_next(parse->text, parse->markup.span.end);
    const Span markup = parse->markup.span;
    const bool is_markup = markup.start <= parse->sent;
    const int length = (int)(Min(end, is_markup ? markup.end : markup.start) - parse->sent);
    /* PostgreSQL would drop a longer token, from a headline too. */
    const char *at = parse->text.at + parse->sent;
    parse->sent += length < MAXSTRLEN ? length : pg_mbcliplen(at, length, MAXSTRLEN - 1);
    return is_markup ? parse->markup.type : TOKEN_BLANK;
}

static int pass_token(Parse *parse) {
    if (parse->has_token)
        queue_drop(&parse->queue);
    const WordPart *part = queue_peek(&parse->queue, 0);
    const size_t start = part ? part->span.start : parse->text.length;
    parse->has_token = part && start <= parse->sent;
    if (!parse->has_token)
        return parse->sent < start ? pass_gap(parse, start) : TOKEN_END;
    /* An empty token takes the position of a part that is too long, or whose text is sent. */
    const bool is_empty = part->span.end <= parse->sent || part->span.end - start >= MAXSTRLEN;
    parse->token = (Span){parse->sent, is_empty ? parse->sent : part->span.end};
    parse->sent = parse->token.end;
    return TOKEN_WORD;
}

SQL_FUNCTION(yalin_parser_next) {
    Parse *parse = (Parse *)PG_GETARG_POINTER(0);
    const size_t start = parse->sent;
    CHECK_FOR_INTERRUPTS();
    const int type = pass_token(parse);
    waiting = type == TOKEN_WORD ? parse : NULL;
    *(const char **)PG_GETARG_POINTER(1) = parse->text.at + start;
    *(int *)PG_GETARG_POINTER(2) = (int)(parse->sent - start);
    PG_RETURN_INT32(type);
}

/* Reads the token's word again. After that, the token may stand for another part, or for none. */
static void learn_dictionary(Parse *parse, Dictionary *dictionary) {
    PartQueue *queue = &parse->queue;
    queue_start(queue, dictionary, queue->text, queue_peek(queue, 0)->word_start);
    const WordPart *part;
    while ((part = queue_peek(queue, 0)) && part->span.end <= parse->token.start)
        queue_drop(queue);
    parse->has_token = part && part->span.start < Max(parse->token.end, parse->token.start + 1);
}

/* False if the token turns out to be no part. A filtering dictionary may have changed it. */
static bool add_lexemes(Lexemes *lexemes, Parse *parse, Bytes token, bool is_filtered) {
    if (!parse->has_token)
        return false;
    PartQueue *queue = &parse->queue;
    /* The parts of an override's target all have the span of its word. */
    const WordPart *next = queue_peek(queue, 1), *part = queue_peek(queue, 0);
    if (part->is_in_run)
        return true;
    const bool is_whole = !memcmp(&part->span, &parse->token, sizeof(Span)) &&
                          !(next && next->span.start < part->span.end);
    /* The first parser's stored vectors have the terms of each part read alone. */
    if (is_whole && (is_filtered || !parse->has_runs)) {
        if (!add_token_lexemes(lexemes, queue->dictionary->reader, token))
            return false;
    } else {
        add_part_lexemes(lexemes, part, 0);
    }
    if (parse->has_runs)
        add_run_lexemes(lexemes, queue);
    return true;
}

/* The further parts of a token that has several. Sent as empty tokens, they would be swallowed by
 * a stop list ahead of us. */
static void add_sent_parts(Lexemes *lexemes, Parse *parse) {
    const WordPart *next;
    while (lexemes->count && (next = queue_peek(&parse->queue, 1)) &&
           next->span.end <= parse->sent && next->terms[0] && !next->is_in_run) {
        queue_drop(&parse->queue);
        add_part_lexemes(lexemes, next, TSL_ADDPOS);
        if (parse->has_runs)
            add_run_lexemes(lexemes, &parse->queue);
    }
}

SQL_FUNCTION(yalin_dictionary_lexize) {
    Dictionary *dictionary = (Dictionary *)PG_GETARG_POINTER(0);
    const Bytes token = {PG_GETARG_POINTER(1), PG_GETARG_INT32(2)};
    Lexemes lexemes = {palloc0(sizeof(TSLexeme)), 0};
    /* A thesaurus asks about words with no state, and passes tokens on late. */
    Parse *parse = PG_GETARG_POINTER(3) ? waiting : NULL;
    const uintptr_t offset = parse ? (uintptr_t)token.at - (uintptr_t)parse->text.at : 0;
    const bool is_filtered = parse && offset > parse->text.length;
    if (!parse || !(is_filtered || offset == parse->token.start)) {
        const bool has_parts = add_token_lexemes(&lexemes, dictionary->reader, token);
        PG_RETURN_POINTER(has_parts ? lexemes.at : NULL);
    }
    if (parse->queue.is_guessing)
        learn_dictionary(parse, dictionary);
    if (!add_lexemes(&lexemes, parse, token, is_filtered))
        PG_RETURN_POINTER(NULL);
    add_sent_parts(&lexemes, parse);
    PG_RETURN_POINTER(lexemes.at);
}
