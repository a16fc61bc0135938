/* Two targets for libFuzzer; `make fuzz` runs both.
 *   loader:   the input is a model file, and one that loads is walked under every setting.
 *   analyzer: chosen by naming a model in YALIN_FUZZ_MODEL. The input is a byte of settings, then
 *             text, whose first words are also the user's lists.
 * Beside the sanitizers, assertions check that neither the cache nor the one pass loses a term. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../cache.h"
#include "../model.h"
#include "../one_pass.h"

#define MUST(condition) ((condition) ? (void)0 : (perror(#condition), abort()))

enum { MODEL_SIZE_LIMIT = 1 << 26, ROUND_WORDS = 20, LONGEST_TARGET = 40 };

static const char LOADER_TEXT[] =
    "dal el evde Evler EVDE ev'de dal.'da dallardaler ve 3.5 c\u0327evler \u00c7AL\u00adlar "
    "\u4e2d\u0327 addaddalarlar dalda evde "
    "eldallar evel dal-\nlar a.d.de 1.000.5 05de le dalll a# d++ e+ çal çaller ele";

static Model *fixed_model;

static void *copy_term(const Parts *parts, Span own, Span text, bool is_split) {
    assert(is_split || own.end == own.start + 1);
    const Word term = text_slice(&parts->text, text);
    Text *copy = calloc(1, sizeof *copy);
    MUST(copy && text_append(copy, term));
    return copy;
}

static void free_term(void *term) {
    free(((Text *)term)->at);
    free(term);
}

/* UTF-8, read loosely enough that any bytes give code points, surrogates among them. */
static Text decode(const uint8_t *bytes, size_t size) {
    Text text = {0};
    MUST(text_reserve(&text, size));
    for (size_t i = 0; i < size;) {
        CodePoint character = bytes[i++];
        int more = (character >= 0xC0) + (character >= 0xE0) + (character >= 0xF0);
        if (more)
            character &= 0x3Fu >> more;
        for (; more && i < size; more--)
            character = character << 6 | (bytes[i++] & 0x3F);
        text.at[text.length++] = character % CODE_POINTS;
    }
    return text;
}

static void add_lists(Analyzer *analyzer, const Text *text) {
    const Word all = text_from(text, 0);
    /* It is often overridden itself, so its parts multiply. Users' targets are limited too. */
    const Word target = {all.at, all.length < LONGEST_TARGET ? all.length : LONGEST_TARGET};
    Span span = {0, 0};
    if (analyzer_next_word(analyzer, all, &span))
        MUST(analyzer_add_root(analyzer, text_slice(text, span)));
    if (analyzer_next_word(analyzer, all, &span))
        MUST(analyzer_add_override(analyzer, text_slice(text, span), target));
    if (analyzer_next_word(analyzer, all, &span))
        MUST(analyzer_add_stopword(analyzer, text_slice(text, span)));
}

static bool are_all_stopwords_in_order(const Parts *parts, Word word) {
    bool all = true;
    for (size_t i = 0, end = 0; i < parts->count; end = parts->at[i++].span.end) {
        const Part *part = &parts->at[i];
        const bool repeats_span = i && !memcmp(&part->span, &part[-1].span, sizeof part->span);
        assert(!part->second || part->second_term.end <= parts->second_terms.length);
        assert((end <= part->span.start || repeats_span) && part->span.start <= part->span.end);
        assert(part->span.end <= word.length && part->term.end <= parts->text.length);
        all &= part->is_stopword;
    }
    return all;
}

static void check_round(Cache *cache, const Text *text, Lookup *words, size_t count) {
    cache_begin_round(cache, count);
    MUST(cache_resolve(cache, text, words, count) && cache_make_objects(cache));
    for (size_t i = 0; i < count; i++) {
        const Word word = text_slice(text, words[i].span);
        Parts parts = {0};
        MUST(analyzer_parts(cache->analyzer, word, &parts));
        const Text *cached = cache_object(cache, &words[i]);
        assert(parts.text.length == cached->length);
        assert(!memcmp(parts.text.at, cached->at, cached->length * sizeof *cached->at));
        assert(are_all_stopwords_in_order(&parts, word) == words[i].is_stopword);
        parts_free(&parts);
    }
    cache_end_round(cache);
    cache_shrink(cache);
}

static size_t count_terms(const Analyzer *analyzer, Word text) {
    Parts parts = {0};
    size_t count = 0;
    for (Span span = {0, 0}; analyzer_next_word(analyzer, text, &span);)
        MUST(analyzer_parts(analyzer, (Word){text.at + span.start, span.end - span.start}, &parts));
    for (size_t i = 0; i < parts.count; i++)
        count += !parts.at[i].is_stopword;
    parts_free(&parts);
    return count;
}

static void check_one_pass(const Analyzer *analyzer, Word text, bool numbers_terms) {
    enum { CUT, PAIRS, LAYERS };
    Pass pass = {.layers = calloc(LAYERS, sizeof *pass.layers),
                 .layer_count = LAYERS,
                 .numbers_terms = numbers_terms};
    MUST(pass.layers);
    pass.layers[CUT] = (PassLayer){.analyzer = analyzer, .prefix = 3};
    pass.layers[PAIRS] = (PassLayer){.analyzer = analyzer, .pairs = true};
    PassOutput outputs[LAYERS] = {0};
    MUST(pass_read(&pass, text, outputs));
    const size_t count = count_terms(analyzer, text);
    assert(outputs[CUT].length == count && outputs[PAIRS].length == count - (count > 0));
    for (size_t i = 0; i < LAYERS; i++) {
        for (size_t at = 0; numbers_terms && at < outputs[i].terms.length; at++)
            assert(outputs[i].terms.at[at] < pass.layers[i].numbers.count);
        free(outputs[i].terms.at);
        free(outputs[i].seconds.at);
    }
    pass_free(&pass);
}

static void analyze(Model *model, unsigned bits, const Text *text) {
    static const Host host = {copy_term, free_term};
    static const size_t cache_limits[] = {4, 0, 300, 100000};
    const Settings settings = {
        .fold = bits & 1,
        .lexicon = !(bits & 2),
        .depth = bits & 4    ? DEPTH_ROOT
                 : bits & 16 ? DEPTH_SURFACE
                 : bits & 64 ? DEPTH_WHOLE
                             : DEPTH_STEM,
        .side = SIDE_INDEX,
        .model_stopwords = true,
        .splits = (bits & 20) != 20,
        .prefix = bits & 32 ? 5 : 0,
    };
    Analyzer *analyzer = analyzer_new(model, settings);
    MUST(analyzer);
    if (bits & 8)
        add_lists(analyzer, text);
    Cache cache = {.analyzer = analyzer, .host = &host, .limit = cache_limits[bits >> 6]};
    Lookup words[ROUND_WORDS] = {{.span = {0, text->length}}}; /* `stem` takes any text as a word */
    size_t count = 1;
    for (Span span = {0, 0}; analyzer_next_word(analyzer, text_from(text, 0), &span);) {
        assert(span.start < span.end && span.end <= text->length);
        words[count++].span = span;
        if (count == ROUND_WORDS) {
            check_round(&cache, text, words, count);
            count = 0;
        }
    }
    check_round(&cache, text, words, count);
    cache_free(&cache);
    check_one_pass(analyzer, text_from(text, 0), bits & 1);
    analyzer_free(analyzer);
}

static void fuzz_loader(const uint8_t *data, size_t size) {
    char cause[CAUSE_SIZE];
    Model *model = model_load(data, size, cause);
    assert(!model == !!*cause);
    if (!model)
        return;
    Text text = decode((const uint8_t *)LOADER_TEXT, strlen(LOADER_TEXT));
    for (size_t i = 0; i < model->file.alphabet.count; i++)
        MUST(text_append(&text, (Word){&(CodePoint){u32_at(model->file.alphabet, i)}, 1}));
    for (unsigned bits = 0; bits < 16; bits++)
        analyze(model, bits, &text);
    free(text.at);
    model_free(model);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    const char *path = getenv("YALIN_FUZZ_MODEL");
    if (path) {
        static uint8_t data[MODEL_SIZE_LIMIT];
        char cause[CAUSE_SIZE];
        FILE *file = fopen(path, "rb");
        MUST(file);
        MUST(fixed_model = model_load(data, fread(data, 1, sizeof data, file), cause));
        fclose(file);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!fixed_model) {
        fuzz_loader(data, size);
    } else if (size) {
        Text text = decode(data + 1, size - 1);
        analyze(fixed_model, data[0], &text);
        free(text.at);
    }
    return 0;
}
