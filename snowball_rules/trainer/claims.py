"""Gives nouns and names the forms that prose would give to a look-alike: kola is not kol-a.

Training finds the reading that is commonest in running text, but a query is mostly plain nouns
and names. So these *claim* their forms, in each spelling apart: with folding, halı meets hal-i.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from snowball_rules.trainer.families import is_manner_noun
from snowball_rules.trainer.rivals import PERSONS, PLAIN_TAGS, PLURAL, Rivals, is_bare, tags
from snowball_rules.trainer.selection import NAMES
from yalin.grammar.language import Language
from yalin.grammar.parser import Parse
from yalin.grammar.roots import Root

NOUNS = ("noun", "compound")
PERSONAL_PRONOUNS = ("pron-1", "pron-2")
POSSESSED = ("P3sg",)
NO_NAME_TAGS = frozenset({"Pl", "P3sg", "P3pl"})
# Shares of running text, above which a word is too costly to take from its usual reading.
UNCOMMON, COMMON, VERY_COMMON = 3e-6, 6e-6, 1.5e-5
# A noun has a life of its own if its other forms add up to this much of the word's own share.
LEAST_LIFE = 0.04
# An inflected form that is over this much of the word's own share is mostly some other noun's.
MOST_INFLECTED = 0.2


class Evidence(NamedTuple):
    shares: Mapping[str, float]  # of each word in running text
    other_forms: Mapping[str, float]  # as `other_forms` gives them
    names: Collection[str]  # of people, places and brands
    well_known: Collection[str]  # some of those


def other_forms(language: Language, shares: Mapping[str, float]) -> dict[str, float]:
    """For each noun, the share of its plain inflected forms that no other word explains."""
    common = (root for root in language.roots if root.word_class not in NAMES)
    rivals = Rivals(language, common, "exact")
    found: dict[str, float] = defaultdict(float)
    for word, share in shares.items():
        parses = [p for p in rivals.readings(rivals.spell(word)) if not _is_they_are(p)]
        if len({rivals.own_term(parse.root) for parse in parses}) == 1:
            best = parses[0]
            if _is_plain_noun(best) and not is_bare(best):
                found[best.root.word] += share
    return dict(found)


class Claims:
    """Who owns each contested form, in the spelling of `rivals`."""

    def __init__(self, language: Language, rivals: Rivals, evidence: Evidence) -> None:
        self._language = language
        self._corrections = language.corrections
        self._rivals = rivals
        self._evidence = evidence
        self.shares: dict[str, float] = defaultdict(float)
        for word, share in evidence.shares.items():
            self.shares[rivals.spell(word)] += share
        self._standing = set(map(rivals.spell, self._corrections.stands))
        self._listed = set(language.roots)
        self.owners: dict[str, Root] = {}  # the forms that change hands
        claimants = sorted(filter(self._may_claim, language.roots), key=_precedence)
        beaten = {root: self._claim_bare(root) for root in claimants}
        self.contested = {root for root, rival in beaten.items() if rival}
        for root, rival in beaten.items():
            self._claim_inflected(root, rival)

    def has_life(self, root: Root) -> bool:
        """Whether it is a noun in use, and not just an entry in a dictionary."""
        if root.word in self._corrections.stands:
            return root.word_class in (*NOUNS, "adj")
        if root.word in self._corrections.look_alike:
            return False
        forms = self._evidence.other_forms.get(root.word, 0)
        return root.word_class in NOUNS and forms > LEAST_LIFE * self._share(root.word)

    def _share(self, word: str) -> float:
        return self.shares.get(self._rivals.spell(word), 0)

    def _may_claim(self, root: Root) -> bool:
        if root.stem or root.word in self._corrections.look_alike:
            return False
        if root.word_class in NAMES:
            return root.word in self._evidence.names
        # Without its circumflex, hayalî is just what hayal-i looks like.
        is_accented = root.word[-1] in self._language.alphabet.optional
        return root.word_class in (*NOUNS, "adj") and not is_accented

    def _rival(self, root: Root, form: str) -> Parse | None:
        """The winning reading, if it gives `form` another term than the root's."""
        best = self._rivals.readings(form)[0]
        return best if self._rivals.term(best) != self._rivals.own_term(root) else None

    def _claim_bare(self, root: Root) -> Parse | None:
        """Claims the word as it stands, and returns the reading that loses it."""
        word = self._rivals.spell(root.word)
        rival = self._rival(root, word)
        if rival and self._wins_bare(root, rival):
            self.owners.setdefault(word, root)
            return rival
        return None

    def _wins_bare(self, root: Root, rival: Parse) -> bool:
        if is_bare(rival) and rival.root.word_class != "verb":
            return False
        if root.word in self._corrections.stands:
            return True
        share = self._share(root.word)
        if root.word_class not in NAMES:
            is_rare_command = is_bare(rival) and share < COMMON
            is_made_so = root.word_class == "noun" and is_manner_noun(tags(rival))
            is_name = rival.root.word_class in NAMES
            # The fi of wi-fi, in fide. It is cheap only so that the compound loses its suffixes.
            is_scrap = len(rival.root.word) <= 2 and rival.root not in self._listed
            return self.has_life(root) or is_rare_command or is_made_so or is_name or is_scrap
        if tags(rival) == PLURAL:
            return False
        if root.word in self._evidence.well_known:
            return share < VERY_COMMON
        return not share if _is_plain_noun(rival) else share < UNCOMMON

    def _claim_inflected(self, root: Root, beaten: Parse | None) -> None:
        """A noun out of use claims only its plural, and a little-known name nothing."""
        is_name = root.word_class in NAMES
        is_known = root.word in self._evidence.well_known if is_name else self.has_life(root)
        is_derived_noun = root.word_class == "noun" and root.verb_root
        for form, its_tags in self._rivals.plain_forms(root):
            is_plural = its_tags == PLURAL
            if is_name and not is_plural and not NO_NAME_TAGS.isdisjoint(its_tags):
                continue  # karasuları is not a form of Karasu, nor satışı of Satı
            is_head = root.word_class == "noun" and its_tags == POSSESSED
            may_claim = is_known or beaten or is_derived_noun or is_plural or is_head
            if not its_tags or form in self.owners or not may_claim:
                continue
            rival = self._rival(root, form)
            if rival is None:
                continue
            if is_bare(rival):
                wins = (is_plural or is_head) and self._is_rarer_entry(rival.root, root)
            elif is_name and is_plural:
                wins = False  # only from a village: Türkler
            elif not is_name and self._is_taken_apart(root, rival):
                wins = True
            elif beaten and self._rivals.term(rival) == self._rivals.term(beaten):
                wins = is_plural or self._wins_again(root, form, rival, is_known)
            else:
                wins = is_known and self._wins_from_other(root, form, rival)
            if wins:
                self.owners[form] = root

    def _is_rarer_entry(self, entry: Root, noun: Root) -> bool:
        """The village of Hacılar yields to the plural of hacı; Hitler does not to that of hit."""
        if not entry.word.startswith(noun.word[:-2]):
            return False  # Oduncu is not ödüncü
        if entry.word[-1] in self._language.alphabet.optional:
            return self._is_rarer_adjective(entry, noun)
        is_minor = entry.word_class in NAMES and entry.word not in self._evidence.names
        return is_minor and self._share(entry.word) <= self._share(noun.word)

    def _is_rarer_adjective(self, adjective: Root, noun: Root) -> bool:
        """Cevizî yields to ceviz-i, since nobody is seen to write it with its circumflex.

        Mimarî does not: the possessive is mimarı, so whoever writes mimari means the adjective.
        """
        shares, plain = self._evidence.shares, self._language.alphabet.plain
        if adjective.word in shares or adjective.word in self._corrections.stands:
            return False
        written = plain(adjective.word)
        possessives = self._rivals.written_forms(noun, POSSESSED)
        if written not in possessives:
            return shares.get(written, 0) < sum(shares.get(form, 0) for form in possessives)
        return self._share(adjective.word) <= 2 * self._share(noun.word)

    def _is_taken_apart(self, noun: Root, rival: Parse) -> bool:
        """Whether the rival builds the noun from its parts: uç-uş-lar, kurul-um-u, taşın-maz-lar.

        A noun that wins as it stands keeps its forms from such a reading.
        """
        word = self._rivals.spell(noun.word)
        if self.owners.get(word) != noun and self._rival(noun, word):
            return False
        letters = rival.written
        for count, step in enumerate(rival.path.steps, 1):
            letters += step.written
            if self._rivals.spell(letters) == word:
                is_owned = step.transition.tag in PERSONS and not _is_plain_noun(rival)
                is_alike = self._language.alphabet.plain(letters) == noun.word
                is_plural = tags(rival)[count:] == ("A3pl",) and self.has_life(noun)
                return is_manner_noun(tags(rival)[:count]) or (is_alike and (is_owned or is_plural))
        return False

    def _wins_again(self, root: Root, form: str, rival: Parse, is_known: bool) -> bool:
        """Whether an inflected form follows the bare word, away from the same rival."""
        share = self._share(form)
        if form in self._standing or self._is_command(root, rival):
            return True
        if not is_known:
            return not share and not _is_plain_noun(rival) and PERSONS.isdisjoint(tags(rival))
        if _is_plain_noun(rival) and share > MOST_INFLECTED * self._share(root.word):
            return False
        return share < VERY_COMMON

    def _wins_from_other(self, root: Root, form: str, rival: Parse) -> bool:
        if self._is_command(root, rival):
            return True
        if rival.root.word_class in NAMES and "P3sg" in tags(rival):
            return root.word_class in NOUNS  # satışını, and not Satı'sını
        if not _is_plain_noun(rival):
            # Documents seldom say "it was I", however often people do: bendi is of bent.
            return not self._share(form) or rival.root.word_class in PERSONAL_PRONOUNS
        # Kayseri'nin is not kayser-i-nin.
        is_out_of_use = rival.root.word_class in NOUNS and not self.has_life(rival.root)
        return root.word_class in NAMES and is_out_of_use and self._share(form) < COMMON

    def _is_command(self, root: Root, rival: Parse) -> bool:
        """Whether the rival is the verb of the noun's own spelling: gül-ün, "laugh"."""
        is_noun = root.word_class not in NAMES
        return is_noun and self._rivals.term(rival) == (self._rivals.spell(root.word), True)


def _precedence(root: Root) -> tuple[bool, int, str]:
    return root.word_class in NAMES, root.cost, root.line()


def _is_they_are(parse: Parse) -> bool:
    """kol-a-lar, "they are to the arm", is grammatical and never meant."""
    return parse.root.word_class != "verb" and tags(parse)[-1:] == ("A3pl",)


def _is_plain_noun(parse: Parse) -> bool:
    return parse.root.word_class not in (*NAMES, "verb") and tags(parse) in PLAIN_TAGS
