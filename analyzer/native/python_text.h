/* Between Python's objects and code points. On failure these set a Python exception. */
#ifndef YALIN_PYTHON_TEXT_H
#define YALIN_PYTHON_TEXT_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "text.h"

/* Passes on the result of a runtime function, and raises MemoryError if it is false. */
static inline bool had_memory(bool succeeded) {
    if (!succeeded)
        PyErr_NoMemory();
    return succeeded;
}

/* Gives up `list` unless all went well. */
static inline PyObject *list_if(bool succeeded, PyObject *list) {
    if (!succeeded)
        Py_CLEAR(list);
    return list;
}

/* Takes over the reference to `item`, which is NULL if making it failed. */
static inline bool append_new(PyObject *list, PyObject *item) {
    const bool appended = item && PyList_Append(list, item) == 0;
    Py_XDECREF(item);
    return appended;
}

/* Raises TypeError for anything but a str. */
bool str_length(PyObject *str, size_t *length);
bool append_str(Text *text, PyObject *str);
PyObject *str_of(Word word);

#endif
