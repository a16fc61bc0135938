/* PostgreSQL's own headline, in which a run marks all its parts and not only the first. */
#include "extension.h"

#include "utils/fmgrprotos.h"

static int count_joiners(TSQuery query, const QueryOperand *operand) {
    const char *lexeme = GETOPERAND(query) + operand->distance;
    int count = 0;
    for (int i = 0; i < operand->length; i++)
        count += lexeme[i] == RUN_JOINER;
    return count;
}

SQL_FUNCTION(yalin_3_headline) {
    const Datum result = prsd_headline(fcinfo);
    const HeadlineParsedText *text = (HeadlineParsedText *)PG_GETARG_POINTER(0);
    const TSQuery query = PG_GETARG_TSQUERY(2);
    int unmarked = 0;
    for (HeadlineWordEntry *word = text->words; word < text->words + text->curwords; word++) {
        if (unmarked && word->type == TOKEN_WORD && !word->repeated) {
            word->selected = word->in;
            unmarked--;
        }
        if (word->item)
            unmarked = Max(unmarked, count_joiners(query, word->item));
    }
    return result;
}
