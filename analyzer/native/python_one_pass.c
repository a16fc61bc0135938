/* The class yalin._native.Pass. It keeps the GIL, and each call has outputs of its own, so another
 * thread can come in only while the pass is between two texts. */
#include "python_module.h"

#include <stdlib.h>

#include "one_pass.h"

typedef struct {
    PyObject ob_base;
    PyObject *layers; /* the tuple that keeps the analyzers alive */
    Pass pass;
    size_t cache_size;
    size_t *reported; /* for each layer, how far in its numbers Python has been told the terms */
} PassObject;

static bool read_layer(PyObject *given, PassLayer *layer) {
    PyObject *engine, *mark;
    Py_ssize_t prefix;
    int pairs;
    if (!PyArg_ParseTuple(given, "OnpU", &engine, &prefix, &pairs, &mark))
        return false;
    *layer = (PassLayer){.analyzer = analyzer_of(engine), .prefix = (size_t)prefix, .pairs = pairs};
    return layer->analyzer && append_str(&layer->mark, mark);
}

static bool pass_init(PassObject *self, PyObject *arguments) {
    PyObject *layers;
    int numbers_terms;
    Py_ssize_t cache_size;
    if (!PyArg_ParseTuple(arguments, "O!pn:Pass", &PyTuple_Type, &layers, &numbers_terms,
                          &cache_size))
        return false;
    const size_t count = (size_t)PyTuple_Size(layers);
    if (!count) {
        PyErr_SetString(PyExc_ValueError, "a pass needs a layer");
        return false;
    }
    Pass *pass = &self->pass;
    self->layers = Py_NewRef(layers);
    self->cache_size = (size_t)cache_size;
    self->reported = calloc(count, sizeof *self->reported);
    *pass = (Pass){.layers = calloc(count, sizeof *pass->layers), .numbers_terms = numbers_terms};
    if (!had_memory(self->reported && pass->layers))
        return false;
    pass->layer_count = count;
    for (size_t i = 0; i < count; i++)
        if (!read_layer(PyTuple_GetItem(layers, (Py_ssize_t)i), &pass->layers[i]))
            return false;
    return true;
}

static PyObject *pass_new(PyTypeObject *type, PyObject *arguments, PyObject *Py_UNUSED(keywords)) {
    PyObject *self = PyType_GenericAlloc(type, 0);
    if (self && !pass_init((PassObject *)self, arguments))
        Py_CLEAR(self);
    return self;
}

static void pass_dealloc(PyObject *object) {
    PassObject *self = (PassObject *)object;
    PyObject *type = (PyObject *)Py_TYPE(object);
    pass_free(&self->pass);
    free(self->reported);
    Py_XDECREF(self->layers);
    PyObject_Free(object);
    Py_DECREF(type);
}

/* What one call has made, with an item for each layer. */
typedef struct {
    size_t count;
    PassOutput *outputs;
    Text *ends, *lengths; /* of each text, if terms are numbered */
    Text text;
} Call;

static bool begin_call(Call *call, const Pass *pass, bool numbers_terms) {
    const size_t count = pass->layer_count;
    *call = (Call){.outputs = calloc(count, sizeof *call->outputs),
                   .ends = calloc(count, sizeof *call->ends),
                   .lengths = calloc(count, sizeof *call->lengths)};
    if (!had_memory(call->outputs && call->ends && call->lengths))
        return false;
    call->count = count;
    if (pass->numbers_terms != numbers_terms)
        PyErr_SetString(PyExc_TypeError, "a pass either joins terms or numbers them");
    return pass->numbers_terms == numbers_terms;
}

static void end_call(Call *call) {
    for (size_t i = 0; i < call->count; i++) {
        free(call->outputs[i].terms.at);
        free(call->outputs[i].seconds.at);
        free(call->ends[i].at);
        free(call->lengths[i].at);
    }
    free(call->outputs);
    free(call->ends);
    free(call->lengths);
    free(call->text.at);
}

static bool read_text(Pass *pass, Call *call, PyObject *text) {
    call->text.length = 0;
    return append_str(&call->text, text) &&
           had_memory(pass_read(pass, text_from(&call->text, 0), call->outputs));
}

/* Joined terms */

static PyObject *new_seconds(const Text *seconds) {
    PyObject *list = PyList_New(0);
    for (size_t at = 0; list && at < seconds->length;) {
        const unsigned long index = seconds->at[at];
        const Word term = {seconds->at + at + 2, seconds->at[at + 1]};
        list = list_if(append_new(list, Py_BuildValue("kN", index, str_of(term))), list);
        at += 2 + term.length;
    }
    return list;
}

static PyObject *new_joined(const PassOutput *output) {
    PyObject *seconds = new_seconds(&output->seconds);
    if (!seconds)
        return NULL;
    PyObject *text =
        output->length ? str_of(text_from(&output->terms, 1)) : PyUnicode_FromString("");
    return Py_BuildValue("NnN", text, (Py_ssize_t)output->length, seconds);
}

static PyObject *pass_join(PyObject *object, PyObject *text) {
    PassObject *self = (PassObject *)object;
    Call call;
    const bool read = begin_call(&call, &self->pass, false) && read_text(&self->pass, &call, text);
    pass_limit(&self->pass, self->cache_size);
    PyObject *list = read ? PyList_New(0) : NULL;
    for (size_t i = 0; list && i < call.count; i++)
        list = list_if(append_new(list, new_joined(&call.outputs[i])), list);
    end_call(&call);
    return list;
}

/* Numbered terms */

static bool end_text(Call *call) {
    for (size_t i = 0; i < call->count; i++) {
        PassOutput *output = &call->outputs[i];
        if (!text_append_number(&call->ends[i], output->terms.length) ||
            !text_append_number(&call->lengths[i], output->length))
            return false;
        output->length = 0;
    }
    return true;
}

static PyObject *new_terms(const WordMap *numbers, size_t *reported) {
    PyObject *list = PyList_New(0);
    for (Word term; list && word_map_next(numbers, reported, &term);)
        list = list_if(append_new(list, str_of(term)), list);
    return list;
}

static PyObject *new_bytes(const Text *numbers) {
    return PyBytes_FromStringAndSize((const char *)numbers->at,
                                     (Py_ssize_t)(numbers->length * sizeof *numbers->at));
}

static PyObject *new_numbered(PassObject *self, const Call *call, size_t layer) {
    PyObject *terms = new_terms(&self->pass.layers[layer].numbers, &self->reported[layer]);
    return terms ? Py_BuildValue("NNNN", terms, new_bytes(&call->outputs[layer].terms),
                                 new_bytes(&call->ends[layer]), new_bytes(&call->lengths[layer]))
                 : NULL;
}

static PyObject *pass_number(PyObject *object, PyObject *texts) {
    PassObject *self = (PassObject *)object;
    Call call;
    PyObject *iterator = begin_call(&call, &self->pass, true) ? PyObject_GetIter(texts) : NULL;
    PyObject *text;
    for (bool going = iterator != NULL; going && (text = PyIter_Next(iterator));) {
        going = read_text(&self->pass, &call, text) && had_memory(end_text(&call)) &&
                PyErr_CheckSignals() == 0;
        Py_DECREF(text);
    }
    Py_XDECREF(iterator);
    PyObject *list = PyErr_Occurred() ? NULL : PyList_New(0);
    for (size_t i = 0; list && i < call.count; i++)
        list = list_if(append_new(list, new_numbered(self, &call, i)), list);
    end_call(&call);
    return list;
}

static PyMethodDef pass_methods[] = {
    {"join", pass_join, METH_O, NULL},
    {"number", pass_number, METH_O, NULL},
    {0},
};

static PyType_Slot pass_slots[] = {
    {Py_tp_new, pass_new},
    {Py_tp_dealloc, pass_dealloc},
    {Py_tp_methods, pass_methods},
    {0},
};

PyType_Spec pass_spec = {
    .name = "yalin._native.Pass",
    .basicsize = sizeof(PassObject),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE,
    .slots = pass_slots,
};
