#include "cache.h"

#include <stdlib.h>

/* More room than this for fresh terms is given back after a round. */
enum { IDLE_TEXT_LIMIT = 1 << 16 };

Cache cache_new(const Analyzer *analyzer, const Host *host, size_t limit, size_t longest_word,
                uint64_t seed) {
    return (Cache){.analyzer = analyzer,
                   .host = host,
                   .limit = limit < UINT32_MAX ? limit : UINT32_MAX,
                   .longest_word = longest_word,
                   .numbers.seed = seed};
}

static void forget_all(Cache *cache) {
    for (size_t i = 0; i < cache->made; i++)
        if (cache->terms[i].object)
            cache->host->release(cache->terms[i].object);
    cache->count = cache->made = 0;
    word_map_clear(&cache->numbers);
}

void cache_free(Cache *cache) {
    forget_all(cache);
    word_map_free(&cache->numbers);
    free(cache->terms);
    free(cache->fresh_text.at);
}

static bool add_term(Cache *cache, Word word) {
    if (cache->count == cache->capacity) {
        Term *terms = grow(cache->terms, &cache->capacity, cache->count + 1, sizeof *terms);
        if (!terms)
            return false;
        cache->terms = terms;
    }
    Term *term = &cache->terms[cache->count];
    if (!analyzer_term(cache->analyzer, word, &cache->fresh_text, &term->is_stopword))
        return false;
    term->fresh_end = cache->fresh_text.length;
    term->remembered = ++cache->count <= cache->limit && word.length <= cache->longest_word;
    return !term->remembered || word_map_put(&cache->numbers, word, (uint32_t)cache->count);
}

bool cache_resolve(Cache *cache, Word word, size_t *index) {
    const size_t number = word_map_get(&cache->numbers, word);
    *index = number ? number - 1 : cache->count;
    return number || add_term(cache, word);
}

bool cache_make_objects(Cache *cache) {
    for (Span span = {0, 0}; cache->made < cache->count; cache->made++) {
        Term *term = &cache->terms[cache->made];
        span = (Span){span.end, term->fresh_end};
        if (!(term->object = cache->host->make(text_slice(&cache->fresh_text, span))))
            return false;
    }
    return true;
}

void cache_end_round(Cache *cache) {
    if (cache->count > cache->limit || cache->made < cache->count)
        forget_all(cache);
    for (size_t i = cache->settled; i < cache->count; i++) {
        if (!cache->terms[i].remembered) {
            cache->host->release(cache->terms[i].object);
            cache->terms[i].object = NULL;
        }
    }
    cache->settled = cache->count;
    cache->fresh_text.length = 0;
    if (cache->fresh_text.capacity > IDLE_TEXT_LIMIT) {
        free(cache->fresh_text.at);
        cache->fresh_text = (Text){0};
    }
}
