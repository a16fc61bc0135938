#include "characters.h"

#include <stdlib.h>

enum { LONGEST_LOWER = LOWER_WIDTH - 1 };

static bool unpack_flags(Characters *characters) {
    const Array starts = characters->file->flag_starts;
    if (!(characters->flags = calloc(CODE_POINTS, sizeof *characters->flags)))
        return false;
    for (size_t run = 0; run < starts.count; run++) {
        const size_t start = u32_at(starts, run);
        const size_t end = run + 1 < starts.count ? u32_at(starts, run + 1) : CODE_POINTS;
        const uint8_t flags = u8_at(characters->file->flags, run);
        if (flags) /* most of Unicode is unassigned, and its pages need never be touched */
            for (size_t character = start; character < end; character++)
                characters->flags[character] = flags;
    }
    const Array more = characters->file->more_flags;
    for (size_t i = 0; i < more.count; i += MORE_FLAGS_WIDTH)
        characters->flags[u32_at(more, i)] |= (uint16_t)u32_at(more, i + 1);
    return true;
}

static bool unpack_alphabet(Characters *characters) {
    const Array alphabet = characters->file->alphabet;
    CodePoint highest = 0;
    for (size_t i = 0; i < alphabet.count; i++)
        if (u32_at(alphabet, i) > highest)
            highest = u32_at(alphabet, i);
    characters->letter_limit = highest + 1;
    if (!(characters->letter_codes = calloc(characters->letter_limit, 1)))
        return false;
    for (size_t i = 0; i < alphabet.count; i++)
        characters->letter_codes[u32_at(alphabet, i)] = (uint8_t)(i + 1);
    return true;
}

/* Maps the first one or two code points of each record to the index of the next. */
static bool index_records(WordMap *map, Array records, size_t width, size_t key_length) {
    for (size_t start = 0; start < records.count; start += width) {
        const CodePoint key[] = {u32_at(records, start), u32_at(records, start + 1)};
        if (!word_map_put(map, (Word){key, key_length}, (uint32_t)(start + key_length)))
            return false;
    }
    return true;
}

static size_t lower(const Characters *characters, CodePoint character,
                    CodePoint lowered[LONGEST_LOWER]) {
    const size_t first = word_map_get(&characters->lower, (Word){&character, 1});
    if (!first) {
        lowered[0] = character;
        return 1;
    }
    size_t count = 0;
    for (size_t i = first; i < first + LONGEST_LOWER; i++)
        if (u32_at(characters->file->lower, i))
            lowered[count++] = u32_at(characters->file->lower, i);
    return count;
}

/* Joins `mark` to `*base`, if they make one character. */
static bool compose(const Characters *characters, CodePoint *base, CodePoint mark) {
    if (!(flags_of(characters, mark) & MARK))
        return false;
    const CodePoint pair[] = {*base, mark};
    const size_t composed = word_map_get(&characters->compose, (Word){pair, 2});
    if (composed)
        *base = u32_at(characters->file->compose, composed);
    return composed != 0;
}

/* False if folding drops the character. */
static bool fold_one(const Characters *characters, CodePoint *character) {
    const size_t folded = word_map_get(&characters->fold, (Word){character, 1});
    return !folded || (*character = u32_at(characters->file->fold, folded));
}

void characters_fold(const Characters *characters, Text *text, size_t start) {
    size_t kept = start;
    for (size_t i = start; i < text->length; i++) {
        CodePoint character = text->at[i];
        if (character < QUICK_LIMIT && characters->quick_fold[character])
            text->at[kept++] = characters->quick_fold[character];
        else if (fold_one(characters, &character))
            text->at[kept++] = character;
    }
    text->length = kept;
}

static void fill_plain_table(Characters *characters, size_t spelling) {
    for (CodePoint character = 0; character < QUICK_LIMIT; character++) {
        const CodePoint normalized = characters->quick[spelling][character];
        if (flags_of(characters, character) == LETTER &&
            flags_of(characters, normalized) == LETTER &&
            normalized != characters->file->apostrophe)
            characters->plain[spelling][character] = normalized;
    }
}

static void fill_quick_tables(Characters *characters) {
    for (CodePoint character = 0; character < QUICK_LIMIT; character++) {
        CodePoint folded = character, lowered[LONGEST_LOWER];
        if (fold_one(characters, &folded))
            characters->quick_fold[character] = folded;
        if (lower(characters, character, lowered) != 1 || flags_of(characters, *lowered) & MARK)
            continue;
        characters->quick[EXACT][character] = *lowered;
        if (fold_one(characters, lowered))
            characters->quick[FOLDED][character] = *lowered;
    }
}

bool characters_unpack(Characters *characters, const ModelFile *file) {
    characters->file = file;
    if (!unpack_flags(characters) || !unpack_alphabet(characters) ||
        !index_records(&characters->lower, file->lower, LOWER_WIDTH, 1) ||
        !index_records(&characters->compose, file->compose, COMPOSE_WIDTH, 2) ||
        !index_records(&characters->fold, file->fold, FOLD_WIDTH, 1))
        return false;
    fill_quick_tables(characters);
    fill_plain_table(characters, EXACT);
    fill_plain_table(characters, FOLDED);
    return true;
}

void characters_free(Characters *characters) {
    free(characters->flags);
    free(characters->letter_codes);
    word_map_free(&characters->lower);
    word_map_free(&characters->compose);
    word_map_free(&characters->fold);
}

static bool normalize_in_steps(const Characters *characters, Word text, bool fold, Text *out) {
    const size_t start = out->length;
    for (size_t i = 0; i < text.length; i++) {
        CodePoint lowered[LONGEST_LOWER];
        const size_t count = lower(characters, text.at[i], lowered);
        if (!text_reserve(out, count))
            return false;
        for (size_t j = 0; j < count; j++)
            if (out->length == start || !compose(characters, &out->at[out->length - 1], lowered[j]))
                out->at[out->length++] = lowered[j];
    }
    if (fold)
        characters_fold(characters, out, start);
    return true;
}

static bool translate(const CodePoint table[QUICK_LIMIT], Word text, Text *out) {
    CodePoint *translated = out->at + out->length;
    for (size_t i = 0; i < text.length; i++)
        if (text.at[i] >= QUICK_LIMIT || !(translated[i] = table[text.at[i]]))
            return false;
    out->length += text.length;
    return true;
}

bool characters_normalize(const Characters *characters, Word text, bool fold, Text *out) {
    return text_reserve(out, text.length) &&
           (translate(characters->quick[fold ? FOLDED : EXACT], text, out) ||
            normalize_in_steps(characters, text, fold, out));
}

bool characters_normalize_plain(const Characters *characters, Word word, bool fold, Text *out) {
    return translate(characters->plain[fold ? FOLDED : EXACT], word, out);
}

bool characters_decode(const Characters *characters, Array strings, size_t *offset, Text *out) {
    for (uint8_t code; text_reserve(out, 1);) {
        if (!(code = u8_at(strings, (*offset)++)))
            return true;
        out->at[out->length++] = u32_at(characters->file->alphabet, code - 1u);
    }
    return false;
}
