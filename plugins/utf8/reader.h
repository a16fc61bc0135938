/* What the files of the UTF-8 layer share. Hosts need only yalin_utf8.h. */
#ifndef YALIN_READER_H
#define YALIN_READER_H

#include "cache.h"
#include "yalin_utf8.h"

enum { LONGEST_SEQUENCE = 4 };

typedef struct {
    char *at;
    size_t capacity;
} Buffer;

struct Reader {
    Analyzer *analyzer;
    Side side;
    bool pairs;
    Cache cache; /* its round stays open until the next call, so that its terms can be lent */
    Text word, normalized;
    Buffer bytes, pair, asked_pair;
    Utf8Token *tokens;
    size_t token_capacity;
};

/* Reads the character at `*offset`, and moves past it. A bad byte gives U+FFFD. */
CodePoint utf8_next(Bytes text, size_t *offset);
/* The offset that is `count` characters after `offset`. */
size_t utf8_skip(Bytes text, size_t offset, size_t count);
bool utf8_decode(Bytes text, Text *out);
/* Writes the word and a NUL, and gives the word's length in bytes. */
size_t utf8_encode(Word word, char *out);

bool buffer_reserve(Buffer *buffer, size_t size);

/* Adds the lists of `options` to the analyzer, normalised as a text's words are. */
bool add_user_words(Analyzer *analyzer, Model *model, const Options *options,
                    char cause[CAUSE_SIZE]);

#endif
