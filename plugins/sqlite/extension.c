/* The entry point, which adds the FTS5 tokenizer yalin to a connection. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models.h"
#include "tokens.h"

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

/* The first with sqlite3_bind_pointer. */
enum { OLDEST_SQLITE = 3020000 };

static bool read_options(const char **arguments, int count, Options *options, char *message) {
    char cause[CAUSE_SIZE];
    for (int i = 0; i < count; i += 2) {
        const char *refusal = NULL;
        if (i + 1 == count)
            refusal = "it has no value";
        else if (!strcmp(arguments[i], "side"))
            refusal = "a table takes none, since FTS5 tells documents from queries";
        else if (!options_set(options, arguments[i], arguments[i + 1], cause))
            refusal = cause;
        if (refusal) {
            snprintf(message, MESSAGE_SIZE, "option %.100s: %s", arguments[i], refusal);
            return false;
        }
    }
    return true;
}

static bool open_readers(Fts5Tokenizer *tokenizer, Options options, char *message) {
    options.settings.side = SIDE_INDEX;
    if (!(tokenizer->terms = models_new_reader(&options, message)))
        return false;
    options.settings.side = SIDE_QUERY;
    if (!(tokenizer->query_terms = models_new_reader(&options, message)))
        return false;
    options.settings.depth = DEPTH_SURFACE;
    options.settings.prefix = 0;
    return options.pairs || (tokenizer->surface = models_new_reader(&options, message));
}

static void delete_tokenizer(Fts5Tokenizer *tokenizer) {
    if (!tokenizer)
        return;
    reader_free(tokenizer->terms);
    reader_free(tokenizer->query_terms);
    reader_free(tokenizer->surface);
    free(tokenizer);
}

static int create_tokenizer(void *api, const char **arguments, int count, Fts5Tokenizer **made) {
    char message[MESSAGE_SIZE] = "";
    Options options = options_default();
    *made = calloc(1, sizeof **made);
    if (*made && read_options(arguments, count, &options, message) &&
        open_readers(*made, options, message))
        return SQLITE_OK;
    delete_tokenizer(*made);
    *made = NULL;
    if (!*message)
        return SQLITE_NOMEM;
    /* FTS5 takes no message from a tokenizer. */
    ((const SqliteApi *)api)->log(SQLITE_ERROR, "yalin: %s", message);
    return SQLITE_ERROR;
}

static Fts5Api *find_fts5(sqlite3 *database, const SqliteApi *api) {
    Fts5Api *fts5 = NULL;
    sqlite3_stmt *statement = NULL;
    if (api->libversion_number() >= OLDEST_SQLITE &&
        api->prepare_v2(database, "SELECT fts5(?1)", -1, &statement, NULL) == SQLITE_OK) {
        api->bind_pointer(statement, 1, &fts5, "fts5_api_ptr", NULL);
        api->step(statement);
    }
    api->finalize(statement);
    return fts5;
}

EXPORT int sqlite3_yalin_init(sqlite3 *database, char **error, const SqliteApi *api) {
    Fts5Api *fts5 = find_fts5(database, api);
    if (!fts5) {
        *error = api->mprintf("yalin needs SQLite 3.20 or newer, built with FTS5");
        return SQLITE_ERROR;
    }
    /* Only here can the user be told that the models are missing. */
    models_locate();
    char message[MESSAGE_SIZE];
    const Options options = options_default();
    Reader *trial = models_new_reader(&options, message);
    if (!trial) {
        *error = api->mprintf("yalin: %s", *message ? message : "out of memory");
        return SQLITE_ERROR;
    }
    reader_free(trial);

    Fts5Methods methods = {create_tokenizer, delete_tokenizer, tokenize};
    const int status = fts5->xCreateTokenizer(fts5, "yalin", (void *)api, &methods, NULL);
    /* The models outlive the connection, so the library has to. */
    return status == SQLITE_OK ? SQLITE_OK_LOAD_PERMANENTLY : status;
}

/* SQLite tries this name whatever the file is called. */
EXPORT int sqlite3_extension_init(sqlite3 *database, char **error, const SqliteApi *api) {
    return sqlite3_yalin_init(database, error, api);
}
