"""Random queries, and what any engine must find for their plans: slowly, with no index."""

import random
from fnmatch import fnmatchcase
from functools import partial

from yalin.query import And, AndNot, Not, Or, Phrase, PhrasePrefix, Prefix, Wildcard

_TEXT = """kitap kitaplar KİTABI kitapçı çocuk cocuklar ev evde ve ile köy koy kar karakol
O'Connor'ın haftasonu hafta sonu 500gr 500 gr e-posta 3,14 -5 et etti 🙂"""
WORDS = _TEXT.split()
_MARKS = [*"()\"“”*?-'\\:&|!<>^~[]{}+,;%_\0\n", "~2", "--", ":*", "<->", "NEAR", "AND", "NOT"]


def random_documents(seed, count=40):
    generator = random.Random(seed)
    return [" ".join(generator.choices(WORDS, k=generator.randint(1, 7))) for _ in range(count)]


def random_queries(seed, count=300):
    """Well-formed queries; every third has stray marks of our language and of the hosts'."""
    generator = random.Random(seed)
    for number in range(count):
        text = _expression(generator, depth=3)
        for _ in range(0 if number % 3 else generator.randint(1, 5)):
            place = generator.randint(0, len(text))
            text = text[:place] + generator.choice(_MARKS) + text[place:]
        yield text


def _expression(generator, depth):
    word, other = generator.choices(WORDS, k=2)
    if not depth or generator.random() < 0.25:
        forms = [word, word, word, f"-{word}", f"{word[:3]}*", f'"{word} {other}"', f"{word}?"]
        return generator.choice([*forms, f"{word[:-2]}*"])
    left, right = (_expression(generator, depth - 1) for _ in range(2))
    joint = generator.choice([" ", " ", " AND ", " OR ", " NOT ", " OR NOT "])
    return generator.choice(["{}", "({})"]).format(left + joint + right)


def is_hit(node, text, gaps=False, phrase_prefixes=True):
    """Whether `text` matches `plan.hits`. `gaps` is for engines whose stop words keep a place."""
    holds = partial(is_hit, text=text, gaps=gaps, phrase_prefixes=phrase_prefixes)
    match node:
        case None:
            return False
        case And(children):
            return all(map(holds, children))
        case Or(children):
            return any(map(holds, children))
        case Not(child):
            return not holds(child)
        case AndNot(kept, removed):
            return holds(kept) and not holds(removed)
        case PhrasePrefix() if not phrase_prefixes:
            return holds(node.anywhere())
        case PhrasePrefix(layer, before, start):
            lasts = {term for term in layer.analyzer.index_terms(text) if term.startswith(start)}
            positions = tuple(range(len(before) + 1))
            return any(holds(Phrase(layer, (*before, last), positions)) for last in lasts)
        case Phrase():
            return _has_phrase(node, text, gaps)
        case Prefix(layer, start):
            return any(term.startswith(start) for term in layer.analyzer.index_terms(text))
        case Wildcard(layer, pattern):
            return any(fnmatchcase(term, pattern) for term in layer.analyzer.index_terms(text))
    return node.text in node.layer.analyzer.index_terms(text)


def _has_phrase(phrase, text, gaps):
    tokens = phrase.layer.analyzer.index_tokens(text)
    positions = sorted({token.position for token in tokens})
    term_at = [(t.position if gaps else positions.index(t.position), t.term) for t in tokens]
    ends = {place for place, term in term_at if term == phrase.terms[0]}
    for number, wanted in enumerate(phrase.terms[1:], 1):
        step = phrase.positions[number] - phrase.positions[number - 1] if gaps else 1
        ends = {
            place
            for place, term in term_at
            if term == wanted and any(0 <= place - end - step < phrase.slop for end in ends)
        }
    return bool(ends)
