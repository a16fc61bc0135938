/* The module yalin._native. Its interface is in yalin/_native.pyi. */
#include "python_module.h"

#include <stdlib.h>

#include "python_batch.h"

/* How many batches, each with its cache, an engine keeps for threads that use it at once. */
enum { IDLE_BATCH_LIMIT = 4 };

static const char MODEL_CAPSULE[] = "yalin._native.Model";

typedef struct {
    PyObject ob_base;
    PyObject *model;
    PyObject *recipe; /* what it pickles as; NULL until `pickle_as` */
    Analyzer *analyzer;
    BatchSettings settings;        /* owns its token type */
    Batch *idle[IDLE_BATCH_LIMIT]; /* guarded by the GIL */
    size_t idle_count;
} Engine;

/* Models */

static void free_model(PyObject *capsule) {
    model_free(PyCapsule_GetPointer(capsule, MODEL_CAPSULE));
    Py_XDECREF((PyObject *)PyCapsule_GetContext(capsule));
}

static PyObject *load(PyObject *Py_UNUSED(module), PyObject *data) {
    char *bytes, cause[CAUSE_SIZE];
    Py_ssize_t size;
    if (PyBytes_AsStringAndSize(data, &bytes, &size) < 0)
        return NULL;
    Model *model = model_load((const uint8_t *)bytes, (size_t)size, cause);
    if (!model)
        return *cause ? PyErr_Format(PyExc_ValueError, "%s", cause) : PyErr_NoMemory();
    PyObject *capsule = PyCapsule_New(model, MODEL_CAPSULE, free_model);
    if (capsule)
        PyCapsule_SetContext(capsule, Py_NewRef(data));
    else
        model_free(model);
    return capsule;
}

/* Building an engine */

typedef bool (*AddItem)(Analyzer *analyzer, PyObject *item, Text *scratch);

static bool add_stopword(Analyzer *analyzer, PyObject *word, Text *scratch) {
    return append_str(scratch, word) &&
           had_memory(analyzer_add_stopword(analyzer, text_from(scratch, 0)));
}

static bool add_root(Analyzer *analyzer, PyObject *word, Text *scratch) {
    return append_str(scratch, word) &&
           had_memory(analyzer_add_root(analyzer, text_from(scratch, 0)));
}

static bool add_override(Analyzer *analyzer, PyObject *pair, Text *scratch) {
    PyObject *word, *stem;
    if (!PyArg_UnpackTuple(pair, "fixed", 2, 2, &word, &stem) || !append_str(scratch, word))
        return false;
    const size_t middle = scratch->length;
    return append_str(scratch, stem) &&
           had_memory(analyzer_add_override(analyzer, (Word){scratch->at, middle},
                                            text_from(scratch, middle)));
}

static bool add_all(Analyzer *analyzer, PyObject *items, AddItem add) {
    PyObject *iterator = PyObject_GetIter(items), *item;
    Text scratch = {0};
    for (bool going = iterator != NULL; going && (item = PyIter_Next(iterator));) {
        scratch.length = 0;
        going = add(analyzer, item, &scratch);
        Py_DECREF(item);
    }
    free(scratch.at);
    Py_XDECREF(iterator);
    return !PyErr_Occurred();
}

static bool parse_depth(const char *name, Depth *depth) {
    if (depth_named(name, depth))
        return true;
    PyErr_Format(PyExc_ValueError, "unknown depth %s", name);
    return false;
}

static bool engine_init(Engine *engine, PyObject *arguments, PyObject *keywords) {
    static char *names[] = {"",          "",      "depth", "fold",   "lexicon",
                            "stopwords", "fixed", "roots", "prefix", "cache_size",
                            "splits",    "pairs", NULL};
    PyObject *capsule, *token_type, *stopwords, *fixed, *roots;
    const char *depth;
    int fold, lexicon, splits, pairs;
    Py_ssize_t prefix, cache_size;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "OO!sppOOOnnpp:Engine", names, &capsule,
                                     &PyType_Type, &token_type, &depth, &fold, &lexicon, &stopwords,
                                     &fixed, &roots, &prefix, &cache_size, &splits, &pairs))
        return false;
    if (!PyType_IsSubtype((PyTypeObject *)token_type, &PyTuple_Type)) {
        PyErr_SetString(PyExc_TypeError, "the token type must be a subclass of tuple");
        return false;
    }
    Settings settings = {.side = SIDE_INDEX, /* the other sides follow from its parts */
                         .fold = fold,
                         .lexicon = lexicon,
                         .model_stopwords = stopwords == Py_None,
                         .splits = splits,
                         .prefix = (size_t)prefix};
    Model *model = PyCapsule_GetPointer(capsule, MODEL_CAPSULE);
    if (!model || !parse_depth(depth, &settings.depth))
        return false;
    engine->model = Py_NewRef(capsule);
    engine->settings = (BatchSettings){(size_t)cache_size, pairs, Py_NewRef(token_type)};
    Analyzer *analyzer = engine->analyzer = analyzer_new(model, settings);
    return had_memory(analyzer) &&
           (settings.model_stopwords || add_all(analyzer, stopwords, add_stopword)) &&
           add_all(analyzer, roots, add_root) && add_all(analyzer, fixed, add_override);
}

static PyObject *engine_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    PyObject *engine = PyType_GenericAlloc(type, 0);
    if (engine && !engine_init((Engine *)engine, arguments, keywords))
        Py_CLEAR(engine);
    return engine;
}

static void engine_dealloc(PyObject *self) {
    Engine *engine = (Engine *)self;
    PyObject *type = (PyObject *)Py_TYPE(self);
    while (engine->idle_count)
        batch_free(engine->idle[--engine->idle_count]);
    analyzer_free(engine->analyzer);
    Py_XDECREF(engine->model);
    Py_XDECREF(engine->recipe);
    Py_XDECREF(engine->settings.token_type);
    PyObject_Free(self);
    Py_DECREF(type);
}

const Analyzer *analyzer_of(PyObject *engine) {
    if (PyType_GetSlot(Py_TYPE(engine), Py_tp_dealloc) == (void *)engine_dealloc)
        return ((Engine *)engine)->analyzer;
    PyErr_SetString(PyExc_TypeError, "expected an engine of the C runtime");
    return NULL;
}

/* Calling it */

/* A call has a batch to itself, so that neither another thread nor an iterator that calls the
 * engine again can touch its cache, and nothing needs a lock. */
static PyObject *run(PyObject *self, PyObject *(*method)(Batch *, PyObject *), PyObject *argument) {
    Engine *engine = (Engine *)self;
    Batch *batch = engine->idle_count ? engine->idle[--engine->idle_count]
                                      : batch_new(engine->analyzer, engine->settings);
    if (!batch)
        return NULL;
    PyObject *result = method(batch, argument);
    if (engine->idle_count < IDLE_BATCH_LIMIT) {
        batch_shrink(batch);
        engine->idle[engine->idle_count++] = batch;
    } else {
        batch_free(batch);
    }
    return result;
}

#define DEFINE_METHOD(name)                                                                        \
    static PyObject *engine_##name(PyObject *self, PyObject *argument) {                           \
        return run(self, batch_##name, argument);                                                  \
    }

DEFINE_METHOD(normalize)
DEFINE_METHOD(term_list)
DEFINE_METHOD(is_stopword)
DEFINE_METHOD(words)
DEFINE_METHOD(spans)
DEFINE_METHOD(terms)
DEFINE_METHOD(tokens)
DEFINE_METHOD(index_terms)
DEFINE_METHOD(index_tokens)
DEFINE_METHOD(query_terms)
DEFINE_METHOD(query_tokens)

static PyObject *engine_term(PyObject *self, PyObject *word) {
    Engine *engine = (Engine *)self;
    Batch *batch = engine->idle_count ? engine->idle[engine->idle_count - 1] : NULL;
    PyObject *term = batch ? batch_remembered_term(batch, word) : NULL;
    return term ? term : run(self, batch_term, word);
}

/* `term` with the signature of Stemmer.stem, so that it can take that method's calls itself. */
static PyObject *engine_stem(PyObject *self, PyObject *const *arguments, Py_ssize_t count,
                             PyObject *names) {
    const Py_ssize_t named = names ? PyTuple_Size(names) : 0;
    if (count + named != 1 ||
        (named && PyUnicode_CompareWithASCIIString(PyTuple_GetItem(names, 0), "word")))
        return PyErr_Format(PyExc_TypeError, "stem() takes one argument, word");
    return engine_term(self, arguments[0]);
}

static PyObject *engine_pickle_as(PyObject *self, PyObject *recipe) {
    Engine *engine = (Engine *)self;
    if (!engine->recipe)
        engine->recipe = Py_NewRef(recipe);
    Py_RETURN_NONE;
}

static PyObject *engine_reduce(PyObject *self, PyObject *Py_UNUSED(nothing)) {
    PyObject *recipe = ((Engine *)self)->recipe;
    return recipe ? Py_NewRef(recipe) : PyErr_Format(PyExc_TypeError, "cannot pickle an engine");
}

static PyMethodDef engine_methods[] = {
    {"normalize", engine_normalize, METH_O, NULL},
    {"term", engine_term, METH_O, NULL},
    {"stem", (PyCFunction)(void (*)(void))engine_stem, METH_FASTCALL | METH_KEYWORDS,
     "stem($self, /, word)\n--\n\n"},
    {"pickle_as", engine_pickle_as, METH_O, NULL},
    {"__reduce__", engine_reduce, METH_NOARGS, NULL},
    {"term_list", engine_term_list, METH_O, NULL},
    {"is_stopword", engine_is_stopword, METH_O, NULL},
    {"words", engine_words, METH_O, NULL},
    {"spans", engine_spans, METH_O, NULL},
    {"terms", engine_terms, METH_O, NULL},
    {"tokens", engine_tokens, METH_O, NULL},
    {"index_terms", engine_index_terms, METH_O, NULL},
    {"index_tokens", engine_index_tokens, METH_O, NULL},
    {"query_terms", engine_query_terms, METH_O, NULL},
    {"query_tokens", engine_query_tokens, METH_O, NULL},
    {0},
};

static PyType_Slot engine_slots[] = {
    {Py_tp_new, engine_new},
    {Py_tp_dealloc, engine_dealloc},
    {Py_tp_methods, engine_methods},
    {0},
};

static PyType_Spec engine_spec = {
    .name = "yalin._native.Engine",
    .basicsize = sizeof(Engine),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE,
    .slots = engine_slots,
};

/* The module */

static int add_type(PyObject *module, const char *name, PyType_Spec *spec) {
    PyObject *type = PyType_FromSpec(spec);
    const int status = PyModule_AddObjectRef(module, name, type);
    Py_XDECREF(type);
    return status;
}

static int add_types(PyObject *module) {
    return add_type(module, "Engine", &engine_spec) < 0 ? -1 : add_type(module, "Pass", &pass_spec);
}

static PyMethodDef module_functions[] = {{"load", load, METH_O, NULL}, {0}};
static PyModuleDef_Slot module_slots[] = {{Py_mod_exec, add_types}, {0}};

static PyModuleDef module_definition = {
    PyModuleDef_HEAD_INIT,         .m_name = "yalin._native", .m_doc = "The C runtime.",
    .m_methods = module_functions, .m_slots = module_slots,
};

PyMODINIT_FUNC PyInit__native(void) {
    return PyModuleDef_Init(&module_definition);
}
