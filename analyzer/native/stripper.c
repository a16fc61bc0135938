/* Lists are sorted by cost, so each loop ends at the first item that is too costly to win. */
#include "stripper.h"

#include <string.h>

enum { NO_CUT = 0 }; /* a root has a letter at least */

/* A place where a chain of suffixes can begin. */
typedef struct {
    uint32_t at, state;
    uint32_t cost;  /* of the edges */
    uint32_t least; /* with the cheapest accept */
} Cut;

typedef struct {
    const Stripper *stripper;
    Text *text; /* ends with the word; the room after it is scratch space */
    size_t start, length, cut_count;
    Reading best;
    uint8_t letters[LONGEST_WORD_LIMIT + KEY_CHUNK];
    uint64_t hashes[LONGEST_WORD_LIMIT + 1]; /* of the first 0, 1, 2... letters */
    Cut cuts[LONGEST_WORD_LIMIT];            /* from the right */
} Search;

static uint32_t entry_cost(Array entries, size_t entry) {
    return u16_at(entries, entry * ENTRY_WIDTH + ENTRY_COST);
}

static bool init_compounds(Stripper *stripper, Spelling *spelling, const SpellingArrays *arrays) {
    if (!arrays->firsts.entries.count)
        return true;
    stripper->firsts = &spelling->firsts;
    stripper->seconds = &spelling->seconds;
    return table_unpack(&spelling->firsts, &arrays->firsts) &&
           table_unpack(&spelling->seconds, &arrays->seconds);
}

bool stripper_init(Stripper *stripper, Model *model, Settings settings) {
    const size_t guesser = settings.lexicon ? CAUTIOUS : BARE;
    const SpellingArrays *arrays = &model->file.spellings[settings.fold ? FOLDED : EXACT];
    Spelling *spelling = &model->spellings[settings.fold ? FOLDED : EXACT];
    *stripper = (Stripper){
        .model = model,
        .suffixes = &spelling->suffixes,
        .roots = settings.lexicon ? &spelling->roots : NULL,
        .endings = &spelling->endings[guesser],
        .floors = &spelling->floors[guesser],
        .length_costs = model->file.lengths[guesser],
        .to_root = settings.depth == DEPTH_ROOT,
        .unwanted_mark = settings.splits ? 0 : model->file.verb_mark,
    };
    if (!spelling->endings[guesser].buckets)
        floors_fill(&spelling->floors[guesser], &arrays->endings[guesser]);
    return automaton_unpack(&spelling->suffixes, &arrays->suffixes, model->file.alphabet.count) &&
           table_unpack(&spelling->endings[guesser], &arrays->endings[guesser]) &&
           (!settings.lexicon || (table_unpack(&spelling->roots, &arrays->roots) &&
                                  init_compounds(stripper, spelling, arrays)));
}

static void spell(Search *search) {
    const Characters *characters = &search->stripper->model->characters;
    const Word word = text_from(search->text, search->start);
    uint64_t hash = search->hashes[0] = 0;
    for (size_t i = 0; i < word.length; i++) {
        const uint8_t letter = search->letters[i] = letter_code_of(characters, word.at[i]);
        hash = search->hashes[i + 1] = hash_letter(hash, letter);
    }
    memset(search->letters + word.length, 0, KEY_CHUNK);
}

static void find_cuts(Search *search) {
    const Automaton *suffixes = search->stripper->suffixes;
    Cut *cut = search->cuts;
    uint32_t cost = 0;
    const Edge *edge = &suffixes->start;
    for (size_t at = search->length; at > 0 && edge; at--) {
        cost += edge->cost;
        *cut = (Cut){(uint32_t)at, edge->target, cost, cost + edge->least_cost};
        cut += edge->least_cost != NO_ACCEPTS;
        edge = automaton_step(suffixes, edge->target, search->letters[at - 1]);
    }
    search->cut_count = (size_t)(cut - search->cuts);
}

static bool can_win(const Search *search, const Cut *cut, uint32_t root_cost) {
    return cut->least + root_cost < search->best.cost;
}

/* Makes the entry at `cut` the best reading, if it fits there and is cheaper. */
static inline bool consider(Search *search, const Cut *cut, Array entries, size_t entry,
                            uint32_t root_cost) {
    const Stripper *stripper = search->stripper;
    const ModelFile *file = &stripper->model->file;
    const Array accepts = stripper->suffixes->arrays.accepts;
    const size_t fields = entry * ENTRY_WIDTH, kind = u16_at(entries, fields + ENTRY_KIND);
    const Span own = automaton_accepts(stripper->suffixes, cut->state);
    for (size_t at = own.start * ACCEPT_WIDTH; at < own.end * ACCEPT_WIDTH; at += ACCEPT_WIDTH) {
        const size_t set = u16_at(accepts, at + ACCEPT_KINDS);
        if (u8_at(file->kind_sets, set * file->kind_set_size + kind / 8) & 1 << kind % 8) {
            const uint32_t cost = cut->cost + root_cost + u16_at(accepts, at + ACCEPT_COST);
            if (cost >= search->best.cost)
                return false;
            const size_t derived = stripper->to_root ? 0 : u16_at(accepts, at + ACCEPT_EDIT);
            const size_t field = stripper->to_root ? ENTRY_TO_ROOT : ENTRY_TO_STEM;
            const size_t edit = derived ? derived : u16_at(entries, fields + field);
            search->best =
                (Reading){.cost = cost, .cut = (uint16_t)cut->at, .edit = (uint16_t)edit};
            return true;
        }
    }
    return false;
}

/* Only the table of roots has extras, and not in format 1. */
static inline void consider_all(Search *search, const Cut *cut, const Table *table, Span found,
                                uint32_t added_cost) {
    const Array entries = table->arrays.entries, splits = table->arrays.extras;
    for (size_t entry = found.start; entry < found.end; entry++) {
        const uint32_t root_cost = added_cost + entry_cost(entries, entry);
        if (!can_win(search, cut, root_cost))
            return;
        if (consider(search, cut, entries, entry, root_cost) && splits.count)
            search->best.split = u16_at(splits, entry);
    }
}

/* The entries under the word's letters from `start` up to `end`. */
static Span entries_between(const Search *search, const Table *table, size_t start, size_t end) {
    const uint8_t *letters = search->letters + start;
    return table_find(table, letters, end - start, hash_letters(letters, end - start));
}

static void look_up_roots(Search *search) {
    const Table *roots = search->stripper->roots;
    const Cut *likely[LONGEST_WORD_LIMIT];
    size_t count = 0;
    for (const Cut *cut = search->cuts; cut < search->cuts + search->cut_count; cut++) {
        const uint64_t hash = search->hashes[cut->at];
        const bool may_hold = table_may_hold(roots, hash);
        PREFETCH(roots->records + (may_hold ? table_bucket(roots, hash)->start : 0));
        likely[count] = cut;
        count += may_hold;
    }
    for (size_t i = 0; i < count; i++) {
        const size_t at = likely[i]->at;
        if (can_win(search, likely[i], 0))
            consider_all(search, likely[i], roots,
                         table_entries(roots, search->letters, at, search->hashes[at]), 0);
    }
}

static void look_up_seconds(Search *search, size_t split, uint32_t first_cost, uint16_t patterns) {
    const Table *seconds = search->stripper->seconds;
    const Array entries = seconds->arrays.entries;
    for (const Cut *cut = search->cuts; cut < search->cuts + search->cut_count; cut++) {
        if (cut->at <= split || !can_win(search, cut, first_cost + seconds->least_cost))
            continue;
        const Span found = entries_between(search, seconds, split, cut->at);
        for (size_t entry = found.start; entry < found.end; entry++)
            if (u16_at(seconds->arrays.extras, entry) & patterns &&
                consider(search, cut, entries, entry, first_cost + entry_cost(entries, entry)))
                search->best.split = (uint16_t)split;
    }
}

static void look_up_compounds(Search *search) {
    const Table *firsts = search->stripper->firsts;
    const uint32_t least = firsts->least_cost + search->stripper->seconds->least_cost;
    const Cut *cut = search->cuts, *end = search->cuts + search->cut_count;
    while (cut < end && !can_win(search, cut, least))
        cut++;
    for (size_t split = 1; cut < end && split < cut->at; split++) {
        const Span found = table_find(firsts, search->letters, split, search->hashes[split]);
        for (size_t entry = found.start; entry < found.end; entry++)
            look_up_seconds(search, split, entry_cost(firsts->arrays.entries, entry),
                            u16_at(firsts->arrays.extras, entry));
    }
}

bool stripper_apply(const Stripper *stripper, Text *text, size_t start, Reading reading) {
    if (reading.cost == NO_READING)
        return true;
    const Model *model = stripper->model;
    const int kept = reading.cut + (int8_t)u8_at(model->file.edit_shifts, reading.edit);
    if (kept < (int)(text->length - start))
        text->length = start + (kept > 0 ? (size_t)kept : 0);
    const size_t before = text->length;
    size_t offset = model->edit_starts[reading.edit];
    if (!characters_decode(&model->characters, model->file.edit_texts, &offset, text))
        return false;
    text->length -= text->length > before && text->at[text->length - 1] == stripper->unwanted_mark;
    return true;
}

static bool find_user_root(const Search *search, uint16_t cut, uint16_t edit, bool *found) {
    Text *text = search->text;
    const size_t end = text->length;
    /* Reserved first, so that appending does not move the word that it copies. */
    if (!text_reserve(text, search->length) || !text_append(text, text_from(text, search->start)) ||
        !stripper_apply(search->stripper, text, end, (Reading){.cut = cut, .edit = edit}))
        return false;
    *found = word_map_get(&search->stripper->user_roots, text_from(text, end));
    text->length = end;
    return true;
}

/* As `consider_all`, but a guess that is a user's root has that cost instead. */
static bool consider_user_roots(Search *search, const Cut *cut, Array entries, Span found,
                                uint32_t length_cost) {
    const uint32_t user_cost = search->stripper->model->file.user_root_cost;
    for (size_t entry = found.start; entry < found.end; entry++) {
        const uint16_t to_root = u16_at(entries, entry * ENTRY_WIDTH + ENTRY_TO_ROOT);
        bool is_users;
        if (!find_user_root(search, (uint16_t)cut->at, to_root, &is_users))
            return false;
        const uint32_t cost = is_users ? user_cost : length_cost + entry_cost(entries, entry);
        if (consider(search, cut, entries, entry, cost))
            search->best.is_listed = is_users;
    }
    return true;
}

static bool guess_root(Search *search, const Cut *cut, uint32_t length_cost) {
    const Stripper *stripper = search->stripper;
    const size_t longest = stripper->model->file.longest_ending;
    const Array entries = stripper->endings->arrays.entries;
    for (size_t size = cut->at < longest ? cut->at : longest; size > 0; size--) {
        const Span found = entries_between(search, stripper->endings, cut->at - size, cut->at);
        if (!stripper->user_roots.count)
            consider_all(search, cut, stripper->endings, found, length_cost);
        else if (!consider_user_roots(search, cut, entries, found, length_cost))
            return false;
    }
    return true;
}

static bool guess_roots(Search *search, size_t skipped_cut) {
    const Stripper *stripper = search->stripper;
    const Array length_costs = stripper->length_costs;
    const Floors *floors = stripper->floors;
    const uint32_t user_cost =
        stripper->user_roots.count ? stripper->model->file.user_root_cost : UINT32_MAX;
    for (size_t i = search->cut_count; i-- > 0;) {
        const Cut *cut = &search->cuts[i];
        const uint32_t length_cost = u16_at(length_costs, cut->at);
        const uint8_t *last = search->letters + cut->at - 1;
        const uint32_t least = length_cost + floor_of(floors, *last, last[-(cut->at > 1)]);
        if (can_win(search, cut, least < user_cost ? least : user_cost) && cut->at != skipped_cut &&
            !guess_root(search, cut, length_cost))
            return false;
    }
    return true;
}

/* Only a reading that costs less than `limit` will be taken. */
static void begin(Search *search, const Stripper *stripper, Text *text, size_t start,
                  uint32_t limit) {
    search->stripper = stripper;
    search->text = text;
    search->start = start;
    search->length = text->length - start;
    search->best = (Reading){.cost = limit};
    assert(search->length > 0 && search->length <= LONGEST_WORD_LIMIT);
    spell(search);
    find_cuts(search);
}

static Reading best_below(const Search *search, uint32_t limit) {
    return search->best.cost < limit ? search->best : (Reading){.cost = NO_READING};
}

bool stripper_read(const Stripper *stripper, Text *text, size_t start, Reading *reading) {
    Search search; /* too large to clear for each word */
    begin(&search, stripper, text, start, NO_READING);
    if (stripper->roots)
        look_up_roots(&search);
    if (stripper->firsts)
        look_up_compounds(&search);
    search.best.is_listed = search.best.cost != NO_READING;
    if (!guess_roots(&search, NO_CUT))
        return false;
    *reading = search.best;
    return true;
}

Reading stripper_best_root(const Stripper *stripper, Text *text, size_t start, uint32_t limit) {
    Search search;
    begin(&search, stripper, text, start, limit);
    look_up_roots(&search);
    return best_below(&search, limit);
}

bool stripper_other_guess(const Stripper *stripper, Text *text, size_t start, size_t cut,
                          uint32_t limit, Reading *reading) {
    Search search;
    begin(&search, stripper, text, start, limit);
    if (!guess_roots(&search, cut))
        return false;
    *reading = best_below(&search, limit);
    return true;
}
