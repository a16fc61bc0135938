#include "tables.h"

#include <stdlib.h>
#include <string.h>

/* Fewer than a bucket's slots, so some bucket has room, and every search ends. */
enum { KEYS_PER_BUCKET = 5 };
enum { RECORD_HEAD_SIZE = sizeof(uint16_t) };

/* Whether the first `length` bytes are equal. It reads a whole chunk of each, since a wrong guess
 * of the processor at the length costs more than that. */
static bool are_equal_keys(const uint8_t *first, const uint8_t *second, size_t length) {
    if (length > KEY_CHUNK)
        return !memcmp(first, second, length);
    static const uint64_t ones_then_zeros[] = {UINT64_MAX, UINT64_MAX, 0, 0};
    uint64_t one[2], other[2], mask[2];
    memcpy(one, first, KEY_CHUNK);
    memcpy(other, second, KEY_CHUNK);
    memcpy(mask, (const uint8_t *)ones_then_zeros + KEY_CHUNK - length, KEY_CHUNK);
    return !(((one[0] ^ other[0]) & mask[0]) | ((one[1] ^ other[1]) & mask[1]));
}

static uint64_t lowest_bit(uint64_t bits) {
    return bits & (~bits + 1);
}

/* The record of the first of the `tagged` slots. */
static uint8_t *record_at(const KeySet *keys, size_t length, size_t bucket, uint64_t tagged) {
    /* The product's top byte is the number of the byte that has the bit. */
    const size_t slot = (lowest_bit(tagged) >> 7) * UINT64_C(0x0001020304050607) >> 56;
    return keys->records + (bucket * BUCKET_SLOTS + slot) * (RECORD_HEAD_SIZE + length);
}

static inline uint8_t *find_record(const KeySet *keys, const uint8_t *letters, size_t length,
                                   uint64_t hash) {
    const uint64_t tag = tag_of(hash);
    for (size_t at = scale_hash(hash, keys->bucket_count);; at = (at + 1) % keys->bucket_count) {
        for (uint64_t tagged = slots_tagged(keys->buckets[at], tag); tagged; tagged &= tagged - 1) {
            uint8_t *record = record_at(keys, length, at, tagged);
            if (are_equal_keys(record + RECORD_HEAD_SIZE, letters, length))
                return record;
        }
        if (!(keys->buckets[at] & passed_bit(tag)))
            return NULL;
    }
}

static uint8_t *add_record(KeySet *keys, const uint8_t *letters, size_t length, uint64_t hash) {
    const uint64_t tag = tag_of(hash);
    size_t at = scale_hash(hash, keys->bucket_count);
    for (; !slots_tagged(keys->buckets[at], 0); at = (at + 1) % keys->bucket_count)
        keys->buckets[at] |= passed_bit(tag);
    const uint64_t free_slots = slots_tagged(keys->buckets[at], 0);
    keys->buckets[at] |= (lowest_bit(free_slots) >> 7) * tag;
    uint8_t *record = record_at(keys, length, at, free_slots);
    memcpy(record + RECORD_HEAD_SIZE, letters, length);
    return record;
}

/* Steps through a table's keys. It starts as zeros. */
typedef struct {
    const uint8_t *letters;
    size_t length;
    uint16_t list;
    size_t taken, offset;
} KeyReader;

static bool next_key(const TableArrays *arrays, KeyReader *key) {
    if (key->taken == arrays->key_lists.count)
        return false;
    key->letters = arrays->keys.bytes + key->offset;
    key->length = strlen((const char *)key->letters);
    key->list = u16_at(arrays->key_lists, key->taken++);
    key->offset += key->length + 1;
    return true;
}

/* Of two equal keys the later counts, as in Python. */
static void put_key(Table *table, const uint8_t *key, size_t length, uint16_t list) {
    uint8_t letters[LONGEST_WORD_LIMIT + KEY_CHUNK];
    memcpy(letters, key, length);
    memset(letters + length, 0, KEY_CHUNK);
    KeySet *keys = &table->by_length[length];
    const uint64_t hash = hash_letters(letters, length);
    uint8_t *record = find_record(keys, letters, length, hash);
    memcpy(record ? record : add_record(keys, letters, length, hash), &list, sizeof list);
}

static bool make_key_set(KeySet *keys, size_t length, size_t count) {
    keys->bucket_count = count / KEYS_PER_BUCKET + 1;
    keys->buckets = calloc(keys->bucket_count, sizeof *keys->buckets);
    if (count) /* with room to read a chunk at the last record */
        keys->records =
            calloc(keys->bucket_count * BUCKET_SLOTS + KEY_CHUNK, RECORD_HEAD_SIZE + length);
    return keys->buckets && (keys->records || !count);
}

static bool make_key_sets(Table *table) {
    size_t counts[KEY_LENGTHS] = {0};
    for (KeyReader key = {0}; next_key(&table->arrays, &key);)
        if (key.length < KEY_LENGTHS)
            counts[key.length]++;
    for (size_t length = 0; length < KEY_LENGTHS; length++)
        if (!make_key_set(&table->by_length[length], length, counts[length]))
            return false;
    return true;
}

static uint16_t least_cost_of(const TableArrays *arrays, Span entries) {
    uint16_t least = UINT16_MAX;
    for (size_t entry = entries.start; entry < entries.end; entry++) {
        const uint16_t cost = u16_at(arrays->entries, entry * ENTRY_WIDTH + ENTRY_COST);
        least = cost < least ? cost : least;
    }
    return least;
}

bool table_unpack(Table *table, const TableArrays *arrays) {
    if (table->is_unpacked)
        return true;
    table->arrays = *arrays;
    if (!make_key_sets(table)) {
        table_free(table);
        return false;
    }
    for (KeyReader key = {0}; next_key(arrays, &key);)
        if (key.length < KEY_LENGTHS)
            put_key(table, key.letters, key.length, key.list);
    table->least_cost = least_cost_of(arrays, (Span){0, arrays->entries.count / ENTRY_WIDTH});
    return table->is_unpacked = true;
}

void floors_fill(Floors *floors, const TableArrays *endings) {
    memset(floors, 0xFF, sizeof *floors);
    for (KeyReader key = {0}; next_key(endings, &key);) {
        const uint8_t *letters = key.letters;
        const size_t length = key.length;
        if (!length)
            continue;
        const Span own = list_at(endings->list_starts, key.list);
        const uint16_t cost = least_cost_of(endings, own);
        uint16_t *row = floors->least[letters[length - 1] % FLOOR_LETTERS];
        const size_t only = length > 1 ? letters[length - 2] % FLOOR_LETTERS : 0;
        const Span before = length > 1 ? (Span){only, only + 1} : (Span){0, FLOOR_LETTERS};
        for (size_t i = before.start; i < before.end; i++)
            row[i] = cost < row[i] ? cost : row[i];
    }
}

void table_free(Table *table) {
    for (size_t length = 0; length < KEY_LENGTHS; length++) {
        free(table->by_length[length].buckets);
        free(table->by_length[length].records);
    }
    *table = (Table){0};
}

void table_prefetch(const Table *table, size_t length, uint64_t hash) {
    const KeySet *keys = &table->by_length[length];
    const size_t at = scale_hash(hash, keys->bucket_count);
    const uint8_t *record =
        record_at(keys, length, at, slots_tagged(keys->buckets[at], tag_of(hash)));
    PREFETCH(record);
    PREFETCH(record + RECORD_HEAD_SIZE + KEY_CHUNK - 1);
}

Span table_entries(const Table *table, const uint8_t *letters, size_t length, uint64_t hash) {
    const uint8_t *record = find_record(&table->by_length[length], letters, length, hash);
    if (!record)
        return (Span){0, 0};
    uint16_t list;
    memcpy(&list, record, sizeof list);
    return list_at(table->arrays.list_starts, list);
}
