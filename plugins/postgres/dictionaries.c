/* Loads each model, and builds each dictionary, once in a backend. */
#include "extension.h"

#include <sys/stat.h>

#include "commands/defrem.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "storage/fd.h"
#include "utils/memutils.h"

PG_MODULE_MAGIC;

typedef struct Known {
    struct Known *next;
    void *value;
    char key[];
} Known;

static Known *models, *dictionaries;

static void *find(const Known *known, const char *key) {
    while (known && strcmp(known->key, key))
        known = known->next;
    return known ? known->value : NULL;
}

static void *remember(Known **list, const char *key, void *value) {
    Known *known = MemoryContextAlloc(TopMemoryContext, sizeof *known + strlen(key) + 1);
    known->next = *list;
    known->value = value;
    strcpy(known->key, key);
    *list = known;
    return value;
}

void require_memory(bool had_memory) {
    if (!had_memory)
        ereport(ERROR, errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory in yalin"));
}

/* It is read and not mapped, so that replacing the file cannot crash a backend. */
static Model *read_model(const char *path) {
    struct stat status;
    FILE *file = AllocateFile(path, PG_BINARY_R);
    if (!file || fstat(fileno(file), &status))
        ereport(ERROR, errcode_for_file_access(),
                errmsg("could not open the yalin model \"%s\": %m", path),
                errhint("Check the dictionary's edition, or run \"make install-postgres\" again."));
    uint8_t *data = MemoryContextAlloc(TopMemoryContext, status.st_size + 1);
    const size_t size = fread(data, 1, status.st_size, file);
    FreeFile(file);
    char cause[CAUSE_SIZE];
    Model *model = model_open(data, size, cause);
    if (model)
        return model;
    pfree(data);
    require_memory(*cause);
    ereport(ERROR, errcode(ERRCODE_CONFIG_FILE_ERROR),
            errmsg("the yalin model \"%s\" is damaged: %s", path, cause),
            errhint("Run \"make install-postgres\" again."));
}

static Model *model_for(const Options *options) {
    char name[MODEL_NAME_SIZE], share[MAXPGPATH];
    options_model_name(options, name);
    Model *model = find(models, name);
    if (model)
        return model;
    get_share_path(my_exec_path, share);
    return remember(&models, name, read_model(psprintf("%s/tsearch_data/%s", share, name)));
}

/* As in PostgreSQL's own dictionaries, `turkish` names tsearch_data/turkish.stop. A value that
 * names no such file is the words themselves. */
static char *stopwords_of(char *value) {
    struct stat status;
    if (!*value || value[strspn(value, "abcdefghijklmnopqrstuvwxyz0123456789_")] ||
        stat(get_tsearch_config_filename(value, "stop"), &status))
        return value;
    StopList list;
    StringInfoData words;
    readstoplist(value, &list, NULL);
    initStringInfo(&words);
    for (int i = 0; i < list.len; i++)
        appendStringInfo(&words, "%s ", list.stop[i]);
    return words.data;
}

/* The same definitions with text for every value. No other definitions share their `key`. */
static List *as_text(List *definitions, StringInfo key) {
    List *texts = NIL;
    ListCell *cell;
    foreach (cell, definitions) {
        DefElem *definition = lfirst(cell);
        char *name = definition->defname, *value = defGetString(definition);
        if (!strcmp(name, "stopwords"))
            value = stopwords_of(value);
        texts = lappend(texts, makeDefElem(name, (Node *)makeString(value), -1));
        appendStringInfo(key, "%s %zu %s ", name, strlen(value), value);
    }
    return texts;
}

static Options read_options(Dictionary *dictionary) {
    Options options = options_default();
    ListCell *cell;
    foreach (cell, dictionary->definitions) {
        DefElem *definition = lfirst(cell);
        const char *name = definition->defname;
        char cause[CAUSE_SIZE] = "a dictionary sees one word at a time";
        if (!strcmp(name, "as_you_type"))
            dictionary->as_you_type = defGetBoolean(definition);
        else if (!options_set(&options, name, defGetString(definition), cause) || options.pairs)
            ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("invalid yalin option \"%s\": %s", name, cause));
    }
    dictionary->is_for_queries = options.settings.side == SIDE_QUERY;
    return options;
}

static Reader *new_reader(const Options *options) {
    char cause[CAUSE_SIZE];
    Reader *reader = reader_new(model_for(options), options, cause);
    if (reader)
        return reader;
    require_memory(*cause);
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("invalid yalin option: %s", cause));
}

Dictionary *dictionary_for(List *definitions) {
    if (GetDatabaseEncoding() != PG_UTF8)
        ereport(
            ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
            errmsg("yalin needs a UTF8 database, and this one is %s", GetDatabaseEncodingName()),
            errhint("Create the database with ENCODING 'UTF8', or make the vectors in the "
                    "application with yalin.postgres."));
    StringInfoData key;
    initStringInfo(&key);
    Dictionary made = {.definitions = as_text(definitions, &key)};
    Dictionary *kept = find(dictionaries, key.data);
    if (kept)
        return kept;
    const Options options = read_options(&made);
    made.reader = new_reader(&options);
    const MemoryContext caller = MemoryContextSwitchTo(TopMemoryContext);
    made.definitions = copyObjectImpl(made.definitions);
    kept = memcpy(palloc(sizeof made), &made, sizeof made);
    MemoryContextSwitchTo(caller);
    return remember(&dictionaries, key.data, kept);
}

Reader *written_reader(Dictionary *dictionary) {
    if (!dictionary->written) {
        Options options = read_options(dictionary);
        options.settings.depth = DEPTH_SURFACE;
        options.settings.side = SIDE_BOTH;
        options.settings.prefix = 0;
        options.settings.model_stopwords = false;
        options.stopwords = NULL;
        dictionary->written = new_reader(&options);
    }
    return dictionary->written;
}

SQL_FUNCTION(yalin_dictionary_init) {
    PG_RETURN_POINTER(dictionary_for((List *)PG_GETARG_POINTER(0)));
}
