/* A hash map from words to numbers. All zeros is an empty map. */
#ifndef YALIN_WORD_MAP_H
#define YALIN_WORD_MAP_H

#include "text.h"

typedef struct {
    uint32_t hash;
    uint32_t record; /* where the key starts in `records`; 0 in an empty slot */
} WordSlot;

typedef struct {
    WordSlot *slots;
    size_t slot_count, count, longest;
    Text records; /* each is a value, a length and the key */
} WordMap;

uint32_t word_map_search(const WordMap *map, Word word);

/* The word's value, or 0 if it has none. Most maps are empty, and cost no call. */
static inline uint32_t word_map_get(const WordMap *map, Word word) {
    return map->count && word.length <= map->longest ? word_map_search(map, word) : 0;
}

/* The values of up to WORD_GROUP words. In a large map this is quicker than asking for each, since
 * it waits for all their memory at once. */
void word_map_get_group(const WordMap *map, const Word *words, size_t count, uint32_t *values);

bool word_map_put(WordMap *map, Word word, uint32_t value);
/* Steps through the words in the order that they were put. `*cursor` starts as 0. */
bool word_map_next(const WordMap *map, size_t *cursor, Word *word);
void word_map_free(WordMap *map);

#endif
