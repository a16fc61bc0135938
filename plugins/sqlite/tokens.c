#include "tokens.h"

#include <string.h>

/* Indexes hold these marks, so they never change. No term begins with one, and so a query for a
 * term never meets a written form. yalin/sqlite/queries.py writes FINAL and PART. */
enum { PART = '=', WORD = '~' };
static const char FINAL[] = "::";

typedef struct {
    Fts5Tokenizer *tokenizer;
    TakeToken take;
    void *context;
    int status;
} Output;

static bool give(Output *out, int flags, Bytes token, Span span) {
    const int length = token.length < LONGEST_TOKEN ? (int)token.length : LONGEST_TOKEN;
    out->status = out->take(out->context, flags, token.at, length, (int)span.start, (int)span.end);
    return out->status == SQLITE_OK;
}

static bool has_memory(Output *out, bool has) {
    if (!has)
        out->status = SQLITE_NOMEM;
    return has;
}

static Bytes marked(char mark, Bytes text, char buffer[LONGEST_TOKEN]) {
    const size_t length = text.length < LONGEST_TOKEN ? text.length : LONGEST_TOKEN - 1;
    buffer[0] = mark;
    memcpy(buffer + 1, text.at, length);
    return (Bytes){buffer, length + 1};
}

static bool differ_after_marks(Bytes a, Bytes b) {
    return a.length != b.length || memcmp(a.at + 1, b.at + 1, a.length - 1);
}

static bool give_term(void *out, const Utf8Token *token) {
    return give(out, token->is_second ? FTS5_TOKEN_COLOCATED : 0, token->term, token->span);
}

static void give_terms(Output *out, Reader *reader, Bytes text) {
    has_memory(out, reader_tokens(reader, text, give_term, out) != SCAN_NO_MEMORY);
}

/* Terms that were analyzed before, with spaces between them: a term is not always its own term. */
static void give_final_terms(Output *out, Bytes text) {
    for (size_t start = strlen(FINAL), end; start < text.length; start = end + 1) {
        const char *space = memchr(text.at + start, ' ', text.length - start);
        end = space ? (size_t)(space - text.at) : text.length;
        if (end > start && !give(out, 0, (Bytes){text.at + start, end - start}, (Span){start, end}))
            return;
    }
}

/* Each term, and at its position its second term and the part as written. The first also gets the
 * whole word, where that is more (500gr, Ali'nin). Colocated tokens add nothing to the length that
 * bm25 sees. */
static bool give_word(Output *out, Bytes text, Span at) {
    Fts5Tokenizer *own = out->tokenizer;
    const Bytes typed = {text.at + at.start, at.end - at.start};
    Bytes word;
    if (!has_memory(out, reader_normalize(own->surface, typed, &word)))
        return false;
    word = marked(WORD, word, own->word);
    Utf8Tokens terms, written;
    if (!has_memory(out, reader_parts(own->terms, typed, &terms) &&
                             reader_parts(own->surface, typed, &written)))
        return false;
    bool is_first = true;
    for (size_t i = 0, next = 0; i < terms.count; i++) {
        Utf8Token term = terms.at[i];
        if (term.is_stopword)
            continue;
        const Span within = term.span;
        term.span = (Span){at.start + within.start, at.start + within.end};
        if (!give_term(out, &term))
            return false;
        /* An override has several terms for one written part, and depth whole the reverse. */
        for (; next < written.count && written.at[next].span.start < within.end; next++) {
            if (written.at[next].is_stopword || written.at[next].span.start < within.start)
                continue;
            const Bytes part = marked(PART, written.at[next].term, own->part);
            if (!give(out, FTS5_TOKEN_COLOCATED, part, term.span))
                return false;
            if (is_first && differ_after_marks(word, part) &&
                !give(out, FTS5_TOKEN_COLOCATED, word, term.span))
                return false;
            is_first = false;
        }
    }
    return true;
}

static void give_document(Output *out, Bytes text) {
    Scanner scanner = {.reader = out->tokenizer->terms, .text = text};
    ScanStatus status;
    Span word;
    while ((status = scanner_next(&scanner, &word)) == SCAN_FOUND && give_word(out, text, word))
        continue;
    has_memory(out, status != SCAN_NO_MEMORY);
    scanner_free(&scanner);
}

/* Terms, and then the last word as the start of a written part or word. */
static void give_prefix_query(Output *out, Bytes text) {
    Fts5Tokenizer *own = out->tokenizer;
    Scanner scanner = {.reader = own->terms, .text = text};
    ScanStatus status;
    Span word, last = {0, 0};
    while ((status = scanner_next(&scanner, &word)) == SCAN_FOUND)
        last = word;
    scanner_free(&scanner);
    if (!has_memory(out, status != SCAN_NO_MEMORY) || !last.end)
        return;
    give_terms(out, own->query_terms, (Bytes){text.at, last.start});
    Bytes start = {text.at + last.start, last.end - last.start};
    if (out->status == SQLITE_OK &&
        has_memory(out, reader_normalize(own->surface, start, &start)) && start.length &&
        give(out, 0, marked(PART, start, own->part), last))
        give(out, FTS5_TOKEN_COLOCATED, marked(WORD, start, own->word), last);
}

int tokenize(Fts5Tokenizer *tokenizer, void *context, int flags, const char *at, int length,
             TakeToken take) {
    if (!at || length <= 0)
        return SQLITE_OK;
    const Bytes text = {at, (size_t)length};
    Output out = {tokenizer, take, context, SQLITE_OK};
    const bool is_query = flags & FTS5_TOKENIZE_QUERY;
    if (is_query && text.length >= strlen(FINAL) && !memcmp(at, FINAL, strlen(FINAL)))
        give_final_terms(&out, text);
    else if (tokenizer->surface && !is_query)
        give_document(&out, text);
    else if (tokenizer->surface && flags & FTS5_TOKENIZE_PREFIX)
        give_prefix_query(&out, text);
    else
        give_terms(&out, is_query ? tokenizer->query_terms : tokenizer->terms, text);
    return out.status;
}
