/* Reads the lists of options, as yalin/options.py does. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "reader.h"

enum { LONGEST_ENTRY = 255 };

static const char SEPARATORS[] = ", \t\r\n", ARROW[] = "=>";

typedef struct {
    Analyzer *analyzer, *prelude;
    Analyzer *unfolded; /* NULL unless an override's target is read as text */
    Text typed, stem;
    Parts key;
    char *cause;
} Lists;

typedef bool (*AddWord)(Lists *lists, const char **rest);

static bool refuse(Lists *lists, const char *cause) {
    snprintf(lists->cause, CAUSE_SIZE, "%s", cause);
    return false;
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

/* Decodes the next word into `typed`. The comma of 1,5 belongs to it. */
static bool take_word(Lists *lists, const char **rest) {
    const char *start = *rest + strspn(*rest, SEPARATORS), *end = start;
    while (*end && strncmp(end, ARROW, strlen(ARROW)) &&
           (!strchr(SEPARATORS, *end) || (*end == ',' && is_digit(end[-1]) && is_digit(end[1]))))
        end++;
    *rest = end;
    lists->typed.length = 0;
    if (end == start)
        return refuse(lists, "a list has => where a word should be");
    if (!utf8_decode((Bytes){start, (size_t)(end - start)}, &lists->typed))
        return false;
    return lists->typed.length <= LONGEST_ENTRY ||
           refuse(lists, "a list has a word over the limit of 255 characters");
}

/* Leaves in `key` what a text's word is compared with. */
static bool take_key(Lists *lists, const char **rest) {
    if (!take_word(lists, rest))
        return false;
    Word word = text_from(&lists->typed, 0);
    word.length -= word.length > 1 && word.at[word.length - 1] == '.'; /* A.Ş. */
    Span span = {0, 0};
    if (!analyzer_next_word(lists->prelude, word, &span) || span.start || span.end < word.length)
        return refuse(lists, "a list has an entry that is not one word, and so can match none");
    parts_clear(&lists->key);
    return analyzer_parts(lists->prelude, word, &lists->key);
}

static bool add_stopword(Lists *lists, const char **rest) {
    return take_key(lists, rest) &&
           analyzer_add_stopword(lists->analyzer, text_from(&lists->key.text, 0));
}

static bool add_root(Lists *lists, const char **rest) {
    return take_key(lists, rest) &&
           analyzer_add_root(lists->analyzer, text_from(&lists->key.text, 0));
}

static bool add_protected(Lists *lists, const char **rest) {
    if (!take_key(lists, rest))
        return false;
    const Word key = text_from(&lists->key.text, 0);
    return analyzer_add_override(lists->analyzer, key, key);
}

static bool add_override(Lists *lists, const char **rest) {
    if (!take_key(lists, rest))
        return false;
    *rest += strspn(*rest, " \t");
    if (strncmp(*rest, ARROW, strlen(ARROW)))
        return refuse(lists, "each override must be word=>stem");
    *rest += strlen(ARROW);
    lists->stem.length = 0;
    const Analyzer *speller = lists->unfolded ? lists->unfolded : lists->prelude;
    if (!take_word(lists, rest) ||
        !analyzer_normalize(speller, text_from(&lists->typed, 0), &lists->stem))
        return false;
    if (!lists->stem.length)
        return refuse(lists, "an override has an empty stem");
    if (lists->unfolded && !analyzer_next_word(speller, text_from(&lists->typed, 0), &(Span){0, 0}))
        return refuse(lists, "an override has a stem that is no word");
    return analyzer_add_override(lists->analyzer, text_from(&lists->key.text, 0),
                                 text_from(&lists->stem, 0));
}

static bool add_all(Lists *lists, const char *list, AddWord add) {
    while (list && list[strspn(list, SEPARATORS)])
        if (!add(lists, &list))
            return false;
    return true;
}

bool add_user_words(Analyzer *analyzer, Model *model, const Options *options,
                    char cause[CAUSE_SIZE]) {
    const Settings whole_words = {.depth = DEPTH_SURFACE, .fold = options->settings.fold};
    Lists lists = {
        .analyzer = analyzer, .prelude = analyzer_new(model, whole_words), .cause = cause};
    const bool reads_targets = model_reads_targets(model);
    if (reads_targets)
        lists.unfolded = analyzer_new(model, (Settings){.depth = DEPTH_SURFACE});
    const bool added = lists.prelude && (lists.unfolded || !reads_targets) &&
                       add_all(&lists, options->stopwords, add_stopword) &&
                       add_all(&lists, options->roots, add_root) &&
                       add_all(&lists, options->protected_words, add_protected) &&
                       add_all(&lists, options->overrides, add_override);
    analyzer_free(lists.prelude);
    analyzer_free(lists.unfolded);
    free(lists.typed.at);
    free(lists.stem.at);
    parts_free(&lists.key);
    return added;
}
