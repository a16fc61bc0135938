/* Finds a text's words in a window of decoded characters, and streams their tokens. */
#include <stdlib.h>
#include <string.h>

#include "reader.h"

enum { WINDOW_STEP = 4096 };

/* Drops what is before `kept`, and reads on. A word that fills the window doubles it. */
static bool slide(Scanner *scanner, size_t kept) {
    Text *window = &scanner->window;
    scanner->offset = utf8_skip(scanner->text, scanner->offset, kept - scanner->at);
    scanner->at = 0;
    window->length -= kept;
    if (kept)
        memmove(window->at, window->at + kept, window->length * sizeof *window->at);
    const size_t left = scanner->text.length - scanner->window_end;
    size_t wanted = window->length + WINDOW_STEP;
    wanted = wanted < left ? wanted : left;
    if (!text_reserve(window, wanted))
        return false;
    while (wanted-- && scanner->window_end < scanner->text.length)
        window->at[window->length++] = utf8_next(scanner->text, &scanner->window_end);
    return true;
}

ScanStatus scanner_next(Scanner *scanner, Span *word) {
    for (;;) {
        const Word window = {scanner->window.at, scanner->window.length};
        const bool is_last = scanner->window_end == scanner->text.length;
        Span span = {scanner->at, scanner->at};
        const bool found = analyzer_next_word(scanner->reader->analyzer, window, &span);
        if (found && (is_last || span.end + SPLIT_LOOKAHEAD <= window.length)) {
            word->start = utf8_skip(scanner->text, scanner->offset, span.start - scanner->at);
            word->end = scanner->offset =
                utf8_skip(scanner->text, word->start, span.end - span.start);
            scanner->at = span.end;
            return SCAN_FOUND;
        }
        if (is_last)
            return SCAN_ENDED;
        if (!slide(scanner, found ? span.start : window.length))
            return SCAN_NO_MEMORY;
    }
}

void scanner_free(Scanner *scanner) {
    free(scanner->window.at);
    scanner->window = (Text){0};
}

typedef struct {
    Reader *reader;
    VisitToken visit;
    void *context;
    size_t position;
    /* The left half of the next pair. Its terms start the reader's `pair` and `asked_pair`. */
    bool has_left;
    Utf8Token left;
    size_t left_asked_length;
} Stream;

/* Adds the joiner and `right` to the `left` bytes that start the buffer. */
static bool join(Buffer *buffer, size_t left, Bytes right, Bytes *pair) {
    if (!buffer_reserve(buffer, left + right.length + 2))
        return false;
    buffer->at[left] = PAIR_JOINER;
    memcpy(buffer->at + left + 1, right.at, right.length + 1);
    *pair = (Bytes){buffer->at, left + 1 + right.length};
    return true;
}

/* A pair's second term is the pair that a query of the same words asks for. */
static ScanStatus give_pair(Stream *stream, Utf8Token right, Bytes right_asked) {
    Reader *reader = stream->reader;
    Utf8Token pair = stream->left;
    pair.span.end = right.span.end;
    Utf8Token second = pair;
    second.is_second = second.is_asked = true;
    if (!join(&reader->pair, stream->left.term.length, right.term, &pair.term) ||
        !join(&reader->asked_pair, stream->left_asked_length, right_asked, &second.term))
        return SCAN_NO_MEMORY;
    const bool has_second = pair.term.length != second.term.length ||
                            memcmp(pair.term.at, second.term.at, pair.term.length);
    if (stream->has_left && (!stream->visit(stream->context, &pair) ||
                             (has_second && !stream->visit(stream->context, &second))))
        return SCAN_FOUND;
    memcpy(reader->pair.at, right.term.at, right.term.length);
    memcpy(reader->asked_pair.at, right_asked.at, right_asked.length);
    stream->has_left = true;
    stream->left = right;
    stream->left_asked_length = right_asked.length;
    return SCAN_ENDED;
}

static ScanStatus give_word(Stream *stream, Bytes text, Span word) {
    Utf8Tokens parts;
    if (!reader_parts(stream->reader, (Bytes){text.at + word.start, word.end - word.start}, &parts))
        return SCAN_NO_MEMORY;
    ScanStatus status = SCAN_ENDED;
    for (size_t i = 0; i < parts.count && status == SCAN_ENDED; i++) {
        Utf8Token token = parts.at[i];
        token.span = (Span){word.start + token.span.start, word.start + token.span.end};
        stream->position += !token.is_second;
        token.position = stream->position - 1;
        if (token.is_stopword)
            continue;
        if (!stream->reader->pairs) {
            status = stream->visit(stream->context, &token) ? SCAN_ENDED : SCAN_FOUND;
        } else if (!token.is_second) {
            const bool asks_next = i + 1 < parts.count && parts.at[i + 1].is_asked;
            status = give_pair(stream, token, parts.at[i + asks_next].term);
        }
    }
    return status;
}

ScanStatus reader_tokens(Reader *reader, Bytes text, VisitToken visit, void *context) {
    Scanner scanner = {.reader = reader, .text = text};
    Stream stream = {.reader = reader, .visit = visit, .context = context};
    ScanStatus status;
    Span word;
    while ((status = scanner_next(&scanner, &word)) == SCAN_FOUND)
        if ((status = give_word(&stream, text, word)) != SCAN_ENDED)
            break;
    scanner_free(&scanner);
    return status;
}
