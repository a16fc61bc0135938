/* A bounded cache of terms, for one thread at a time.
 *
 * The host language holds each term as an object of its own, and may need a lock to make one. So
 * a round has three steps, of which the first touches no object:
 *   1. `cache_resolve` each word. A word that is new adds a fresh term, as text.
 *   2. `cache_make_objects` for the fresh terms, and read `terms`.
 *   3. `cache_end_round`, which drops what is not to be remembered. */
#ifndef YALIN_CACHE_H
#define YALIN_CACHE_H

#include "word_map.h"
#include "yalin.h"

typedef struct {
    void *(*make)(Word term); /* NULL on failure */
    void (*release)(void *object);
} Host;

typedef struct {
    union {
        size_t fresh_end; /* in `fresh_text`, until the object is made */
        void *object;
    };
    bool is_stopword, remembered;
} Term;

typedef struct {
    const Analyzer *analyzer;
    const Host *host;
    size_t limit, longest_word;
    WordMap numbers; /* each gives 1 + the index of its term */
    Term *terms;
    size_t count, capacity;
    size_t settled, made; /* how many terms are from earlier rounds; how many have objects */
    Text fresh_text;
} Cache;

/* Remembers up to `limit` words of up to `longest_word` characters, and starts anew when full. */
Cache cache_new(const Analyzer *analyzer, const Host *host, size_t limit, size_t longest_word,
                uint64_t seed);
void cache_free(Cache *cache);

bool cache_resolve(Cache *cache, Word word, size_t *index);
bool cache_make_objects(Cache *cache);

/* Also mends the cache after a step that failed. */
void cache_end_round(Cache *cache);

#endif
