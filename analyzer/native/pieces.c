/* Cuts a word where its characters say so: at hyphens, dots and digits. From format 2 on. */
#include "analyzer.h"

#include <string.h>

bool append_spelt(const Characters *characters, Word word, Span span, bool fold, Text *text) {
    size_t kept = 0;
    for (size_t i = span.start; i < span.end; i++)
        kept += !has_flag(characters, word, i, PUNCTUATION);
    if (kept == span.end - span.start)
        return characters_normalize(characters, (Word){word.at + span.start, kept}, fold, text);

    /* A copy without punctuation goes first. Room is made so that normalising does not move it. */
    const size_t start = text->length;
    if (!text_reserve(text, (kept + 1) * LOWER_WIDTH))
        return false;
    for (size_t i = span.start; i < span.end; i++)
        if (!has_flag(characters, word, i, PUNCTUATION))
            text->at[text->length++] = word.at[i];
    if (!characters_normalize(characters, text_from(text, start), fold, text))
        return false;
    text->length -= kept;
    memmove(text->at + start, text->at + start + kept, (text->length - start) * sizeof *text->at);
    return true;
}

static bool may_take_suffix(Piece piece, Joint joint) {
    /* What follows a) or a full stop is a word, with the space before it left out. */
    const bool is_list_mark = piece.stop - piece.start == 1;
    switch (joint) {
    case JOINT_TOUCHING:
        return piece.sort == SORT_NUMBER;
    case JOINT_CLOSER:
        return !is_list_mark;
    case JOINT_DOT:
        return !is_list_mark && piece.is_initials;
    default:
        return true;
    }
}

static bool check_suffix(const Analyzer *analyzer, Word word, Piece piece, Chunk chunk,
                         Text *scratch, bool *is_suffix) {
    *is_suffix = false;
    if (!may_take_suffix(piece, chunk.joint) ||
        has_flag(&analyzer->model->characters, word, chunk.span.end, DIGIT))
        return true;
    const size_t start = scratch->length;
    if (!append_joined(analyzer, word, chunk.span, scratch))
        return false;
    const Word letters = text_from(scratch, start);
    *is_suffix = chunk.joint == JOINT_TOUCHING ? word_map_get(&analyzer->number_suffixes, letters)
                                               : is_tail(analyzer->model, letters);
    scratch->length = start;
    return true;
}

/* Adds the chunk to the piece before it, if it belongs there. */
static bool offer(const Analyzer *analyzer, Word word, Piece *piece, Chunk chunk, Text *scratch) {
    if (chunk.sort != SORT_LETTERS || chunk.joint == JOINT_APART)
        return true;
    if (chunk.joint == JOINT_DOT && piece->is_initials && chunk.is_one_letter) {
        if (piece->end == piece->stop)
            piece->stop = piece->end = chunk.span.end;
        return true;
    }
    bool is_suffix;
    if (!check_suffix(analyzer, word, *piece, chunk, scratch, &is_suffix))
        return false;
    if (is_suffix) {
        piece->end = chunk.span.end;
    } else if (chunk.joint == JOINT_APOSTROPHE && piece->sort == SORT_LETTERS) {
        piece->stop = piece->end = chunk.span.end;
        piece->is_initials = false;
    }
    return true;
}

static Piece piece_of(Chunk chunk) {
    return (Piece){chunk.sort, chunk.span.start, chunk.span.end, chunk.span.end,
                   chunk.is_one_letter};
}

bool visit_pieces(const Analyzer *analyzer, Word word, VisitPiece visit, Parts *out) {
    const Characters *characters = &analyzer->model->characters;
    Chunk chunk = {.span = {0, 0}};
    if (!next_chunk(characters, word, &chunk))
        return true;
    Piece piece = piece_of(chunk);
    while (next_chunk(characters, word, &chunk)) {
        if (!offer(analyzer, word, &piece, chunk, &out->text))
            return false;
        if (piece.end == chunk.span.end)
            continue;
        if (!visit(analyzer, word, piece, out))
            return false;
        piece = piece_of(chunk);
    }
    return visit(analyzer, word, piece, out);
}

bool find_only_piece(const Analyzer *analyzer, Word word, Text *scratch, Piece *piece,
                     bool *found) {
    const Characters *characters = &analyzer->model->characters;
    Chunk chunk = {.span = {0, 0}};
    *found = next_chunk(characters, word, &chunk) && chunk.sort == SORT_LETTERS;
    *piece = piece_of(chunk);
    while (*found && next_chunk(characters, word, &chunk)) {
        if (!offer(analyzer, word, piece, chunk, scratch))
            return false;
        *found = piece->end == chunk.span.end;
    }
    *found = *found && piece->end == word.length;
    return true;
}
