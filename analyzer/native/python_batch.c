#include "python_batch.h"

#include <stdlib.h>

/* Sizes in characters. Taking the GIL back can mean a wait of 5 ms, so small rounds keep it, and
 * large ones are as long as the processor's cache allows. */
enum { RELEASE_GIL_FROM = 1 << 12, ROUND_SIZE = 1 << 16, IDLE_LIMIT = 1 << 15 };

enum { USUAL_WORD_LENGTH = 8, PREFETCH_DISTANCE = 16 };

/* A word is cached as its term. One that is split is a tuple: its terms as one str, and then these
 * fields for each part. A stop word's term is None, as is a second term that a part lacks. */
enum { PART_TERM, PART_SECOND, PART_ASKED, PART_START, PART_END, PART_WIDTH };

static bool set_item(PyObject *tuple, size_t index, PyObject *item) {
    return item && PyTuple_SetItem(tuple, (Py_ssize_t)index, item) == 0;
}

static bool set_part(PyObject *tuple, size_t at, const Parts *parts, const Part *part) {
    const size_t asked = at + (part->second == ASKED_SECOND ? PART_SECOND : PART_TERM);
    return set_item(tuple, at + PART_TERM,
                    part->is_stopword ? Py_NewRef(Py_None)
                                      : str_of(text_slice(&parts->text, part->term))) &&
           set_item(tuple, at + PART_SECOND,
                    part->second ? str_of(text_slice(&parts->second_terms, part->second_term))
                                 : Py_NewRef(Py_None)) &&
           set_item(tuple, at + PART_ASKED, Py_NewRef(PyTuple_GetItem(tuple, (Py_ssize_t)asked))) &&
           set_item(tuple, at + PART_START, PyLong_FromSize_t(part->span.start)) &&
           set_item(tuple, at + PART_END, PyLong_FromSize_t(part->span.end));
}

static void *make_word(const Parts *parts, Span own, Span text, bool is_split) {
    PyObject *joined = str_of(text_slice(&parts->text, text));
    if (!is_split || !joined)
        return joined;
    PyObject *tuple = PyTuple_New((Py_ssize_t)(1 + (own.end - own.start) * PART_WIDTH));
    bool made = tuple && set_item(tuple, 0, Py_NewRef(joined));
    Py_DECREF(joined);
    for (size_t i = own.start, at = 1; made && i < own.end; i++, at += PART_WIDTH)
        made = set_part(tuple, at, parts, &parts->at[i]);
    if (!made)
        Py_CLEAR(tuple);
    return tuple;
}

static PyObject *joined_term(const Batch *batch, const Lookup *word) {
    PyObject *object = cache_object(&batch->cache, word);
    return word->is_split ? PyTuple_GetItem(object, 0) : object;
}

static void release_word(void *object) {
    Py_DECREF((PyObject *)object);
}

Batch *batch_new(const Analyzer *analyzer, BatchSettings settings) {
    static const Host python = {make_word, release_word};
    Batch *batch = malloc(sizeof *batch);
    if (had_memory(batch))
        *batch =
            (Batch){.cache = {.analyzer = analyzer, .host = &python, .limit = settings.cache_size},
                    .settings = settings};
    return batch;
}

void batch_free(Batch *batch) {
    cache_free(&batch->cache);
    free(batch->text.at);
    free(batch->words);
    free(batch);
}

void batch_shrink(Batch *batch) {
    cache_shrink(&batch->cache);
    if (batch->text.capacity > IDLE_LIMIT || batch->capacity > IDLE_LIMIT) {
        free(batch->text.at);
        free(batch->words);
        *batch = (Batch){.cache = batch->cache, .settings = batch->settings};
    }
}

static void end_round(Batch *batch) {
    cache_end_round(&batch->cache);
    batch->text.length = batch->count = 0;
}

static PyThreadState *release_gil_if_large(const Batch *batch) {
    return batch->text.length >= RELEASE_GIL_FROM ? PyEval_SaveThread() : NULL;
}

static void retake_gil(PyThreadState *thread) {
    if (thread)
        PyEval_RestoreThread(thread);
}

static bool add_word(Batch *batch, Span span) {
    if (batch->count == batch->capacity) {
        Lookup *words = grow(batch->words, &batch->capacity, batch->count + 1, sizeof *words);
        if (!words)
            return false;
        batch->words = words;
    }
    batch->words[batch->count++].span = span;
    return true;
}

static bool resolve_words(Batch *batch) {
    return cache_resolve(&batch->cache, &batch->text, batch->words, batch->count);
}

/* Callers go through the words in order. */
static const Lookup *word_at(const Batch *batch, size_t word) {
    if (word + PREFETCH_DISTANCE < batch->count)
        PREFETCH(batch->words[word + PREFETCH_DISTANCE].term.object);
    return &batch->words[word];
}

PyObject *batch_normalize(Batch *batch, PyObject *text) {
    Text normalized = {0};
    PyObject *result = NULL;
    if (append_str(&batch->text, text)) {
        PyThreadState *thread = release_gil_if_large(batch);
        const bool done =
            analyzer_normalize(batch->cache.analyzer, text_from(&batch->text, 0), &normalized);
        retake_gil(thread);
        if (had_memory(done))
            result = str_of(text_from(&normalized, 0));
    }
    free(normalized.at);
    end_round(batch);
    return result;
}

/* One word */

static bool look_up(Batch *batch, PyObject *str, Lookup *word) {
    if (!append_str(&batch->text, str))
        return false;
    word->span = (Span){0, batch->text.length};
    cache_begin_round(&batch->cache, 1);
    return had_memory(cache_resolve(&batch->cache, &batch->text, word, 1)) &&
           cache_make_objects(&batch->cache);
}

PyObject *batch_remembered_term(Batch *batch, PyObject *str) {
    if (!PyUnicode_CheckExact(str))
        return NULL;
    CodePoint characters[LONGEST_CACHED_WORD];
    const Py_ssize_t length = PyUnicode_GetLength(str);
    Lookup word;
    if (length > LONGEST_CACHED_WORD || !PyUnicode_AsUCS4(str, characters, length, 0) ||
        !cache_find(&batch->cache, (Word){characters, (size_t)length}, &word))
        return NULL;
    return Py_NewRef(joined_term(batch, &word));
}

PyObject *batch_term(Batch *batch, PyObject *str) {
    Lookup word;
    PyObject *term = look_up(batch, str, &word) ? joined_term(batch, &word) : NULL;
    Py_XINCREF(term);
    end_round(batch);
    return term;
}

PyObject *batch_is_stopword(Batch *batch, PyObject *str) {
    Lookup word;
    PyObject *result = look_up(batch, str, &word) ? PyBool_FromLong(word.is_stopword) : NULL;
    end_round(batch);
    return result;
}

/* Lists of words */

/* A list is read by index, so that its strings can be fetched from memory ahead of their turn. */
typedef struct {
    PyObject *list, *iterator; /* one of them is NULL */
    Py_ssize_t index;
    bool exhausted;
} WordSource;

/* A new reference; NULL at the end, and on failure. */
static PyObject *next_word(WordSource *source) {
    if (source->iterator)
        return PyIter_Next(source->iterator);
    const Py_ssize_t size = PyList_Size(source->list);
    if (source->index + PREFETCH_DISTANCE < size) {
        const char *ahead = (char *)PyList_GetItem(source->list, source->index + PREFETCH_DISTANCE);
        PREFETCH(ahead);
        PREFETCH(ahead + LINE_SIZE);
    }
    return source->index < size ? Py_NewRef(PyList_GetItem(source->list, source->index++)) : NULL;
}

/* Reads a round's worth of words, or the rest. */
static bool read_words(Batch *batch, WordSource *source) {
    while (batch->text.length + batch->count < ROUND_SIZE) {
        PyObject *word = next_word(source);
        if (!word) {
            source->exhausted = true;
            return !PyErr_Occurred();
        }
        const size_t start = batch->text.length;
        const bool read = append_str(&batch->text, word);
        Py_DECREF(word);
        if (!read || !had_memory(add_word(batch, (Span){start, batch->text.length})))
            return false;
    }
    return PyErr_CheckSignals() == 0;
}

static bool list_terms(Batch *batch, PyObject *list) {
    cache_begin_round(&batch->cache, batch->count);
    PyThreadState *thread = release_gil_if_large(batch);
    const bool resolved = resolve_words(batch);
    retake_gil(thread);
    if (!had_memory(resolved) || !cache_make_objects(&batch->cache))
        return false;
    for (size_t word = 0; word < batch->count; word++)
        if (PyList_Append(list, joined_term(batch, word_at(batch, word))) < 0)
            return false;
    return true;
}

PyObject *batch_term_list(Batch *batch, PyObject *words) {
    WordSource source = {.list = PyList_CheckExact(words) ? words : NULL};
    if (!source.list && !(source.iterator = PyObject_GetIter(words)))
        return NULL;
    PyObject *list = PyList_New(0);
    bool going = list != NULL;
    for (; going && !source.exhausted; end_round(batch))
        going = read_words(batch, &source) && list_terms(batch, list);
    Py_XDECREF(source.iterator);
    return list_if(going, list);
}

/* Texts */

typedef enum { WORDS, SPANS, TERMS, TOKENS } Output;

/* A part, or a pair of them. */
typedef struct {
    PyObject *term;   /* NULL for a stop word */
    PyObject *second; /* NULL if it has none */
    PyObject *asked;  /* the one of the two that a query asks for */
    size_t position;
    Span span;
} Token;

/* How far a call has come through its text, and what it has made. */
typedef struct {
    Output output;
    Side side;
    PyObject *list;
    size_t offset, position;
    Token previous; /* for pairs; owns `term` and `asked` */
} Progress;

static bool read_window(Batch *batch, PyObject *text, Span window, size_t length) {
    if (window.end - window.start == length)
        return append_str(&batch->text, text);
    PyObject *part = PyUnicode_Substring(text, (Py_ssize_t)window.start, (Py_ssize_t)window.end);
    const bool read = part && append_str(&batch->text, part) && PyErr_CheckSignals() == 0;
    Py_XDECREF(part);
    return read;
}

/* Finds the words of a window. One that may go on past the window's end is left for the next
 * round: `used` is where that starts. */
static bool split_window(Batch *batch, bool is_last, size_t *used) {
    const Word window = text_from(&batch->text, 0);
    *used = window.length;
    for (Span span = {0, 0}; analyzer_next_word(batch->cache.analyzer, window, &span);) {
        if (!is_last && span.end + SPLIT_LOOKAHEAD > window.length) {
            *used = span.start;
            break;
        }
        if (!add_word(batch, span))
            return false;
    }
    return true;
}

static PyObject *new_token(const Batch *batch, PyObject *term, const Token *token) {
    PyObject *arguments = Py_BuildValue("((Onnn))", term, (Py_ssize_t)token->position,
                                        (Py_ssize_t)token->span.start, (Py_ssize_t)token->span.end);
    if (!arguments)
        return NULL;
    /* tuple.__new__(Token, fields), since Token's own __new__ is written in Python. */
    const newfunc new_tuple = (newfunc)PyType_GetSlot(&PyTuple_Type, Py_tp_new);
    PyObject *made = new_tuple((PyTypeObject *)batch->settings.token_type, arguments, NULL);
    Py_DECREF(arguments);
    if (made) /* it can be in no cycle, and the collector would walk a long list many times */
        PyObject_GC_UnTrack(made);
    return made;
}

static bool list_term(const Batch *batch, PyObject *term, const Token *token,
                      const Progress *progress) {
    return progress->output == TERMS ? PyList_Append(progress->list, term) == 0
                                     : append_new(progress->list, new_token(batch, term, token));
}

static bool list_token(const Batch *batch, const Token *token, const Progress *progress) {
    if (progress->side == SIDE_QUERY)
        return list_term(batch, token->asked, token, progress);
    return list_term(batch, token->term, token, progress) &&
           (progress->side == SIDE_BOTH || !token->second ||
            list_term(batch, token->second, token, progress));
}

static void release_terms(const Token *token) {
    Py_XDECREF(token->term);
    Py_XDECREF(token->asked);
}

static PyObject *new_pair(PyObject *left, PyObject *right) {
    return PyUnicode_FromFormat("%U%c%U", left, PAIR_JOINER, right);
}

/* A pair's second term is the pair that a query of the same words asks for. */
static bool list_pair(const Batch *batch, const Token *right, Progress *progress) {
    const Token left = progress->previous;
    progress->previous = *right;
    Py_INCREF(right->term);
    Py_INCREF(right->asked);
    if (!left.term)
        return true;
    Token pair = {.term = new_pair(left.term, right->term),
                  .position = left.position,
                  .span = {left.span.start, right->span.end}};
    const bool is_single = left.asked == left.term && right->asked == right->term;
    if (pair.term)
        pair.asked = is_single ? Py_NewRef(pair.term) : new_pair(left.asked, right->asked);
    if (pair.asked && !is_single && PyUnicode_Compare(pair.term, pair.asked))
        pair.second = pair.asked;
    const bool listed = pair.asked && list_token(batch, &pair, progress);
    release_terms(&pair);
    release_terms(&left);
    return listed;
}

/* `part` comes with its span in the window, and without a position. */
static bool list_part(const Batch *batch, Token *part, Progress *progress) {
    part->span = (Span){progress->offset + part->span.start, progress->offset + part->span.end};
    part->position = progress->position++;
    if (progress->output <= SPANS)
        return append_new(progress->list, Py_BuildValue("nn", (Py_ssize_t)part->span.start,
                                                        (Py_ssize_t)part->span.end));
    if (!part->term)
        return true;
    return batch->settings.pairs ? list_pair(batch, part, progress)
                                 : list_token(batch, part, progress);
}

static PyObject *item_unless_none(PyObject *tuple, Py_ssize_t index) {
    PyObject *item = PyTuple_GetItem(tuple, index);
    return item == Py_None ? NULL : item;
}

static bool list_word(const Batch *batch, const Lookup *word, Progress *progress) {
    if (progress->output == WORDS)
        return list_part(batch, &(Token){.span = word->span}, progress);
    PyObject *object = cache_object(&batch->cache, word);
    if (!word->is_split) {
        PyObject *term = word->is_stopword ? NULL : object;
        return list_part(batch, &(Token){.term = term, .asked = term, .span = word->span},
                         progress);
    }
    for (Py_ssize_t at = 1, size = PyTuple_Size(object); at < size; at += PART_WIDTH) {
        const size_t start = PyLong_AsSize_t(PyTuple_GetItem(object, at + PART_START));
        const size_t end = PyLong_AsSize_t(PyTuple_GetItem(object, at + PART_END));
        Token part = {.term = item_unless_none(object, at + PART_TERM),
                      .second = item_unless_none(object, at + PART_SECOND),
                      .asked = item_unless_none(object, at + PART_ASKED),
                      .span = {word->span.start + start, word->span.start + end}};
        if (!list_part(batch, &part, progress))
            return false;
    }
    return true;
}

static bool list_window(Batch *batch, bool is_last, Progress *progress) {
    const bool needs_terms = progress->output != WORDS;
    size_t used;
    if (needs_terms)
        cache_begin_round(&batch->cache, 1 + batch->text.length / USUAL_WORD_LENGTH);
    PyThreadState *thread = release_gil_if_large(batch);
    const bool resolved =
        split_window(batch, is_last, &used) && (!needs_terms || resolve_words(batch));
    retake_gil(thread);
    if (!had_memory(resolved) || !cache_make_objects(&batch->cache))
        return false;
    for (size_t word = 0; word < batch->count; word++)
        if (!list_word(batch, word_at(batch, word), progress))
            return false;
    progress->offset += used;
    return true;
}

static PyObject *list_text(Batch *batch, PyObject *text, Output output, Side side) {
    size_t length;
    Progress progress = {
        .output = output, .side = side, .list = str_length(text, &length) ? PyList_New(0) : NULL};
    bool going = progress.list != NULL;
    for (size_t size = ROUND_SIZE; going && progress.offset < length; end_round(batch)) {
        const size_t start = progress.offset;
        const bool is_last = size >= length - start;
        going = read_window(batch, text, (Span){start, is_last ? length : start + size}, length) &&
                list_window(batch, is_last, &progress);
        /* One word filled the window. Doubling it keeps the time linear. */
        size = progress.offset == start ? 2 * size : ROUND_SIZE;
    }
    release_terms(&progress.previous);
    return list_if(going, progress.list);
}

#define DEFINE_LISTING(name, output, side)                                                         \
    PyObject *batch_##name(Batch *batch, PyObject *text) {                                         \
        return list_text(batch, text, output, side);                                               \
    }

DEFINE_LISTING(words, WORDS, SIDE_BOTH)
DEFINE_LISTING(spans, SPANS, SIDE_BOTH)
DEFINE_LISTING(terms, TERMS, SIDE_BOTH)
DEFINE_LISTING(tokens, TOKENS, SIDE_BOTH)
DEFINE_LISTING(index_terms, TERMS, SIDE_INDEX)
DEFINE_LISTING(index_tokens, TOKENS, SIDE_INDEX)
DEFINE_LISTING(query_terms, TERMS, SIDE_QUERY)
DEFINE_LISTING(query_tokens, TOKENS, SIDE_QUERY)
