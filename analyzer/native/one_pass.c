/* A word's record has, for each layer, a count of its parts and then those parts, without stop
 * words. A part is its `Second`, its term and, if it has one, its second term. */
#include "one_pass.h"

#include <stdlib.h>

/* A term's fields. Its number is set only in a layer that numbers single terms. */
enum { TERM_NUMBER, TERM_LENGTH, TERM_CHARACTERS };
/* What a usual term takes in code points, and a usual record in lines of the processor's cache. */
enum { USUAL_TERM_SIZE = 16, RECORD_LINES = 3 };

typedef struct {
    Second second;
    const CodePoint *term, *second_term;
    const CodePoint *end;
} StoredPart;

static bool find_number(PassLayer *layer, Word term, uint32_t *number) {
    const uint32_t found = word_map_get(&layer->numbers, term);
    *number = found ? found - 1 : (uint32_t)layer->numbers.count;
    return found || word_map_put(&layer->numbers, term, *number + 1);
}

/* Writing a record */

static Word cut(const PassLayer *layer, Word term) {
    return layer->prefix && term.length > layer->prefix ? (Word){term.at, layer->prefix} : term;
}

static bool record_term(Pass *pass, PassLayer *layer, Word term) {
    uint32_t number = 0;
    return (!pass->numbers_terms || layer->pairs || find_number(layer, term, &number)) &&
           text_append_number(&pass->records, number) &&
           text_append_number(&pass->records, term.length) && text_append(&pass->records, term);
}

static bool record_part(Pass *pass, PassLayer *layer, const Part *part) {
    const Word term = cut(layer, text_slice(&pass->parts.text, part->term));
    const Word other =
        part->second ? cut(layer, text_slice(&pass->parts.second_terms, part->second_term)) : term;
    const Second second = words_equal(term, other) ? NO_SECOND : part->second;
    return text_append_number(&pass->records, second) && record_term(pass, layer, term) &&
           (!second || record_term(pass, layer, other));
}

static bool record_layer(Pass *pass, PassLayer *layer) {
    const size_t count_at = pass->records.length;
    if (!text_append_number(&pass->records, 0))
        return false;
    for (size_t i = 0; i < pass->parts.count; i++) {
        if (pass->parts.at[i].is_stopword)
            continue;
        if (!record_part(pass, layer, &pass->parts.at[i]))
            return false;
        pass->records.at[count_at]++;
    }
    return true;
}

static bool record_word(Pass *pass, Word word) {
    const size_t start = pass->records.length;
    const Analyzer *last_used = NULL;
    for (PassLayer *layer = pass->layers; layer < pass->layers + pass->layer_count; layer++) {
        if (layer->analyzer != last_used) {
            last_used = layer->analyzer;
            parts_clear(&pass->parts);
            if (!analyzer_parts(layer->analyzer, word, &pass->parts))
                return false;
        }
        if (!record_layer(pass, layer))
            return false;
    }
    return start < UINT32_MAX && word_map_put(&pass->words, word, (uint32_t)start + 1);
}

/* Reading a record */

static Word characters_of(const CodePoint *term) {
    return (Word){term + TERM_CHARACTERS, term[TERM_LENGTH]};
}

static const CodePoint *after_term(const CodePoint *term) {
    return term + TERM_CHARACTERS + term[TERM_LENGTH];
}

static StoredPart part_at(const CodePoint *at) {
    const CodePoint *term = at + 1, *next = after_term(term);
    return (StoredPart){(Second)*at, term, next, *at ? after_term(next) : next};
}

static const CodePoint *asked_term(StoredPart part) {
    return part.second == ASKED_SECOND ? part.second_term : part.term;
}

static bool number_pairs(PassLayer *layer, PassOutput *out) {
    Word pairs[WORD_GROUP] = {{0}};
    uint32_t found[WORD_GROUP];
    const size_t count = layer->waiting_count;
    for (size_t i = 0, start = 0; i < count; start = layer->waiting_ends[i++])
        pairs[i] = text_slice(&layer->waiting, (Span){start, layer->waiting_ends[i]});
    layer->waiting_count = layer->waiting.length = 0;
    word_map_get_group(&layer->numbers, pairs, count, found);
    for (size_t i = 0; i < count; i++) {
        uint32_t number = found[i] - 1;
        if ((!found[i] && !find_number(layer, pairs[i], &number)) ||
            !text_append_number(&out->terms, number))
            return false;
    }
    return true;
}

static bool number_later(PassLayer *layer, Word pair, PassOutput *out) {
    if (!text_append(&layer->waiting, pair))
        return false;
    layer->waiting_ends[layer->waiting_count++] = layer->waiting.length;
    return layer->waiting_count < WORD_GROUP || number_pairs(layer, out);
}

static bool join_first(const PassLayer *layer, Word term, PassOutput *out) {
    return text_append_number(&out->terms, ' ') &&
           (!layer->mark.length || text_append(&out->terms, text_from(&layer->mark, 0))) &&
           text_append(&out->terms, term);
}

static bool list_second(Word term, PassOutput *out) {
    return text_append_number(&out->seconds, out->length - 1) &&
           text_append_number(&out->seconds, term.length) && text_append(&out->seconds, term);
}

static bool give_part(const Pass *pass, const PassLayer *layer, StoredPart part, PassOutput *out) {
    out->length++;
    if (pass->numbers_terms)
        return text_append_number(&out->terms, part.term[TERM_NUMBER]) &&
               (!part.second || text_append_number(&out->terms, part.second_term[TERM_NUMBER]));
    return join_first(layer, characters_of(part.term), out) &&
           (!part.second || list_second(characters_of(part.second_term), out));
}

static bool append_pair(Text *text, const CodePoint *left, const CodePoint *right) {
    return text_append(text, characters_of(left)) && text_append_number(text, PAIR_JOINER) &&
           text_append(text, characters_of(right));
}

/* A pair's second term is the pair that a query of the same words asks for. */
static bool give_pair(Pass *pass, PassLayer *layer, StoredPart left, StoredPart right,
                      PassOutput *out) {
    Text *both = &pass->pair;
    both->length = 0;
    if (!append_pair(both, left.term, right.term))
        return false;
    const size_t middle = both->length;
    const bool may_differ = left.second == ASKED_SECOND || right.second == ASKED_SECOND;
    if (may_differ && !append_pair(both, asked_term(left), asked_term(right)))
        return false;
    const Word pair = {both->at, middle}, asked = text_from(both, middle);
    const bool has_second = may_differ && !words_equal(pair, asked);
    out->length++;
    if (pass->numbers_terms)
        return number_later(layer, pair, out) && (!has_second || number_later(layer, asked, out));
    return join_first(layer, pair, out) && (!has_second || list_second(asked, out));
}

static bool give_word(Pass *pass, size_t record, PassOutput *outputs) {
    const CodePoint *records = pass->records.at, *at = records + record;
    for (size_t i = 0; i < pass->layer_count; i++) {
        PassLayer *layer = &pass->layers[i];
        PassOutput *out = &outputs[i];
        for (size_t count = *at++; count > 0; count--) {
            const StoredPart part = part_at(at);
            if (!layer->pairs && !give_part(pass, layer, part, out))
                return false;
            if (layer->pairs && out->left &&
                !give_pair(pass, layer, part_at(records + out->left), part, out))
                return false;
            out->left = (size_t)(at - records);
            at = part.end;
        }
    }
    return true;
}

static bool give_words(Pass *pass, const Word *words, size_t count, PassOutput *outputs) {
    uint32_t found[WORD_GROUP];
    word_map_get_group(&pass->words, words, count, found);
    for (size_t i = 0; i < count; i++)
        for (size_t line = 0; found[i] && line < RECORD_LINES; line++)
            PREFETCH((void *)((uintptr_t)(pass->records.at + found[i]) + line * LINE_SIZE));
    for (size_t i = 0; i < count; i++) {
        /* A new word may have come earlier in the group. */
        const size_t known = found[i] ? found[i] : word_map_get(&pass->words, words[i]);
        const size_t record = known ? known - 1 : pass->records.length;
        if ((!known && !record_word(pass, words[i])) || !give_word(pass, record, outputs))
            return false;
    }
    return true;
}

bool pass_read(Pass *pass, Word text, PassOutput *outputs) {
    for (size_t i = 0; i < pass->layer_count; i++)
        outputs[i].left = pass->layers[i].waiting_count = pass->layers[i].waiting.length = 0;
    Word words[WORD_GROUP] = {{0}};
    Span span = {0, 0};
    for (size_t count = WORD_GROUP; count == WORD_GROUP;) {
        for (count = 0;
             count < WORD_GROUP && analyzer_next_word(pass->layers->analyzer, text, &span);)
            words[count++] = (Word){text.at + span.start, span.end - span.start};
        if (!give_words(pass, words, count, outputs))
            return false;
    }
    for (size_t i = 0; i < pass->layer_count; i++)
        if (pass->layers[i].waiting_count && !number_pairs(&pass->layers[i], &outputs[i]))
            return false;
    return true;
}

static void forget_words(Pass *pass) {
    word_map_free(&pass->words);
    free(pass->records.at);
    free(pass->pair.at);
    parts_free(&pass->parts);
    pass->words = (WordMap){0};
    pass->records = pass->pair = (Text){0};
}

void pass_limit(Pass *pass, size_t most_words) {
    const size_t size = pass->records.length + pass->words.records.length;
    if (pass->words.count > most_words ||
        size / USUAL_TERM_SIZE / (pass->layer_count + 1) > most_words)
        forget_words(pass);
}

void pass_free(Pass *pass) {
    forget_words(pass);
    for (size_t i = 0; i < pass->layer_count; i++) {
        free(pass->layers[i].mark.at);
        free(pass->layers[i].waiting.at);
        word_map_free(&pass->layers[i].numbers);
    }
    free(pass->layers);
}
