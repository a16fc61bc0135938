#include "automaton.h"

#include <stdlib.h>

/* A state's row is looked for only this far before the last one, so that the time is linear. */
enum { ROW_SEARCH = 96 };
enum { STATE_PLACE = 1, EDGE_PLACE = 2 };

static bool row_fits(const AutomatonArrays *arrays, Span own, const uint8_t *uses) {
    for (size_t i = own.start; i < own.end; i++)
        if (uses[u8_at(arrays->edge_letters, i)] & EDGE_PLACE)
            return false;
    return !(*uses & STATE_PLACE);
}

/* Gives each state its place, and returns how many places there are; 0 on failure. */
static size_t place_rows(const AutomatonArrays *arrays, size_t letters, uint32_t *places) {
    const size_t states = arrays->state_lists.count, row = letters + 1;
    uint8_t *uses = calloc(states + 1, row);
    if (!uses)
        return 0;
    size_t last = 0;
    for (size_t state = 0; state < states; state++) {
        const Span own = list_at(arrays->edge_starts, state);
        size_t place = last > ROW_SEARCH ? last - ROW_SEARCH : 0;
        while (!row_fits(arrays, own, uses + place))
            place++;
        uses[place] |= STATE_PLACE;
        for (size_t i = own.start; i < own.end; i++)
            uses[place + u8_at(arrays->edge_letters, i)] |= EDGE_PLACE;
        places[state] = (uint32_t)place;
        last = place > last ? place : last;
    }
    free(uses);
    return last < 1 << STATE_BITS ? last + row : 0;
}

static Edge edge_to(const AutomatonArrays *arrays, const uint32_t *places, size_t state) {
    const Span own = list_at(arrays->list_starts, u16_at(arrays->state_lists, state));
    Edge edge = {.target = places[state], .least_cost = NO_ACCEPTS};
    if (own.start < own.end) {
        const uint16_t cost = u16_at(arrays->accepts, own.start * ACCEPT_WIDTH + ACCEPT_COST);
        edge.least_cost = cost < NO_ACCEPTS ? cost : NO_ACCEPTS - 1;
    }
    return edge;
}

static void fill_rows(Automaton *automaton, const uint32_t *places) {
    const AutomatonArrays *arrays = &automaton->arrays;
    automaton->start = edge_to(arrays, places, 0);
    for (size_t state = 0; state < arrays->state_lists.count; state++) {
        automaton->lists[places[state]] = u16_at(arrays->state_lists, state);
        const Span own = list_at(arrays->edge_starts, state);
        for (size_t i = own.start; i < own.end; i++) {
            const uint8_t letter = u8_at(arrays->edge_letters, i);
            Edge edge = edge_to(arrays, places, u16_at(arrays->edge_targets, i));
            edge.label = letter + 1u;
            edge.cost = u16_at(arrays->edge_costs, i);
            automaton->edges[places[state] + letter] = edge;
        }
    }
}

bool automaton_unpack(Automaton *automaton, const AutomatonArrays *arrays, size_t letters) {
    if (automaton->edges)
        return true;
    uint32_t *places = calloc(arrays->state_lists.count, sizeof *places);
    const size_t size = places ? place_rows(arrays, letters, places) : 0;
    if (size)
        *automaton = (Automaton){.arrays = *arrays,
                                 .edges = calloc(size, sizeof *automaton->edges),
                                 .lists = calloc(size, sizeof *automaton->lists)};
    if (automaton->edges && automaton->lists)
        fill_rows(automaton, places);
    else
        automaton_free(automaton);
    free(places);
    return automaton->edges != NULL;
}

void automaton_free(Automaton *automaton) {
    free(automaton->edges);
    free(automaton->lists);
    *automaton = (Automaton){0};
}
