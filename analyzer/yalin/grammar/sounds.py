"""sounds.txt: harmony, the letters of templates, and the shapes that a morpheme takes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from yalin.errors import RuleError
from yalin.grammar.alphabet import Alphabet
from yalin.grammar.lines import Line, dispatch, read_rules

VOWEL = "vowel"  # both a trait (ends in one) and an onset (begins with one)
ANY_SUFFIX = "suffix"  # the onset of every suffix that has letters
ANY_HARMONY = "any-harmony"
_GROUP_REFERENCE = re.compile(r"\\([1-9])")


class Sound(NamedTuple):
    """What a suffix needs to know of the letters before it."""

    harmony: str  # a harmony class, or ANY_HARMONY
    traits: frozenset[str]
    needs: frozenset[str]  # onsets that the next suffix must have
    refuses: frozenset[str]  # onsets that it must not have


class Template(NamedTuple):
    text: str
    buffer: str  # written only where it keeps two vowels, or two consonants, apart
    body: str


class _Change(NamedTuple):
    flag: str
    pattern: re.Pattern[str]
    replacement: str
    new_harmony: bool
    after: str | None  # the harmony that a suffix must follow, to change so


class Sounds:
    def __init__(self, path: Path, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self.harmonies: list[str] = []
        self.harmony_of: dict[str, str] = {}
        self._fades: dict[str, str] = {}
        self.traits: dict[str, re.Pattern[str] | None] = {VOWEL: None}
        self._varying: dict[str, list[tuple[str, str]]] = {}
        self._changes: dict[str, list[_Change]] = {}
        self._regular: list[tuple[str, re.Pattern[str], list[str]]] = []
        self._flags = {ANY_HARMONY}
        dispatch(
            read_rules(path),
            {
                "harmony": self._read_harmony,
                "fades": self._read_fades,
                "trait": self._read_trait,
                "varies": self._read_varies,
                "change": self._read_change,
                "regular": self._read_regular,
            },
        )
        if not self.harmonies:
            raise RuleError(f"{path}: there is no 'harmony' line")

    def _read_harmony(self, line: Line) -> None:
        _, name, *vowels = line.expect(3, "harmony NAME VOWEL...")
        self.harmonies.append(name)
        self._flags.add(name)
        self.harmony_of.update((self.alphabet.word(line, vowel), name) for vowel in vowels)

    def _read_fades(self, line: Line) -> None:
        _, first, later = line.expect(3, "fades HARMONY HARMONY", 3)
        _known(line, "harmony", (first, later), set(self.harmonies))
        self._fades[first] = later

    def _read_trait(self, line: Line) -> None:
        _, name, *pattern = line.expect(2, "trait NAME [PATTERN]", 3)
        self.traits[name] = line.pattern(pattern[0]) if pattern else None
        self._flags.add(name)

    def _read_varies(self, line: Line) -> None:
        _, capital, *fields = line.expect(3, "varies CAPITAL CONDITION=LETTER...")
        choices = []
        for field in fields:
            condition, _, letter = field.partition("=")
            if len(letter) != 1:
                raise line.error(f"expected CONDITION=LETTER, not {field!r}")
            if condition != "else":
                self.conditions(line, [condition])
            choices.append((condition, self.alphabet.word(line, letter)))
        covered = {condition for condition, _ in choices}
        if "else" not in covered and not covered.issuperset(self.harmonies):
            raise line.error(f"{capital} needs a letter for each harmony, or else=LETTER")
        self._varying[capital] = choices

    def _read_change(self, line: Line) -> None:
        form = "change FLAG ONSET PATTERN BECOMES [new-harmony] [after=HARMONY]"
        _, flag, onset, text, becomes, *options = line.expect(5, form, 7)
        after = None
        for option in options:
            if option.startswith("after="):
                after = option.removeprefix("after=")
                _known(line, "harmony", [after], set(self.harmonies))
            elif option != "new-harmony":
                raise line.error(f"expected: {form}")
        pattern = line.pattern(text)
        replacement = self._replacement(line, pattern, becomes)
        change = _Change(flag, pattern, replacement, "new-harmony" in options, after)
        self._changes.setdefault(onset, []).append(change)
        self._flags.add(flag)

    def _replacement(self, line: Line, pattern: re.Pattern[str], becomes: str) -> str:
        """BECOMES, if it holds only letters and references to the pattern's groups."""
        if becomes == "-":
            return ""
        for group in _GROUP_REFERENCE.findall(becomes):
            if int(group) > pattern.groups:
                raise line.error(f"the pattern {pattern.pattern!r} has no group {group}")
        self.alphabet.word(line, _GROUP_REFERENCE.sub("", becomes))
        return becomes

    def _read_regular(self, line: Line) -> None:
        _, word_class, pattern, *flags = line.expect(4, "regular CLASS PATTERN FLAG...")
        self._regular.append((word_class, line.pattern(pattern), sorted(self.flags(line, flags))))

    def flags(self, line: Line, names: Iterable[str]) -> frozenset[str]:
        return _known(line, "flag", names, self._flags)

    def conditions(self, line: Line, names: Iterable[str]) -> frozenset[str]:
        known = {*self.traits, *self.harmonies, *self._changes}
        return _known(line, "trait or harmony", names, known)

    def onsets(self, line: Line, names: Iterable[str]) -> frozenset[str]:
        return _known(line, "onset", names, set(self._changes))

    def regular_flags(self, word: str, word_class: str) -> frozenset[str]:
        """The flags of a root that is in no list."""
        return frozenset(
            flag
            for for_class, pattern, flags in self._regular
            if for_class == word_class and pattern.search(word)
            for flag in flags
        )

    def any_traits(self) -> tuple[frozenset[str], ...]:
        """Traits that between them draw every form of a suffix, where a root's sound is unknown."""
        return frozenset(), frozenset({VOWEL}), frozenset(self.traits) - {VOWEL}

    def template(self, line: Line, text: str) -> Template:
        if text == "-":
            return Template(text, "", "")
        match = re.fullmatch(r"(?:\((.)\))?([^()]+)", text)
        if not match:
            raise line.error(f"{text!r} is not a suffix template, such as (y)Um or lAr")
        buffer, body = match.groups("")
        for letter in buffer + body:
            if letter not in self._varying and letter not in self.alphabet.letters:
                raise line.error(
                    f"{letter!r} in {text!r} is neither a letter nor a 'varies' capital"
                )
        return Template(text, buffer, body)

    def _is_vowel(self, letter: str) -> bool:
        if letter in self._varying:
            _, letter = self._varying[letter][0]
        return letter in self.harmony_of

    def begins_with_vowel(self, template: Template) -> bool:
        """Whether it does after a consonant, which is where roots change their shape."""
        return any(self._is_vowel(letter) for letter in template.buffer + template.body[:1])

    def spell(self, template: Template, harmony: str, traits: frozenset[str]) -> str:
        """The template's letters after a sound with this harmony and these traits."""
        letters = template.body
        if template.buffer and self._is_vowel(template.buffer) != (VOWEL in traits):
            letters = template.buffer + letters
        written = ""
        for letter in letters:
            if letter in self._varying:
                holds = {harmony, "else", *(self._traits_of(written) if written else traits)}
                letter = next(choice for when, choice in self._varying[letter] if when in holds)
            if letter in self.harmony_of:
                harmony = self.faded(self.harmony_of[letter])
            written += letter
        return written

    def _traits_of(self, text: str) -> set[str]:
        traits = {name for name, pattern in self.traits.items() if pattern and pattern.search(text)}
        return traits | {VOWEL} if text[-1:] in self.harmony_of else traits

    def faded(self, harmony: str) -> str:
        """What a vowel's harmony is anywhere but in a word's first syllable."""
        return self._fades.get(harmony, harmony)

    def _last_harmony(self, text: str, otherwise: str, begins_word: bool) -> str:
        vowels = [letter for letter in text if letter in self.harmony_of]
        if not vowels:
            return otherwise
        harmony = self.harmony_of[vowels[-1]]
        return harmony if begins_word and len(vowels) == 1 else self.faded(harmony)

    def shapes(
        self, text: str, flags: frozenset[str], harmony_before: str = ANY_HARMONY
    ) -> Iterator[tuple[str, Sound]]:
        """Each way that a root or suffix with these flags is written, the plain one last.

        A root has no `harmony_before`.
        """
        is_root = harmony_before == ANY_HARMONY
        forced = next((name for name in (ANY_HARMONY, *self.harmonies) if name in flags), None)
        harmony = forced or self._last_harmony(text, harmony_before, is_root)
        own_traits = flags.intersection(self.traits)
        taken: frozenset[str] = frozenset()
        for onset, changes in self._changes.items():
            changed, applied = _changed(text, flags, harmony_before, changes)
            if applied and changed:
                now = harmony
                if not forced and any(change.new_harmony for change in applied):
                    earlier = harmony if is_root else harmony_before
                    now = self._last_harmony(changed, earlier, is_root)
                traits = own_traits | self._traits_of(changed)
                yield changed, Sound(now, traits, frozenset({onset}), taken)
                taken |= {onset}
        yield text, Sound(harmony, own_traits | self._traits_of(text), frozenset(), taken)


def _changed(
    text: str, flags: frozenset[str], harmony_before: str, changes: list[_Change]
) -> tuple[str, list[_Change]]:
    """`text` after the first change that fits for each of its flags, and those changes."""
    applied: dict[str, _Change] = {}
    for change in changes:
        is_due = change.flag in flags and change.flag not in applied
        if is_due and change.after in (None, harmony_before):
            text, count = change.pattern.subn(change.replacement, text, count=1)
            if count:
                applied[change.flag] = change
    return text, list(applied.values())


def _known(line: Line, what: str, names: Iterable[str], known: set[str]) -> frozenset[str]:
    chosen = frozenset(names)
    if not chosen <= known:
        raise line.error(f"{min(chosen - known)!r} is no {what} of sounds.txt")
    return chosen
