/* The second term that a document's word may have beside its first. Format 3 only.
 * Each source leaves its term at the end of `out`, from `start` on, if it has one. */
#include "analyzer.h"

#include <string.h>

typedef struct {
    const Analyzer *analyzer;
    const Stemmed *first;
    Text *out;
    size_t start;
} Finder;

/* Adds the part's letters to what `out` holds up to `at`. */
static bool spell_at(const Finder *finder, size_t at, bool fold) {
    finder->out->length = at;
    return append_spelt(&finder->analyzer->model->characters, finder->first->word,
                        finder->first->letters, fold, finder->out);
}

/* Turns the written letters into the term of their reading, folded if the analyzer folds. */
static bool apply_to_written(const Finder *finder, Reading reading) {
    const Analyzer *analyzer = finder->analyzer;
    if (!stripper_apply(&analyzer->stripper, finder->out, finder->start, reading))
        return false;
    if (analyzer->settings.fold)
        characters_fold(&analyzer->model->characters, finder->out, finder->start);
    return true;
}

static bool check_folding(const Finder *finder, bool *changes_letters) {
    Text *out = finder->out;
    const Span written = {finder->start, out->length};
    if (!spell_at(finder, written.end, true))
        return false;
    *changes_letters = !words_equal(text_slice(out, written), text_from(out, written.end));
    out->length = written.end;
    return true;
}

static Reading best_written_root(const Finder *finder) {
    const Foreseen *foreseen = finder->first->foreseen;
    const Span written = {finder->start, finder->out->length};
    if (foreseen && words_equal(foreseen->written, text_slice(finder->out, written)))
        return foreseen->written_root;
    Reading root;
    stripper_best_roots(&finder->analyzer->exact, finder->out, &written, 1, &root);
    return root;
}

/* Folded, işi is also ısı. Its own letters say that it is iş. */
static bool find_by_letters(const Finder *finder, bool *found) {
    const Analyzer *analyzer = finder->analyzer;
    const Stemmed *first = finder->first;
    bool changes_letters = false;
    if (analyzer->settings.fold && !check_folding(finder, &changes_letters))
        return false;
    if (!changes_letters || word_map_get(&analyzer->settled_terms, first->term))
        return true;

    /* Nearly always the best root gives the first term again, and then its rivals do not matter. */
    const uint32_t cost = first->reading.cost, margin = analyzer->model->file.letters_margin;
    const uint32_t limit = cost == NO_READING ? NO_READING : cost + margin + 1;
    const Reading root = best_written_root(finder);
    if (root.cost >= limit || root.split)
        return true;
    if (!apply_to_written(finder, root))
        return false;
    if (words_equal(text_from(finder->out, finder->start), first->term))
        return true;

    Reading best;
    if (!spell_at(finder, finder->start, false) ||
        !stripper_read(&analyzer->exact, finder->out, finder->start, &best))
        return false;
    *found = best.cost == root.cost;
    return apply_to_written(finder, root);
}

/* The reading that the table of alternatives gives the written letters, if any. */
static Reading alternative_of(const Analyzer *analyzer, Word written) {
    const Table *table = &analyzer->model->alternatives;
    uint8_t letters[LONGEST_WORD_LIMIT + KEY_CHUNK];
    memset(letters + written.length, 0, KEY_CHUNK);
    for (size_t i = 0; i < written.length; i++)
        letters[i] = letter_code_of(&analyzer->model->characters, written.at[i]);
    const Span found =
        table_find(table, letters, written.length, hash_letters(letters, written.length));
    if (found.start == found.end)
        return (Reading){.cost = NO_READING};
    const size_t field = analyzer->stripper.to_root ? ENTRY_TO_ROOT : ENTRY_TO_STEM;
    return (Reading){.cut = (uint16_t)written.length,
                     .edit = u16_at(table->arrays.entries, found.start * ENTRY_WIDTH + field)};
}

/* Nothing says whether an unlisted word ends in a suffix, so a close call keeps both readings. */
static bool find_by_guess(const Finder *finder, bool *found) {
    const Analyzer *analyzer = finder->analyzer;
    const Reading first = finder->first->reading;
    if (first.is_listed || first.cost == NO_READING)
        return true;
    const uint32_t limit = first.cost + analyzer->model->file.guess_margin;
    Reading other;
    if (!spell_at(finder, finder->start, analyzer->settings.fold) ||
        !stripper_other_guess(&analyzer->stripper, finder->out, finder->start, first.cut, limit,
                              &other))
        return false;
    *found = other.cost != NO_READING;
    return stripper_apply(&analyzer->stripper, finder->out, finder->start, other);
}

bool find_second_term(const Analyzer *analyzer, const Stemmed *first, Text *out, Second *second) {
    const Finder finder = {analyzer, first, out, out->length};
    *second = NO_SECOND;
    if (is_users(analyzer, first->term))
        return true;
    if (!spell_at(&finder, finder.start, false))
        return false;
    if (!is_strippable(analyzer->model, text_from(out, finder.start)))
        return true;
    const Reading alternative = alternative_of(analyzer, text_from(out, finder.start));

    bool found = false;
    if (!find_by_letters(&finder, &found))
        return false;
    if (found) {
        *second = ASKED_SECOND;
        return true;
    }
    if (alternative.cost != NO_READING) {
        *second = STORED_SECOND;
        return spell_at(&finder, finder.start, false) && apply_to_written(&finder, alternative);
    }
    if (!find_by_guess(&finder, &found))
        return false;
    *second = found ? STORED_SECOND : NO_SECOND;
    return true;
}
