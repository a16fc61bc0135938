/* Reads the arrays in order, and checks each against those before it.
 * It accepts the same files as yalin/runtime/checks.py. */
#include "model_file.h"

#include <stdio.h>
#include <string.h>

enum { NEWEST_FORMAT = 3, VERSION_FIELD = 3, HEADER_SIZE = 20 };
enum { SETTING_COUNT = 5, MORE_SETTING_COUNT = 2, MARGIN_COUNT = 2 };
enum { FORMAT_2_FLAGS = 1 << 12, FORMAT_3_FLAGS = 1 << 14 };
enum { U8 = 1, U16 = 2, U32 = 4, ANY_U16 = 0x10000 };

static const char MAGIC[] = "YALINMDL";

typedef struct {
    ModelFile *file;
    const uint8_t *next;
    size_t left;
    char group[24]; /* what the names of the arrays being read start with */
    char *cause;    /* the first damage found; from then on every array reads as empty */
} Reader;

static void require(Reader *reader, const char *name, bool holds) {
    if (!holds && !*reader->cause)
        snprintf(reader->cause, CAUSE_SIZE, "its %s%s array is out of range", reader->group, name);
}

static void enter_group(Reader *reader, const char *outer, const char *inner) {
    snprintf(reader->group, sizeof reader->group, "%s%s", outer, inner);
}

static Array read_array(Reader *reader, const char *name, size_t width) {
    const Array empty = {reader->next, 0};
    if (*reader->cause)
        return empty;
    const size_t count = reader->left < U32 ? 0 : u32_at((Array){reader->next, 1}, 0);
    const uint64_t size = U32 + ((uint64_t)count * width + 3) / 4 * 4;
    if (size > reader->left) {
        snprintf(reader->cause, CAUSE_SIZE, "it ends inside %s%s", reader->group, name);
        return empty;
    }
    const Array array = {reader->next + U32, count};
    reader->next += size;
    reader->left -= (size_t)size;
    return array;
}

/* u16 records, with one limit for each field. */
static Array read_records(Reader *reader, const char *name, size_t width, const size_t *limits) {
    const Array array = read_array(reader, name, U16);
    bool in_range = array.count % width == 0;
    for (size_t field = 0; field < width; field++)
        for (size_t i = field; i < array.count; i += width)
            in_range &= u16_at(array, i) < limits[field];
    require(reader, name, in_range);
    return array;
}

static Array read_code_points(Reader *reader, const char *name, size_t width) {
    const Array array = read_array(reader, name, U32);
    bool in_range = array.count % width == 0;
    for (size_t i = 0; i < array.count; i++)
        in_range &= u32_at(array, i) < CODE_POINTS;
    require(reader, name, in_range);
    return array;
}

/* Letter codes and zeros. */
static Array read_letters(Reader *reader, const char *name, size_t *zeros) {
    const Array array = read_array(reader, name, U8);
    uint8_t highest = 0;
    uint32_t count = 0;
    for (size_t i = 0; i < array.count; i++) {
        highest = array.bytes[i] > highest ? array.bytes[i] : highest;
        count += array.bytes[i] == 0;
    }
    require(reader, name, highest <= reader->file->alphabet.count);
    *zeros = count;
    return array;
}

static Array read_strings(Reader *reader, const char *name, size_t *count) {
    const Array array = read_letters(reader, name, count);
    require(reader, name, !array.count || !u8_at(array, array.count - 1));
    return array;
}

/* Checks offsets that rise from 0 to `total`, and counts the lists between them. */
static size_t check_starts(Reader *reader, const char *name, Array starts, size_t total) {
    const size_t lists = starts.count ? starts.count - 1 : 0;
    bool rising = starts.count && u32_at(starts, 0) == 0 && u32_at(starts, lists) == total;
    for (size_t i = 0; i < lists; i++)
        rising &= u32_at(starts, i) <= u32_at(starts, i + 1);
    require(reader, name, rising);
    return lists;
}

/* The three arrays that end an automaton and a table: each owner's list, where each list starts,
 * and the records. */
typedef struct {
    Array *owners, *starts, *records;
    const char *owners_name, *records_name;
} Lists;

static void read_lists(Reader *reader, Lists lists, size_t owners, size_t width,
                       const size_t *limits) {
    *lists.owners = read_array(reader, lists.owners_name, U16);
    *lists.starts = read_array(reader, "list_starts", U32);
    *lists.records = read_records(reader, lists.records_name, width, limits);
    const size_t count =
        check_starts(reader, "list_starts", *lists.starts, lists.records->count / width);
    bool in_range = lists.owners->count == owners;
    for (size_t i = 0; i < lists.owners->count; i++)
        in_range &= u16_at(*lists.owners, i) < count;
    require(reader, lists.owners_name, in_range);
}

static void read_automaton(Reader *reader, AutomatonArrays *automaton) {
    const ModelFile *file = reader->file;
    size_t zeros;
    automaton->edge_starts = read_array(reader, "edge_starts", U32);
    automaton->edge_letters = read_letters(reader, "edge_letters", &zeros);
    require(reader, "edge_letters", zeros == 0);
    const size_t edges = automaton->edge_letters.count;
    const size_t states = check_starts(reader, "edge_starts", automaton->edge_starts, edges);
    require(reader, "edge_starts", states > 0 && states <= STATE_LIMIT);
    automaton->edge_targets = read_records(reader, "edge_targets", 1, &states);
    require(reader, "edge_targets", automaton->edge_targets.count == edges);
    automaton->edge_costs = read_array(reader, "edge_costs", U16);
    require(reader, "edge_costs", automaton->edge_costs.count == edges);

    const Lists lists = {&automaton->state_lists, &automaton->list_starts, &automaton->accepts,
                         "state_lists", "accepts"};
    const size_t limits[] = {file->kind_sets.count / file->kind_set_size, ANY_U16,
                             file->edit_shifts.count};
    read_lists(reader, lists, states, ACCEPT_WIDTH, limits);
}

static void read_table(Reader *reader, TableArrays *table) {
    const size_t edits = reader->file->edit_shifts.count;
    size_t keys;
    table->keys = read_strings(reader, "keys", &keys);
    const Lists lists = {&table->key_lists, &table->list_starts, &table->entries, "key_lists",
                         "entries"};
    const size_t limits[] = {reader->file->kind_count, ANY_U16, edits, edits};
    read_lists(reader, lists, keys, ENTRY_WIDTH, limits);
}

static void read_spelling(Reader *reader, const char *name, SpellingArrays *spelling) {
    size_t count;
    enter_group(reader, name, "");
    spelling->stopwords = read_strings(reader, "stopwords", &count);
    enter_group(reader, name, "suffixes.");
    read_automaton(reader, &spelling->suffixes);
    enter_group(reader, name, "roots.");
    read_table(reader, &spelling->roots);
    enter_group(reader, name, "cautious.");
    read_table(reader, &spelling->endings[CAUTIOUS]);
    enter_group(reader, name, "bare.");
    read_table(reader, &spelling->endings[BARE]);
}

static void read_extras(Reader *reader, TableArrays *table) {
    table->extras = read_array(reader, "extras", U16);
    require(reader, "extras", table->extras.count == table->entries.count / ENTRY_WIDTH);
}

static void read_more_spelling(Reader *reader, const char *name, SpellingArrays *spelling) {
    size_t count;
    enter_group(reader, name, "");
    spelling->detached = read_strings(reader, "detached", &count);
    spelling->number_suffixes = read_strings(reader, "number_suffixes", &count);
    spelling->aliases = read_strings(reader, "aliases", &count);
    require(reader, "aliases", count % 2 == 0);
    enter_group(reader, name, "roots.");
    read_extras(reader, &spelling->roots);
    enter_group(reader, name, "firsts.");
    read_table(reader, &spelling->firsts);
    read_extras(reader, &spelling->firsts);
    enter_group(reader, name, "seconds.");
    read_table(reader, &spelling->seconds);
    read_extras(reader, &spelling->seconds);
}

static void read_format_2(Reader *reader) {
    ModelFile *file = reader->file;
    enter_group(reader, "", "");
    const Array settings = read_code_points(reader, "more_settings", 1);
    require(reader, "more_settings", settings.count == MORE_SETTING_COUNT);
    if (*reader->cause)
        return;
    file->verb_mark = u32_at(settings, 0);
    file->decimal_mark = u32_at(settings, 1);
    file->more_flags = read_code_points(reader, "more_flags", MORE_FLAGS_WIDTH);
    const uint32_t flags_limit = file->version > 2 ? FORMAT_3_FLAGS : FORMAT_2_FLAGS;
    for (size_t i = 1; i < file->more_flags.count; i += MORE_FLAGS_WIDTH)
        require(reader, "more_flags", u32_at(file->more_flags, i) < flags_limit);
    read_more_spelling(reader, "exact.", &file->spellings[EXACT]);
    read_more_spelling(reader, "folded.", &file->spellings[FOLDED]);
}

static void read_format_3(Reader *reader) {
    ModelFile *file = reader->file;
    enter_group(reader, "", "");
    const Array margins = read_array(reader, "margins", U32);
    require(reader, "margins", margins.count == MARGIN_COUNT);
    if (*reader->cause)
        return;
    file->letters_margin = u32_at(margins, 0);
    file->guess_margin = u32_at(margins, 1);
    require(reader, "margins", file->letters_margin < ANY_U16 && file->guess_margin < ANY_U16);
    size_t count;
    read_strings(reader, "loose_suffixes", &count);
    read_strings(reader, "loose_number_suffixes", &count);
    file->settled_terms = read_strings(reader, "settled_terms", &count);
    enter_group(reader, "alternatives.", "");
    read_table(reader, &file->alternatives);
}

static bool read_settings(Reader *reader) {
    ModelFile *file = reader->file;
    const Array settings = read_array(reader, "settings", U32);
    require(reader, "settings", settings.count == SETTING_COUNT);
    if (*reader->cause)
        return false;
    file->longest_word = u32_at(settings, 0);
    file->apostrophe = u32_at(settings, 1);
    file->user_root_cost = u32_at(settings, 2);
    file->longest_ending = u32_at(settings, 3);
    file->kind_count = u32_at(settings, 4);
    file->kind_set_size = (file->kind_count + 7) / 8;
    require(reader, "settings",
            file->longest_ending > 0 && file->longest_ending <= file->longest_word &&
                file->longest_word <= LONGEST_WORD_LIMIT && file->apostrophe < CODE_POINTS &&
                file->user_root_cost < ANY_U16 && file->kind_count > 0 &&
                file->kind_count < ANY_U16);
    return !*reader->cause;
}

static bool is_alphabet(Array alphabet) {
    if (alphabet.count > UINT8_MAX)
        return false;
    for (size_t i = 0; i < alphabet.count; i++) {
        if (!u32_at(alphabet, i))
            return false;
        for (size_t earlier = 0; earlier < i; earlier++)
            if (u32_at(alphabet, earlier) == u32_at(alphabet, i))
                return false;
    }
    return true;
}

static void read_characters(Reader *reader) {
    ModelFile *file = reader->file;
    const Array starts = file->flag_starts = read_code_points(reader, "flag_starts", 1);
    bool rising = starts.count && u32_at(starts, 0) == 0;
    for (size_t i = 1; i < starts.count; i++)
        rising &= u32_at(starts, i - 1) < u32_at(starts, i);
    require(reader, "flag_starts", rising);
    file->flags = read_array(reader, "flags", U8);
    require(reader, "flags", file->flags.count == starts.count);
    file->lower = read_code_points(reader, "lower", LOWER_WIDTH);
    file->compose = read_code_points(reader, "compose", COMPOSE_WIDTH);
    file->fold = read_code_points(reader, "fold", FOLD_WIDTH);
    file->alphabet = read_code_points(reader, "alphabet", 1);
    require(reader, "alphabet", is_alphabet(file->alphabet));
}

static void read_shared_arrays(Reader *reader) {
    static const char *const length_names[GUESSERS] = {"cautious.lengths", "bare.lengths"};
    ModelFile *file = reader->file;
    size_t edits;
    file->edit_shifts = read_array(reader, "edit_shifts", U8);
    file->edit_texts = read_strings(reader, "edit_texts", &edits);
    require(reader, "edit_texts", edits > 0 && edits == file->edit_shifts.count);
    file->kind_sets = read_array(reader, "kind_sets", U8);
    require(reader, "kind_sets", file->kind_sets.count % file->kind_set_size == 0);
    for (size_t guesser = 0; guesser < GUESSERS; guesser++) {
        const char *name = length_names[guesser];
        file->lengths[guesser] = read_array(reader, name, U16);
        require(reader, name, file->lengths[guesser].count == file->longest_word + 1);
    }
}

bool model_file_read(ModelFile *file, const uint8_t *data, size_t size, char cause[CAUSE_SIZE]) {
    *cause = '\0';
    const bool has_header = size >= HEADER_SIZE && !memcmp(data, MAGIC, strlen(MAGIC));
    file->version = has_header ? u32_at((Array){data, HEADER_SIZE / U32}, VERSION_FIELD) : 0;
    if (file->version < 1 || file->version > NEWEST_FORMAT) {
        snprintf(cause, CAUSE_SIZE, "it has no header of format 1 to %d", NEWEST_FORMAT);
        return false;
    }
    Reader reader = {file, data + HEADER_SIZE, size - HEADER_SIZE, "", cause};
    if (!read_settings(&reader))
        return false;
    read_characters(&reader);
    read_shared_arrays(&reader);
    enter_group(&reader, "tails.", "");
    read_automaton(&reader, &file->tails);
    read_spelling(&reader, "exact.", &file->spellings[EXACT]);
    read_spelling(&reader, "folded.", &file->spellings[FOLDED]);
    if (file->version > 1)
        read_format_2(&reader);
    if (file->version > 2)
        read_format_3(&reader);
    if (reader.left && !*cause)
        snprintf(cause, CAUSE_SIZE, "bytes follow its last array");
    return !*cause;
}
