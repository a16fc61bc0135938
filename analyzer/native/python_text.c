#include "python_text.h"

#include <wchar.h>

bool str_length(PyObject *str, size_t *length) {
    if (!PyUnicode_CheckExact(str) && !PyUnicode_Check(str)) {
        PyObject *name = PyObject_GetAttrString((PyObject *)Py_TYPE(str), "__name__");
        if (name)
            PyErr_Format(PyExc_TypeError, "expected a str, not %S", name);
        Py_XDECREF(name);
        return false;
    }
    const Py_ssize_t count = PyUnicode_GetLength(str);
    *length = (size_t)count;
    return count >= 0;
}

bool append_str(Text *text, PyObject *str) {
    size_t length;
    if (!str_length(str, &length) || !had_memory(text_reserve(text, length)) ||
        !PyUnicode_AsUCS4(str, text->at + text->length, (Py_ssize_t)length, 0))
        return false;
    text->length += length;
    return true;
}

PyObject *str_of(Word word) {
#if WCHAR_MAX > 0xFFFF
    return PyUnicode_FromWideChar((const wchar_t *)word.at, (Py_ssize_t)word.length);
#else
    int byte_order = PY_LITTLE_ENDIAN ? -1 : 1;
    return PyUnicode_DecodeUTF32((const char *)word.at, (Py_ssize_t)(word.length * sizeof *word.at),
                                 "surrogatepass", &byte_order);
#endif
}
