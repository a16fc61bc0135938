/* Finds a word's cheapest reading: one walk from its end, then a few look-ups. */
#ifndef YALIN_STRIPPER_H
#define YALIN_STRIPPER_H

#include "model.h"

typedef struct {
    const Model *model;
    const Automaton *suffixes;
    const Table *roots; /* NULL with the lexicon off */
    const Table *endings;
    Array length_costs;
    WordMap user_roots; /* the owner fills and frees it */
    bool to_root;
} Stripper;

bool stripper_init(Stripper *stripper, Model *model, Settings settings);

/* Replaces the word that ends `text`, from `start` on, by its term. The word has from one
 * character to the model's longest length. */
bool stripper_strip(const Stripper *stripper, Text *text, size_t start);

#endif
