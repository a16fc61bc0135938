/* Analyses several words at once. Most words are plain letters, and their readings are found side
 * by side first. Then each word takes the usual steps, and finds its reading waiting. */
#include "analyzer.h"

/* Some of a group's words, normalised, for the stripper to read. */
typedef struct {
    Span spans[WORD_GROUP];
    size_t indexes[WORD_GROUP]; /* in the group */
    Reading readings[WORD_GROUP];
    size_t count, room_used;
} Chosen;

/* Appends the word to `letters`, which has room for it, if it is plain and fits the group. */
static bool choose(const Model *model, Word word, bool fold, size_t index, Text *letters,
                   Chosen *chosen) {
    const size_t start = letters->length;
    if (!word.length || word.length > model->file.longest_word ||
        chosen->room_used + word.length >= GROUP_ROOM ||
        !characters_normalize_plain(&model->characters, word, fold, letters))
        return false;
    chosen->spans[chosen->count] = (Span){start, letters->length};
    chosen->indexes[chosen->count++] = index;
    chosen->room_used += word.length + 1;
    return true;
}

static bool has_folded_letter(const Characters *characters, Word word) {
    bool has = false;
    for (size_t i = 0; i < word.length; i++)
        has |= characters->plain[EXACT][word.at[i]] != characters->plain[FOLDED][word.at[i]];
    return has;
}

/* Fills `foreseen` for the plain words. Its words borrow from `letters`. */
static bool foresee(const Analyzer *analyzer, const Word *words, size_t count, Text *letters,
                    Foreseen *foreseen) {
    const Model *model = analyzer->model;
    const bool fold = analyzer->settings.fold, reads_written = fold && analyzer->finds_seconds;
    Chosen plain, written;
    plain.count = plain.room_used = written.count = written.room_used = letters->length = 0;
    if (!text_reserve(letters, 2 * GROUP_ROOM))
        return false;
    for (size_t i = 0; i < count; i++)
        if (choose(model, words[i], fold, i, letters, &plain) && reads_written &&
            has_folded_letter(&model->characters, words[i]))
            choose(model, words[i], false, i, letters, &written);

    if (!stripper_read_group(&analyzer->stripper, letters, plain.spans, plain.count,
                             plain.readings))
        return false;
    for (size_t i = 0; i < plain.count; i++)
        foreseen[plain.indexes[i]] =
            (Foreseen){.word = text_slice(letters, plain.spans[i]), .reading = plain.readings[i]};
    if (written.count)
        stripper_best_roots(&analyzer->exact, letters, written.spans, written.count,
                            written.readings);
    for (size_t i = 0; i < written.count; i++) {
        foreseen[written.indexes[i]].written = text_slice(letters, written.spans[i]);
        foreseen[written.indexes[i]].written_root = written.readings[i];
    }
    return true;
}

bool analyzer_group_parts(const Analyzer *analyzer, const Word *words, size_t count, Parts *out,
                          PartsEnd *ends) {
    Foreseen foreseen[WORD_GROUP];
    for (size_t i = 0; i < count; i++)
        foreseen[i].word.length = 0;
    const bool gains = count > 1 && analyzer->stripper.model;
    bool added = !gains || foresee(analyzer, words, count, &out->plain_words, foreseen);
    for (size_t i = 0; added && i < count; i++) {
        out->foreseen = foreseen[i].word.length ? &foreseen[i] : NULL;
        added = analyzer_parts(analyzer, words[i], out);
        ends[i] = (PartsEnd){out->count, out->text.length};
    }
    out->foreseen = NULL;
    return added;
}
