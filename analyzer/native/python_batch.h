/* Runs Python's words and texts through an analyzer, in rounds of bounded size.
 *
 * A large round works without the GIL, so a batch serves one call at a time. On failure these set
 * a Python exception. */
#ifndef YALIN_PYTHON_BATCH_H
#define YALIN_PYTHON_BATCH_H

#include "python_text.h"

#include "cache.h"

typedef struct {
    size_t cache_size;
    bool pairs;
    PyObject *token_type; /* a batch borrows it */
} BatchSettings;

typedef struct {
    Cache cache;
    BatchSettings settings;
    Text text;
    Lookup *words;
    size_t count, capacity;
} Batch;

Batch *batch_new(const Analyzer *analyzer, BatchSettings settings);
void batch_free(Batch *batch);

/* Gives back the memory that a large call needed. */
void batch_shrink(Batch *batch);

/* The word's term if it is remembered, as a new reference; else NULL, with no exception. */
PyObject *batch_remembered_term(Batch *batch, PyObject *word);

/* The methods of yalin.runtime.interface.Engine. Each returns a new reference. */
PyObject *batch_normalize(Batch *batch, PyObject *text);
PyObject *batch_term(Batch *batch, PyObject *word);
PyObject *batch_is_stopword(Batch *batch, PyObject *word);
PyObject *batch_term_list(Batch *batch, PyObject *words);
PyObject *batch_words(Batch *batch, PyObject *text);
PyObject *batch_spans(Batch *batch, PyObject *text);
PyObject *batch_terms(Batch *batch, PyObject *text);
PyObject *batch_tokens(Batch *batch, PyObject *text);
PyObject *batch_index_terms(Batch *batch, PyObject *text);
PyObject *batch_index_tokens(Batch *batch, PyObject *text);
PyObject *batch_query_terms(Batch *batch, PyObject *text);
PyObject *batch_query_tokens(Batch *batch, PyObject *text);

#endif
