/* A word can be in one of two slots, which share a line of the processor's cache. So a look-up is
 * one load, and no choice of words can make it slower. A new word takes the slot that was not hit
 * last, so a stream of rare words does not push out the common ones. */
#include "cache.h"

#include <stdlib.h>
#include <string.h>

enum { KEY_SIZE = LONGEST_CACHED_WORD, WAYS = 2 };
enum { FIRST_BUCKET_COUNT = 64, GROWTH = 4, IDLE_LIMIT = 1 << 12 };

/* A slot's flags. A fresh slot is not given to another word until its round ends. */
enum { TAKEN = 1, FRESH = 2, STOPWORD = 4, HIT_LAST = 8, SPLIT = 16 };

/* The word at one or two bytes a character, then zeros. One that does not fit is not cached. */
typedef struct {
    uint8_t bytes[2 * KEY_SIZE]; /* with room to find that out */
    struct Bucket *bucket;       /* NULL if it has no key */
} Key;

typedef struct Slot {
    uint8_t key[KEY_SIZE], flags;
    Term term;
} Slot;

typedef struct Bucket {
    Slot slots[WAYS];
} Bucket;

static Bucket *bucket_of(const Cache *cache, const uint8_t key[KEY_SIZE]) {
    uint64_t first, middle, last;
    memcpy(&first, key, sizeof first);
    memcpy(&middle, key + sizeof first, sizeof middle);
    memcpy(&last, key + KEY_SIZE - sizeof last, sizeof last);
    uint64_t hash = first * UINT64_C(0x9E3779B97F4A7C15) + middle * UINT64_C(0xC2B2AE3D27D4EB4F) +
                    last * UINT64_C(0x165667B19E3779F9);
    hash = (hash ^ hash >> 32) * UINT64_C(0xD6E8FEB86659FD93);
    return &cache->buckets[scale_hash(hash, cache->bucket_count)];
}

static inline void make_key(const Cache *cache, Word word, Key *key) {
    key->bucket = NULL;
    if (!cache->bucket_count || !word.length || word.length > KEY_SIZE)
        return;
    memset(key->bytes, 0, KEY_SIZE + 1);
    uint8_t *end = key->bytes;
    CodePoint all = 0;
    for (size_t i = 0; i < word.length; i++) {
        const CodePoint value = word.at[i] + 1; /* so that a NUL differs from the padding */
        const CodePoint high = value >> 7, is_wide = high != 0;
        end[0] = (uint8_t)(value << 1 | is_wide);
        end[1] = (uint8_t)high;
        end += 1 + is_wide;
        all |= high;
    }
    if (end <= key->bytes + KEY_SIZE && all <= UINT8_MAX)
        key->bucket = bucket_of(cache, key->bytes);
}

static Slot *find_hit(const Key *key) {
    Slot *slots = key->bucket->slots;
    const size_t way = memcmp(slots[0].key, key->bytes, KEY_SIZE) != 0;
    if (way && memcmp(slots[1].key, key->bytes, KEY_SIZE))
        return NULL;
    slots[way].flags |= HIT_LAST;
    slots[!way].flags &= (uint8_t)~HIT_LAST;
    return &slots[way];
}

/* The slot that a new word can take, if any. */
static Slot *find_room(Bucket *bucket) {
    Slot *slots = bucket->slots;
    if (!slots[0].flags)
        return &slots[0];
    if (!(slots[1].flags & (FRESH | HIT_LAST)))
        return &slots[1];
    return slots[0].flags & (FRESH | HIT_LAST) ? NULL : &slots[0];
}

/* Gives a new word its place. Its term comes later, from `analyze_fresh`. */
static bool add_fresh(Cache *cache, const Key *key, Lookup *word) {
    const size_t index = cache->fresh_count;
    if (index == cache->fresh_capacity) {
        FreshTerm *grown = grow(cache->fresh, &cache->fresh_capacity, index + 1, sizeof *grown);
        if (!grown)
            return false;
        cache->fresh = grown;
    }
    word->term.fresh = index;
    word->is_fresh = true;
    Slot *slot = key->bucket ? find_room(key->bucket) : NULL;
    void *evicted = slot && slot->flags ? slot->term.object : NULL;
    cache->fresh[cache->fresh_count++] =
        (FreshTerm){.span = word->span, .slot = slot, .evicted = evicted};
    if (slot) {
        cache->word_count += !evicted;
        memcpy(slot->key, key->bytes, KEY_SIZE);
        slot->flags = TAKEN | FRESH;
        slot->term = word->term;
    }
    return true;
}

static void describe_fresh(FreshTerm *fresh, const Parts *parts, size_t first, PartsEnd end) {
    const size_t length = fresh->span.end - fresh->span.start;
    fresh->end = end;
    fresh->is_split = end.parts != first + 1 || parts->at[first].span.start > 0 ||
                      parts->at[first].span.end < length || parts->at[first].second;
    fresh->is_stopword = true;
    for (size_t i = first; i < end.parts; i++)
        fresh->is_stopword &= parts->at[i].is_stopword;
}

static bool analyze_fresh(Cache *cache, const Text *text, FreshTerm *fresh, size_t count) {
    Word words[WORD_GROUP];
    PartsEnd ends[WORD_GROUP];
    for (size_t i = 0; i < count; i++)
        words[i] = text_slice(text, fresh[i].span);
    size_t first = cache->fresh_parts.count;
    if (!analyzer_group_parts(cache->analyzer, words, count, &cache->fresh_parts, ends))
        return false;
    for (size_t i = 0; i < count; first = ends[i++].parts)
        describe_fresh(&fresh[i], &cache->fresh_parts, first, ends[i]);
    return true;
}

static void read_slot(const Slot *slot, Lookup *word) {
    word->term = slot->term;
    word->is_fresh = slot->flags & FRESH;
    word->is_stopword = slot->flags & STOPWORD;
    word->is_split = slot->flags & SPLIT;
}

bool cache_find(Cache *cache, Word text, Lookup *word) {
    Key key;
    make_key(cache, text, &key);
    const Slot *slot = key.bucket ? find_hit(&key) : NULL;
    if (slot)
        read_slot(slot, word);
    return slot != NULL;
}

static bool resolve_group(Cache *cache, const Text *text, Lookup *words, size_t count) {
    Key keys[WORD_GROUP];
    for (size_t i = 0; i < count; i++) {
        make_key(cache, text_slice(text, words[i].span), &keys[i]);
        PREFETCH(keys[i].bucket);
    }
    for (size_t i = 0; i < count; i++) {
        const Slot *slot = keys[i].bucket ? find_hit(&keys[i]) : NULL;
        if (slot)
            read_slot(slot, &words[i]);
        else if (!add_fresh(cache, &keys[i], &words[i]))
            return false;
    }
    return true;
}

static size_t next_group(size_t left) {
    return left < WORD_GROUP ? left : WORD_GROUP;
}

bool cache_resolve(Cache *cache, const Text *text, Lookup *words, size_t count) {
    size_t analyzed = cache->fresh_count;
    for (size_t done = 0; done < count; done += WORD_GROUP)
        if (!resolve_group(cache, text, words + done, next_group(count - done)))
            return false;
    for (; analyzed < cache->fresh_count; analyzed += WORD_GROUP)
        if (!analyze_fresh(cache, text, cache->fresh + analyzed,
                           next_group(cache->fresh_count - analyzed)))
            return false;
    for (Lookup *word = words; word < words + count; word++)
        if (word->is_fresh) {
            word->is_split = cache->fresh[word->term.fresh].is_split;
            word->is_stopword = cache->fresh[word->term.fresh].is_stopword;
        }
    return true;
}

bool cache_make_objects(Cache *cache) {
    Span own = {0, 0}, text = {0, 0};
    for (size_t i = 0; i < cache->fresh_count; i++) {
        FreshTerm *fresh = &cache->fresh[i];
        own = (Span){own.end, fresh->end.parts};
        text = (Span){text.end, fresh->end.text};
        if (!(fresh->object = cache->host->make(&cache->fresh_parts, own, text, fresh->is_split)))
            return false;
    }
    return true;
}

void cache_end_round(Cache *cache) {
    for (size_t i = 0; i < cache->fresh_count; i++) {
        const FreshTerm *fresh = &cache->fresh[i];
        if (fresh->evicted)
            cache->host->release(fresh->evicted);
        if (fresh->slot && fresh->object) {
            fresh->slot->term.object = fresh->object;
            fresh->slot->flags &= (uint8_t)~FRESH;
            fresh->slot->flags |=
                (fresh->is_stopword ? STOPWORD : 0) | (fresh->is_split ? SPLIT : 0);
        } else if (fresh->slot) {
            *fresh->slot = (Slot){0};
            cache->word_count--;
        } else if (fresh->object) {
            cache->host->release(fresh->object);
        }
    }
    cache->fresh_count = 0;
    parts_clear(&cache->fresh_parts);
}

/* Moves every word of `from` to `to`, or releases its term if `to` has no room. */
static void move_words(Cache *from, Cache *to) {
    for (size_t i = 0; i < from->bucket_count * WAYS; i++) {
        const Slot *slot = &from->buckets[i / WAYS].slots[i % WAYS];
        if (!slot->flags)
            continue;
        Slot *room = to ? find_room(bucket_of(to, slot->key)) : NULL;
        if (room && !room->flags) {
            *room = *slot;
            room->flags &= (uint8_t)~HIT_LAST;
            to->word_count++;
        } else {
            from->host->release(slot->term.object);
        }
    }
    free(from->memory);
}

/* The buckets grow with use, so a large limit costs nothing until it is needed. */
void cache_begin_round(Cache *cache, size_t expected_words) {
    const size_t most = cache->limit / WAYS, wanted = cache->word_count + expected_words;
    if (wanted <= cache->bucket_count / 2 || cache->bucket_count == most)
        return;
    size_t count = FIRST_BUCKET_COUNT;
    while (count / 2 < wanted)
        count *= GROWTH;
    Cache grown = *cache;
    grown.bucket_count = count < most / 2 ? count : most;
    grown.word_count = 0;
    if (!(grown.memory = calloc(grown.bucket_count * sizeof(Bucket) + LINE_SIZE, 1)))
        return; /* the old buckets still serve */
    grown.buckets = (Bucket *)((char *)grown.memory + -(uintptr_t)grown.memory % LINE_SIZE);
    move_words(cache, &grown);
    *cache = grown;
}

static void free_fresh(Cache *cache) {
    free(cache->fresh);
    parts_free(&cache->fresh_parts);
    cache->fresh = NULL;
    cache->fresh_capacity = 0;
}

void cache_shrink(Cache *cache) {
    if (cache->fresh_capacity > IDLE_LIMIT || cache->fresh_parts.text.capacity > IDLE_LIMIT)
        free_fresh(cache);
}

void cache_free(Cache *cache) {
    move_words(cache, NULL);
    free_fresh(cache);
}
