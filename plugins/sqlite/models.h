/* The process's models, which all connections share. Any thread may call these. */
#ifndef YALIN_SQLITE_MODELS_H
#define YALIN_SQLITE_MODELS_H

#include "yalin_utf8.h"

enum { MESSAGE_SIZE = 1024 };

/* Notes where this library lies, before the working directory can change. */
void models_locate(void);

/* A reader whose model is in the folder that YALIN_MODELS names, or else beside this library. On
 * NULL, `message` names the cause, or is empty if memory ran out. */
Reader *models_new_reader(const Options *options, char message[MESSAGE_SIZE]);

#endif
