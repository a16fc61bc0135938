/* A bounded cache of terms, for one thread at a time.
 *
 * The host language holds each term as an object of its own, and may need a lock to make or
 * release one. So words go through in rounds, and the step that does the work touches no object:
 *   1. `cache_begin_round`
 *   2. `cache_resolve`, which needs no lock
 *   3. `cache_make_objects`, after which `cache_object` gives each word's term
 *   4. `cache_end_round`, even if a step failed */
#ifndef YALIN_CACHE_H
#define YALIN_CACHE_H

#include "yalin.h"

enum { LONGEST_CACHED_WORD = 23 };

typedef struct {
    /* The object for a word, from what `analyzer_parts` gave. NULL on failure. */
    void *(*make)(const Parts *parts, Span own, Span text, bool is_split);
    void (*release)(void *object);
} Host;

typedef union {
    void *object;
    size_t fresh; /* for a term first met in this round, its index in the cache's `fresh` */
} Term;

/* A word of a round. The caller fills `span`, and `cache_resolve` the rest. */
typedef struct {
    Span span;
    Term term;
    bool is_fresh;
    bool is_stopword; /* each of its parts is one */
    bool is_split;    /* it is not one part from end to end, with one term */
} Lookup;

typedef struct {
    Span span;    /* of its word */
    PartsEnd end; /* in the cache's `fresh_parts` */
    bool is_stopword, is_split;
    struct Slot *slot; /* NULL if it is not to be remembered */
    void *object, *evicted;
} FreshTerm;

/* The owner sets the first three fields, and leaves the rest as zeros. */
typedef struct {
    const Analyzer *analyzer;
    const Host *host;
    size_t limit; /* in words */
    void *memory;
    struct Bucket *buckets; /* in `memory`, aligned */
    size_t bucket_count, word_count;
    FreshTerm *fresh;
    size_t fresh_count, fresh_capacity;
    Parts fresh_parts;
} Cache;

/* Finds a word that is remembered, outside any round; false if it is not. */
bool cache_find(Cache *cache, Word text, Lookup *word);

void cache_begin_round(Cache *cache, size_t expected_words);
bool cache_resolve(Cache *cache, const Text *text, Lookup *words, size_t count);
bool cache_make_objects(Cache *cache);
void cache_end_round(Cache *cache);

/* Borrowed until the round ends. */
static inline void *cache_object(const Cache *cache, const Lookup *word) {
    return word->is_fresh ? cache->fresh[word->term.fresh].object : word->term.object;
}

/* Gives back the memory that a large round needed. */
void cache_shrink(Cache *cache);
void cache_free(Cache *cache);

#endif
