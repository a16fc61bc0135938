/* What the files of the module yalin._native share. */
#ifndef YALIN_PYTHON_MODULE_H
#define YALIN_PYTHON_MODULE_H

#include "python_text.h"

#include "yalin.h"

/* Borrowed from the engine. Raises TypeError for any other object. */
const Analyzer *analyzer_of(PyObject *engine);

extern PyType_Spec pass_spec;

#endif
