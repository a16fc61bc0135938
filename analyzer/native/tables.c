#include "tables.h"

#include <stdlib.h>
#include <string.h>

enum { KEYS_PER_BUCKET = 3 };
enum { RECORD_LENGTH, RECORD_LIST, RECORD_LETTERS = 3 };

/* Places the state's edges from `first_edge` on, and says where the next state's go. */
static size_t place_edges(Automaton *automaton, size_t state, size_t first_edge) {
    const AutomatonArrays *arrays = &automaton->arrays;
    const Span own = list_at(arrays->edge_starts, state);
    for (size_t i = own.start; i < own.end; i++) {
        const uint8_t letter = u8_at(arrays->edge_letters, i);
        block_of(automaton, state, letter)->letters |= letter_bit(letter);
    }
    EdgeBlock *blocks = block_of(automaton, state, 0);
    for (size_t i = 0; i < automaton->blocks_per_state; i++) {
        blocks[i].first_edge = (uint32_t)first_edge;
        first_edge += count_bits(blocks[i].letters);
    }
    for (size_t i = own.start; i < own.end; i++) {
        const uint8_t letter = u8_at(arrays->edge_letters, i);
        automaton->edges[edge_index(block_of(automaton, state, letter), letter)] =
            (Edge){u16_at(arrays->edge_targets, i), u16_at(arrays->edge_costs, i)};
    }
    return first_edge;
}

static void place_accepts(Automaton *automaton, size_t state) {
    EdgeBlock *block = block_of(automaton, state, 0);
    block->list = u16_at(automaton->arrays.state_lists, state);
    block->least_cost = NO_ACCEPTS;
    const Span own = automaton_accepts(automaton, state);
    if (own.start < own.end) {
        const uint16_t cost =
            u16_at(automaton->arrays.accepts, own.start * ACCEPT_WIDTH + ACCEPT_COST);
        block->least_cost = cost < NO_ACCEPTS ? cost : NO_ACCEPTS - 1;
    }
}

bool automaton_unpack(Automaton *automaton, const AutomatonArrays *arrays, size_t letters) {
    if (automaton->blocks)
        return true;
    const size_t states = arrays->state_lists.count, per_state = letters / BLOCK_LETTERS + 1;
    *automaton = (Automaton){*arrays, calloc(states * per_state, sizeof(EdgeBlock)), per_state,
                             calloc(arrays->edge_letters.count + 1, sizeof(Edge))};
    if (!automaton->blocks || !automaton->edges) {
        automaton_free(automaton);
        return false;
    }
    for (size_t state = 0, first_edge = 0; state < states; state++) {
        first_edge = place_edges(automaton, state, first_edge);
        place_accepts(automaton, state);
    }
    return true;
}

void automaton_free(Automaton *automaton) {
    free(automaton->blocks);
    free(automaton->edges);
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
    bucket->filter |= filter_bits(hash);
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
    const uint64_t size = (uint64_t)keys * RECORD_LETTERS + arrays->keys.count + 1;
    *table = (Table){*arrays, calloc(bucket_count + 1, sizeof(TableBucket)), bucket_count,
                     size <= UINT32_MAX ? malloc((size_t)size) : NULL, 0};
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

/* Keys are too short to repay a call of memcmp. */
static bool are_equal(const uint8_t *first, const uint8_t *second, size_t length) {
    uint8_t difference = 0;
    for (size_t i = 0; i < length && !difference; i++)
        difference = first[i] ^ second[i];
    return !difference;
}

Span table_entries(const Table *table, const uint8_t *letters, size_t length, uint64_t hash) {
    const TableBucket *bucket = table_bucket(table, hash);
    const uint8_t *record = table->records + bucket[0].start;
    const uint8_t *end = table->records + bucket[1].start;
    for (; record < end; record += RECORD_LETTERS + record[RECORD_LENGTH]) {
        if (record[RECORD_LENGTH] == length &&
            are_equal(record + RECORD_LETTERS, letters, length)) {
            uint16_t list;
            memcpy(&list, record + RECORD_LIST, sizeof list);
            return list_at(table->arrays.list_starts, list);
        }
    }
    return (Span){0, 0};
}
