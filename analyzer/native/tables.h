/* A model's automata and look-up tables, indexed for walking. Both read letter codes.
 * They are laid out to be small, since one miss of the processor's cache costs as much as a walk.
 */
#ifndef YALIN_TABLES_H
#define YALIN_TABLES_H

#include "model_file.h"

enum { NO_ACCEPTS = UINT16_MAX, STATE_BITS = 23 };

/* A state is a place in `edges`, and its edge for a letter is that many places further on. The
 * states' rows overlap, so an edge names its letter. */
typedef struct {
    uint32_t label : 32 - STATE_BITS; /* the letter's code and one; 0 in a free place */
    uint32_t target : STATE_BITS;
    uint16_t cost;
    uint16_t least_cost; /* of the target's accepts; NO_ACCEPTS if it has none */
} Edge;

typedef struct {
    AutomatonArrays arrays;
    Edge start; /* leads to the first state */
    Edge *edges;
    uint16_t *lists; /* of each state's accepts */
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

/* NULL if `state` cannot read `letter`. */
static inline const Edge *automaton_step(const Automaton *automaton, size_t state, uint8_t letter) {
    const Edge *edge = &automaton->edges[state + letter];
    return edge->label == letter + 1 ? edge : NULL;
}

static inline Span automaton_accepts(const Automaton *automaton, size_t state) {
    return list_at(automaton->arrays.list_starts, automaton->lists[state]);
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

/* A key sets two bits of its bucket's filter. */
static inline unsigned filter_bit(uint64_t hash, unsigned which) {
    return hash >> (which ? 32 : 27) & 31;
}

/* False for most keys that the table lacks, and never for one that it has. */
static inline bool table_may_hold(const Table *table, uint64_t hash) {
    const uint32_t filter = table_bucket(table, hash)->filter;
    return filter >> filter_bit(hash, 0) & filter >> filter_bit(hash, 1) & 1;
}

/* The entries under a key; an empty span if there are none. Keys are compared a chunk at a time,
 * so a chunk must be readable at `letters`, however short the key. */
enum { KEY_CHUNK = sizeof(uint64_t) };
Span table_entries(const Table *table, const uint8_t *letters, size_t length, uint64_t hash);

/* The same, and quicker for a key that the table is likely to lack. */
static inline Span table_find(const Table *table, const uint8_t *letters, size_t length,
                              uint64_t hash) {
    return table_may_hold(table, hash) ? table_entries(table, letters, length, hash) : (Span){0, 0};
}

#endif
