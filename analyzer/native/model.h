/* A model in memory, shared by its analyzers. Each table is indexed when one first needs it. */
#ifndef YALIN_MODEL_H
#define YALIN_MODEL_H

#include "automaton.h"
#include "characters.h"
#include "tables.h"

typedef struct {
    Automaton suffixes;
    Table roots, endings[GUESSERS], firsts, seconds;
    Floors floors[GUESSERS]; /* filled when their endings are unpacked */
} Spelling;

struct Model {
    ModelFile file;
    Characters characters;
    size_t *edit_starts; /* into `file.edit_texts` */
    Automaton tails;
    Table alternatives;
    Spelling spellings[SPELLINGS];
};

#endif
