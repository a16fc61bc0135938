/* An overridden word gives the parts of its target, which is read as a text is. Format 3 only. */
#include "analyzer.h"

#include <string.h>

/* A word of a target may be overridden in turn, once. */
enum { MOST_OPEN_TARGETS = 2 };

static bool check_own_target(const Analyzer *analyzer, Word target, Text *text, size_t start,
                             bool *is_own) {
    const Span word = {start, text->length};
    if (!analyzer_normalize(analyzer, target, text))
        return false;
    *is_own = words_equal(text_slice(text, word), text_from(text, word.end));
    text->length = word.end;
    return true;
}

static bool add_text(const Analyzer *analyzer, Word text, Parts *out) {
    bool added = true;
    out->open_targets++;
    for (Span word = {0, 0}; added && analyzer_next_word(analyzer, text, &word);)
        added = add_parts(analyzer, (Word){text.at + word.start, word.end - word.start}, out);
    out->open_targets--;
    return added;
}

bool add_target(const Analyzer *analyzer, Parts *out, size_t start, Span span, bool is_stopword) {
    Text *text = &out->text;
    const size_t first = out->count, end = text->length;
    const Word target = replacement_of(&analyzer->overrides, text_from(text, start));
    bool is_own = !target.at || out->open_targets == MOST_OPEN_TARGETS;
    if (!is_own && !check_own_target(analyzer, target, text, start, &is_own))
        return false;
    if (!is_own && !add_text(analyzer, target, out))
        return false;
    if (out->count == first)
        return end_part(analyzer, out, start, span, is_stopword);

    /* The target's terms follow the word, and now take its place. */
    const size_t shift = end - start;
    memmove(text->at + start, text->at + end, (text->length - end) * sizeof *text->at);
    text->length -= shift;
    for (Part *part = out->at + first; part < out->at + out->count; part++) {
        part->span = span;
        part->term = (Span){part->term.start - shift, part->term.end - shift};
        part->is_stopword |= is_stopword;
    }
    return true;
}
