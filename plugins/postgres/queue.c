/* A text to the parts of its words, each with its terms. */
#include "extension.h"

#include "mb/pg_wchar.h"
#include "miscadmin.h"

/* The runtime cannot be interrupted, so a longer word is read piece by piece. A piece's last parts
 * may be cut short, and are read again with the next. */
enum { PIECE_BYTES = 16384, UNSURE_PARTS = 8 };

static void free_terms(WordPart *part) {
    char *const owned[] = {part->terms[0], part->terms[1], part->written};
    for (size_t i = 0; i < lengthof(owned); i++)
        if (owned[i])
            pfree(owned[i]);
}

void queue_drop(PartQueue *queue) {
    free_terms(&queue->at[queue->first++]);
}

void queue_start(PartQueue *queue, Dictionary *dictionary, Bytes text, size_t offset) {
    scanner_free(&queue->scanner);
    *queue = (PartQueue){
        .dictionary = dictionary,
        .text = text,
        .scanner = {.reader = dictionary->reader, .text = {text.at + offset, text.length - offset}},
        .scanner_start = offset,
        .capacity = 8,
    };
    queue->at = palloc(queue->capacity * sizeof *queue->at);
}

static WordPart *append(PartQueue *queue, Span span) {
    if (queue->count == queue->capacity)
        queue->at = repalloc_huge(queue->at, (queue->capacity *= 2) * sizeof *queue->at);
    queue->at[queue->count] = (WordPart){.span = span, .word_start = queue->word_start};
    return &queue->at[queue->count++];
}

static char *term_of(const Utf8Token *token) {
    const bool fits = token->term.length && token->span.end - token->span.start < MAXSTRLEN;
    return fits && !token->is_stopword ? pnstrdup(token->term.at, token->term.length) : NULL;
}

/* A word whose override has several parts gives its form to the first of them. */
static void add_written_forms(PartQueue *queue, Bytes piece, size_t first) {
    Utf8Tokens tokens;
    require_memory(reader_parts(written_reader(queue->dictionary), piece, &tokens));
    WordPart *part = queue->at + first, *const end = queue->at + queue->count;
    for (const Utf8Token *token = tokens.at; token < tokens.at + tokens.count; token++) {
        const size_t start = piece.at - queue->text.at + token->span.start;
        while (part < end && part->span.start < start)
            part++;
        if (part < end && part->span.start == start)
            part++->written = term_of(token);
    }
}

/* The next piece of the word. It grows until it holds some parts that are sure. */
static Bytes next_piece(PartQueue *queue, Utf8Tokens *tokens) {
    const size_t left = queue->unread.end - queue->unread.start;
    Bytes piece = {queue->text.at + queue->unread.start, 0};
    for (size_t size = PIECE_BYTES;; size *= 2) {
        CHECK_FOR_INTERRUPTS();
        piece.length = left <= size ? left : (size_t)pg_mbcliplen(piece.at, (int)left, (int)size);
        require_memory(reader_parts(queue->dictionary->reader, piece, tokens));
        if (piece.length == left || tokens->count > 2 * UNSURE_PARTS)
            return piece;
    }
}

static void read_piece(PartQueue *queue) {
    const size_t start = queue->unread.start, first = queue->count;
    Utf8Tokens tokens;
    const Bytes piece = next_piece(queue, &tokens);
    queue->unread.start += piece.length;
    if (queue->unread.start < queue->unread.end) {
        const size_t unsure = tokens.at[tokens.count - UNSURE_PARTS].span.start;
        while (tokens.at[tokens.count - 1].span.start >= unsure)
            tokens.count--;
        queue->unread.start = start + unsure;
    }
    for (const Utf8Token *token = tokens.at; token < tokens.at + tokens.count; token++) {
        if (!token->is_second)
            append(queue, (Span){start + token->span.start, start + token->span.end});
        queue->at[queue->count - 1].terms[token->is_second] = term_of(token);
    }
    if (queue->dictionary->as_you_type)
        add_written_forms(queue, piece, first);
    if (queue->is_guessing) {
        if (!tokens.count)
            append(queue, (Span){start, start + piece.length});
        queue->at[first].span.start = start;
    }
}

static bool find_word(PartQueue *queue) {
    Span word;
    const ScanStatus status = scanner_next(&queue->scanner, &word);
    require_memory(status != SCAN_NO_MEMORY);
    if (status == SCAN_ENDED)
        return false;
    queue->word_start = queue->scanner_start + word.start;
    queue->unread = (Span){queue->word_start, queue->scanner_start + word.end};
    return true;
}

WordPart *queue_peek(PartQueue *queue, size_t ahead) {
    while (queue->first + ahead >= queue->count) {
        queue->count -= queue->first;
        memmove(queue->at, queue->at + queue->first, queue->count * sizeof *queue->at);
        queue->first = 0;
        if (queue->unread.start == queue->unread.end && !find_word(queue))
            return NULL;
        read_piece(queue);
    }
    return &queue->at[queue->first + ahead];
}
