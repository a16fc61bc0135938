/* Finds the words of a text, and the chunks of a word, by their characters' flags. */
#ifndef YALIN_TOKENIZER_H
#define YALIN_TOKENIZER_H

#include "characters.h"

typedef enum { SORT_LETTERS, SORT_NUMBER, SORT_SOLO } Sort;

/* What stands between a chunk and the one before it. */
typedef enum { JOINT_TOUCHING, JOINT_APOSTROPHE, JOINT_DOT, JOINT_CLOSER, JOINT_APART } Joint;

/* A run of letters, a number or a solo character. All zeros comes before a word's first. */
typedef struct {
    Span span;
    Sort sort;
    Joint joint;
    bool is_one_letter;
} Chunk;

/* Each moves to the first at or after the end of the last; false if there is none. */
bool next_word(const Characters *characters, Word text, Span *span);
bool next_chunk(const Characters *characters, Word word, Chunk *chunk);

/* Where the digits that begin at `start` end. */
size_t end_of_digits(const Characters *characters, Word word, size_t start);

#endif
