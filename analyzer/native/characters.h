/* Casing, composing and folding, by the model's character tables. */
#ifndef YALIN_CHARACTERS_H
#define YALIN_CHARACTERS_H

#include "model_file.h"
#include "word_map.h"

enum {
    LETTER = 1,
    DIGIT = 2,
    MARK = 4,
    INVISIBLE = 8,
    APOSTROPHE = 16,
    NUMBER_JOINER = 32,
    CLOSER = 64,
    SOLO = 128,
    HYPHEN = 256,
    BLANK = 512,
    LINE_END = 1024,
    DOT = 2048,
    SIGN = 4096,
    WEAK_SIGN = 8192
};

/* The code points that are normalised by one look-up: Latin, Greek and Cyrillic. */
enum { QUICK_LIMIT = 0x500 };

typedef struct {
    const ModelFile *file;
    uint16_t *flags;       /* of every code point */
    uint8_t *letter_codes; /* of the code points below `letter_limit` */
    size_t letter_limit;
    WordMap lower, compose, fold;            /* each gives where the replacement is in its array */
    CodePoint quick_fold[QUICK_LIMIT];       /* 0 where folding gives no character */
    CodePoint quick[SPELLINGS][QUICK_LIMIT]; /* 0 where the result is not one unmarked character */
    CodePoint plain[SPELLINGS][QUICK_LIMIT]; /* the same, where both are nothing but a letter */
} Characters;

/* `characters` starts as zeros, and is to be freed even if this fails. */
bool characters_unpack(Characters *characters, const ModelFile *file);
void characters_free(Characters *characters);

bool characters_normalize(const Characters *characters, Word text, bool fold, Text *out);

/* Folds the normalised word that ends `text`. */
void characters_fold(const Characters *characters, Text *text, size_t start);

/* A quicker `characters_normalize` for a word of plain letters, which needs no other step. It
 * appends nothing, and returns false, for any other word. `out` must have room for the word. */
bool characters_normalize_plain(const Characters *characters, Word word, bool fold, Text *out);

/* Appends the model's string at `*offset` of `strings`, and moves `*offset` past it. */
bool characters_decode(const Characters *characters, Array strings, size_t *offset, Text *out);

static inline uint16_t flags_of(const Characters *characters, CodePoint character) {
    assert(character < CODE_POINTS);
    return characters->flags[character];
}

/* False past the end of `text`. */
static inline bool has_flag(const Characters *characters, Word text, size_t index, int flags) {
    return index < text.length && flags_of(characters, text.at[index]) & flags;
}

/* 0 for a character outside the alphabet. */
static inline uint8_t letter_code_of(const Characters *characters, CodePoint character) {
    return character < characters->letter_limit ? characters->letter_codes[character] : 0;
}

#endif
