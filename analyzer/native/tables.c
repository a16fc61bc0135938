#include "tables.h"

#include <stdlib.h>

bool automaton_unpack(Automaton *automaton, const AutomatonArrays *arrays, size_t letters) {
    if (automaton->edges)
        return true;
    const size_t states = arrays->state_lists.count, columns = letters + 1;
    Edge *edges = malloc(states * columns * sizeof *edges);
    if (!edges)
        return false;
    for (size_t i = 0; i < states * columns; i++)
        edges[i] = (Edge){NO_STATE, 0};
    for (size_t state = 0; state < states; state++) {
        const Span own = list_at(arrays->edge_starts, state);
        for (size_t i = own.start; i < own.end; i++)
            edges[state * columns + u8_at(arrays->edge_letters, i)] =
                (Edge){u16_at(arrays->edge_targets, i), u16_at(arrays->edge_costs, i)};
    }
    *automaton = (Automaton){*arrays, edges, columns};
    return true;
}

static uint16_t tag_of(uint64_t hash) {
    return (uint16_t)(hash >> 20);
}

static bool is_key(Array keys, size_t start, const uint8_t *letters, size_t length) {
    /* A character outside the alphabet has code 0, and must not match the end of a key. */
    for (size_t i = 0; i < length; i++)
        if (u8_at(keys, start + i) != letters[i] || !letters[i])
            return false;
    return !u8_at(keys, start + length);
}

/* The key's slot, or the empty one where it belongs. */
static TableSlot *find_key(const Table *table, const uint8_t *letters, size_t length,
                           uint64_t hash) {
    for (size_t index = (size_t)(hash >> 36);; index++) {
        TableSlot *slot = &table->slots[index & table->mask];
        if (!slot->key || (slot->tag == tag_of(hash) &&
                           is_key(table->arrays.keys, slot->key - 1, letters, length)))
            return slot;
    }
}

bool table_unpack(Table *table, const TableArrays *arrays) {
    if (table->slots)
        return true;
    size_t slot_count = 1;
    while (slot_count <= 2 * arrays->key_lists.count)
        slot_count *= 2;
    *table = (Table){*arrays, calloc(slot_count, sizeof *table->slots), slot_count - 1};
    if (!table->slots)
        return false;
    for (size_t key = 0, start = 0; key < arrays->key_lists.count; key++) {
        uint64_t hash = 0;
        size_t end = start;
        for (; u8_at(arrays->keys, end); end++)
            hash = hash_letter(hash, u8_at(arrays->keys, end));
        *find_key(table, arrays->keys.bytes + start, end - start, hash) =
            (TableSlot){(uint32_t)start + 1, tag_of(hash), u16_at(arrays->key_lists, key)};
        start = end + 1;
    }
    return true;
}

Span table_entries(const Table *table, const uint8_t *letters, size_t length, uint64_t hash) {
    const TableSlot *slot = find_key(table, letters, length, hash);
    return slot->key ? list_at(table->arrays.list_starts, slot->list) : (Span){0, 0};
}
