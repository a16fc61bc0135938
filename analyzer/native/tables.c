#include "tables.h"

#include <stdlib.h>
#include <string.h>

enum { KEYS_PER_BUCKET = 3 };
enum { RECORD_LENGTH, RECORD_LIST, RECORD_LETTERS = 3 };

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

/* Calls `visit` for each key that is short enough for a word to match it. */
typedef void (*VisitKey)(Table *table, const uint8_t *letters, size_t length, uint16_t list);

static void visit_keys(Table *table, VisitKey visit) {
    const uint8_t *letters = table->arrays.keys.bytes;
    for (size_t key = 0; key < table->arrays.key_lists.count; key++) {
        const size_t length = strlen((const char *)letters);
        if (length <= LONGEST_WORD_LIMIT)
            visit(table, letters, length, u16_at(table->arrays.key_lists, key));
        letters += length + 1;
    }
}

static void measure_key(Table *table, const uint8_t *letters, size_t length, uint16_t list) {
    (void)list;
    const uint64_t hash = hash_letters(letters, length);
    TableBucket *bucket = table_bucket(table, hash);
    bucket->filter |= UINT32_C(1) << filter_bit(hash, 0) | UINT32_C(1) << filter_bit(hash, 1);
    bucket->start += (uint32_t)(RECORD_LETTERS + length);
}

/* Fills a bucket from its end, so that of two equal keys the later is found, as in Python. */
static void place_key(Table *table, const uint8_t *letters, size_t length, uint16_t list) {
    TableBucket *bucket = table_bucket(table, hash_letters(letters, length));
    bucket->start -= (uint32_t)(RECORD_LETTERS + length);
    uint8_t *record = table->records + bucket->start;
    record[RECORD_LENGTH] = (uint8_t)length;
    memcpy(record + RECORD_LIST, &list, sizeof list);
    memcpy(record + RECORD_LETTERS, letters, length);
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
    if (table->buckets)
        return true;
    const size_t keys = arrays->key_lists.count, bucket_count = keys / KEYS_PER_BUCKET + 1;
    const uint64_t size = (uint64_t)keys * RECORD_LETTERS + arrays->keys.count + KEY_CHUNK;
    *table = (Table){*arrays, calloc(bucket_count + 1, sizeof(TableBucket)), bucket_count,
                     size <= UINT32_MAX ? calloc((size_t)size, 1) : NULL, 0};
    if (!table->buckets || !table->records) {
        table_free(table);
        return false;
    }
    visit_keys(table, measure_key);
    for (size_t i = 1; i <= bucket_count; i++)
        table->buckets[i].start += table->buckets[i - 1].start;
    visit_keys(table, place_key);
    table->least_cost = least_cost_of(arrays, (Span){0, arrays->entries.count / ENTRY_WIDTH});
    return true;
}

void floors_fill(Floors *floors, const TableArrays *endings) {
    memset(floors, 0xFF, sizeof *floors);
    const uint8_t *letters = endings->keys.bytes;
    for (size_t key = 0, length; key < endings->key_lists.count; key++, letters += length + 1) {
        if (!(length = strlen((const char *)letters)))
            continue;
        const Span own = list_at(endings->list_starts, u16_at(endings->key_lists, key));
        const uint16_t cost = least_cost_of(endings, own);
        uint16_t *row = floors->least[letters[length - 1] % FLOOR_LETTERS];
        const size_t only = length > 1 ? letters[length - 2] % FLOOR_LETTERS : 0;
        const Span before = length > 1 ? (Span){only, only + 1} : (Span){0, FLOOR_LETTERS};
        for (size_t i = before.start; i < before.end; i++)
            row[i] = cost < row[i] ? cost : row[i];
    }
}

void table_free(Table *table) {
    free(table->buckets);
    free(table->records);
    *table = (Table){0};
}

/* Whether the first `length` bytes are equal, up to a chunk's. It reads a whole chunk of each. */
static bool are_equal_starts(const uint8_t *first, const uint8_t *second, size_t length) {
    static const uint8_t ones_then_zeros[2 * KEY_CHUNK] = {255, 255, 255, 255, 255, 255, 255, 255};
    uint64_t one, other, mask;
    memcpy(&one, first, KEY_CHUNK);
    memcpy(&other, second, KEY_CHUNK);
    memcpy(&mask, ones_then_zeros + (length < KEY_CHUNK ? KEY_CHUNK - length : 0), KEY_CHUNK);
    return !((one ^ other) & mask);
}

Span table_entries(const Table *table, const uint8_t *letters, size_t length, uint64_t hash) {
    const TableBucket *bucket = table_bucket(table, hash);
    const uint8_t *record = table->records + bucket[0].start;
    const uint8_t *end = table->records + bucket[1].start;
    for (; record < end; record += RECORD_LETTERS + record[RECORD_LENGTH]) {
        const uint8_t *key = record + RECORD_LETTERS;
        /* One branch, not two: a wrong guess of the processor costs more than the comparison. */
        const bool is_likely =
            (record[RECORD_LENGTH] == length) & are_equal_starts(key, letters, length);
        if (is_likely && (length <= KEY_CHUNK || !memcmp(key, letters, length))) {
            uint16_t list;
            memcpy(&list, record + RECORD_LIST, sizeof list);
            return list_at(table->arrays.list_starts, list);
        }
    }
    return (Span){0, 0};
}
