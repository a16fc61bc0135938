/* What the parser and the dictionary share. Every failure is raised as an SQL error. */
#ifndef YALIN_EXTENSION_H
#define YALIN_EXTENSION_H

#include "postgres.h"

#include "fmgr.h"
#include "nodes/pg_list.h"

#include "yalin_utf8.h"

/* The reader for a dictionary's options (NIL for the defaults). It lasts as long as the backend,
 * so a parse can keep it even if the dictionary is changed meanwhile. */
Reader *reader_for(List *definitions);

void require_memory(bool had_memory);

/* A dictionary can give a token at most one stop word's gap, and a headline marks whole tokens. So
 * each part of a word must be a token, and the dictionary's options decide what the parts are.
 * PostgreSQL gives a parser no options. So it first sends the empty token ASKING, which the
 * dictionary answers by setting `answered_reader`, and which takes no position. */
extern const char ASKING[];
extern Reader *answered_reader;

/* An empty token that takes the position of a word too long to index. */
extern const char PLACEHOLDER[];

#endif
