/* Lists are sorted by cost, so each loop ends at the first item that is too costly to win.
 * Each source of readings first picks its likely places in the whole group, without a branch. */
#include "cuts.h"

enum { NO_CUT = 0 }; /* a root has a letter at least */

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
    if (!spelling->endings[guesser].is_unpacked)
        floors_fill(&spelling->floors[guesser], &arrays->endings[guesser]);
    return automaton_unpack(&spelling->suffixes, &arrays->suffixes, model->file.alphabet.count) &&
           table_unpack(&spelling->endings[guesser], &arrays->endings[guesser]) &&
           (!settings.lexicon || (table_unpack(&spelling->roots, &arrays->roots) &&
                                  init_compounds(stripper, spelling, arrays)));
}

static bool can_win(const Cut *cut, uint32_t root_cost) {
    return cut->least + root_cost < cut->search->best.cost;
}

/* Makes the entry at `cut` the best reading, if it fits there and is cheaper. */
static inline bool consider(const Cut *cut, Array entries, size_t entry, uint32_t root_cost) {
    Search *search = cut->search;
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
static inline void consider_all(const Cut *cut, const Table *table, Span found,
                                uint32_t added_cost) {
    const Array entries = table->arrays.entries, splits = table->arrays.extras;
    for (size_t entry = found.start; entry < found.end; entry++) {
        const uint32_t root_cost = added_cost + entry_cost(entries, entry);
        if (!can_win(cut, root_cost))
            return;
        if (consider(cut, entries, entry, root_cost) && splits.count)
            cut->search->best.split = u16_at(splits, entry);
    }
}

/* The entries under the word's letters from `start` up to `end`. */
static Span entries_between(const Search *search, const Table *table, size_t start, size_t end) {
    const uint8_t *letters = search->letters + start;
    return table_find(table, letters, end - start, hash_letters(letters, end - start));
}

static uint64_t root_hash(const Cut *cut) {
    return cut->search->hashes[cut->at];
}

/* Each loop asks for the memory that the next one reads. */
static void look_up_roots(const Group *group) {
    const Table *roots = group->stripper->roots;
    const Automaton *suffixes = group->stripper->suffixes;
    const Cut *likely[GROUP_ROOM];
    Span found[GROUP_ROOM];
    size_t count = 0;
    for (size_t i = 0; i < group->cut_count; i++) {
        const Cut *cut = likely[count] = group->cuts[i];
        count += table_may_hold(roots, cut->at, root_hash(cut));
    }
    for (size_t i = 0; i < count; i++) {
        table_prefetch(roots, likely[i]->at, root_hash(likely[i]));
        PREFETCH(&suffixes->lists[likely[i]->state]);
    }
    for (size_t i = 0; i < count; i++) {
        const Cut *cut = likely[i];
        found[i] = table_entries(roots, cut->search->letters, cut->at, root_hash(cut));
        prefetch_u16(roots->arrays.entries, found[i].start * ENTRY_WIDTH);
        prefetch_u16(suffixes->arrays.accepts,
                     automaton_accepts(suffixes, cut->state).start * ACCEPT_WIDTH);
    }
    for (size_t i = 0; i < count; i++)
        consider_all(likely[i], roots, found[i], 0);
}

static void look_up_seconds(Search *search, size_t split, uint32_t first_cost, uint16_t patterns) {
    const Table *seconds = search->stripper->seconds;
    const Array entries = seconds->arrays.entries;
    for (const Cut *cut = search->cuts; cut < search->cuts_end && cut->at > split; cut++) {
        if (!can_win(cut, first_cost + seconds->least_cost))
            continue;
        const Span found = entries_between(search, seconds, split, cut->at);
        for (size_t entry = found.start; entry < found.end; entry++)
            if (u16_at(seconds->arrays.extras, entry) & patterns &&
                consider(cut, entries, entry, first_cost + entry_cost(entries, entry)))
                search->best.split = (uint16_t)split;
    }
}

/* A word, and how many of its letters may be the first word of a compound. */
typedef struct {
    Search *search;
    size_t at;
} Split;

static size_t find_likely_splits(Group *group, Split *likely) {
    const Table *firsts = group->stripper->firsts;
    const uint32_t least = firsts->least_cost + group->stripper->seconds->least_cost;
    uint32_t longest[WORD_GROUP] = {0}; /* of the compounds that could win */
    for (size_t i = group->cut_count; i-- > 0;) {
        const Cut *cut = group->cuts[i];
        uint32_t *own = &longest[cut->search - group->searches];
        *own = can_win(cut, least) ? cut->at : *own;
    }
    size_t count = 0;
    for (size_t i = 0; i < group->count; i++)
        for (size_t at = 1; at < longest[i]; at++) {
            likely[count] = (Split){&group->searches[i], at};
            count += table_may_hold(firsts, at, group->searches[i].hashes[at]);
        }
    return count;
}

static void look_up_compounds(Group *group) {
    const Table *firsts = group->stripper->firsts;
    Split likely[GROUP_ROOM];
    const Split *end = likely + find_likely_splits(group, likely);
    for (const Split *split = likely; split < end; split++)
        table_prefetch(firsts, split->at, split->search->hashes[split->at]);
    for (const Split *split = likely; split < end; split++) {
        Search *search = split->search;
        const Span found =
            table_entries(firsts, search->letters, split->at, search->hashes[split->at]);
        for (size_t entry = found.start; entry < found.end; entry++)
            look_up_seconds(search, split->at, entry_cost(firsts->arrays.entries, entry),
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
    if (!text_reserve(text, search->span.end - search->span.start) ||
        !text_append(text, text_slice(text, search->span)) ||
        !stripper_apply(search->stripper, text, end, (Reading){.cut = cut, .edit = edit}))
        return false;
    *found = word_map_get(&search->stripper->user_roots, text_from(text, end));
    text->length = end;
    return true;
}

/* As `consider_all`, but a guess that is a user's root has that cost instead. */
static bool consider_user_roots(const Cut *cut, Array entries, Span found, uint32_t length_cost) {
    Search *search = cut->search;
    const uint32_t user_cost = search->stripper->model->file.user_root_cost;
    for (size_t entry = found.start; entry < found.end; entry++) {
        const uint16_t to_root = u16_at(entries, entry * ENTRY_WIDTH + ENTRY_TO_ROOT);
        bool is_users;
        if (!find_user_root(search, (uint16_t)cut->at, to_root, &is_users))
            return false;
        const uint32_t cost = is_users ? user_cost : length_cost + entry_cost(entries, entry);
        if (consider(cut, entries, entry, cost))
            search->best.is_listed = is_users;
    }
    return true;
}

static bool guess_root(const Cut *cut) {
    const Search *search = cut->search;
    const Stripper *stripper = search->stripper;
    const size_t longest = stripper->model->file.longest_ending;
    const Array entries = stripper->endings->arrays.entries;
    const uint32_t length_cost = u16_at(stripper->length_costs, cut->at);
    for (size_t size = cut->at < longest ? cut->at : longest; size > 0; size--) {
        const Span found = entries_between(search, stripper->endings, cut->at - size, cut->at);
        if (!stripper->user_roots.count)
            consider_all(cut, stripper->endings, found, length_cost);
        else if (!consider_user_roots(cut, entries, found, length_cost))
            return false;
    }
    return true;
}

/* No guessed root before `cut` costs less than this. */
static inline uint32_t least_guess(const Stripper *stripper, const Cut *cut) {
    const uint8_t *last = cut->search->letters + cut->at - 1;
    const uint32_t least = u16_at(stripper->length_costs, cut->at) +
                           floor_of(stripper->floors, *last, last[-(cut->at > 1)]);
    const uint32_t users =
        stripper->user_roots.count ? stripper->model->file.user_root_cost : UINT32_MAX;
    return least < users ? least : users;
}

static bool guess_roots(const Group *group, size_t skipped_cut) {
    const Stripper *stripper = group->stripper;
    const Cut *likely[GROUP_ROOM];
    size_t count = 0;
    for (size_t i = 0; i < group->cut_count; i++) {
        const Cut *cut = likely[count] = group->cuts[i];
        count += can_win(cut, least_guess(stripper, cut));
    }
    while (count-- > 0) { /* from the left */
        const Cut *cut = likely[count];
        if (can_win(cut, least_guess(stripper, cut)) && cut->at != skipped_cut && !guess_root(cut))
            return false;
    }
    return true;
}

bool stripper_read_group(const Stripper *stripper, Text *text, const Span *words, size_t count,
                         Reading *readings) {
    Group group;
    group_find_cuts(&group, stripper, text, words, count, NO_READING);
    if (stripper->roots)
        look_up_roots(&group);
    if (stripper->firsts)
        look_up_compounds(&group);
    for (Search *search = group.searches; search < group.searches + count; search++)
        search->best.is_listed = search->best.cost != NO_READING;
    if (!guess_roots(&group, NO_CUT))
        return false;
    for (size_t i = 0; i < count; i++)
        readings[i] = group.searches[i].best;
    return true;
}

bool stripper_read(const Stripper *stripper, Text *text, size_t start, Reading *reading) {
    return stripper_read_group(stripper, text, &(Span){start, text->length}, 1, reading);
}

void stripper_best_roots(const Stripper *stripper, Text *text, const Span *words, size_t count,
                         Reading *readings) {
    Group group;
    group_find_cuts(&group, stripper, text, words, count, NO_READING);
    look_up_roots(&group);
    for (size_t i = 0; i < count; i++)
        readings[i] = group.searches[i].best;
}

bool stripper_other_guess(const Stripper *stripper, Text *text, size_t start, size_t cut,
                          uint32_t limit, Reading *reading) {
    Group group;
    group_find_cuts(&group, stripper, text, &(Span){start, text->length}, 1, limit);
    if (!guess_roots(&group, cut))
        return false;
    const Reading best = group.searches[0].best;
    *reading = best.cost < limit ? best : (Reading){.cost = NO_READING};
    return true;
}
