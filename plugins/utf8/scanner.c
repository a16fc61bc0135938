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
    Utf8Token first; /* of the next pair; its term starts the reader's `bytes` */
    bool has_first;
} Stream;

static ScanStatus give_pair(Stream *stream, Utf8Token second) {
    Buffer *bytes = &stream->reader->bytes;
    Utf8Token pair = stream->first;
    if (!buffer_reserve(bytes, pair.term.length + second.term.length + 2))
        return SCAN_NO_MEMORY;
    if (stream->has_first) {
        bytes->at[pair.term.length] = PAIR_JOINER;
        memcpy(bytes->at + pair.term.length + 1, second.term.at, second.term.length + 1);
        pair.term = (Bytes){bytes->at, pair.term.length + 1 + second.term.length};
        pair.span.end = second.span.end;
        if (!stream->visit(stream->context, &pair))
            return SCAN_FOUND;
    }
    memcpy(bytes->at, second.term.at, second.term.length);
    stream->first = second;
    stream->has_first = true;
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
        token.position = stream->position++;
        if (token.is_stopword)
            continue;
        if (stream->reader->pairs)
            status = give_pair(stream, token);
        else if (!stream->visit(stream->context, &token))
            status = SCAN_FOUND;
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
