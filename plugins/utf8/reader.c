#include "reader.h"

#include <stdlib.h>

enum { CACHED_WORDS = 50000 };

/* One block: the tokens, whose spans count characters, and then their terms. */
typedef struct {
    size_t count;
    Utf8Token tokens[];
} CachedWord;

static size_t token_size(Word term) {
    size_t size = sizeof(Utf8Token) + 1;
    for (size_t i = 0; i < term.length; i++)
        size += term.at[i] < 0x80 ? 1 : LONGEST_SEQUENCE;
    return size;
}

/* Writes the term at `*terms`, and moves that past it. */
static void add_token(CachedWord *word, Utf8Token token, Word term, char **terms) {
    token.term = (Bytes){*terms, utf8_encode(term, *terms)};
    *terms += token.term.length + 1;
    word->tokens[word->count++] = token;
}

static void *make_word(const Parts *parts, Span own, Span text, bool is_split) {
    (void)text, (void)is_split;
    size_t count = 0, size = sizeof(CachedWord);
    for (size_t i = own.start; i < own.end; i++) {
        const Part *part = &parts->at[i];
        count += part->second ? 2 : 1;
        size += token_size(text_slice(&parts->text, part->term));
        if (part->second)
            size += token_size(text_slice(&parts->second_terms, part->second_term));
    }
    CachedWord *word = malloc(size);
    if (!word)
        return NULL;
    word->count = 0;
    char *terms = (char *)(word->tokens + count);
    for (size_t i = own.start; i < own.end; i++) {
        const Part *part = &parts->at[i];
        Utf8Token token = {
            .span = part->span, .position = i - own.start, .is_stopword = part->is_stopword};
        add_token(word, token, text_slice(&parts->text, part->term), &terms);
        token.is_second = true;
        token.is_asked = part->second == ASKED_SECOND;
        if (part->second)
            add_token(word, token, text_slice(&parts->second_terms, part->second_term), &terms);
    }
    return word;
}

Reader *reader_new(Model *model, const Options *options, char cause[CAUSE_SIZE]) {
    static const Host host = {make_word, free};
    *cause = '\0';
    Reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return NULL;
    reader->analyzer = analyzer_new(model, options->settings);
    reader->pairs = options->pairs;
    reader->side = options->settings.side;
    reader->cache = (Cache){.analyzer = reader->analyzer, .host = &host, .limit = CACHED_WORDS};
    if (reader->analyzer && add_user_words(reader->analyzer, model, options, cause))
        return reader;
    reader_free(reader);
    return NULL;
}

void reader_free(Reader *reader) {
    if (!reader)
        return;
    cache_end_round(&reader->cache);
    cache_free(&reader->cache);
    analyzer_free(reader->analyzer);
    free(reader->word.at);
    free(reader->normalized.at);
    free(reader->bytes.at);
    free(reader->pair.at);
    free(reader->asked_pair.at);
    free(reader->tokens);
    free(reader);
}

static const CachedWord *look_up(Reader *reader, Bytes word) {
    Cache *cache = &reader->cache;
    cache_end_round(cache);
    cache_shrink(cache);
    reader->word.length = 0;
    if (!utf8_decode(word, &reader->word))
        return NULL;
    Lookup lookup = {.span = {0, reader->word.length}};
    cache_begin_round(cache, 1);
    const bool found = cache_resolve(cache, &reader->word, &lookup, 1) && cache_make_objects(cache);
    return found ? cache_object(cache, &lookup) : NULL;
}

bool reader_parts(Reader *reader, Bytes word, Utf8Tokens *parts) {
    const CachedWord *cached = look_up(reader, word);
    if (!cached)
        return false;
    if (cached->count > reader->token_capacity) {
        Utf8Token *grown =
            grow(reader->tokens, &reader->token_capacity, cached->count, sizeof *grown);
        if (!grown)
            return false;
        reader->tokens = grown;
    }
    size_t count = 0;
    Span span = {0, 0}, bytes = {0, 0}; /* of the last token: tokens may share them */
    for (const Utf8Token *token = cached->tokens; token < cached->tokens + cached->count; token++) {
        if (token->is_second && reader->side == SIDE_QUERY) {
            if (token->is_asked)
                reader->tokens[count - 1].term = token->term;
            continue;
        }
        if (token->span.start >= span.end) {
            bytes.start = utf8_skip(word, bytes.end, token->span.start - span.end);
            span = token->span;
            const bool is_last = span.end == reader->word.length;
            bytes.end = is_last ? word.length : utf8_skip(word, bytes.start, span.end - span.start);
        }
        reader->tokens[count] = *token;
        reader->tokens[count++].span = bytes;
    }
    *parts = (Utf8Tokens){reader->tokens, count};
    return true;
}

bool reader_normalize(Reader *reader, Bytes text, Bytes *normalized) {
    reader->word.length = reader->normalized.length = 0;
    if (!utf8_decode(text, &reader->word) ||
        !analyzer_normalize(reader->analyzer, text_from(&reader->word, 0), &reader->normalized) ||
        !buffer_reserve(&reader->bytes, reader->normalized.length * LONGEST_SEQUENCE + 1))
        return false;
    const size_t length = utf8_encode(text_from(&reader->normalized, 0), reader->bytes.at);
    *normalized = (Bytes){reader->bytes.at, length};
    return true;
}
