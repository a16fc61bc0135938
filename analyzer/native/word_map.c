#include "word_map.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_SLOT_COUNT = 64 };

/* A record's fields, counted back from its key. */
enum { VALUE = -2, LENGTH = -1, RECORD_HEAD = 2 };

static uint32_t hash_of(Word word) {
    uint64_t hash = word.length;
    for (size_t i = 0; i < word.length; i++)
        hash = (hash + word.at[i]) * UINT64_C(0x9E3779B97F4A7C15);
    return (uint32_t)(((hash ^ hash >> 32) * UINT64_C(0xD6E8FEB86659FD93)) >> 32);
}

static bool holds(const CodePoint *key, Word word) {
    return key[LENGTH] == word.length && !memcmp(key, word.at, word.length * sizeof *key);
}

/* The word's slot, or the empty one where it belongs. */
static WordSlot *find_slot(const WordMap *map, Word word, uint32_t hash) {
    const size_t mask = map->slot_count - 1;
    for (size_t index = hash & mask;; index = (index + 1) & mask) {
        WordSlot *slot = &map->slots[index];
        if (!slot->record || (slot->hash == hash && holds(map->records.at + slot->record, word)))
            return slot;
    }
}

static bool double_slots(WordMap *map) {
    const size_t count = map->slot_count ? 2 * map->slot_count : FIRST_SLOT_COUNT;
    WordSlot *slots = calloc(count, sizeof *slots);
    if (!slots)
        return false;
    for (size_t old = 0; old < map->slot_count; old++) {
        if (!map->slots[old].record)
            continue;
        size_t index = map->slots[old].hash & (count - 1);
        while (slots[index].record)
            index = (index + 1) & (count - 1);
        slots[index] = map->slots[old];
    }
    free(map->slots);
    map->slots = slots;
    map->slot_count = count;
    return true;
}

static uint32_t value_of(const WordMap *map, Word word, uint32_t hash) {
    const WordSlot *slot = find_slot(map, word, hash);
    return slot->record ? (map->records.at + slot->record)[VALUE] : 0;
}

uint32_t word_map_search(const WordMap *map, Word word) {
    return value_of(map, word, hash_of(word));
}

void word_map_get_group(const WordMap *map, const Word *words, size_t count, uint32_t *values) {
    if (!map->count) {
        memset(values, 0, count * sizeof *values);
        return;
    }
    const size_t mask = map->slot_count - 1;
    uint32_t hashes[WORD_GROUP];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_of(words[i]);
        PREFETCH(&map->slots[hashes[i] & mask]);
    }
    for (size_t i = 0; i < count; i++) {
        const WordSlot *slot = &map->slots[hashes[i] & mask];
        if (slot->hash != hashes[i])
            slot = &map->slots[(hashes[i] + 1) & mask];
        if (slot->hash == hashes[i] && slot->record) {
            PREFETCH(map->records.at + slot->record + VALUE);
            PREFETCH(map->records.at + slot->record + words[i].length);
        }
    }
    for (size_t i = 0; i < count; i++)
        values[i] = value_of(map, words[i], hashes[i]);
}

bool word_map_put(WordMap *map, Word word, uint32_t value) {
    if (2 * map->count >= map->slot_count && !double_slots(map))
        return false;
    const uint32_t hash = hash_of(word);
    WordSlot *slot = find_slot(map, word, hash);
    if (!slot->record) {
        Text *records = &map->records;
        const size_t record = records->length + RECORD_HEAD;
        if (record + word.length > UINT32_MAX || !text_reserve(records, RECORD_HEAD + word.length))
            return false;
        (records->at + record)[LENGTH] = (uint32_t)word.length;
        memcpy(records->at + record, word.at, word.length * sizeof *word.at);
        records->length = record + word.length;
        *slot = (WordSlot){hash, (uint32_t)record};
        map->count++;
        if (word.length > map->longest)
            map->longest = word.length;
    }
    (map->records.at + slot->record)[VALUE] = value;
    return true;
}

bool word_map_next(const WordMap *map, size_t *cursor, Word *word) {
    if (*cursor == map->records.length)
        return false;
    const CodePoint *key = map->records.at + *cursor + RECORD_HEAD;
    *word = (Word){key, key[LENGTH]};
    *cursor += RECORD_HEAD + word->length;
    return true;
}

void word_map_free(WordMap *map) {
    free(map->slots);
    free(map->records.at);
}
