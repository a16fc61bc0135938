/* Views of text, and arrays that grow. */
#ifndef YALIN_TEXT_H
#define YALIN_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CODE_POINTS = 0x110000 };

/* Waiting for memory is most of a word's time, so loads are announced early where possible. */
enum { LINE_SIZE = 64 };
#ifdef __GNUC__
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void)(address))
#endif

/* So many words are looked up side by side, which lets their waits overlap. */
enum { WORD_GROUP = 32 };

typedef uint32_t CodePoint;

/* Borrowed characters. */
typedef struct {
    const CodePoint *at;
    size_t length;
} Word;

/* Owned characters. All zeros is an empty text; `free(text.at)` ends it. */
typedef struct {
    CodePoint *at;
    size_t length, capacity;
} Text;

typedef struct {
    size_t start, end;
} Span;

/* Spreads the top half of a hash over the numbers below `count`. */
static inline size_t scale_hash(uint64_t hash, size_t count) {
    return (size_t)((hash >> 32) * count >> 32);
}

/* Like realloc, to at least `wanted` items. On NULL, `items` and `capacity` are as they were. */
void *grow(void *items, size_t *capacity, size_t wanted, size_t item_size);

/* Makes room for `extra` more characters. After it, `text->at` is not NULL. */
static inline bool text_reserve(Text *text, size_t extra) {
    if (extra < text->capacity - text->length)
        return true;
    CodePoint *at = grow(text->at, &text->capacity, text->length + extra + 1, sizeof *at);
    if (at)
        text->at = at;
    return at != NULL;
}

bool words_equal(Word one, Word other);

bool text_append(Text *text, Word word);

/* A text also serves as a list of numbers. False for one of over 32 bits, too. */
static inline bool text_append_number(Text *text, size_t number) {
    if (number > UINT32_MAX || !text_reserve(text, 1))
        return false;
    text->at[text->length++] = (CodePoint)number;
    return true;
}

static inline Word text_from(const Text *text, size_t start) {
    return (Word){text->at + start, text->length - start};
}

static inline Word text_slice(const Text *text, Span span) {
    return (Word){text->at + span.start, span.end - span.start};
}

#endif
