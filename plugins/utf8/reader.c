#include "reader.h"

#include <stdlib.h>

enum { CACHED_WORDS = 50000 };

/* One block: the parts, whose spans count characters, and then their terms. */
typedef struct {
    size_t count;
    Utf8Token parts[];
} CachedWord;

static void *make_word(const Parts *parts, Span own, Span text, bool is_split) {
    (void)is_split;
    const size_t count = own.end - own.start;
    size_t size = sizeof(CachedWord) + count * (sizeof(Utf8Token) + 1);
    for (size_t i = text.start; i < text.end; i++)
        size += parts->text.at[i] < 0x80 ? 1 : LONGEST_SEQUENCE;
    CachedWord *word = malloc(size);
    if (!word)
        return NULL;
    word->count = count;
    char *terms = (char *)(word->parts + count);
    for (size_t i = 0; i < count; i++) {
        const Part *part = &parts->at[own.start + i];
        const Bytes term = {terms, utf8_encode(text_slice(&parts->text, part->term), terms)};
        word->parts[i] = (Utf8Token){term, part->span, i, part->is_stopword};
        terms += term.length + 1;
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
    for (size_t i = 0, at = 0, offset = 0; i < cached->count; i++) {
        const Span span = cached->parts[i].span;
        const size_t start = utf8_skip(word, offset, span.start - at);
        const bool is_last = span.end == reader->word.length;
        offset = is_last ? word.length : utf8_skip(word, start, span.end - span.start);
        at = span.end;
        reader->tokens[i] = cached->parts[i];
        reader->tokens[i].span = (Span){start, offset};
    }
    *parts = (Utf8Tokens){reader->tokens, cached->count};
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
