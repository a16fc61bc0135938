#include "text.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

void *grow(void *items, size_t *capacity, size_t wanted, size_t item_size) {
    if (wanted > SIZE_MAX / 2 / item_size)
        return NULL;
    size_t count = *capacity ? 2 * *capacity : FIRST_CAPACITY;
    if (count < wanted)
        count = wanted;
    void *grown = realloc(items, count * item_size);
    if (grown)
        *capacity = count;
    return grown;
}

bool words_equal(Word one, Word other) {
    return one.length == other.length &&
           (!one.length || !memcmp(one.at, other.at, one.length * sizeof *one.at));
}

bool text_append(Text *text, Word word) {
    if (!text_reserve(text, word.length))
        return false;
    memcpy(text->at + text->length, word.at, word.length * sizeof *word.at);
    text->length += word.length;
    return true;
}
