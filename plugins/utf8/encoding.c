#include "reader.h"

enum { REPLACEMENT = 0xFFFD, FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF };

CodePoint utf8_next(Bytes text, size_t *offset) {
    static const CodePoint least[LONGEST_SEQUENCE] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text.at + (*offset)++;
    if (*bytes < 0x80)
        return *bytes;
    const size_t more = (size_t)(*bytes >= 0xC0) + (*bytes >= 0xE0) + (*bytes >= 0xF0);
    if (!more || *bytes >= 0xF8 || more > text.length - *offset)
        return REPLACEMENT;
    CodePoint character = *bytes & (0x3Fu >> more);
    for (size_t i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return REPLACEMENT;
        character = character << 6 | (bytes[i] & 0x3F);
    }
    if (character < least[more] || character >= CODE_POINTS ||
        (character >= FIRST_SURROGATE && character <= LAST_SURROGATE))
        return REPLACEMENT;
    *offset += more;
    return character;
}

size_t utf8_skip(Bytes text, size_t offset, size_t count) {
    while (count--)
        utf8_next(text, &offset);
    return offset;
}

bool utf8_decode(Bytes text, Text *out) {
    if (!text_reserve(out, text.length))
        return false;
    for (size_t offset = 0; offset < text.length;)
        out->at[out->length++] = utf8_next(text, &offset);
    return true;
}

size_t utf8_encode(Word word, char *out) {
    static const uint8_t first_bits[LONGEST_SEQUENCE] = {0, 0xC0, 0xE0, 0xF0};
    size_t length = 0;
    for (size_t i = 0; i < word.length; i++) {
        const CodePoint character = word.at[i];
        size_t more = (size_t)(character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
        out[length++] = (char)(first_bits[more] | character >> 6 * more);
        while (more--)
            out[length++] = (char)(0x80 | (character >> 6 * more & 0x3F));
    }
    out[length] = '\0';
    return length;
}

bool buffer_reserve(Buffer *buffer, size_t size) {
    char *at = size <= buffer->capacity ? buffer->at : grow(buffer->at, &buffer->capacity, size, 1);
    if (at)
        buffer->at = at;
    return at != NULL;
}
