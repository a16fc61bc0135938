/* A model's look-up tables, indexed for walking. Their keys are letter codes.
 * Most look-ups fail, and those read only the buckets, which fit in the processor's cache. */
#ifndef YALIN_TABLES_H
#define YALIN_TABLES_H

#include "model_file.h"

/* A byte for each of its slots: the tag of the key there, or 0 if the slot is free. In the top
 * byte, each key that found the bucket full and passed on to the next has set a bit. */
typedef uint64_t TableBucket;
enum { BUCKET_SLOTS = 7 };
#define EACH_SLOT UINT64_C(0x0001010101010101)

/* The keys of one length, so that a slot's number says where its record is. */
typedef struct {
    TableBucket *buckets;
    size_t bucket_count;
    uint8_t *records; /* each is a list in two bytes, and a key's letters */
} KeySet;

enum { KEY_LENGTHS = LONGEST_WORD_LIMIT + 1 };

typedef struct {
    TableArrays arrays;
    bool is_unpacked;
    uint16_t least_cost; /* of any entry */
    KeySet by_length[KEY_LENGTHS];
} Table;

/* It does nothing if it was done before. `table` starts as zeros. */
bool table_unpack(Table *table, const TableArrays *arrays);
void table_free(Table *table);

/* The least cost of a guess, by the last two letters of its root. Most cuts lose by this alone. */
enum { FLOOR_LETTERS = 64 };
typedef struct {
    uint16_t least[FLOOR_LETTERS][FLOOR_LETTERS];
} Floors;

void floors_fill(Floors *floors, const TableArrays *endings);

static inline uint16_t floor_of(const Floors *floors, uint8_t last, uint8_t before) {
    return floors->least[last % FLOOR_LETTERS][before % FLOOR_LETTERS];
}

/* A key's hash starts at 0 and takes a letter at a time, so one pass hashes all a word's starts. */
static inline uint64_t hash_letter(uint64_t hash, uint8_t letter) {
    return (hash + letter) * UINT64_C(0x9E3779B97F4A7C15);
}

static inline uint64_t hash_letters(const uint8_t *letters, size_t length) {
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = hash_letter(hash, letters[i]);
    return hash;
}

/* Never 0 or 1, which `slots_tagged` could take for a free slot. */
static inline uint64_t tag_of(uint64_t hash) {
    const uint64_t tag = hash >> 24 & 0xFF;
    return tag < 2 ? 2 : tag;
}

/* The top bit of each slot's byte that equals `tag`, and now and then of one a bit away. */
static inline uint64_t slots_tagged(TableBucket bucket, uint64_t tag) {
    const uint64_t differences = bucket ^ tag * EACH_SLOT;
    return (differences - EACH_SLOT) & ~differences & EACH_SLOT << 7;
}

static inline uint64_t passed_bit(uint64_t tag) {
    return UINT64_C(1) << (8 * BUCKET_SLOTS + tag % 8);
}

/* False for most keys that the table lacks, and never for one that it has. */
static inline bool table_may_hold(const Table *table, size_t length, uint64_t hash) {
    const KeySet *keys = &table->by_length[length];
    const TableBucket bucket = keys->buckets[scale_hash(hash, keys->bucket_count)];
    return slots_tagged(bucket, tag_of(hash)) | (bucket & passed_bit(tag_of(hash)));
}

/* Asks for the memory of a key that the table may hold. */
void table_prefetch(const Table *table, size_t length, uint64_t hash);

/* The entries under a key; an empty span if there are none. Keys are compared a chunk at a time,
 * so a chunk must be readable at `letters`, however short the key. */
enum { KEY_CHUNK = 2 * sizeof(uint64_t) };
Span table_entries(const Table *table, const uint8_t *letters, size_t length, uint64_t hash);

/* The same, and quicker for a key that the table is likely to lack. */
static inline Span table_find(const Table *table, const uint8_t *letters, size_t length,
                              uint64_t hash) {
    return table_may_hold(table, length, hash) ? table_entries(table, letters, length, hash)
                                               : (Span){0, 0};
}

#endif
