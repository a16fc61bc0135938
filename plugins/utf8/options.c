#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "yalin_utf8.h"

enum { LONGEST_PREFIX = 255, HIGHEST_EDITION = 9999 };

/* Stored terms rely on the default edition, so it never changes. */
static const struct {
    const char *code, *name;
    unsigned long default_edition;
} LANGUAGES[] = {{"tr", "turkish", 2}, {"az", "azerbaijani", 1}, {"tk", "turkmen", 1}};
static const char *const SIDES[] = {
    [SIDE_BOTH] = "both", [SIDE_INDEX] = "index", [SIDE_QUERY] = "query"};

#define COUNT(array) (sizeof(array) / sizeof *(array))

Options options_default(void) {
    const Settings settings = {.depth = DEPTH_STEM,
                               .fold = true,
                               .lexicon = true,
                               .model_stopwords = true,
                               .splits = true};
    return (Options){.settings = settings, .language = LANGUAGES[0].code};
}

static bool parse_flag(const char *value, bool *flag) {
    const bool is_true = !strcmp(value, "true") || !strcmp(value, "1");
    const bool is_false = !strcmp(value, "false") || !strcmp(value, "0");
    if (is_true || is_false)
        *flag = is_true;
    return is_true || is_false;
}

static bool parse_number(const char *value, unsigned long most, unsigned long *number) {
    *number = strtoul(value, NULL, 10);
    return *value && !value[strspn(value, "0123456789")] && *number <= most;
}

/* Each of these returns NULL, or else what the value should have been. */

static const char *set_flag(bool *flag, const char *value) {
    return parse_flag(value, flag) ? NULL : "true or false";
}

static const char *set_depth(Options *options, const char *value) {
    return depth_named(value, &options->settings.depth) ? NULL : DEPTH_NAMES;
}

static const char *set_side(Options *options, const char *value) {
    for (size_t i = 0; i < COUNT(SIDES); i++)
        if (!strcmp(value, SIDES[i])) {
            options->settings.side = (Side)i;
            return NULL;
        }
    return "index, query or both";
}

static const char *set_language(Options *options, const char *value) {
    for (size_t i = 0; i < COUNT(LANGUAGES); i++)
        if (!strcmp(value, LANGUAGES[i].code)) {
            options->language = LANGUAGES[i].code;
            return NULL;
        }
    return "tr, az or tk";
}

static const char *set_edition(Options *options, const char *value) {
    const bool is_valid = parse_number(value, HIGHEST_EDITION, &options->edition);
    return is_valid && options->edition ? NULL : "a whole number from 1 up";
}

static const char *set_prefix(Options *options, const char *value) {
    unsigned long prefix;
    if (!parse_number(value, LONGEST_PREFIX, &prefix))
        return "a whole number from 0 to 255";
    options->settings.prefix = prefix;
    return NULL;
}

static void set_stopwords(Options *options, const char *value) {
    options->settings.model_stopwords = false;
    options->stopwords = parse_flag(value, &options->settings.model_stopwords) ? NULL : value;
}

bool options_set(Options *options, const char *name, const char *value, char cause[CAUSE_SIZE]) {
    const char *expected = NULL;
    if (!strcmp(name, "depth"))
        expected = set_depth(options, value);
    else if (!strcmp(name, "side"))
        expected = set_side(options, value);
    else if (!strcmp(name, "fold"))
        expected = set_flag(&options->settings.fold, value);
    else if (!strcmp(name, "lexicon"))
        expected = set_flag(&options->settings.lexicon, value);
    else if (!strcmp(name, "pairs"))
        expected = set_flag(&options->pairs, value);
    else if (!strcmp(name, "language"))
        expected = set_language(options, value);
    else if (!strcmp(name, "edition"))
        expected = set_edition(options, value);
    else if (!strcmp(name, "prefix"))
        expected = set_prefix(options, value);
    else if (!strcmp(name, "stopwords"))
        set_stopwords(options, value);
    else if (!strcmp(name, "protected"))
        options->protected_words = value;
    else if (!strcmp(name, "overrides"))
        options->overrides = value;
    else if (!strcmp(name, "roots"))
        options->roots = value;
    else {
        snprintf(cause, CAUSE_SIZE, "there is no such option");
        return false;
    }
    if (expected)
        snprintf(cause, CAUSE_SIZE, "it must be %s", expected);
    return !expected;
}

void options_model_name(const Options *options, char name[MODEL_NAME_SIZE]) {
    size_t i = 0;
    while (strcmp(options->language, LANGUAGES[i].code))
        i++;
    snprintf(name, MODEL_NAME_SIZE, "%s-%lu.yalin", LANGUAGES[i].name,
             options->edition ? options->edition : LANGUAGES[i].default_edition);
}
