#include "cuts.h"

#include <string.h>

/* How far the automaton has come in one word. */
typedef struct {
    Search *search;
    const Edge *edge;
    uint32_t at, cost;
} Walk;

static void spell(const Characters *characters, Word word, uint8_t *restrict letters,
                  uint64_t *restrict hashes) {
    uint64_t hash = hashes[0] = 0;
    for (size_t i = 0; i < word.length; i++) {
        letters[i] = letter_code_of(characters, word.at[i]);
        hash = hashes[i + 1] = hash_letter(hash, letters[i]);
    }
    memset(letters + word.length, 0, KEY_CHUNK);
}

/* Takes a letter, and says whether the walk goes on. To need no branch, it writes the cut first,
 * and then decides whether to keep it. */
static inline bool advance(Group *group, const Edge *edges, Walk *walk) {
    Search *search = walk->search;
    const Edge edge = *walk->edge;
    const bool accepts = edge.least_cost != NO_ACCEPTS;
    walk->cost += edge.cost;
    Cut *cut = search->cuts_end;
    *cut = (Cut){search, walk->at, edge.target, walk->cost, walk->cost + edge.least_cost};
    group->cuts[group->cut_count] = cut;
    search->cuts_end += accepts;
    group->cut_count += accepts;

    const uint8_t letter = search->letters[--walk->at];
    walk->edge = &edges[edge.target + letter];
    return edge_reads(walk->edge, letter) & (walk->at > 0);
}

/* The words take turns, a letter each, until one is left. */
static void walk_all(Group *group, Walk *walks, size_t count) {
    const Edge *edges = group->stripper->suffixes->edges;
    while (count > 1) {
        size_t going = 0;
        for (size_t i = 0; i < count; i++) {
            Walk walk = walks[i];
            const bool goes_on = advance(group, edges, &walk);
            walks[going] = walk;
            going += goes_on;
        }
        count = going;
    }
    if (count)
        for (Walk last = walks[0]; advance(group, edges, &last);)
            continue;
}

void group_find_cuts(Group *group, const Stripper *stripper, Text *text, const Span *words,
                     size_t count, uint32_t limit) {
    assert(count <= WORD_GROUP);
    group->stripper = stripper; /* field by field, since it is too large to clear */
    group->count = count;
    group->cut_count = 0;
    Walk walks[WORD_GROUP];
    for (size_t i = 0, used = 0; i < count; i++) {
        const Word word = text_slice(text, words[i]);
        assert(word.length > 0 && word.length <= LONGEST_WORD_LIMIT);
        assert(used + word.length < GROUP_ROOM);
        spell(&stripper->model->characters, word, group->letter_room + used,
              group->hash_room + used);
        group->searches[i] = (Search){.stripper = stripper,
                                      .text = text,
                                      .span = words[i],
                                      .letters = group->letter_room + used,
                                      .hashes = group->hash_room + used,
                                      .cuts = group->cut_room + used,
                                      .cuts_end = group->cut_room + used,
                                      .best = {.cost = limit}};
        walks[i] =
            (Walk){&group->searches[i], &stripper->suffixes->start, (uint32_t)word.length, 0};
        used += word.length + 1;
    }
    walk_all(group, walks, count);
}
