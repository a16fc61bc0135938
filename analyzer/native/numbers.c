/* One term for a number, however it is written: 1.5 and 1,5, or 10.000 and 10000. */
#include "analyzer.h"

enum { THOUSANDS_LENGTH = 3, MOST_GROUPS = LONGEST_WORD_LIMIT / 2 + 1 };

typedef struct {
    Word word;
    size_t count;
    Span spans[MOST_GROUPS];
    size_t lengths[MOST_GROUPS]; /* once normalised */
    bool has_leading_zero;
} Groups;

static bool append_span(const Analyzer *analyzer, Word word, Span span, Text *text) {
    return analyzer_normalize(analyzer, (Word){word.at + span.start, span.end - span.start}, text);
}

static bool find_groups(const Analyzer *analyzer, Piece piece, Groups *groups, Text *scratch) {
    const size_t start = scratch->length;
    const Word number = {groups->word.at, piece.stop};
    size_t at = piece.start;
    do {
        const Span span = {at, end_of_digits(&analyzer->model->characters, number, at)};
        if (!append_span(analyzer, number, span, scratch))
            return false;
        if (!groups->count)
            groups->has_leading_zero = scratch->length > start && scratch->at[start] == '0';
        groups->spans[groups->count] = span;
        groups->lengths[groups->count] = scratch->length - start;
        scratch->length = start;
        groups->count++;
        at = span.end + 1;
    } while (at < piece.stop);
    return true;
}

static CodePoint joiner_before(const Groups *groups, size_t group) {
    return groups->word.at[groups->spans[group].start - 1];
}

static size_t count_whole_groups(const Groups *groups) {
    size_t whole = 1;
    if (groups->lengths[0] && groups->lengths[0] <= THOUSANDS_LENGTH && !groups->has_leading_zero)
        while (whole < groups->count && groups->lengths[whole] == THOUSANDS_LENGTH &&
               joiner_before(groups, whole) == joiner_before(groups, 1))
            whole++;
    return whole;
}

/* Only a day's or a month's leading zero goes: a longer number with one is a code. */
static bool append_integer(const Analyzer *analyzer, const Groups *groups, Span which, Text *text) {
    const size_t start = text->length;
    for (size_t group = which.start; group < which.end; group++)
        if (!append_span(analyzer, groups->word, groups->spans[group], text))
            return false;
    if (text->length == start + 2 && text->at[start] == '0')
        text->at[start] = text->at[--text->length];
    return true;
}

static bool add_each_group(const Analyzer *analyzer, const Groups *groups, size_t end, Parts *out) {
    for (size_t group = 0; group < groups->count; group++) {
        const size_t start = out->text.length;
        const Span own = groups->spans[group];
        const Span span = {own.start, group + 1 == groups->count ? end : own.end};
        if (!append_integer(analyzer, groups, (Span){group, group + 1}, &out->text) ||
            !add_unsplit(analyzer, out, start, span))
            return false;
    }
    return true;
}

bool add_number(const Analyzer *analyzer, Word word, Piece piece, Parts *out) {
    const ModelFile *file = &analyzer->model->file;
    const size_t start = out->text.length;
    const Span span = {piece.start, piece.end};
    if (piece.stop - piece.start > file->longest_word)
        return append_span(analyzer, word, (Span){piece.start, piece.stop}, &out->text) &&
               add_unsplit(analyzer, out, start, span);

    Groups groups; /* too large to clear for each number */
    groups.word = word;
    groups.count = 0;
    if (!find_groups(analyzer, piece, &groups, &out->text))
        return false;
    const size_t whole = count_whole_groups(&groups), last = groups.count - 1;
    const bool has_fraction =
        whole == last && (whole == 1 || joiner_before(&groups, last) != joiner_before(&groups, 1));
    if (whole < groups.count && !has_fraction)
        return add_each_group(analyzer, &groups, piece.end, out);
    if (!append_integer(analyzer, &groups, (Span){0, whole}, &out->text))
        return false;
    if (has_fraction && (!text_append(&out->text, (Word){&file->decimal_mark, 1}) ||
                         !append_span(analyzer, word, groups.spans[last], &out->text)))
        return false;
    return add_unsplit(analyzer, out, start, span);
}
