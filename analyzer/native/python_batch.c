#include "python_batch.h"

#include <stdlib.h>

/* Sizes in characters. Taking the GIL back can mean a wait of 5 ms, so small rounds keep it, and
 * large ones are as long as a small memory allows. */
enum { RELEASE_GIL_FROM = 1 << 12, ROUND_SIZE = 1 << 18, IDLE_LIMIT = 1 << 15 };

enum { USUAL_WORD_LENGTH = 8, PREFETCH_DISTANCE = 8 };

typedef enum { SPANS, TERMS, TOKENS } Output;

/* How far a call has come through its text. */
typedef struct {
    size_t offset, position;
} Progress;

static void *make_str(Word term) {
    return str_of(term);
}

static void release_str(void *str) {
    Py_DECREF((PyObject *)str);
}

Batch *batch_new(const Analyzer *analyzer, size_t cache_size, PyObject *token_type) {
    static const Host python = {make_str, release_str};
    Batch *batch = malloc(sizeof *batch);
    if (had_memory(batch))
        *batch = (Batch){.cache = {.analyzer = analyzer, .host = &python, .limit = cache_size},
                         .token_type = token_type};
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
        *batch = (Batch){.cache = batch->cache, .token_type = batch->token_type};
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

/* The word's term, borrowed. Callers go through the words in order. */
static PyObject *term_of(const Batch *batch, size_t word) {
    if (word + PREFETCH_DISTANCE < batch->count)
        PREFETCH(batch->words[word + PREFETCH_DISTANCE].term.object);
    return cache_object(&batch->cache, &batch->words[word]);
}

/* Gives up `list` unless all went well. */
static PyObject *list_if(bool succeeded, PyObject *list) {
    if (!succeeded)
        Py_CLEAR(list);
    return list;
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

PyObject *batch_term(Batch *batch, PyObject *str) {
    Lookup word;
    PyObject *term = look_up(batch, str, &word) ? cache_object(&batch->cache, &word) : NULL;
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
        if (PyList_Append(list, term_of(batch, word)) < 0)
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

static PyObject *new_token(const Batch *batch, PyObject *term, size_t position, Span span) {
    PyObject *arguments = Py_BuildValue("((Onnn))", term, (Py_ssize_t)position,
                                        (Py_ssize_t)span.start, (Py_ssize_t)span.end);
    if (!arguments)
        return NULL;
    /* tuple.__new__(Token, fields), since Token's own __new__ is written in Python. */
    const newfunc new_tuple = (newfunc)PyType_GetSlot(&PyTuple_Type, Py_tp_new);
    PyObject *token = new_tuple((PyTypeObject *)batch->token_type, arguments, NULL);
    Py_DECREF(arguments);
    if (token) /* it can be in no cycle, and the collector would walk a long list many times */
        PyObject_GC_UnTrack(token);
    return token;
}

static bool append_new(PyObject *list, PyObject *item) {
    const bool appended = item && PyList_Append(list, item) == 0;
    Py_XDECREF(item);
    return appended;
}

static bool list_word(const Batch *batch, size_t word, Output output, Progress progress,
                      PyObject *list) {
    const Span local = batch->words[word].span;
    const Span span = {progress.offset + local.start, progress.offset + local.end};
    if (output == SPANS)
        return append_new(list, Py_BuildValue("nn", (Py_ssize_t)span.start, (Py_ssize_t)span.end));
    PyObject *term = term_of(batch, word);
    if (batch->words[word].is_stopword)
        return true;
    if (output == TERMS)
        return PyList_Append(list, term) == 0;
    return append_new(list, new_token(batch, term, progress.position + word, span));
}

static bool list_window(Batch *batch, bool is_last, Output output, Progress *progress,
                        PyObject *list) {
    size_t used;
    if (output != SPANS)
        cache_begin_round(&batch->cache, 1 + batch->text.length / USUAL_WORD_LENGTH);
    PyThreadState *thread = release_gil_if_large(batch);
    const bool resolved =
        split_window(batch, is_last, &used) && (output == SPANS || resolve_words(batch));
    retake_gil(thread);
    if (!had_memory(resolved) || !cache_make_objects(&batch->cache))
        return false;
    for (size_t word = 0; word < batch->count; word++)
        if (!list_word(batch, word, output, *progress, list))
            return false;
    progress->offset += used;
    progress->position += batch->count;
    return true;
}

static PyObject *list_text(Batch *batch, PyObject *text, Output output) {
    size_t length;
    PyObject *list = str_length(text, &length) ? PyList_New(0) : NULL;
    bool going = list != NULL;
    Progress progress = {0, 0};
    for (size_t size = ROUND_SIZE; going && progress.offset < length; end_round(batch)) {
        const size_t start = progress.offset;
        const bool is_last = size >= length - start;
        going = read_window(batch, text, (Span){start, is_last ? length : start + size}, length) &&
                list_window(batch, is_last, output, &progress, list);
        /* One word filled the window. Doubling it keeps the time linear. */
        size = progress.offset == start ? 2 * size : ROUND_SIZE;
    }
    return list_if(going, list);
}

PyObject *batch_spans(Batch *batch, PyObject *text) {
    return list_text(batch, text, SPANS);
}

PyObject *batch_terms(Batch *batch, PyObject *text) {
    return list_text(batch, text, TERMS);
}

PyObject *batch_tokens(Batch *batch, PyObject *text) {
    return list_text(batch, text, TOKENS);
}
