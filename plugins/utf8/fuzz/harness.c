/* A target for libFuzzer; `make fuzz` runs it on the model that YALIN_FUZZ_MODEL names. The input
 * is a byte of options, then any bytes, whose first line is also one of the user's lists. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../reader.h"

#define MUST(condition) ((condition) ? (void)0 : (perror(#condition), abort()))

enum { MODEL_SIZE_LIMIT = 1 << 26, LONGEST_LIST = 60, REPLACEMENT = 0xFFFD };

static Model *model;

typedef struct {
    Bytes text;
    size_t start, next_position;
} Seen;

static bool is_utf8(Bytes bytes) {
    for (size_t offset = 0, start = 0; offset < bytes.length; start = offset)
        if (utf8_next(bytes, &offset) == REPLACEMENT && offset == start + 1)
            return false;
    return true;
}

static bool check_token(void *context, const Utf8Token *token) {
    Seen *seen = context;
    assert(seen->start <= token->span.start && token->span.start < token->span.end);
    assert(token->span.end <= seen->text.length);
    assert(token->is_second ? seen->next_position == token->position + 1
                            : seen->next_position <= token->position);
    assert(token->term.length && !token->term.at[token->term.length] && is_utf8(token->term));
    *seen = (Seen){seen->text, token->span.start, token->position + 1};
    return true;
}

/* The scanner's window must find the words of the whole text. */
static void check_words(const Reader *reader, Bytes text) {
    Text whole = {0};
    MUST(utf8_decode(text, &whole));
    Scanner scanner = {.reader = reader, .text = text};
    Span found, span = {0, 0};
    for (size_t at = 0, offset = 0;
         analyzer_next_word(reader->analyzer, text_from(&whole, 0), &span);) {
        MUST(scanner_next(&scanner, &found) == SCAN_FOUND);
        assert(found.start == utf8_skip(text, offset, span.start - at));
        assert(found.end == utf8_skip(text, found.start, span.end - span.start));
        at = span.end;
        offset = found.end;
    }
    MUST(scanner_next(&scanner, &found) == SCAN_ENDED);
    scanner_free(&scanner);
    free(whole.at);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    static uint8_t data[MODEL_SIZE_LIMIT];
    char cause[CAUSE_SIZE];
    const char *path = getenv("YALIN_FUZZ_MODEL");
    FILE *file = path ? fopen(path, "rb") : NULL;
    MUST(file);
    MUST(model = model_open(data, fread(data, 1, sizeof data, file), cause));
    fclose(file);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"stopwords", "protected", "overrides", "roots",
                                        "depth",     "edition",   "prefix",    "language"};
    if (!size)
        return 0;
    const Bytes text = {(const char *)data + 1, size - 1};
    char cause[CAUSE_SIZE], value[LONGEST_LIST + 1] = "";
    for (size_t i = 0; i < text.length && i < LONGEST_LIST && text.at[i] != '\n'; i++)
        value[i] = text.at[i];
    Options options = options_default();
    options.settings.fold = data[0] & 1;
    options.pairs = data[0] & 2;
    options.settings.side = data[0] & 8 ? SIDE_QUERY : data[0] & 16 ? SIDE_BOTH : SIDE_INDEX;
    if (data[0] & 4 && !options_set(&options, names[data[0] >> 5], value, cause))
        return 0;
    Reader *reader = reader_new(model, &options, cause);
    assert(!reader == !!*cause);
    if (!reader)
        return 0;
    Seen seen = {.text = text};
    Utf8Tokens parts;
    Bytes normalized;
    MUST(reader_tokens(reader, text, check_token, &seen) == SCAN_ENDED);
    MUST(reader_parts(reader, text, &parts) && reader_normalize(reader, text, &normalized));
    assert(is_utf8(normalized));
    check_words(reader, text);
    reader_free(reader);
    return 0;
}
