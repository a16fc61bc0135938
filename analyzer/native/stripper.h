/* Finds a word's cheapest reading: one walk from its end, then a few look-ups. */
#ifndef YALIN_STRIPPER_H
#define YALIN_STRIPPER_H

#include "model.h"

typedef struct {
    const Model *model;
    const Automaton *suffixes;
    const Table *roots;            /* NULL with the lexicon off */
    const Table *firsts, *seconds; /* NULL if there are no compounds */
    const Table *endings;
    const Floors *floors;
    Array length_costs;
    WordMap user_roots; /* the owner fills and frees it */
    bool to_root;
    CodePoint unwanted_mark; /* the verb mark, for a stemmer; else 0 */
} Stripper;

typedef struct {
    uint32_t cost; /* NO_READING if there is none */
    uint16_t cut, edit;
    uint16_t split; /* the letters of a compound's first word; 0 for any other word */
    bool is_listed; /* its root is no guess */
} Reading;

#define NO_READING UINT32_MAX

bool stripper_init(Stripper *stripper, Model *model, Settings settings);

/* Both take the word that ends `text`, from `start` on. It has from one character to the model's
 * longest length. The first leaves the word as it is, and the second replaces it by its term. */
bool stripper_read(const Stripper *stripper, Text *text, size_t start, Reading *reading);
bool stripper_apply(const Stripper *stripper, Text *text, size_t start, Reading reading);

/* The readings of up to WORD_GROUP words of `text`, which is quicker than asking for each. A word
 * takes up its length and one more of the group's room. */
enum { GROUP_ROOM = 12 * WORD_GROUP };
static_assert((int)GROUP_ROOM > (int)LONGEST_WORD_LIMIT, "any one word must fit");
bool stripper_read_group(const Stripper *stripper, Text *text, const Span *words, size_t count,
                         Reading *readings);

/* The same, among the readings from the table of roots. */
void stripper_best_roots(const Stripper *stripper, Text *text, const Span *words, size_t count,
                         Reading *readings);

/* As `stripper_read`, among the guesses that cost less than `limit` and do not cut at `cut`. */
bool stripper_other_guess(const Stripper *stripper, Text *text, size_t start, size_t cut,
                          uint32_t limit, Reading *reading);

#endif
