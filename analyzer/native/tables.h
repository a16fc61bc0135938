/* A model's automata and look-up tables, indexed for walking. Both read letter codes.
 * They are laid out to be small, since one miss of the processor's cache costs as much as a walk.
 */
#ifndef YALIN_TABLES_H
#define YALIN_TABLES_H

#include "model_file.h"

enum { NO_STATE = STATE_LIMIT, NO_ACCEPTS = UINT16_MAX, BLOCK_LETTERS = 64 };

typedef struct {
    uint16_t target, cost;
} Edge;

/* Which of 64 letters a state reads. Their edges follow each other, in the letters' order. */
typedef struct {
    uint64_t letters;
    uint32_t first_edge;
    uint16_t list, least_cost; /* of the state's accepts; NO_ACCEPTS if it has none */
} EdgeBlock;

typedef struct {
    AutomatonArrays arrays;
    EdgeBlock *blocks;
    size_t blocks_per_state;
    Edge *edges;
} Automaton;

typedef struct {
    uint32_t filter; /* a Bloom filter of its keys */
    uint32_t start;  /* in `records`; it ends where the next starts */
} TableBucket;

typedef struct {
    TableArrays arrays;
    TableBucket *buckets;
    size_t bucket_count;
    uint8_t *records;    /* each is a key's length, its list in two bytes, and its letters */
    uint16_t least_cost; /* of any entry */
} Table;

/* The least cost of a guess, by the last two letters of its root. Most cuts lose by this alone. */
enum { FLOOR_LETTERS = 64 };
typedef struct {
    uint16_t least[FLOOR_LETTERS][FLOOR_LETTERS];
} Floors;

void floors_fill(Floors *floors, const TableArrays *endings);

static inline uint16_t floor_of(const Floors *floors, uint8_t last, uint8_t before) {
    return floors->least[last % FLOOR_LETTERS][before % FLOOR_LETTERS];
}

/* Each does nothing if it was done before. What they fill starts as zeros. */
bool automaton_unpack(Automaton *automaton, const AutomatonArrays *arrays, size_t letters);
bool table_unpack(Table *table, const TableArrays *arrays);
void automaton_free(Automaton *automaton);
void table_free(Table *table);

static inline size_t count_bits(uint64_t bits) {
    bits -= bits >> 1 & UINT64_C(0x5555555555555555);
    bits = (bits & UINT64_C(0x3333333333333333)) + (bits >> 2 & UINT64_C(0x3333333333333333));
    bits = (bits + (bits >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (size_t)(bits * UINT64_C(0x0101010101010101) >> 56);
}

static inline EdgeBlock *block_of(const Automaton *automaton, size_t state, uint8_t letter) {
    return &automaton->blocks[state * automaton->blocks_per_state + letter / BLOCK_LETTERS];
}

static inline uint64_t letter_bit(uint8_t letter) {
    return UINT64_C(1) << letter % BLOCK_LETTERS;
}

static inline size_t edge_index(const EdgeBlock *block, uint8_t letter) {
    return block->first_edge + count_bits(block->letters & (letter_bit(letter) - 1));
}

/* The edge's target is NO_STATE if `state` cannot read `letter`. */
static inline Edge automaton_step(const Automaton *automaton, size_t state, uint8_t letter) {
    const EdgeBlock *block = block_of(automaton, state, letter);
    return block->letters & letter_bit(letter) ? automaton->edges[edge_index(block, letter)]
                                               : (Edge){NO_STATE, 0};
}

/* No accept of `state` costs less than this. */
static inline uint16_t automaton_least_cost(const Automaton *automaton, size_t state) {
    return block_of(automaton, state, 0)->least_cost;
}

static inline Span automaton_accepts(const Automaton *automaton, size_t state) {
    return list_at(automaton->arrays.list_starts, block_of(automaton, state, 0)->list);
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

static inline TableBucket *table_bucket(const Table *table, uint64_t hash) {
    return &table->buckets[scale_hash(hash, table->bucket_count)];
}

static inline uint32_t filter_bits(uint64_t hash) {
    return UINT32_C(1) << (hash >> 27 & 31) | UINT32_C(1) << (hash >> 32 & 31);
}

/* False for most keys that the table lacks, and never for one that it has. */
static inline bool table_may_hold(const Table *table, uint64_t hash) {
    return (table_bucket(table, hash)->filter & filter_bits(hash)) == filter_bits(hash);
}

/* The entries under a key; an empty span if there are none. */
Span table_entries(const Table *table, const uint8_t *letters, size_t length, uint64_t hash);

#endif
