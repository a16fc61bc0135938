"""Gives a word that was typed on an English keyboard the letters that the documents give it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain, pairwise

from yalin.vocabulary.evidence import Evidence
from yalin.vocabulary.forms import shared_start
from yalin.vocabulary.habits import habits_of
from yalin.vocabulary.store import Entry, documents_of
from yalin.vocabulary.usage import usage_of

_DOTLESS_I = "ı"
_MOST_SPELLINGS = 64
# A word that the documents write as it was typed stays, unless another is so many times as common.
_TIMES_AS_COMMON = 4
# If it is also a word of the language, it must be this much the rarer there, in tenths of a nat.
_MUCH_RARER = 25
# Or it stays for being a common word that so many documents write: ayni, beside aynı.
_ESTABLISHED = 10


class Letters:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._store = evidence.store
        self._forms = forms = evidence.forms
        self._habits = habits_of(forms.language)
        self._usage = usage_of(forms.language)
        self._plain = self._habits.alphabet.plain

    def restored(self, word: str, others: Sequence[str], is_careful: bool) -> str | None:
        """`word`, in lower case, with the accents that it lacks. None if it is meant as typed.

        `others` are the query's other words, the nearest first. `is_careful` says that the query
        has accents somewhere.
        """
        spellings = self.spellings(word)
        if len(spellings) > 1 and not is_careful and spellings[1].documents > 1:
            spellings = self._in_company(spellings, others)
        if not spellings or self._is_meant_as_typed(self._plain(word), spellings, is_careful):
            return None
        spelt = self.shown(spellings[0].word)
        return None if spelt == word else spelt

    def shown(self, text: str) -> str:
        """A foreign name in capitals is stored with a dotless i, which it must not show: NIVEA."""
        return " ".join(map(self._shown_word, text.split(" ")))

    def _shown_word(self, word: str) -> str:
        dotted = word.replace(_DOTLESS_I, "i")
        if dotted == word or not dotted.isascii():
            return word
        bases = (word, self._forms.spelt_root(word))
        if any(self._usage.is_in_dictionary(base, self._forms) for base in bases):
            return word
        # The list of names has some such too, and they break harmony: ıce.
        pairs = map("".join, pairwise(each for each in word if each in self._habits.vowels))
        is_foreign = any(
            pair[0] == _DOTLESS_I and pair not in self._habits.harmony for pair in pairs
        )
        return dotted if is_foreign or not self._usage.exact_cost(word, self._forms) else word

    def spellings(self, word: str) -> list[Entry]:
        """The documents' words that `word` may be but for its letters, the commonest first."""
        keys, written = [self._forms.key(word)], self._evidence.written(word)
        if not written and self._habits.stand_ins:
            keys = self.without_stand_ins(word)
            written = self._store.spelt(keys)
        found = [entry for entry in written if may_be_typed_as(entry.word, word)]
        # Failing those, an accent is a slip. But on the last letter it may be a suffix: içtimaı.
        strays = [entry for entry in written if may_be_typed_as(entry.word[-1], word[-1])]
        return sorted(found or self._inflected(word, keys) or strays, key=_commonest_first)

    def _in_company(self, spellings: list[Entry], others: Sequence[str]) -> list[Entry]:
        """Those that a document holds with the other words, if any: çam balı, but cam bezi."""
        if not (company := self._evidence.company(others)):
            return spellings
        count = self._evidence.count_spelt
        return [each for each in spellings if count(each.word, company)] or spellings

    def _is_meant_as_typed(self, word: str, spellings: list[Entry], is_careful: bool) -> bool:
        best = spellings[0]
        as_typed = documents_of(each for each in spellings if self._plain(each.word) == word)
        if word == self._plain(best.word) or as_typed * _TIMES_AS_COMMON > best.documents:
            return True
        if not (as_typed or is_careful):
            return False
        if (cost := self._usage.exact_cost(word, self._forms)) is None:
            return False
        if is_careful and (as_typed or not word.isascii()):
            return True
        if as_typed >= _ESTABLISHED and self._usage.is_common_as_spelt(word):
            return True
        rival = self._usage.exact_cost(best.word, self._forms)
        return rival is None or cost < rival + _MUCH_RARER

    def inflected_like(self, folded: str, family: list[Entry]) -> str | None:
        """`folded` with its letters, if it is a form of the same word as those of `family`."""
        nearest = max(family, key=lambda each: (shared_start(folded, each.folded), each.documents))
        kept = shared_start(folded, nearest.folded)
        # The last letter in common may change before a suffix: ağaç, ağacı.
        if kept and nearest.word[kept - 1] not in self._habits.vowels:
            kept -= 1
        letters = [self._habits.letters_of.get(plain, plain) for plain in folded[kept:]]
        return self._form_of(nearest.word, self._in_harmony(nearest.word[:kept], letters), family)

    def with_ending(self, stem: str, folded_ending: str, family: list[Entry]) -> str | None:
        """The form of `stem` with these suffixes, but in harmony: kaşar and ler is kaşarlar."""
        letters_of = self._habits.letters_of | self._habits.suffix_vowels
        letters = [letters_of.get(plain, plain) for plain in folded_ending]
        return self._form_of(stem, self._in_harmony(stem, letters), family)

    def _form_of(self, relative: str, spellings: list[str], family: list[Entry]) -> str | None:
        stem = self._forms.spelt_stem(relative)
        forms = [word for word in spellings if self._forms.spelt_stem(word) == stem]
        common = filter(self._usage.is_common_as_spelt, forms)
        well_joined = (word for word in forms if self._joins_well(word, stem, family))
        return next(chain(common, well_joined), None)

    def _joins_well(self, word: str, stem: str, family: list[Entry]) -> bool:
        """The stemmer forgives kitapı, so such a joint must be one that somebody has written."""
        start = word[: len(stem) + 1]
        if start[:-1] != stem or stem[-1] not in self._habits.softening:
            return True
        return (
            start[-1] not in self._habits.vowels
            or self._usage.is_common_as_spelt(start)
            or any(entry.word.startswith(start) for entry in family)
        )

    def _inflected(self, word: str, keys: list[str]) -> list[Entry]:
        """Forms that no document has, of words that some have: sütleri, where there is only süt."""
        stems = dict(zip(self._forms.stem_each(keys), keys, strict=True))
        families: dict[str, list[Entry]] = {}
        for entry in self._store.with_stems(stems):
            families.setdefault(self._forms.spelt_stem(entry.word), []).append(entry)
        found: dict[str, Entry] = {}
        for family in families.values():
            stem, documents = family[0].stem, documents_of(family)
            spelt = self.inflected_like(stems[stem], family)
            if spelt and may_be_typed_as(spelt, word):
                found.setdefault(spelt, Entry(spelt, stems[stem], stem, documents))
        return list(found.values())

    def _in_harmony(self, start: str, choices: list[str]) -> list[str]:
        """`start` with one letter of each choice, in each way that keeps vowel harmony."""
        vowels, harmony = self._habits.vowels, self._habits.harmony
        words = [(start, next((each for each in self._plain(start)[::-1] if each in vowels), ""))]
        for letters in choices:
            words = [
                (word + letter, letter if letter in vowels else last)
                for word, last in words
                for letter in letters
                if letter not in vowels or not last or last + letter in harmony
            ][:_MOST_SPELLINGS]
        return [word for word, _ in words]

    def without_stand_ins(self, word: str) -> list[str]:
        """The keys of `word`, with each choice of the letters that others may stand in for."""
        spellings = [word]
        for spelling in spellings:
            for typed, meant in self._habits.stand_ins:
                at = -1
                while (at := spelling.find(typed, at + 1)) >= 0:
                    other = spelling[:at] + meant + spelling[at + len(typed) :]
                    if other not in spellings and len(spellings) < _MOST_SPELLINGS:
                        spellings.append(other)
        every = word
        for typed, meant in self._habits.stand_ins:
            every = every.replace(typed, meant)
        return [self._forms.key(each) for each in (*spellings, every)]


def may_be_typed_as(meant: str, typed: str) -> bool:
    """Whether `meant` has each accented letter of `typed`: accents are left out, and not added."""
    rest = iter(meant)
    return all(letter in rest for letter in typed if not letter.isascii())


def _commonest_first(entry: Entry) -> tuple[int, str]:
    return -entry.documents, entry.word
