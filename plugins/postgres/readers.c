/* Loads each model, and builds each reader, once in a backend. */
#include "extension.h"

#include <sys/stat.h>

#include "commands/defrem.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "storage/fd.h"
#include "utils/memutils.h"

PG_MODULE_MAGIC;

typedef struct Known {
    struct Known *next;
    void *value;
    char key[];
} Known;

static Known *models, *readers;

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

/* Also writes the options to `key`, in a form that no other options share. */
static Options read_options(List *definitions, StringInfo key) {
    Options options = options_default();
    ListCell *cell;
    foreach (cell, definitions) {
        DefElem *definition = lfirst(cell);
        const char *name = definition->defname, *value = defGetString(definition);
        char cause[CAUSE_SIZE] = "a dictionary sees one word at a time";
        if (!options_set(&options, name, value, cause) || options.pairs)
            ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("invalid yalin option \"%s\": %s", name, cause));
        appendStringInfo(key, "%s %zu %s ", name, strlen(value), value);
    }
    return options;
}

Reader *reader_for(List *definitions) {
    if (GetDatabaseEncoding() != PG_UTF8)
        ereport(
            ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
            errmsg("yalin needs a UTF8 database, and this one is %s", GetDatabaseEncodingName()),
            errhint("Create the database with ENCODING 'UTF8', or make the vectors in the "
                    "application with yalin.postgres."));
    StringInfoData key;
    initStringInfo(&key);
    const Options options = read_options(definitions, &key);
    Reader *reader = find(readers, key.data);
    if (reader)
        return reader;
    char cause[CAUSE_SIZE];
    if ((reader = reader_new(model_for(&options), &options, cause)))
        return remember(&readers, key.data, reader);
    require_memory(*cause);
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("invalid yalin option: %s", cause));
}
