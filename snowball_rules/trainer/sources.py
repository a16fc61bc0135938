"""Reads Zemberek's dictionaries (from zeyrek), word frequencies and lists of people's names."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterator
from importlib import import_module, metadata
from pathlib import Path

from yalin.grammar.graph import Graph
from yalin.grammar.language import Language
from yalin.grammar.machines import INFORMAL
from yalin.grammar.parser import Parser
from yalin.grammar.roots import Root

PINNED = {"zeyrek": "0.1.3", "wordfreq": "3.1.1", "Faker": "40.54.0", "mimesis": "22.2.0"}
REQUIREMENTS = "snowball_rules/trainer/requirements.txt"

# Each dictionary, and the origin that its entries get. The first to list a word wins.
DICTIONARIES = {
    "master-dictionary": "dictionary",
    "non-tdk": "dictionary",
    "proper": "name",
    "person-names": "name",
    "proper-from-corpus": "corpus",
    "abbreviations": "corpus",
    "locations-tr": "village",
}
# Pronouns and question particles are few and irregular: corrections.txt has them all.
CLASSES = {
    "Noun": "noun",
    "Adj": "adj",
    "Adv": "adv",
    "Num": "num",
    "Postp": "postp",
    "Det": "det",
    "Conj": "conj",
    "Interj": "interj",
    "Dup": "echo",
}
FRONTED = {"back-flat": "front-flat", "back-round": "front-round"}
_DRAWN_OUT_VOWEL = re.compile(r"([aeıioöuü])\1\1")  # çoook


def check_versions() -> None:
    for package, version in PINNED.items():
        try:
            installed = metadata.version(package)
        except metadata.PackageNotFoundError:
            installed = None
        if installed != version:
            sys.exit(f"this needs {package} {version}: pip install -r {REQUIREMENTS}")


def lower(written: str) -> str:
    return written.replace("I", "ı").replace("İ", "i").lower()


def _packaged(package: str, path: str) -> str:
    return Path(str(metadata.distribution(package).locate_file(path))).read_text(encoding="utf-8")


def _entries(language: Language, name: str) -> Iterator[Entry]:
    for line in _packaged("zeyrek", f"zeyrek/resources/tr/{name}.dict").splitlines():
        yield Entry(language, line)


def people(language: Language) -> set[str]:
    """First names and surnames, from Zemberek, Faker and Mimesis."""
    faker = import_module("faker.providers.person.tr_TR").Provider
    mimesis = json.loads(_packaged("mimesis", "mimesis/datasets/tr/person.json"))
    listed = [*faker.first_names, *faker.last_names, *mimesis["surnames"]]
    listed += [*mimesis["names"]["female"], *mimesis["names"]["male"]]
    names = {lower(word) for name in listed for word in name.split()}
    names |= {entry.word for entry in _entries(language, "person-names")}
    return {name for name in names if len(name) > 1 and language.alphabet.spells(name)}


def abbreviations(language: Language) -> dict[str, str]:
    """Each abbreviation and its pronunciation, or "" where the dictionary gives none."""
    said = {entry.word: entry.said for entry in _entries(language, "abbreviations")}
    for entry in _entries(language, "proper-from-corpus"):
        if entry.said:
            said[entry.word] = entry.said
    return said


def frequencies(language: Language) -> dict[str, float]:
    """Each word's share of running text, commonest first."""
    shares: dict[str, float] = import_module("wordfreq").get_frequency_dict("tr", "best")
    ranked = sorted(shares.items(), key=lambda item: (-item[1], item[0]))
    return {word: share for word, share in ranked if language.alphabet.spells(word)}


def english_frequencies() -> dict[str, float]:
    """The same for English, whose text has most of the world's loans, brands and names."""
    shares: dict[str, float] = import_module("wordfreq").get_frequency_dict("en", "best")
    return {word: share for word, share in shares.items() if re.fullmatch("[a-z]{3,}", word)}


def dictionary_roots(language: Language) -> dict[Root, str]:
    """Every entry as a root, with its origin."""
    roots: dict[Root, str] = {}
    for name, origin in DICTIONARIES.items():
        for entry in _entries(language, name):
            for root in entry.roots():
                is_name = origin == "dictionary" and entry.capital
                roots.setdefault(root, "name" if is_name else origin)
    return without_false_names(language, roots)


def without_false_names(language: Language, origins: dict[Root, str]) -> dict[Root, str]:
    """Names gathered from text include common words, inflected or typed without Turkish letters."""
    folded = language.alphabet.folded
    common = [root for root, origin in origins.items() if origin == "dictionary"]
    parser, words = Parser(Graph(language), common, folded), {root.word for root in common}
    exact = Parser(Graph(language), common)
    verbs = Parser(Graph(language, INFORMAL), (r for r in common if r.word_class == "verb"))

    def is_false(word: str, origin: str) -> bool:
        if word in words or origin not in ("corpus", "village"):
            return False
        is_inflected = (
            _is_plainly(parser, folded(word)) if origin == "corpus" else _is_form(exact, word)
        )
        return is_inflected or _is_spoken(verbs, word) or bool(_DRAWN_OUT_VOWEL.search(word))

    return {root: origin for root, origin in origins.items() if not is_false(root.word, origin)}


def _is_spoken(verbs: Parser, word: str) -> bool:
    """Whether the word is a verb as people say it: olucak."""
    steps = (step for parse in verbs.parses(word) for step in parse.path.steps)
    return any(step.transition.use == INFORMAL for step in steps)


def _is_plainly(parser: Parser, word: str) -> bool:
    """Whether the word is a common one with suffixes, and not a short one by chance."""
    return any(len(parse.written) >= 4 for parse in parser.parses(word))


def _is_form(parser: Parser, village: str) -> bool:
    """Whether it is only the plural or possessive of a long word: Severler, Mezarlığı."""
    return any(
        step.transition.tag in ("Pl", "P3sg") and len(village) - len(step.written) >= 5
        for parse in parser.parses(village)
        for step in parse.path.steps[-1:]
    )


class Entry:
    """A line of a Zemberek dictionary, such as `saat [A:InverseHarmony, NoVoicing]`."""

    def __init__(self, language: Language, line: str) -> None:
        written, _, notes = line.strip().partition("[")
        self.language = language
        self.capital = written[:1].isupper()
        self.word = lower(written.strip())
        self.fields = {
            name: re.split(r"\s*,\s*", values.strip())
            for name, values in re.findall(r"(\w+)\s*:([^;\]]*)", notes)
        }
        self.notes = {*self.fields.get("P", ()), *self.fields.get("A", ())}
        self.syllables = sum(letter in language.sounds.harmony_of for letter in self.word)

    @property
    def said(self) -> str:
        said = lower(self.fields.get("Pr", [""])[0])
        return said if self.language.alphabet.spells(said) else ""

    def roots(self) -> Iterator[Root]:
        word, notes = self.word, self.notes
        # Plurals that name a family of plants or animals are left to the grammar.
        if "ImplicitPlural" in notes and re.search("(?<!gil)l[ae]r$", word):
            return
        if len(word) < 2 or not self.language.alphabet.spells(word):
            return
        part = self.fields.get("P", [""])[0]
        if self.capital:
            owned = notes & {"NounConsInsert_n", "CompoundP3sg"}
            yield Root(word, "name", flags=self._flags(word, soft="Voicing" in notes))
            if owned:
                yield Root(word, "place")
        elif not part and re.search("..m[ae]k$", word):
            yield self._verb(word[:-3])
        elif "CompoundP3sg" in notes and "Roots" in self.fields:
            yield from self._compound(self.fields["Roots"][0].split("-")[-1])
        elif part in CLASSES or not part:
            flags = self._flags(word, self._softens(word))
            yield Root(word, CLASSES.get(part, "noun"), flags=flags, stem=self._usual_spelling())

    def _usual_spelling(self) -> str:
        usual = self.fields.get("Ref", [""])[0].split("_")[0].lower()
        return usual if usual != self.word and self.language.alphabet.spells(usual) else ""

    def _softens(self, word: str) -> bool:
        if "Voicing" in self.notes:
            return True
        usually = re.search("(nk|og)$", word) or (self.syllables > 1 and word[-1] in "çkpt")
        return bool(usually) and not self.notes & {"NoVoicing", "InverseHarmony"}

    def _flags(self, word: str, soft: bool) -> frozenset[str]:
        named = {"LastVowelDrop": "drop", "Doubling": "double", "Time": "time"}
        flags = {flag for note, flag in named.items() if note in self.notes}
        if soft:
            flags.add("soft")
        harmonies = self.language.sounds.harmony_of
        vowels = [harmonies[letter] for letter in word if letter in harmonies]
        if "InverseHarmony" in self.notes and vowels and vowels[-1] in FRONTED:
            flags.add(FRONTED[vowels[-1]])
        return frozenset(flags)

    def _verb(self, word: str) -> Root:
        flags = {"short", "aorist-a"} if self.syllables == 2 else set()
        named = {"Voicing": "soft", "LastVowelDrop": "elide", "Aorist_A": "aorist-a"}
        flags |= {flag for note, flag in named.items() if note in self.notes}
        if "Aorist_I" in self.notes:
            flags.discard("aorist-a")
        return Root(word, "verb", flags=frozenset(flags))

    def _compound(self, head: str) -> Iterator[Root]:
        """zeytinyağı, and zeytinyağ- for the suffixes that take the place of its possessive."""
        yield Root(self.word, "compound")
        sounds = self.language.sounds
        for names in ((), ("soft",), ("drop",), ("glide",), ("double",), ("drop", "soft")):
            flags = frozenset(names)
            shape = next(sounds.shapes(head, flags))[0]
            if match := re.fullmatch(f"(.+){re.escape(shape)}s?[ıiuü]", self.word):
                yield Root(match[1] + head, "compound-base", flags=flags, stem=self.word)
                return
