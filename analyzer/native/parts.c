/* The steps from a word to the terms of its parts. From format 2 on. */
#include "analyzer.h"

static const Reading UNREAD = {.cost = NO_READING};

bool end_part(const Analyzer *analyzer, Parts *out, size_t start, Span span, bool is_stopword) {
    return add_part(analyzer, out, start, span, is_stopword) &&
           text_append(&out->text, (Word){&(CodePoint){' '}, 1});
}

static bool read_if_strippable(const Analyzer *analyzer, Parts *out, size_t start, Reading *found) {
    *found = UNREAD;
    return !is_strippable(analyzer->model, text_from(&out->text, start)) ||
           read_word(analyzer, out, start, found);
}

static bool apply(const Analyzer *analyzer, Text *text, size_t start, Reading reading) {
    return analyzer->settings.depth == DEPTH_SURFACE ||
           (stripper_apply(&analyzer->stripper, text, start, reading) &&
            replace(&analyzer->aliases, text, start));
}

static bool stem(const Analyzer *analyzer, Parts *out, size_t start) {
    Text *text = &out->text;
    if (is_users(analyzer, text_from(text, start)))
        return replace(&analyzer->overrides, text, start);
    Reading reading;
    return read_if_strippable(analyzer, out, start, &reading) &&
           apply(analyzer, text, start, reading);
}

bool add_unsplit(const Analyzer *analyzer, Parts *out, size_t start, Span span) {
    const bool is_stopword = word_map_get(&analyzer->stopwords, text_from(&out->text, start));
    const bool stems = analyzer->settings.depth != DEPTH_SURFACE;
    if (stems && model_reads_targets(analyzer->model) &&
        is_users(analyzer, text_from(&out->text, start)))
        return add_target(analyzer, out, start, span, is_stopword);
    return (!stems || stem(analyzer, out, start)) &&
           end_part(analyzer, out, start, span, is_stopword);
}

/* Gives the last part the term that ends `second_terms`, unless that repeats its first. */
static bool attach_second(const Analyzer *analyzer, Parts *out, size_t start, Second second) {
    Text *terms = &out->second_terms;
    Part *part = &out->at[out->count - 1];
    if (!replace(&analyzer->aliases, terms, start))
        return false;
    cut_to_prefix(analyzer, terms, start);
    if (!words_equal(text_from(terms, start), text_slice(&out->text, part->term))) {
        part->second = second;
        part->second_term = (Span){start, terms->length};
    }
    return true;
}

static bool add_stemmed(const Analyzer *analyzer, Word word, Piece piece, Reading reading,
                        Parts *out, size_t start) {
    Text *text = &out->text;
    const Span span = {piece.start, piece.end};
    if (!analyzer->finds_seconds)
        return apply(analyzer, text, start, reading) && end_part(analyzer, out, start, span, false);

    if (!stripper_apply(&analyzer->stripper, text, start, reading))
        return false;
    const Stemmed first = {
        word, {piece.start, piece.stop}, reading, text_from(text, start), out->foreseen};
    const size_t second_start = out->second_terms.length;
    Second second;
    if (!find_second_term(analyzer, &first, &out->second_terms, &second) ||
        !replace(&analyzer->aliases, text, start) || !end_part(analyzer, out, start, span, false))
        return false;
    if (second)
        return attach_second(analyzer, out, second_start, second);
    out->second_terms.length = second_start;
    return true;
}

static bool is_never_split(const Analyzer *analyzer, Word text) {
    return is_users(analyzer, text) || word_map_get(&analyzer->stopwords, text);
}

static size_t next_letter(const Analyzer *analyzer, Word word, size_t at) {
    while (at < word.length && !has_flag(&analyzer->model->characters, word, at, LETTER))
        at++;
    return at;
}

/* These two find where a piece's second word starts, and leave `*second` alone if it has none.
 * `word` ends where the piece's own characters do. */

static bool find_split(const Analyzer *analyzer, Word word, size_t start, size_t letters,
                       Text *scratch, size_t *second) {
    const size_t before = scratch->length;
    size_t at = start;
    while (scratch->length - before < letters) {
        const Span letter = {at, next_letter(analyzer, word, at + 1)};
        if ((at = letter.end) == word.length)
            break;
        if (!append_joined(analyzer, word, letter, scratch))
            return false;
    }
    if (at < word.length && scratch->length - before == letters)
        *second = at;
    scratch->length = before;
    return true;
}

static bool find_real_hyphen(const Analyzer *analyzer, Word word, size_t start, Parts *out,
                             size_t *second) {
    Text *scratch = &out->text;
    size_t line_ends = 0, line_end = 0;
    for (size_t i = start; i < word.length; i++)
        if (has_flag(&analyzer->model->characters, word, i, LINE_END)) {
            line_ends++;
            line_end = i;
        }
    const size_t at = line_ends == 1 ? next_letter(analyzer, word, line_end + 1) : word.length;
    const Span halves[] = {{start, at}, {at, word.length}};
    const size_t before = scratch->length;
    bool is_full = at < word.length;
    for (size_t i = 0; i < 2 && is_full; i++, scratch->length = before)
        if (!append_joined(analyzer, word, halves[i], scratch) ||
            !is_full_word(analyzer, out, before, &is_full))
            return false;
    if (is_full)
        *second = at;
    return true;
}

static bool add_letters(const Analyzer *analyzer, Word word, Piece piece, Parts *out);

static bool add_both(const Analyzer *analyzer, Word word, Piece piece, size_t second, Parts *out) {
    size_t end = second;
    while (end > piece.start + 1 &&
           has_flag(&analyzer->model->characters, word, end - 1, PUNCTUATION))
        end--;
    const Piece first = {.start = piece.start, .stop = end, .end = end};
    piece.start = second;
    return add_letters(analyzer, word, first, out) && add_letters(analyzer, word, piece, out);
}

static bool add_letters(const Analyzer *analyzer, Word word, Piece piece, Parts *out) {
    Text *text = &out->text;
    const size_t start = text->length;
    const Span span = {piece.start, piece.end};
    if (!append_joined(analyzer, word, (Span){piece.start, piece.stop}, text))
        return false;
    const Word letters = text_from(text, start);
    if (is_never_split(analyzer, letters))
        return add_unsplit(analyzer, out, start, span);
    if (!letters.length || word_map_get(&analyzer->detached, letters)) {
        text->length = start;
        return true;
    }

    Reading reading;
    if (!read_if_strippable(analyzer, out, start, &reading))
        return false;
    const Word own = {word.at, piece.stop};
    size_t second = 0;
    const bool is_cut = reading.split && analyzer->settings.depth != DEPTH_WHOLE;
    if (is_cut && !find_split(analyzer, own, piece.start, reading.split, text, &second))
        return false;
    if (!reading.is_listed && !find_real_hyphen(analyzer, own, piece.start, out, &second))
        return false;
    if (!second)
        return add_stemmed(analyzer, word, piece, reading, out, start);
    text->length = start;
    return add_both(analyzer, word, piece, second, out);
}

static bool add_piece(const Analyzer *analyzer, Word word, Piece piece, Parts *out) {
    return piece.sort == SORT_NUMBER ? add_number(analyzer, word, piece, out)
                                     : add_letters(analyzer, word, piece, out);
}

bool add_parts(const Analyzer *analyzer, Word word, Parts *out) {
    const size_t start = out->text.length;
    int flags;
    if (!append_bare(analyzer, word, &out->text, &flags))
        return false;
    if (is_never_split(analyzer, text_from(&out->text, start)))
        return add_unsplit(analyzer, out, start, (Span){0, word.length});
    out->text.length = start;
    return visit_pieces(analyzer, word, add_piece, out);
}

bool add_split_word(const Analyzer *analyzer, Word word, Parts *out) {
    const size_t start = out->text.length, first = out->count;
    if (!add_parts(analyzer, word, out))
        return false;
    if (out->count > first) {
        out->text.length--; /* the last space */
        return true;
    }
    int flags;
    if (!append_bare(analyzer, word, &out->text, &flags))
        return false;
    cut_to_prefix(analyzer, &out->text, start);
    return true;
}
