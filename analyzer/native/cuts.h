/* The first step to a word's reading: one walk from its end finds where suffixes can begin.
 *
 * Words go through this and the later steps in groups. A step's loads are then independent of each
 * other, so the processor waits for many at once, and it has fewer ends of loops to guess. */
#ifndef YALIN_CUTS_H
#define YALIN_CUTS_H

#include "stripper.h"

typedef struct Cut Cut;

/* One word of a group. */
typedef struct {
    const Stripper *stripper;
    Text *text; /* holds the word; the room after its end is scratch space */
    Span span;
    const uint8_t *letters;
    const uint64_t *hashes; /* of the first 0, 1, 2... letters */
    Cut *cuts, *cuts_end;   /* from the right */
    Reading best;
} Search;

/* A place where a chain of suffixes can begin. */
struct Cut {
    Search *search;
    uint32_t at, state;
    uint32_t cost;  /* of the edges */
    uint32_t least; /* with the cheapest accept */
};

typedef struct {
    const Stripper *stripper;
    size_t count, cut_count;
    Search searches[WORD_GROUP];
    const Cut *cuts[GROUP_ROOM]; /* of all words; those of one word stand from the right */
    uint8_t letter_room[GROUP_ROOM + KEY_CHUNK];
    uint64_t hash_room[GROUP_ROOM];
    Cut cut_room[GROUP_ROOM];
} Group;

/* Fills `group`. Only a reading that costs less than `limit` will be taken. */
void group_find_cuts(Group *group, const Stripper *stripper, Text *text, const Span *words,
                     size_t count, uint32_t limit);

#endif
