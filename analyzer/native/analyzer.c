/* Builds an analyzer, and gives the functions of yalin.h to the steps behind them. */
#include "analyzer.h"

#include <stdlib.h>
#include <string.h>

bool depth_named(const char *name, Depth *depth) {
    static const char *const names[] = {[DEPTH_SURFACE] = "surface",
                                        [DEPTH_STEM] = "stem",
                                        [DEPTH_ROOT] = "root",
                                        [DEPTH_WHOLE] = "whole"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (!strcmp(name, names[i])) {
            *depth = (Depth)i;
            return true;
        }
    return false;
}

static bool add_replacement(Replacements *replacements, Word word, Word result) {
    const CodePoint length = (CodePoint)result.length;
    const size_t start = replacements->words.length + 1;
    return start + result.length <= UINT32_MAX &&
           text_append(&replacements->words, (Word){&length, 1}) &&
           text_append(&replacements->words, result) &&
           word_map_put(&replacements->starts, word, (uint32_t)start);
}

static void free_replacements(Replacements *replacements) {
    word_map_free(&replacements->starts);
    free(replacements->words.at);
}

static bool add_strings(const Model *model, Array strings, WordMap *map) {
    Text word = {0};
    bool added = true;
    for (size_t offset = 0; added && offset < strings.count; word.length = 0)
        added = characters_decode(&model->characters, strings, &offset, &word) &&
                word_map_put(map, text_from(&word, 0), true);
    free(word.at);
    return added;
}

static bool add_aliases(const Model *model, Array strings, Replacements *aliases) {
    Text both = {0};
    bool added = true;
    for (size_t offset = 0; added && offset < strings.count; both.length = 0) {
        added = characters_decode(&model->characters, strings, &offset, &both);
        const size_t middle = both.length;
        added = added && characters_decode(&model->characters, strings, &offset, &both) &&
                add_replacement(aliases, (Word){both.at, middle}, text_from(&both, middle));
    }
    free(both.at);
    return added;
}

static bool init_second_terms(Analyzer *analyzer, Model *model, Settings settings) {
    analyzer->finds_seconds = model->file.version > 2 && settings.side != SIDE_BOTH &&
                              settings.splits && settings.lexicon &&
                              settings.depth != DEPTH_SURFACE;
    settings.fold = false;
    return !analyzer->finds_seconds ||
           (stripper_init(&analyzer->exact, model, settings) &&
            table_unpack(&model->alternatives, &model->file.alternatives) &&
            add_strings(model, model->file.settled_terms, &analyzer->settled_terms));
}

static bool analyzer_init(Analyzer *analyzer, Model *model, Settings settings) {
    const SpellingArrays *arrays = &model->file.spellings[settings.fold ? FOLDED : EXACT];
    settings.splits &= model->file.version > 1;
    analyzer->model = model;
    analyzer->settings = settings;
    /* The surface of a compound is split too, and only its reading says where. */
    const bool needs_readings = settings.depth != DEPTH_SURFACE || settings.splits;
    if (needs_readings && !stripper_init(&analyzer->stripper, model, settings))
        return false;
    if (settings.model_stopwords && !add_strings(model, arrays->stopwords, &analyzer->stopwords))
        return false;
    return !settings.splits ||
           (add_strings(model, arrays->detached, &analyzer->detached) &&
            add_strings(model, arrays->number_suffixes, &analyzer->number_suffixes) &&
            add_aliases(model, arrays->aliases, &analyzer->aliases) &&
            init_second_terms(analyzer, model, settings));
}

Analyzer *analyzer_new(Model *model, Settings settings) {
    Analyzer *analyzer = calloc(1, sizeof *analyzer);
    if (analyzer && analyzer_init(analyzer, model, settings))
        return analyzer;
    analyzer_free(analyzer);
    return NULL;
}

void analyzer_free(Analyzer *analyzer) {
    if (!analyzer)
        return;
    word_map_free(&analyzer->stripper.user_roots);
    word_map_free(&analyzer->stopwords);
    word_map_free(&analyzer->detached);
    word_map_free(&analyzer->number_suffixes);
    word_map_free(&analyzer->settled_terms);
    free_replacements(&analyzer->overrides);
    free_replacements(&analyzer->aliases);
    free(analyzer);
}

bool analyzer_add_stopword(Analyzer *analyzer, Word word) {
    return word_map_put(&analyzer->stopwords, word, true);
}

bool analyzer_add_root(Analyzer *analyzer, Word word) {
    return word_map_put(&analyzer->stripper.user_roots, word, true);
}

bool analyzer_add_override(Analyzer *analyzer, Word word, Word stem) {
    return add_replacement(&analyzer->overrides, word, stem);
}

bool analyzer_next_word(const Analyzer *analyzer, Word text, Span *span) {
    return next_word(&analyzer->model->characters, text, span);
}

bool analyzer_normalize(const Analyzer *analyzer, Word text, Text *out) {
    return characters_normalize(&analyzer->model->characters, text, analyzer->settings.fold, out);
}

bool analyzer_parts(const Analyzer *analyzer, Word word, Parts *out) {
    return analyzer->settings.splits ? add_split_word(analyzer, word, out)
                                     : add_whole_word(analyzer, word, out);
}

void parts_free(Parts *parts) {
    free(parts->at);
    free(parts->text.at);
    free(parts->second_terms.at);
    free(parts->plain_words.at);
    *parts = (Parts){0};
}
