/* What the extension's files share. Every failure is raised as an SQL error.
 *
 * dictionaries.c  options to readers      markup.c   finds HTML
 * queue.c         a text to word parts    lexemes.c  a part to its lexemes
 * parser.c        PostgreSQL's calls      headline.c marks all parts of a word */
#ifndef YALIN_EXTENSION_H
#define YALIN_EXTENSION_H

#include "postgres.h"

#include "fmgr.h"
#include "nodes/pg_list.h"
#include "tsearch/ts_public.h"

#include "yalin_utf8.h"

/* Before version 16, PG_FUNCTION_INFO_V1 does not export the function itself. */
#define SQL_FUNCTION(name)                                                                         \
    PGDLLEXPORT Datum name(PG_FUNCTION_ARGS);                                                      \
    PG_FUNCTION_INFO_V1(name);                                                                     \
    Datum name(PG_FUNCTION_ARGS)

/* Token types of the default parser, whose headline function we use. */
enum { TOKEN_END = 0, TOKEN_WORD = 2, TOKEN_BLANK = 12, TOKEN_TAG = 13, TOKEN_ENTITY = 23 };

/* Dictionaries. Each lasts as long as the backend, so a parse can keep one that is altered. */

typedef struct {
    Reader *reader;
    bool is_for_queries, as_you_type;
    List *definitions;
    Reader *written; /* made on demand, by `written_reader` */
} Dictionary;

Dictionary *dictionary_for(List *definitions);
/* Gives the same parts as `reader`, as they are written, and has no stop words. */
Reader *written_reader(Dictionary *dictionary);
void require_memory(bool had_memory);

/* Markup */

typedef struct {
    Span span;
    int type;
} Markup;

/* Stands for each byte of markup in the text that is analyzed. */
enum { MARKUP_MASK = '|' };

/* The first tag, comment, script, style or entity from `offset` on, or else an empty span at the
 * text's end. */
Markup markup_next(Bytes text, size_t offset);
/* A masked copy, or `text` itself if it has no markup. */
Bytes markup_masked(Bytes text);

/* Parts */

typedef enum { LINK_UNKNOWN, LINK_NO, LINK_YES } Link;

typedef struct {
    Span span;
    size_t word_start;
    char *terms[2]; /* the second is mostly NULL, and both are for a stop word */
    char *written;  /* NULL unless the dictionary is `as_you_type` */
    bool is_in_run; /* a query's lexeme for an earlier part stands for this one too */
    Link link;      /* to the next part */
} WordPart;

/* A queue that reads on as it is looked into. */
typedef struct {
    Dictionary *dictionary;
    Bytes text;
    Scanner scanner;
    size_t scanner_start;
    size_t word_start;
    Span unread; /* what is left of the last word found */
    /* Each word then has a part at its very start, since other options may find one there. */
    bool is_guessing;
    WordPart *at;
    size_t first, count, capacity;
} PartQueue;

/* Empties the queue, which must be all zeros at first, and reads `text` from `offset`. */
void queue_start(PartQueue *queue, Dictionary *dictionary, Bytes text, size_t offset);
/* NULL past the text's end. The part stays at its address until the next call. */
WordPart *queue_peek(PartQueue *queue, size_t ahead);
void queue_drop(PartQueue *queue);

/* Lexemes */

typedef struct {
    TSLexeme *at; /* ended by an entry of zeros */
    int count;
} Lexemes;

/* Starts a lexeme that holds a word as it is written, and stands between the terms of a run. */
enum { WRITTEN_MARK = '=', RUN_JOINER = ' ' };

/* False if the token has no part. One that is not from our parser may have several. */
bool add_token_lexemes(Lexemes *lexemes, Reader *reader, Bytes token);
void add_part_lexemes(Lexemes *lexemes, const WordPart *part, uint16 flags);
/* To the terms of the queue's first part, adds the runs that start there and the written forms.
 * In a query, a run takes the place of its terms. */
void add_run_lexemes(Lexemes *lexemes, PartQueue *queue);

#endif
