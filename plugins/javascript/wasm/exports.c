/* The UTF-8 layer as a WebAssembly module, for src/runtime.ts.
 *
 * An instance serves one analyzer, and JavaScript's collector frees it whole. So the state is
 * global, and nothing is closed. A function that returns false or NULL has put why in `cause`,
 * which is empty if memory ran out. */
#include <stdlib.h>
#include <string.h>

#include "reader.h"

#define EXPORT(name) __attribute__((export_name(#name))) name

/* What the last call gave. JavaScript reads it as four 32-bit numbers. */
typedef struct {
    const char *text;
    size_t text_length;
    const uint32_t *numbers;
    size_t number_count;
} Result;

static Model *model;
static Options options;
static char cause[CAUSE_SIZE];
static Buffer input, terms;
static size_t terms_length;
static Text numbers;
static Result result;
static struct {
    size_t bytes, units;
} cursor;

void *EXPORT(allocate)(size_t size) {
    return malloc(size);
}

/* Where JavaScript writes the text of the next call. */
char *EXPORT(reserve_input)(size_t size) {
    *cause = '\0';
    return buffer_reserve(&input, size + 1) ? input.at : NULL;
}

static const Result *give(Bytes text) {
    result = (Result){text.at, text.length, numbers.at, numbers.length};
    return &result;
}

const Result *EXPORT(last_cause)(void) {
    return give((Bytes){cause, strlen(cause)});
}

bool EXPORT(open_model)(const uint8_t *data, size_t size) {
    model = model_open(data, size, cause);
    return model != NULL;
}

void EXPORT(reset_options)(bool is_stemmer) {
    options = options_default();
    options.settings.splits = !is_stemmer;
}

bool EXPORT(set_option)(const char *name, const char *value) {
    return options_set(&options, name, value, cause);
}

Reader *EXPORT(open_reader)(size_t cached_words) {
    Reader *reader = reader_new(model, &options, cause);
    if (reader)
        reader->cache.limit = cached_words;
    return reader;
}

/* The input's offset in UTF-16 units. It is quick while each offset is near the one before. */
static bool add_offset(size_t offset) {
    static const uint8_t units_by_high_bits[] = {1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 2};
    const uint8_t *text = (const uint8_t *)input.at;
    while (cursor.bytes < offset)
        cursor.units += units_by_high_bits[text[cursor.bytes++] >> 4];
    while (cursor.bytes > offset)
        cursor.units -= units_by_high_bits[text[--cursor.bytes] >> 4];
    return text_append_number(&numbers, cursor.units);
}

static bool add_span(Span span) {
    return add_offset(span.start) && add_offset(span.end);
}

static bool add_token(void *with_places, const Utf8Token *token) {
    const size_t size = token->term.length + 1;
    if (!buffer_reserve(&terms, terms_length + size))
        return false;
    memcpy(terms.at + terms_length, token->term.at, size);
    terms_length += size;
    return !*(bool *)with_places ||
           (text_append_number(&numbers, token->position) && add_span(token->span));
}

static Bytes begin(size_t length) {
    terms_length = numbers.length = cursor.bytes = cursor.units = 0;
    return (Bytes){input.at, length};
}

/* Each term with a NUL after it; and if asked, its position, start and end. */
const Result *EXPORT(tokens)(Reader *reader, size_t length, bool with_places) {
    const ScanStatus status = reader_tokens(reader, begin(length), add_token, &with_places);
    return status == SCAN_ENDED ? give((Bytes){terms.at, terms_length}) : NULL;
}

/* Each word's start and end. */
const Result *EXPORT(words)(Reader *reader, size_t length) {
    Scanner scanner = {.reader = reader, .text = begin(length)};
    ScanStatus status;
    Span word;
    do
        status = scanner_next(&scanner, &word);
    while (status == SCAN_FOUND && add_span(word));
    scanner_free(&scanner);
    return status == SCAN_ENDED ? give((Bytes){0}) : NULL;
}

const Result *EXPORT(normalize)(Reader *reader, size_t length) {
    Bytes normalized;
    return reader_normalize(reader, begin(length), &normalized) ? give(normalized) : NULL;
}

/* A stemmer's word has exactly one part. */
const Result *EXPORT(stem)(Reader *stemmer, size_t length) {
    Utf8Tokens parts;
    return reader_parts(stemmer, begin(length), &parts) ? give(parts.at->term) : NULL;
}
