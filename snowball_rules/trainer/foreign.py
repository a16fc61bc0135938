"""Roots for words that are not said as they are written: sgkya, googleda, xviii."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping

from snowball_rules.trainer.lists import WordLists
from snowball_rules.trainer.rivals import Rivals
from snowball_rules.trainer.settling import WHOLE_FORM
from yalin.grammar.language import Language
from yalin.grammar.roots import Root
from yalin.grammar.sounds import ANY_HARMONY

# Added to a name whose suffix fits no sound that we know it to have.
LOOSE_COST = 15
SYMBOL_COST = 110
GUESSED_ACRONYM_COST = 50
# With any suffix at all, shorter names would spell other words.
SHORTEST_LOOSE, SHORTEST_ACRONYM = 4, 2
# Other sounds that a foreign name may end in: Google, Skype, Sony, Clio but Civic.
LAST_SOUNDS = {"e": ("l", "t"), "y": ("i",), "w": ("u",), "c": ("k",), "g": ("k",), "d": ("t",)}
# No Turkish word ends like this, so an abbreviation that does is spelt out.
_UNSAYABLE = re.compile("^[^aeıioöuü]+$|[^aeıioöuülnrsşy][^aeıioöuü]$|[^aeıioöuü][lmnr]$")


def spoken_names(
    language: Language,
    lists: WordLists,
    abbreviations: Mapping[str, str],
    foreign: Collection[str],
) -> Iterator[Root]:
    """Names again, with the sounds that their suffixes follow.

    `abbreviations` gives each one's pronunciation, or "" where that is unknown.
    """
    acronyms = {*lists.words["acronym"], *filter(_UNSAYABLE.search, abbreviations)}
    loose = {*lists.words["brand"], *foreign}
    for root in language.roots:
        word = root.word
        if root.word_class != "name":
            continue
        if abbreviations.get(word):
            yield root._replace(flags=frozenset(), said=abbreviations[word])
        if word in acronyms and len(word) >= SHORTEST_ACRONYM:
            yield from _spelt_out(root, lists)
        if word in loose and len(word) >= SHORTEST_LOOSE:
            any_harmony = Root(word, "name", root.cost + LOOSE_COST, frozenset({ANY_HARMONY}))
            yield any_harmony
            for sound in LAST_SOUNDS.get(word[-1], ()):
                yield any_harmony._replace(said=sound)


def _spelt_out(root: Root, lists: WordLists) -> Iterator[Root]:
    last = root.word[-1]
    for name in lists.letter_names.get(last, ()):
        yield root._replace(flags=frozenset(), said=name)


def suffixed_acronyms(language: Language, lists: WordLists) -> set[str]:
    """Forms such as thyden, which a list of names that was gathered from text takes for names."""
    spoken = [
        root for word in lists.words["acronym"] for root in _spelt_out(Root(word, "name"), lists)
    ]
    rivals = Rivals(language, spoken, "exact")
    forms = (form for root in spoken for form, _ in rivals.plain_forms(root))
    return set(forms) - set(lists.names)


def acronym_endings(lists: WordLists) -> Iterator[Root]:
    """For the guesser: an unlisted word may be spelt out, as in kcdye."""
    for letter in lists.letter_names:
        yield from _spelt_out(Root(letter, "name", GUESSED_ACRONYM_COST), lists)


def symbols(lists: WordLists) -> Iterator[Root]:
    for word in (*lists.words["symbol"], *lists.words["numeral"]):
        yield Root(word, WHOLE_FORM, SYMBOL_COST)
    for word in lists.words["numeral"]:
        if "i" in word:
            yield Root(word.replace("i", "ı"), WHOLE_FORM, SYMBOL_COST, stem=word)
