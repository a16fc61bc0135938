/* Finds the HTML that PostgreSQL's own parser drops. yalin/postgres/markup.py must agree. */
#include "extension.h"

#include "miscadmin.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"
#define SPACES " \t\n\r\f"

/* Each of these takes an offset, and gives the offset after what it read, or 0 if that is not
 * there. */

static size_t one_of(Bytes text, size_t at, const char *set) {
    return at < text.length && text.at[at] && strchr(set, text.at[at]) ? at + 1 : 0;
}

static size_t any_of(Bytes text, size_t at, const char *set) {
    while (one_of(text, at, set))
        at++;
    return at;
}

static size_t literal(Bytes text, size_t at, const char *wanted) {
    const size_t length = strlen(wanted);
    const bool is_there = length <= text.length - at && pg_ascii_tolower(text.at[at]) == *wanted &&
                          !pg_strncasecmp(text.at + at, wanted, length);
    return is_there ? at + length : 0;
}

static size_t entity(Bytes text, size_t at) {
    const size_t name = one_of(text, at + 1, "#" LETTERS);
    return name ? one_of(text, any_of(text, name, LETTERS DIGITS), ";") : 0;
}

/* It may not hold another's start, so that unclosed ones are not each read to the text's end. */
static size_t comment(Bytes text, size_t at) {
    if (!(at = literal(text, at, "<!--")))
        return 0;
    while (at < text.length && !literal(text, at, "-->") && !literal(text, at, "<!--"))
        at++;
    return literal(text, at, "-->");
}

static size_t tag(Bytes text, size_t at) {
    at += one_of(text, at + 1, "/!?") ? 2 : 1;
    if (!one_of(text, at, LETTERS))
        return 0;
    at = any_of(text, at, LETTERS DIGITS ":_.-");
    if (!one_of(text, at, SPACES))
        return literal(text, at, "/>") ? at + 2 : literal(text, at, ">");
    while (one_of(text, at = any_of(text, at, LETTERS DIGITS SPACES "=_#/:.&?%~-"), "\"'")) {
        const char *closing = memchr(text.at + at + 1, text.at[at], text.length - at - 1);
        if (!closing)
            return 0;
        at = closing + 1 - text.at;
    }
    return literal(text, at, ">");
}

/* A script or a style goes on to its closing tag, or to the text's end. */
static size_t element(Bytes text, size_t at) {
    static const char *const HIDDEN[][2] = {{"<script", "</script"}, {"<style", "</style"}};
    size_t end = tag(text, at);
    for (size_t i = 0; end && i < lengthof(HIDDEN); i++) {
        const size_t name_end = literal(text, at, HIDDEN[i][0]);
        if (name_end && one_of(text, name_end, SPACES ">") && text.at[end - 2] != '/')
            while (end < text.length && !literal(text, end, HIDDEN[i][1]))
                end++;
    }
    return end;
}

Markup markup_next(Bytes text, size_t offset) {
    for (size_t at = offset, end; at < text.length; at++) {
        CHECK_FOR_INTERRUPTS();
        if (text.at[at] == '&' && (end = entity(text, at)))
            return (Markup){{at, end}, TOKEN_ENTITY};
        if (text.at[at] == '<' && ((end = comment(text, at)) || (end = element(text, at))))
            return (Markup){{at, end}, TOKEN_TAG};
    }
    return (Markup){{text.length, text.length}, TOKEN_BLANK};
}

Bytes markup_masked(Bytes text) {
    Span span = markup_next(text, 0).span;
    if (span.start == text.length)
        return text;
    char *masked = memcpy(palloc(text.length), text.at, text.length);
    for (; span.start < text.length; span = markup_next(text, span.end).span)
        memset(masked + span.start, MARKUP_MASK, span.end - span.start);
    return (Bytes){masked, text.length};
}
