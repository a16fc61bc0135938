/* The C runtime for hosts that hold UTF-8: options as text, and terms with byte offsets.
 *
 * Any bytes are safe: one that is not UTF-8 stands between words. Nothing here is for two threads
 * at once, but several `Reader`s may share a model. A function with a `cause` names its failure
 * there, and leaves it empty if memory ran out; any other fails only when memory runs out. */
#ifndef YALIN_UTF8_H
#define YALIN_UTF8_H

#include "yalin.h"

typedef struct {
    const char *at;
    size_t length;
} Bytes;

/* Options, by the names and with the defaults of Python's `Analyzer`. The option `side` is
 * both (the default), index or query: its `terms`, `index_terms` or `query_terms`. */

typedef struct {
    Settings settings;
    bool pairs;
    const char *language;  /* its code */
    unsigned long edition; /* 0 until set: Turkish edition 2, or another language's edition 1 */
    /* Borrowed lists, split at commas and spaces. An override is word=>stem. */
    const char *stopwords, *protected_words, *overrides, *roots;
} Options;

enum { MODEL_NAME_SIZE = 40 };

Options options_default(void);
/* `value` must last until `reader_new` has returned. */
bool options_set(Options *options, const char *name, const char *value, char cause[CAUSE_SIZE]);
/* The name of the model's file, such as turkish-2.yalin. */
void options_model_name(const Options *options, char name[MODEL_NAME_SIZE]);

/* As `model_load`, and checks the checksum too. */
Model *model_open(const uint8_t *data, size_t size, char cause[CAUSE_SIZE]);

/* Words to terms */

typedef struct Reader Reader;

typedef struct {
    Bytes term;      /* a NUL follows it */
    Span span;       /* in bytes */
    size_t position; /* the parts before it, stop words too */
    bool is_stopword;
    /* On the index side, a second term follows its first, with the same span and position. */
    bool is_second;
    bool is_asked; /* a second term that a query of this word asks for */
} Utf8Token;

typedef struct {
    const Utf8Token *at;
    size_t count;
} Utf8Tokens;

/* `model` must outlive the reader. Do not call this while another thread makes one of that model.
 */
Reader *reader_new(Model *model, const Options *options, char cause[CAUSE_SIZE]);
void reader_free(Reader *reader);

/* What these two give lasts until the reader's next call. The first gives the parts of one word,
 * stop words too and never as pairs, counted from the word's start. */
bool reader_parts(Reader *reader, Bytes word, Utf8Tokens *parts);
bool reader_normalize(Reader *reader, Bytes text, Bytes *normalized);

/* Texts to words. Memory follows the longest word, and not the text. */

typedef enum { SCAN_FOUND, SCAN_ENDED, SCAN_NO_MEMORY } ScanStatus;

/* The owner sets the first two fields, and leaves the rest as zeros. */
typedef struct {
    const Reader *reader;
    Bytes text;
    Text window;
    size_t window_end; /* in bytes */
    size_t at, offset; /* how far it has come: in `window`, and in bytes */
} Scanner;

ScanStatus scanner_next(Scanner *scanner, Span *word);
void scanner_free(Scanner *scanner);

/* Texts to tokens, as Python's `Analyzer` gives them: no stop words, and pairs if asked.
 * `visit` returns false to stop, which gives SCAN_FOUND. It must not call the reader. */
typedef bool (*VisitToken)(void *context, const Utf8Token *token);
ScanStatus reader_tokens(Reader *reader, Bytes text, VisitToken visit, void *context);

#endif
