/* The steps from a word, taken whole, to its stem. */
#include "analyzer.h"

#include <string.h>

/* Shorter ones are too often listed by chance: aaa is a battery, and not a. */
enum { SHORTEST_FULL_WORD = 3, DRAWN_OUT = 3 };

bool is_tail(const Model *model, Word letters) {
    const Edge *edge = &model->tails.start;
    for (size_t at = letters.length; at-- > 0 && edge;) {
        const uint8_t letter = letter_code_of(&model->characters, letters.at[at]);
        edge = automaton_step(&model->tails, edge->target, letter);
    }
    return edge && edge->least_cost != NO_ACCEPTS;
}

static Word without_tails(const Model *model, Word word) {
    for (size_t mark = word.length; mark-- > 1;) {
        if (word.at[mark] != model->file.apostrophe)
            continue;
        if (!is_tail(model, (Word){word.at + mark + 1, word.length - mark - 1}))
            break;
        mark -= mark > 1 && has_flag(&model->characters, word, mark - 1, CLOSER);
        word.length = mark;
    }
    return word;
}

/* The flags of all its characters. Most words have no apostrophe, and can skip a search for it. */
static int all_flags(const Model *model, Word word, bool *has_tail_mark) {
    int flags = 0;
    bool marked = false;
    for (size_t i = 0; i < word.length; i++) {
        flags |= flags_of(&model->characters, word.at[i]);
        marked |= word.at[i] == model->file.apostrophe;
    }
    *has_tail_mark = marked;
    return flags;
}

static bool fits_stripper(const Model *model, Word word, int flags) {
    return word.length && word.length <= model->file.longest_word &&
           !(flags & (DIGIT | APOSTROPHE));
}

bool is_strippable(const Model *model, Word word) {
    bool has_tail_mark;
    return fits_stripper(model, word, all_flags(model, word, &has_tail_mark));
}

static Word trimmed(const Characters *characters, Word word) {
    while (has_flag(characters, word, 0, BLANK | LINE_END))
        word = (Word){word.at + 1, word.length - 1};
    while (word.length && has_flag(characters, word, word.length - 1, BLANK | LINE_END))
        word.length--;
    return word;
}

bool append_bare(const Analyzer *analyzer, Word word, Text *text, int *flags) {
    const Model *model = analyzer->model;
    const size_t start = text->length;
    *flags = LETTER;
    if (!text_reserve(text, word.length))
        return false;
    if (characters_normalize_plain(&model->characters, word, analyzer->settings.fold, text))
        return true;
    if (!analyzer_normalize(analyzer, trimmed(&model->characters, word), text))
        return false;
    Word bare = text_from(text, start);
    bool has_tail_mark;
    *flags = all_flags(model, bare, &has_tail_mark);
    if (has_tail_mark && bare.length <= model->file.longest_word) {
        bare = without_tails(model, bare);
        text->length = start + bare.length;
        *flags = all_flags(model, bare, &has_tail_mark);
    }
    return true;
}

bool is_users(const Analyzer *analyzer, Word word) {
    return word_map_get(&analyzer->overrides.starts, word) ||
           word_map_get(&analyzer->stripper.user_roots, word);
}

static bool is_drawn_out(Word word) {
    for (size_t i = DRAWN_OUT - 1; i < word.length; i++)
        if (word.at[i] == word.at[i - 1] && word.at[i] == word.at[i - 2])
            return true;
    return false;
}

/* Appends a copy of the word in which each drawn-out letter stands `times` times. */
static bool append_squeezed(Text *text, size_t start, size_t times) {
    const size_t end = text->length;
    if (!text_reserve(text, end - start))
        return false;
    for (size_t at = start, run; at < end; at += run) {
        for (run = 1; at + run < end && text->at[at + run] == text->at[at];)
            run++;
        for (size_t i = 0; i < (run < DRAWN_OUT ? run : times); i++)
            text->at[text->length++] = text->at[at];
    }
    return true;
}

static bool read_squeezed(const Analyzer *analyzer, Text *text, size_t start, Reading *reading) {
    const size_t end = text->length;
    for (size_t times = 1; times < DRAWN_OUT && !reading->is_listed; times++) {
        Reading other = {.is_listed = false};
        if (!append_squeezed(text, start, times))
            return false;
        const size_t length = text->length - end;
        if (length >= SHORTEST_FULL_WORD && !stripper_read(&analyzer->stripper, text, end, &other))
            return false;
        text->length = end;
        if (!other.is_listed)
            continue;
        *reading = other;
        reading->split = 0;
        if (analyzer->settings.depth != DEPTH_SURFACE) {
            memmove(text->at + start, text->at + end, length * sizeof *text->at);
            text->length = start + length;
        }
    }
    return true;
}

bool read_word(const Analyzer *analyzer, Parts *out, size_t start, Reading *reading) {
    Text *text = &out->text;
    if (out->foreseen && words_equal(out->foreseen->word, text_from(text, start)))
        *reading = out->foreseen->reading;
    else if (!stripper_read(&analyzer->stripper, text, start, reading))
        return false;
    if (reading->is_listed || analyzer->model->file.version == 1)
        return true;
    return !is_drawn_out(text_from(text, start)) || read_squeezed(analyzer, text, start, reading);
}

bool is_full_word(const Analyzer *analyzer, Parts *out, size_t start, bool *is_full) {
    const Word word = text_from(&out->text, start);
    Reading reading = {.is_listed = false};
    if (word.length >= SHORTEST_FULL_WORD && is_strippable(analyzer->model, word) &&
        !read_word(analyzer, out, start, &reading))
        return false;
    *is_full = reading.is_listed;
    return true;
}

Word replacement_of(const Replacements *replacements, Word word) {
    const size_t found = word_map_get(&replacements->starts, word);
    const CodePoint *given = found ? replacements->words.at + found : NULL;
    return (Word){given, found ? given[-1] : 0};
}

bool replace(const Replacements *replacements, Text *text, size_t start) {
    const Word given = replacement_of(replacements, text_from(text, start));
    if (!given.at)
        return true;
    text->length = start;
    return text_append(text, given);
}

void cut_to_prefix(const Analyzer *analyzer, Text *text, size_t start) {
    const size_t prefix = analyzer->settings.prefix;
    if (prefix && text->length - start > prefix)
        text->length = start + prefix;
}

bool add_part(const Analyzer *analyzer, Parts *out, size_t start, Span span, bool is_stopword) {
    cut_to_prefix(analyzer, &out->text, start);
    if (out->count == out->capacity) {
        Part *grown = grow(out->at, &out->capacity, out->count + 1, sizeof *grown);
        if (!grown)
            return false;
        out->at = grown;
    }
    out->at[out->count++] =
        (Part){.span = span, .term = {start, out->text.length}, .is_stopword = is_stopword};
    return true;
}

/* A word that is broken at a line's end, or quoted before its suffix, is still one word. */
static bool drop_punctuation(const Analyzer *analyzer, Word word, Text *text, size_t start,
                             int *flags) {
    word = trimmed(&analyzer->model->characters, word);
    Piece piece;
    bool found, has_tail_mark;
    if (!find_only_piece(analyzer, word, text, &piece, &found))
        return false;
    if (!found)
        return true;
    text->length = start;
    if (!append_joined(analyzer, word, (Span){piece.start, piece.stop}, text))
        return false;
    *flags = all_flags(analyzer->model, text_from(text, start), &has_tail_mark);
    return true;
}

static bool stem(const Analyzer *analyzer, Word word, Parts *out, size_t start, int flags) {
    Text *text = &out->text;
    if (flags & PUNCTUATION && analyzer->model->file.version > 1 &&
        !is_users(analyzer, text_from(text, start)) &&
        !drop_punctuation(analyzer, word, text, start, &flags))
        return false;
    const Word bare = text_from(text, start);
    if (is_users(analyzer, bare))
        return replace(&analyzer->overrides, text, start);
    Reading reading;
    return !fits_stripper(analyzer->model, bare, flags) ||
           (read_word(analyzer, out, start, &reading) &&
            stripper_apply(&analyzer->stripper, text, start, reading));
}

bool add_whole_word(const Analyzer *analyzer, Word word, Parts *out) {
    const size_t start = out->text.length;
    int flags = LETTER;
    if (out->foreseen ? !text_append(&out->text, out->foreseen->word)
                      : !append_bare(analyzer, word, &out->text, &flags))
        return false;
    const bool is_stopword = word_map_get(&analyzer->stopwords, text_from(&out->text, start));
    if (analyzer->settings.depth != DEPTH_SURFACE && !stem(analyzer, word, out, start, flags))
        return false;
    return add_part(analyzer, out, start, (Span){0, word.length}, is_stopword);
}
