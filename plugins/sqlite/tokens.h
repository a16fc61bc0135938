/* What FTS5 gets for a text: its terms, and its words and their parts as they are written. */
#ifndef YALIN_SQLITE_TOKENS_H
#define YALIN_SQLITE_TOKENS_H

#include "sqlite_abi.h"
#include "yalin_utf8.h"

/* FTS5 cuts every token to this many bytes. */
enum { LONGEST_TOKEN = 32768 };

/* One table's, in one connection, which never calls it from two threads at once. */
struct Fts5Tokenizer {
    Reader *terms, *query_terms;
    Reader *surface; /* NULL if the terms are pairs, which have no written form */
    char part[LONGEST_TOKEN], word[LONGEST_TOKEN];
};

int tokenize(Fts5Tokenizer *tokenizer, void *context, int flags, const char *text, int length,
             TakeToken take);

#endif
