/* The C runtime: walks a model file by the steps of docs/contributing/model-format.md.
 *
 * Text is code points below 0x110000, with a length; NULs and lone surrogates are ordinary
 * characters. A function that returns false or NULL has run out of memory, unless it says more.
 * Any number of threads may use an object through a const pointer. */
#ifndef YALIN_H
#define YALIN_H

#include "text.h"

typedef struct Model Model;
typedef struct Analyzer Analyzer;

typedef enum { DEPTH_SURFACE, DEPTH_STEM, DEPTH_ROOT, DEPTH_WHOLE } Depth;

/* False, with no change, unless `name` is one of these. */
#define DEPTH_NAMES "surface, whole, stem or root"
bool depth_named(const char *name, Depth *depth);

/* Whom terms are for. The first needs no second terms, and so gets none. */
typedef enum { SIDE_BOTH, SIDE_INDEX, SIDE_QUERY } Side;

typedef struct {
    Depth depth;
    Side side;
    bool fold, lexicon, model_stopwords;
    bool splits; /* an analyzer's terms, and not a stemmer's: in parts, with verbs marked */
    size_t prefix;
} Settings;

/* A document is indexed by both terms of a part. A query asks for one: the first, unless the
 * second is what the word's own letters say. */
typedef enum { NO_SECOND, STORED_SECOND, ASKED_SECOND } Second;

typedef struct {
    Span span;        /* in its word; the parts of an override all have the same */
    Span term;        /* in the `text` of its list */
    Span second_term; /* in the `second_terms` of its list */
    Second second;
    bool is_stopword;
} Part;

/* All zeros is an empty list; `parts_free` ends it. */
typedef struct {
    Part *at;
    size_t count, capacity;
    Text text, second_terms;
    size_t open_targets;             /* of overrides, while a word is being read */
    Text plain_words;                /* of a group, while it is being read */
    const struct Foreseen *foreseen; /* for the word that is being read, or NULL */
} Parts;

static inline void parts_clear(Parts *parts) {
    parts->count = parts->text.length = parts->second_terms.length = 0;
}

void parts_free(Parts *parts);

/* What stands between the two terms of a pair. */
enum { PAIR_JOINER = '_' };

enum { CAUSE_SIZE = 96 };

/* Checks every count and index of `data`, which must outlive the model. The checksum is left to
 * the caller. On NULL, `cause` names the damage, or is empty if memory ran out. */
Model *model_load(const uint8_t *data, size_t size, char cause[CAUSE_SIZE]);
void model_free(Model *model);
/* Whether its analyzers read an override's target as text, as from format 3 on. */
bool model_reads_targets(const Model *model);

/* Unpacks the tables that `settings` needs into `model`, which must outlive the analyzer. This is
 * safe while the model's other analyzers run, but not in two threads at once. */
Analyzer *analyzer_new(Model *model, Settings settings);
void analyzer_free(Analyzer *analyzer);

/* These copy words that are already normalised. A target that is read as text is not folded. */
bool analyzer_add_stopword(Analyzer *analyzer, Word word);
bool analyzer_add_root(Analyzer *analyzer, Word word);
bool analyzer_add_override(Analyzer *analyzer, Word word, Word stem);

/* Moves `span` to the first word at or after `span->end`; false if there is none. To find where
 * a word ends, it reads up to SPLIT_LOOKAHEAD characters past it. */
enum { SPLIT_LOOKAHEAD = 19 };
bool analyzer_next_word(const Analyzer *analyzer, Word text, Span *span);

/* Appends to `out`, which must not hold `text`. */
bool analyzer_normalize(const Analyzer *analyzer, Word text, Text *out);

/* Appends the word's parts, each of which takes a position. To `out->text` it appends their terms
 * with spaces between them, or the normalised word if it has no part. */
bool analyzer_parts(const Analyzer *analyzer, Word word, Parts *out);

/* The same for up to WORD_GROUP words, and quicker. `ends` gets the size of `out` after each. */
typedef struct {
    size_t parts, text;
} PartsEnd;
bool analyzer_group_parts(const Analyzer *analyzer, const Word *words, size_t count, Parts *out,
                          PartsEnd *ends);

#endif
