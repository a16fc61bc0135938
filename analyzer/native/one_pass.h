/* The index terms of several layers from one pass over a text, for one thread at a time.
 *
 * Each distinct word is analyzed once for all layers, and after that costs one look-up. */
#ifndef YALIN_ONE_PASS_H
#define YALIN_ONE_PASS_H

#include "word_map.h"
#include "yalin.h"

typedef struct {
    /* For the index side, with no prefix of its own. Neighbours that share one analyze once. */
    const Analyzer *analyzer;
    size_t prefix;
    bool pairs;
    Text mark;       /* what stands before each term, if terms are joined */
    WordMap numbers; /* each term's number and one, if terms are numbered */
    /* Pairs that wait to be numbered together, and where each ends. */
    Text waiting;
    size_t waiting_ends[WORD_GROUP], waiting_count;
} PassLayer;

/* The owner sets the first three fields, and leaves the rest as zeros. The analyzers are all of one
 * model, and `pass_free` frees the layers. */
typedef struct {
    PassLayer *layers;
    size_t layer_count;
    bool numbers_terms; /* or else joins them */
    WordMap words;      /* each gives where its record starts, and one */
    Text records, pair;
    Parts parts;
} Pass;

/* What a layer gives. All zeros is an empty one. */
typedef struct {
    /* The numbers of all terms; or the first terms, each as a space, the mark and the term. */
    Text terms;
    /* If terms are joined, the second ones: each as the index of its first, a length and a term. */
    Text seconds;
    size_t length; /* how many first terms there are */
    size_t left;   /* where the left half of the next pair is in the records; 0 if there is none */
} PassOutput;

/* Adds the text's terms to one output for each layer. */
bool pass_read(Pass *pass, Word text, PassOutput *outputs);

/* Forgets the words, if they are more than `most_words` or take the memory of more. */
void pass_limit(Pass *pass, size_t most_words);
void pass_free(Pass *pass);

#endif
