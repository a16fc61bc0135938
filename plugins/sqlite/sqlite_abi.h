/* The little of SQLite's extension interface that the tokenizer uses, so that it builds without
 * SQLite's headers. The interface only ever grows at its end. tests/sqlite compares this file with
 * sqlite3ext.h. */
#ifndef YALIN_SQLITE_ABI_H
#define YALIN_SQLITE_ABI_H

typedef struct sqlite3 sqlite3;
typedef struct sqlite3_stmt sqlite3_stmt;
typedef struct Fts5Tokenizer Fts5Tokenizer;

#define SQLITE_OK 0
#define SQLITE_ERROR 1
#define SQLITE_NOMEM 7
#define SQLITE_OK_LOAD_PERMANENTLY 256
#define FTS5_TOKENIZE_QUERY 0x0001
#define FTS5_TOKENIZE_PREFIX 0x0002
#define FTS5_TOKEN_COLOCATED 0x0001

typedef void (*Destroy)(void *);
typedef void (*Unused)(void);

/* sqlite3_api_routines. One process may hold several copies of SQLite, each with its own. */
typedef struct {
    Unused slots_0[57];
    int (*finalize)(sqlite3_stmt *);
    Unused slots_58[9];
    int (*libversion_number)(void);
    Unused slots_68[1];
    char *(*mprintf)(const char *, ...);
    Unused slots_70[24];
    int (*step)(sqlite3_stmt *);
    Unused slots_95[21];
    int (*prepare_v2)(sqlite3 *, const char *, int, sqlite3_stmt **, const char **);
    Unused slots_117[50];
    void (*log)(int, const char *, ...);
    Unused slots_168[51];
    int (*bind_pointer)(sqlite3_stmt *, int, void *, const char *, Destroy);
} SqliteApi;

typedef int (*TakeToken)(void *context, int flags, const char *token, int length, int start,
                         int end);

/* fts5_tokenizer */
typedef struct {
    int (*xCreate)(void *, const char **, int, Fts5Tokenizer **);
    void (*xDelete)(Fts5Tokenizer *);
    int (*xTokenize)(Fts5Tokenizer *, void *, int, const char *, int, TakeToken);
} Fts5Methods;

/* The start of fts5_api */
typedef struct Fts5Api {
    int iVersion;
    int (*xCreateTokenizer)(struct Fts5Api *, const char *, void *, Fts5Methods *, Destroy);
} Fts5Api;

#endif
