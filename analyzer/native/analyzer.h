/* An analyzer's state, and the steps that the files below share.
 * A function that takes `text` and `start` works on the word that ends the text, from there on. */
#ifndef YALIN_ANALYZER_H
#define YALIN_ANALYZER_H

#include "stripper.h"
#include "tokenizer.h"

typedef struct {
    WordMap starts; /* each gives where its replacement is in `words` */
    Text words;     /* each is a length and the word */
} Replacements;

struct Analyzer {
    const Model *model;
    Settings settings; /* `splits` is false in format 1 */
    Stripper stripper; /* all zeros if no reading is needed, but for the user's roots */
    bool finds_seconds;
    Stripper exact; /* reads unfolded letters, for second terms */
    WordMap stopwords, detached, number_suffixes, settled_terms;
    Replacements overrides, aliases;
};

/* words.c: a word taken whole */

/* Appends the normalised word without its apostrophe suffixes, and gives the flags of all its
 * characters. */
bool append_bare(const Analyzer *analyzer, Word word, Text *text, int *flags);
bool is_strippable(const Model *model, Word word);
bool is_tail(const Model *model, Word letters);
bool is_users(const Analyzer *analyzer, Word word);

/* A word of plain letters, normalised, and its cheapest reading, from groups.c. */
typedef struct Foreseen {
    Word word;
    Reading reading;
    Word written; /* unfolded; empty unless folding changed it and second terms are wanted */
    Reading written_root;
} Foreseen;

/* Finds the winning reading of a strippable word. One whose letters were drawn out is squeezed,
 * unless the depth is surface. */
bool read_word(const Analyzer *analyzer, Parts *out, size_t start, Reading *reading);
bool is_full_word(const Analyzer *analyzer, Parts *out, size_t start, bool *is_full);

/* Its `at` is NULL if the word is not listed. */
Word replacement_of(const Replacements *replacements, Word word);
/* Replaces the word if it is listed. */
bool replace(const Replacements *replacements, Text *text, size_t start);

void cut_to_prefix(const Analyzer *analyzer, Text *text, size_t start);
/* Cuts the term to the analyzer's prefix, and lists it. */
bool add_part(const Analyzer *analyzer, Parts *out, size_t start, Span span, bool is_stopword);
bool add_whole_word(const Analyzer *analyzer, Word word, Parts *out);

/* pieces.c: a word cut where its characters say so */

typedef struct {
    Sort sort;
    size_t start, stop, end; /* its own characters end at `stop`, and its suffixes at `end` */
    bool is_initials;
} Piece;

typedef bool (*VisitPiece)(const Analyzer *analyzer, Word word, Piece piece, Parts *out);
bool visit_pieces(const Analyzer *analyzer, Word word, VisitPiece visit, Parts *out);
/* Whether the word is one piece of letters, up to its end. */
bool find_only_piece(const Analyzer *analyzer, Word word, Text *scratch, Piece *piece, bool *found);

/* What a piece of letters holds beside them, and its term does not. */
enum { PUNCTUATION = CLOSER | HYPHEN | BLANK | LINE_END };

/* Appends the normalised characters of `span`, without their punctuation. */
bool append_spelt(const Characters *characters, Word word, Span span, bool fold, Text *text);

static inline bool append_joined(const Analyzer *analyzer, Word word, Span span, Text *text) {
    return append_spelt(&analyzer->model->characters, word, span, analyzer->settings.fold, text);
}

/* parts.c, numbers.c and overrides.c: the terms of pieces. Each term is followed by a space. */

bool add_split_word(const Analyzer *analyzer, Word word, Parts *out);
bool add_parts(const Analyzer *analyzer, Word word, Parts *out);
bool end_part(const Analyzer *analyzer, Parts *out, size_t start, Span span, bool is_stopword);
bool add_target(const Analyzer *analyzer, Parts *out, size_t start, Span span, bool is_stopword);
bool add_unsplit(const Analyzer *analyzer, Parts *out, size_t start, Span span);
bool add_number(const Analyzer *analyzer, Word word, Piece piece, Parts *out);

/* second_terms.c */

typedef struct {
    Word word;
    Span letters; /* of one part of `word`, without its suffixes after an apostrophe */
    Reading reading;
    Word term;                /* before any alias replaces it */
    const Foreseen *foreseen; /* for `word`, or NULL */
} Stemmed;

/* Appends the part's second term to `out`. If it has none, what is appended means nothing. */
bool find_second_term(const Analyzer *analyzer, const Stemmed *first, Text *out, Second *second);

#endif
