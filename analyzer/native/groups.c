/* Analyses several words at once. Most words are plain letters, and their readings are found side
 * by side first. Then each word takes the usual steps, and finds its reading waiting. */
#include "analyzer.h"

typedef struct {
    Span spans[WORD_GROUP];     /* of their normalised letters */
    size_t indexes[WORD_GROUP]; /* in the group */
    size_t count;
} PlainWords;

/* `letters` has room for GROUP_ROOM characters. Words that do not fit are left to their turn. */
static void find_plain_words(const Analyzer *analyzer, const Word *words, size_t count,
                             Text *letters, PlainWords *plain) {
    const Model *model = analyzer->model;
    for (size_t i = 0; i < count; i++) {
        const size_t start = letters->length, length = words[i].length;
        if (length && length <= model->file.longest_word &&
            start + plain->count + length < GROUP_ROOM &&
            characters_normalize_plain(&model->characters, words[i], analyzer->settings.fold,
                                       letters)) {
            plain->spans[plain->count] = (Span){start, letters->length};
            plain->indexes[plain->count++] = i;
        }
    }
}

bool analyzer_group_parts(const Analyzer *analyzer, const Word *words, size_t count, Parts *out,
                          PartsEnd *ends) {
    Text *letters = &out->plain_words;
    PlainWords plain;
    Reading readings[WORD_GROUP];
    plain.count = letters->length = 0;
    if (count > 1 && analyzer->stripper.model) {
        if (!text_reserve(letters, GROUP_ROOM))
            return false;
        find_plain_words(analyzer, words, count, letters, &plain);
        if (!stripper_read_group(&analyzer->stripper, letters, plain.spans, plain.count, readings))
            return false;
    }
    bool added = true;
    for (size_t i = 0, next = 0; added && i < count; i++) {
        Foreseen foreseen;
        if (next < plain.count && plain.indexes[next] == i) {
            foreseen = (Foreseen){text_slice(letters, plain.spans[next]), readings[next]};
            out->foreseen = &foreseen;
            next++;
        }
        added = analyzer_parts(analyzer, words[i], out);
        out->foreseen = NULL;
        ends[i] = (PartsEnd){out->count, out->text.length};
    }
    return added;
}
