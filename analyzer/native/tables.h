/* A model's automata and look-up tables, indexed for walking. Both read letter codes. */
#ifndef YALIN_TABLES_H
#define YALIN_TABLES_H

#include "model_file.h"

enum { NO_STATE = STATE_LIMIT };

typedef struct {
    uint16_t target, cost;
} Edge;

typedef struct {
    AutomatonArrays arrays;
    Edge *edges; /* a row for each state, and a column for each letter code */
    size_t columns;
} Automaton;

typedef struct {
    uint32_t key; /* 1 + where the key starts; 0 in an empty slot */
    uint16_t tag; /* more bits of the hash, which spare most comparisons */
    uint16_t list;
} TableSlot;

typedef struct {
    TableArrays arrays;
    TableSlot *slots;
    size_t mask;
} Table;

/* Each does nothing if it was done before. What they fill starts as zeros, and is ended by freeing
 * `edges` or `slots`. */
bool automaton_unpack(Automaton *automaton, const AutomatonArrays *arrays, size_t letters);
bool table_unpack(Table *table, const TableArrays *arrays);

/* The edge's target is NO_STATE if `state` cannot read `letter`. */
static inline Edge automaton_step(const Automaton *automaton, size_t state, uint8_t letter) {
    return automaton->edges[state * automaton->columns + letter];
}

static inline Span automaton_accepts(const Automaton *automaton, size_t state) {
    return list_at(automaton->arrays.list_starts, u16_at(automaton->arrays.state_lists, state));
}

/* A key's hash starts at 0 and takes a letter at a time, so one pass hashes all a word's starts. */
static inline uint64_t hash_letter(uint64_t hash, uint8_t letter) {
    return (hash + letter) * UINT64_C(0x9E3779B97F4A7C15);
}

/* The entries under a key; an empty span if there are none. */
Span table_entries(const Table *table, const uint8_t *letters, size_t length, uint64_t hash);

#endif
