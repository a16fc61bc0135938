#define _GNU_SOURCE /* for dladdr and realpath */

#include "models.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_SIZE = 4096, LARGEST_MODEL = 1 << 30 };

static char own_folder[PATH_SIZE];

/* What differs between systems. Paths are UTF-8. */
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static const char SEPARATOR = '\\';
static SRWLOCK mutex = SRWLOCK_INIT;
#define LOCK() AcquireSRWLockExclusive(&mutex)
#define UNLOCK() ReleaseSRWLockExclusive(&mutex)

static bool to_utf8(const wchar_t *wide, char path[PATH_SIZE]) {
    return wide && *wide && WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, PATH_SIZE, NULL, NULL);
}

static bool find_own_file(char path[PATH_SIZE]) {
    const DWORD flags =
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    HMODULE module;
    wchar_t wide[PATH_SIZE];
    return GetModuleHandleExW(flags, (LPCWSTR)own_folder, &module) &&
           GetModuleFileNameW(module, wide, PATH_SIZE) && to_utf8(wide, path);
}

static bool find_named_folder(char path[PATH_SIZE]) {
    return to_utf8(_wgetenv(L"YALIN_MODELS"), path);
}

static FILE *open_file(const char *path) {
    wchar_t wide[PATH_SIZE];
    errno = ENOENT;
    return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, PATH_SIZE) ? _wfopen(wide, L"rb") : NULL;
}
#else
#include <dlfcn.h>
#include <pthread.h>

static const char SEPARATOR = '/';
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
#define LOCK() pthread_mutex_lock(&mutex)
#define UNLOCK() pthread_mutex_unlock(&mutex)

static bool copy_path(const char *from, char path[PATH_SIZE]) {
    return from && *from && snprintf(path, PATH_SIZE, "%s", from) > 0;
}

static bool find_own_file(char path[PATH_SIZE]) {
    Dl_info info;
    char *real = dladdr(own_folder, &info) ? realpath(info.dli_fname, NULL) : NULL;
    const bool found = copy_path(real, path);
    free(real);
    return found;
}

static bool find_named_folder(char path[PATH_SIZE]) {
    return copy_path(getenv("YALIN_MODELS"), path);
}

static FILE *open_file(const char *path) {
    return fopen(path, "rb");
}
#endif

/* Kept until the process ends, so that a connection for each request costs no loading. */
typedef struct Loaded {
    struct Loaded *next;
    char path[PATH_SIZE + MODEL_NAME_SIZE];
    Model *model;
    uint8_t data[];
} Loaded;

static Loaded *loaded;

void models_locate(void) {
    LOCK();
    if (!*own_folder) {
        char *name = find_own_file(own_folder) ? strrchr(own_folder, SEPARATOR) : NULL;
        if (name)
            *name = '\0';
        else
            strcpy(own_folder, ".");
    }
    UNLOCK();
}

static Loaded *read_model(FILE *file, char cause[CAUSE_SIZE]) {
    const long size = fseek(file, 0, SEEK_END) ? -1 : ftell(file);
    const bool is_file = size >= 0 && size <= LARGEST_MODEL && !fseek(file, 0, SEEK_SET);
    Loaded *entry = is_file ? calloc(1, sizeof *entry + (size_t)size) : NULL;
    if (!is_file || (entry && fread(entry->data, 1, (size_t)size, file) != (size_t)size))
        snprintf(cause, CAUSE_SIZE, "it cannot be read");
    else if (entry && (entry->model = model_open(entry->data, (size_t)size, cause)))
        return entry;
    free(entry);
    return NULL;
}

static Model *find_model(const Options *options, char message[MESSAGE_SIZE]) {
    char named[PATH_SIZE], name[MODEL_NAME_SIZE], path[sizeof loaded->path];
    options_model_name(options, name);
    snprintf(path, sizeof path, "%s%c%s", find_named_folder(named) ? named : own_folder, SEPARATOR,
             name);
    for (Loaded *entry = loaded; entry; entry = entry->next)
        if (!strcmp(entry->path, path))
            return entry->model;

    FILE *file = open_file(path);
    if (!file) {
        snprintf(message, MESSAGE_SIZE,
                 "cannot read %.700s: %.100s; put that model beside the library, or name its "
                 "folder in YALIN_MODELS",
                 path, strerror(errno));
        return NULL;
    }
    char cause[CAUSE_SIZE] = "";
    Loaded *entry = read_model(file, cause);
    fclose(file);
    if (!entry) {
        if (*cause)
            snprintf(message, MESSAGE_SIZE, "%.700s is damaged: %s", path, cause);
        return NULL;
    }
    strcpy(entry->path, path);
    entry->next = loaded;
    loaded = entry;
    return entry->model;
}

Reader *models_new_reader(const Options *options, char message[MESSAGE_SIZE]) {
    *message = '\0';
    LOCK();
    Model *model = find_model(options, message);
    Reader *reader = model ? reader_new(model, options, message) : NULL;
    UNLOCK();
    return reader;
}
