/* The steps from a word to its term. */
#include <stdlib.h>

#include "stripper.h"

struct Analyzer {
    const Model *model;
    Settings settings;
    Stripper stripper; /* all zeros at depth surface */
    WordMap stopwords;
    WordMap overrides; /* each gives where its stem is in `stems` */
    Text stems;        /* each is a length and the stem */
};

static bool add_model_stopwords(Analyzer *analyzer) {
    const Model *model = analyzer->model;
    const Array words = model->file.spellings[analyzer->settings.fold ? FOLDED : EXACT].stopwords;
    Text word = {0};
    bool added = true;
    for (size_t offset = 0; added && offset < words.count; word.length = 0)
        added = characters_decode(&model->characters, words, &offset, &word) &&
                analyzer_add_stopword(analyzer, text_from(&word, 0));
    free(word.at);
    return added;
}

Analyzer *analyzer_new(Model *model, Settings settings) {
    Analyzer *analyzer = calloc(1, sizeof *analyzer);
    if (!analyzer)
        return NULL;
    analyzer->model = model;
    analyzer->settings = settings;
    if ((settings.depth == DEPTH_SURFACE || stripper_init(&analyzer->stripper, model, settings)) &&
        (!settings.model_stopwords || add_model_stopwords(analyzer)))
        return analyzer;
    analyzer_free(analyzer);
    return NULL;
}

void analyzer_free(Analyzer *analyzer) {
    if (!analyzer)
        return;
    word_map_free(&analyzer->stripper.user_roots);
    word_map_free(&analyzer->stopwords);
    word_map_free(&analyzer->overrides);
    free(analyzer->stems.at);
    free(analyzer);
}

bool analyzer_add_stopword(Analyzer *analyzer, Word word) {
    return word_map_put(&analyzer->stopwords, word, true);
}

bool analyzer_add_root(Analyzer *analyzer, Word word) {
    return word_map_put(&analyzer->stripper.user_roots, word, true);
}

bool analyzer_add_override(Analyzer *analyzer, Word word, Word stem) {
    const CodePoint length = (CodePoint)stem.length;
    const size_t start = analyzer->stems.length + 1;
    return start + stem.length <= UINT32_MAX && text_append(&analyzer->stems, (Word){&length, 1}) &&
           text_append(&analyzer->stems, stem) &&
           word_map_put(&analyzer->overrides, word, (uint32_t)start);
}

bool analyzer_next_word(const Analyzer *analyzer, Word text, Span *span) {
    return characters_next_word(&analyzer->model->characters, text, span);
}

bool analyzer_normalize(const Analyzer *analyzer, Word text, Text *out) {
    return characters_normalize(&analyzer->model->characters, text, analyzer->settings.fold, out);
}

/* Where the word's last apostrophe is, if a tail follows it; else 0. */
static size_t find_tail(const Model *model, Word word) {
    size_t state = 0;
    for (size_t at = word.length; at-- > 0 && state != NO_STATE;) {
        if (word.at[at] == model->file.apostrophe)
            return automaton_least_cost(&model->tails, state) != NO_ACCEPTS ? at : 0;
        const uint8_t letter = letter_code_of(&model->characters, word.at[at]);
        state = automaton_step(&model->tails, state, letter).target;
    }
    return 0;
}

static Word without_tails(const Model *model, Word word) {
    for (size_t mark; (mark = find_tail(model, word));) {
        const bool closed = mark > 1 && flags_of(&model->characters, word.at[mark - 1]) & CLOSER;
        word.length = closed ? mark - 1 : mark;
    }
    return word;
}

/* Also says whether the word has the apostrophe that tails follow: most can skip that search. */
static bool has_digit_or_apostrophe(const Model *model, Word word, bool *has_tail_mark) {
    int flags = 0;
    bool marked = false;
    for (size_t i = 0; i < word.length; i++) {
        flags |= flags_of(&model->characters, word.at[i]);
        marked |= word.at[i] == model->file.apostrophe;
    }
    *has_tail_mark = marked;
    return flags & (DIGIT | APOSTROPHE);
}

/* Cuts the apostrophe suffixes off a normalised word, and says whether to strip it further. */
static bool prelude(const Model *model, Word *word) {
    if (word->length > model->file.longest_word)
        return false;
    bool has_tail_mark;
    bool is_mixed = has_digit_or_apostrophe(model, *word, &has_tail_mark);
    if (has_tail_mark) {
        *word = without_tails(model, *word);
        is_mixed = has_digit_or_apostrophe(model, *word, &has_tail_mark);
    }
    return word->length && !is_mixed;
}

/* Replaces the word that ends `text`, from `start` on, by its stem. */
static bool stem(const Analyzer *analyzer, Text *text, size_t start, bool strippable) {
    const Word word = text_from(text, start);
    const size_t override = word_map_get(&analyzer->overrides, word);
    if (override) {
        const CodePoint *given = analyzer->stems.at + override;
        text->length = start;
        return text_append(text, (Word){given, given[-1]});
    }
    if (!strippable || word_map_get(&analyzer->stripper.user_roots, word))
        return true;
    return stripper_strip(&analyzer->stripper, text, start);
}

bool analyzer_term(const Analyzer *analyzer, Word word, Text *out, bool *is_stopword) {
    const size_t start = out->length, prefix = analyzer->settings.prefix;
    if (!analyzer_normalize(analyzer, word, out))
        return false;
    Word bare = text_from(out, start);
    const bool strippable = prelude(analyzer->model, &bare);
    out->length = start + bare.length;
    *is_stopword = word_map_get(&analyzer->stopwords, bare);
    if (analyzer->settings.depth != DEPTH_SURFACE && !stem(analyzer, out, start, strippable))
        return false;
    if (prefix && out->length - start > prefix)
        out->length = start + prefix;
    return true;
}
