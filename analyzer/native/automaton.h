/* A model's automaton, laid out so that a step is one load. It reads letter codes. */
#ifndef YALIN_AUTOMATON_H
#define YALIN_AUTOMATON_H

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

/* It does nothing if it was done before. `automaton` starts as zeros. */
bool automaton_unpack(Automaton *automaton, const AutomatonArrays *arrays, size_t letters);
void automaton_free(Automaton *automaton);

static inline bool edge_reads(const Edge *edge, uint8_t letter) {
    return edge->label == letter + 1;
}

/* NULL if `state` cannot read `letter`. */
static inline const Edge *automaton_step(const Automaton *automaton, size_t state, uint8_t letter) {
    const Edge *edge = &automaton->edges[state + letter];
    return edge_reads(edge, letter) ? edge : NULL;
}

static inline Span automaton_accepts(const Automaton *automaton, size_t state) {
    return list_at(automaton->arrays.list_starts, automaton->lists[state]);
}

#endif
