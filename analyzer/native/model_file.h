/* The arrays of a model file, read in place. See docs/contributing/model-format.md. */
#ifndef YALIN_MODEL_FILE_H
#define YALIN_MODEL_FILE_H

#include <assert.h>

#include "yalin.h"

enum { LONGEST_WORD_LIMIT = 255, STATE_LIMIT = 0xFFFF };

enum { EXACT, FOLDED, SPELLINGS };
enum { CAUTIOUS, BARE, GUESSERS };

/* The fields of the arrays that hold records. */
enum { LOWER_WIDTH = 4, COMPOSE_WIDTH = 3, FOLD_WIDTH = 2, MORE_FLAGS_WIDTH = 2 };
enum { ACCEPT_KINDS, ACCEPT_COST, ACCEPT_EDIT, ACCEPT_WIDTH };
enum { ENTRY_KIND, ENTRY_COST, ENTRY_TO_STEM, ENTRY_TO_ROOT, ENTRY_WIDTH };

typedef struct {
    const uint8_t *bytes;
    size_t count;
} Array;

typedef struct {
    Array edge_starts, edge_letters, edge_targets, edge_costs, state_lists, list_starts, accepts;
} AutomatonArrays;

typedef struct {
    Array keys, key_lists, list_starts, entries;
    Array extras; /* a split or a set of patterns for each entry; empty if the table has none */
} TableArrays;

typedef struct {
    Array stopwords;
    AutomatonArrays suffixes;
    TableArrays roots, endings[GUESSERS];
    Array detached, number_suffixes, aliases; /* from here on, empty in format 1 */
    TableArrays firsts, seconds;
} SpellingArrays;

typedef struct {
    uint32_t version, verb_mark, decimal_mark;
    uint32_t longest_word, apostrophe, user_root_cost, longest_ending, kind_count;
    size_t kind_set_size;
    Array flag_starts, flags, more_flags, lower, compose, fold, alphabet;
    Array edit_shifts, edit_texts, kind_sets, lengths[GUESSERS];
    AutomatonArrays tails;
    SpellingArrays spellings[SPELLINGS];
    uint32_t letters_margin, guess_margin; /* from here on, empty before format 3 */
    Array settled_terms;
    TableArrays alternatives;
} ModelFile;

/* Finds the arrays, and checks that every index in them points inside the file, so that walking
 * needs no checks. On false, `cause` names the damage. */
bool model_file_read(ModelFile *file, const uint8_t *data, size_t size, char cause[CAUSE_SIZE]);

/* The assertions are for the fuzzer: a sanitizer cannot see a read that lands in the next array. */
static inline uint8_t u8_at(Array array, size_t index) {
    assert(index < array.count);
    return array.bytes[index];
}

static inline uint16_t u16_at(Array array, size_t index) {
    assert(index < array.count);
    const uint8_t *at = array.bytes + 2 * index;
    return (uint16_t)(at[0] | at[1] << 8);
}

static inline uint32_t u32_at(Array array, size_t index) {
    assert(index < array.count);
    const uint8_t *at = array.bytes + 4 * index;
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static inline void prefetch_u16(Array array, size_t index) {
    PREFETCH(array.bytes + 2 * index);
}

/* The records of one list, by an array of starts. */
static inline Span list_at(Array starts, size_t list) {
    return (Span){u32_at(starts, list), u32_at(starts, list + 1)};
}

#endif
