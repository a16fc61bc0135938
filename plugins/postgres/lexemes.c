/* A part's lexemes. A vector forgets positions in a long text, so two or three neighbours that
 * can be typed as one word also get one lexeme together: a run. yalin/postgres/runs.py must agree
 * on which they are. */
#include "extension.h"

#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"

enum { LONGEST_RUN = 3 };

/* Takes over `text`. Each lexeme is a variant of its own, so that a query wants any one. */
static void add(Lexemes *lexemes, char *text, uint16 flags) {
    if (strlen(text) >= MAXSTRLEN)
        return;
    lexemes->at = repalloc(lexemes->at, (lexemes->count + 2) * sizeof *lexemes->at);
    lexemes->at[lexemes->count] = (TSLexeme){(uint16)lexemes->count, flags, text};
    lexemes->at[++lexemes->count] = (TSLexeme){0};
}

bool add_token_lexemes(Lexemes *lexemes, Reader *reader, Bytes token) {
    Utf8Tokens parts = {NULL, 0};
    if (token.length)
        require_memory(reader_parts(reader, token, &parts));
    for (const Utf8Token *part = parts.at; part < parts.at + parts.count; part++)
        if (!part->is_stopword && part->term.length)
            add(lexemes, pnstrdup(part->term.at, part->term.length),
                part->position && !part->is_second ? TSL_ADDPOS : 0);
    return parts.count;
}

void add_part_lexemes(Lexemes *lexemes, const WordPart *part, uint16 flags) {
    for (size_t i = 0; i < lengthof(part->terms) && part->terms[i]; i++)
        add(lexemes, pstrdup(part->terms[i]), i ? 0 : flags);
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static bool is_number_or_letter(const char *term) {
    return is_digit(*term) || !term[pg_utf_mblen((const unsigned char *)term)];
}

static size_t count_spaces(Bytes text, Span gap) {
    size_t count = 0;
    for (size_t at = gap.start; at < gap.end; at++)
        count += text.at[at] == MARKUP_MASK || strchr(" \t\n\r\f", text.at[at]);
    return count;
}

/* Whether these, written together, would be split before the last again. */
static bool is_compound(PartQueue *queue, const WordPart *first, const WordPart *last) {
    char joined[LONGEST_RUN * MAXSTRLEN];
    size_t cut = 0, length = 0;
    for (const WordPart *part = first; part <= last; part++) {
        cut = length;
        length += part->span.end - part->span.start;
        memcpy(joined + cut, queue->text.at + part->span.start, length - cut);
    }
    Utf8Tokens parts;
    require_memory(
        reader_parts(written_reader(queue->dictionary), (Bytes){joined, length}, &parts));
    for (size_t i = 0; i < parts.count; i++)
        if (parts.at[i].span.start == cut)
            return true;
    return false;
}

/* A query asks only for runs that a document has however it spaces them. */
static bool are_linked(PartQueue *queue, const WordPart *first, const WordPart *second) {
    if (!first->terms[0] || !second->terms[0])
        return false;
    const Span gap = {first->span.end, second->span.start};
    const size_t spaces = count_spaces(queue->text, gap);
    if (queue->dictionary->is_for_queries && spaces)
        return false;
    if (queue->dictionary->is_for_queries ? gap.start >= gap.end : !spaces)
        return true;
    if (is_number_or_letter(first->terms[0]) || is_number_or_letter(second->terms[0]))
        return true;
    const bool has_punctuation = spaces && spaces < gap.end - gap.start;
    return !has_punctuation && is_compound(queue, first, second);
}

/* How many parts of the queue, from its first on, are linked. */
static size_t run_length(PartQueue *queue) {
    size_t length = 1;
    for (WordPart *next; length < LONGEST_RUN && (next = queue_peek(queue, length)); length++) {
        WordPart *last = next - 1;
        if (last->link == LINK_UNKNOWN)
            last->link = are_linked(queue, last, next) ? LINK_YES : LINK_NO;
        /* altısuyu is no compound, and yet yeraltısuyu is. */
        const bool may_end_compound =
            length > 1 && next->terms[0] && !queue->dictionary->is_for_queries;
        if (last->link == LINK_NO && !(may_end_compound && is_compound(queue, next - length, next)))
            break;
    }
    return length;
}

/* One for each choice among the parts' terms, whose bits `choice` holds. */
static void add_runs(Lexemes *lexemes, const WordPart *parts, size_t length) {
    for (unsigned choice = 0; choice < 1u << length; choice++) {
        char *run = NULL;
        size_t i = 0;
        for (const char *term; i < length && (term = parts[i].terms[choice >> i & 1]); i++)
            run = run ? psprintf("%s%c%s", run, RUN_JOINER, term) : (char *)term;
        if (i == length)
            add(lexemes, run, 0);
    }
}

/* The parts are written together, so that haftas starts hafta sonu. Two numbers stay apart. */
static void add_written(Lexemes *lexemes, const WordPart *parts, size_t length, uint16 flags) {
    char *written = psprintf("%c", WRITTEN_MARK);
    for (size_t i = 0; i < length; i++) {
        if (!parts[i].written)
            return;
        const bool is_apart = is_digit(written[strlen(written) - 1]) && is_digit(*parts[i].written);
        written = psprintf(is_apart ? "%s %s" : "%s%s", written, parts[i].written);
    }
    add(lexemes, written, flags);
}

static void add_query_run(Lexemes *lexemes, WordPart *parts, size_t length, size_t text_end) {
    if (length > 1) {
        lexemes->at[lexemes->count = 0] = (TSLexeme){0};
        add_runs(lexemes, parts, length);
    }
    for (size_t i = 1; i < length; i++)
        parts[i].is_in_run = true;
    if (parts[length - 1].span.end == text_end) /* no space has finished it */
        add_written(lexemes, parts, length, TSL_PREFIX);
}

void add_run_lexemes(Lexemes *lexemes, PartQueue *queue) {
    const size_t longest = run_length(queue);
    WordPart *parts = queue_peek(queue, 0);
    if (queue->dictionary->is_for_queries) {
        add_query_run(lexemes, parts, longest, queue->text.length);
        return;
    }
    for (size_t length = 1; length <= longest; length++) {
        if (length > 1)
            add_runs(lexemes, parts, length);
        if (queue->dictionary->as_you_type)
            add_written(lexemes, parts, length, 0);
    }
}
