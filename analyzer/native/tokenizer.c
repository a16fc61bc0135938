#include "tokenizer.h"

enum { ACCENT = MARK | INVISIBLE, STARTS_RUN = LETTER | DIGIT, MOST_BLANKS = 8 };

static size_t skip_flagged(const Characters *characters, Word text, size_t index, int flags) {
    while (has_flag(characters, text, index, flags))
        index++;
    return index;
}

static size_t skip_blanks(const Characters *characters, Word text, size_t index) {
    const size_t limit = index + MOST_BLANKS;
    while (index < limit && has_flag(characters, text, index, BLANK))
        index++;
    return index;
}

/* These give the length of a joint after the run that ends at `end`, or 0 if it is not there. */

static size_t line_break_length(const Characters *characters, Word text, size_t end) {
    size_t at = end + has_flag(characters, text, end, HYPHEN);
    /* A soft hyphen is invisible, so the run has taken it already. */
    if (!has_flag(characters, text, at - 1, HYPHEN))
        return 0;
    at = skip_blanks(characters, text, at);
    if (!has_flag(characters, text, at, LINE_END))
        return 0;
    at = skip_blanks(characters, text, at + 1);
    return has_flag(characters, text, at, LETTER) ? at - end : 0;
}

static size_t number_joiner_length(const Characters *characters, Word text, size_t end) {
    return has_flag(characters, text, end - 1, DIGIT) &&
           has_flag(characters, text, end, NUMBER_JOINER) &&
           has_flag(characters, text, end + 1, DIGIT);
}

static size_t joint_length(const Characters *characters, Word text, size_t end) {
    if (!has_flag(characters, text, end, CLOSER | APOSTROPHE | NUMBER_JOINER | HYPHEN) &&
        !has_flag(characters, text, end - 1, HYPHEN))
        return 0;
    if (has_flag(characters, text, end, CLOSER) &&
        has_flag(characters, text, end + 1, APOSTROPHE) &&
        has_flag(characters, text, end + 2, STARTS_RUN))
        return 2;
    const int joining = characters->file->version > 1 ? APOSTROPHE | CLOSER | HYPHEN : APOSTROPHE;
    if (has_flag(characters, text, end, joining) && has_flag(characters, text, end + 1, STARTS_RUN))
        return 1;
    return number_joiner_length(characters, text, end) ? 1
                                                       : line_break_length(characters, text, end);
}

/* The length of C# or C++ at `start`; 0 for anything else, such as C+ or C++D. */
static inline size_t signed_letter_length(const Characters *characters, Word text, size_t start) {
    if (!has_flag(characters, text, start + 1, SIGN | WEAK_SIGN) ||
        !has_flag(characters, text, start, LETTER))
        return 0;
    const size_t end = skip_flagged(characters, text, start + 1, SIGN | WEAK_SIGN);
    const bool is_signed = end > start + 2 || has_flag(characters, text, start + 1, SIGN);
    return is_signed && !has_flag(characters, text, end, LETTER) ? end - start : 0;
}

static size_t end_of_word(const Characters *characters, Word text, size_t start) {
    for (;;) {
        const size_t signed_length = signed_letter_length(characters, text, start);
        const size_t end = signed_length
                               ? start + signed_length
                               : skip_flagged(characters, text, start + 1, STARTS_RUN | ACCENT);
        const size_t joint = joint_length(characters, text, end);
        if (!joint)
            return end;
        start = end + joint;
    }
}

typedef size_t (*JointLength)(const Characters *characters, Word text, size_t end);

static inline size_t end_of_runs(const Characters *characters, Word text, size_t start, int flags,
                                 JointLength length_of_joint) {
    size_t end = start, joint = 0;
    do
        end = skip_flagged(characters, text, end + joint + 1, flags | ACCENT);
    while ((joint = length_of_joint(characters, text, end)));
    return end;
}

static size_t find_start(const Characters *characters, Word text, size_t index) {
    while (index < text.length && !has_flag(characters, text, index, STARTS_RUN | SOLO))
        index++;
    return index;
}

bool next_word(const Characters *characters, Word text, Span *span) {
    const size_t start = find_start(characters, text, span->end);
    if (start >= text.length)
        return false;
    *span = (Span){start, has_flag(characters, text, start, STARTS_RUN)
                              ? end_of_word(characters, text, start)
                              : skip_flagged(characters, text, start + 1, MARK)};
    return true;
}

static Joint joint_in(const Characters *characters, Word word, Span gap) {
    const size_t length = gap.end - gap.start;
    if (length == 0)
        return JOINT_TOUCHING;
    const bool is_closed = has_flag(characters, word, gap.start, CLOSER);
    if (has_flag(characters, word, gap.end - 1, APOSTROPHE) &&
        (length == 1 || (length == 2 && is_closed)))
        return JOINT_APOSTROPHE;
    if (length == 1 && has_flag(characters, word, gap.start, DOT))
        return JOINT_DOT;
    return length == 1 && is_closed ? JOINT_CLOSER : JOINT_APART;
}

bool next_chunk(const Characters *characters, Word word, Chunk *chunk) {
    const Span gap = {chunk->span.end, find_start(characters, word, chunk->span.end)};
    const size_t start = gap.end;
    if (start >= word.length)
        return false;
    *chunk = (Chunk){.span.start = start, .joint = joint_in(characters, word, gap)};
    const size_t signed_length = signed_letter_length(characters, word, start);
    if (signed_length) {
        chunk->sort = SORT_LETTERS;
        chunk->span.end = start + signed_length;
    } else if (has_flag(characters, word, start, LETTER)) {
        chunk->sort = SORT_LETTERS;
        chunk->span.end = end_of_runs(characters, word, start, LETTER, line_break_length);
        chunk->is_one_letter = skip_flagged(characters, word, start + 1, ACCENT) >= chunk->span.end;
    } else if (has_flag(characters, word, start, DIGIT)) {
        chunk->sort = SORT_NUMBER;
        chunk->span.end = end_of_runs(characters, word, start, DIGIT, number_joiner_length);
    } else {
        chunk->sort = SORT_SOLO;
        chunk->span.end = skip_flagged(characters, word, start + 1, MARK);
    }
    return true;
}

size_t end_of_digits(const Characters *characters, Word word, size_t start) {
    return skip_flagged(characters, word, start + 1, DIGIT | ACCENT);
}
