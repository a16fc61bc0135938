/* A word's record has, for each layer, a count of its parts and then those parts, without stop
 * words. A part is its `Second`, its term and, if it has one, its second term. */
#include "one_pass.h"

#include <stdlib.h>

/* A term's fields. Its number is set only in a layer that numbers single terms. */
enum { TERM_NUMBER, TERM_LENGTH, TERM_CHARACTERS };
enum { USUAL_TERM_SIZE = 16 };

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

static bool give_first(const Pass *pass, const PassLayer *layer, Word term, uint32_t number,
                       PassOutput *out) {
    Text *terms = &out->terms;
    out->length++;
    if (pass->numbers_terms)
        return text_append_number(terms, number);
    return text_append_number(terms, ' ') &&
           (!layer->mark.length || text_append(terms, text_from(&layer->mark, 0))) &&
           text_append(terms, term);
}

static bool give_second(const Pass *pass, Word term, uint32_t number, PassOutput *out) {
    if (pass->numbers_terms)
        return text_append_number(&out->terms, number);
    return text_append_number(&out->seconds, out->length - 1) &&
           text_append_number(&out->seconds, term.length) && text_append(&out->seconds, term);
}

static bool give_part(const Pass *pass, const PassLayer *layer, StoredPart part, PassOutput *out) {
    return give_first(pass, layer, characters_of(part.term), part.term[TERM_NUMBER], out) &&
           (!part.second ||
            give_second(pass, characters_of(part.second_term), part.second_term[TERM_NUMBER], out));
}

/* Appends the pair to the pass's own, and finds its number if it needs one. */
static bool add_pair(Pass *pass, PassLayer *layer, const CodePoint *left, const CodePoint *right,
                     uint32_t *number) {
    Text *pair = &pass->pair;
    const size_t start = pair->length;
    return text_append(pair, characters_of(left)) && text_append_number(pair, PAIR_JOINER) &&
           text_append(pair, characters_of(right)) &&
           (!pass->numbers_terms || find_number(layer, text_from(pair, start), number));
}

/* A pair's second term is the pair that a query of the same words asks for. */
static bool give_pair(Pass *pass, PassLayer *layer, StoredPart left, StoredPart right,
                      PassOutput *out) {
    uint32_t number = 0;
    pass->pair.length = 0;
    if (!add_pair(pass, layer, left.term, right.term, &number) ||
        !give_first(pass, layer, text_from(&pass->pair, 0), number, out))
        return false;
    if (left.second != ASKED_SECOND && right.second != ASKED_SECOND)
        return true;
    const Span first = {0, pass->pair.length};
    if (!add_pair(pass, layer, asked_term(left), asked_term(right), &number))
        return false;
    const Word asked = text_from(&pass->pair, first.end);
    return words_equal(asked, text_slice(&pass->pair, first)) ||
           give_second(pass, asked, number, out);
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

bool pass_read(Pass *pass, Word text, PassOutput *outputs) {
    for (size_t i = 0; i < pass->layer_count; i++)
        outputs[i].left = 0;
    for (Span span = {0, 0}; analyzer_next_word(pass->layers->analyzer, text, &span);) {
        const Word word = {text.at + span.start, span.end - span.start};
        const size_t found = word_map_get(&pass->words, word);
        const size_t record = found ? found - 1 : pass->records.length;
        if ((!found && !record_word(pass, word)) || !give_word(pass, record, outputs))
            return false;
    }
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
        word_map_free(&pass->layers[i].numbers);
    }
    free(pass->layers);
}
