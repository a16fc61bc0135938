"""The likely second reading of each word that has one: ayı is a bear, and the month of something.

A document's word gets that reading's term too. So a reading is left out where it would mostly
bring wrong hits: kola is never "to the arm".
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping

from snowball_rules.trainer.claims import NOUNS
from snowball_rules.trainer.rivals import PERSONS, PLAIN_TAGS, Rivals, Term, is_bare, tags
from snowball_rules.trainer.selection import NAMES
from snowball_rules.trainer.settling import WHOLE_FORM
from snowball_rules.trainer.usage import Usage
from yalin.grammar.language import Language
from yalin.grammar.machines import INFORMAL
from yalin.grammar.parser import Parse
from yalin.grammar.roots import Root
from yalin.model import Model
from yalin.runtime import make_engine
from yalin.runtime.interface import Settings

# Beside the listed words, every form that is expected to have this share of text is looked at.
RAREST_FORM = 5e-9
MOST_SUFFIX_COST = 110
# A second reading must account for this much of the word's uses, and for more where the first is
# the word as it stands.
LEAST_PART, LEAST_PART_OF_BARE = 0.01, 0.03
# The head of a phrase is what a query looks for, so it needs less. So does the noun in an adverb.
LEAST_PART_OF_HEAD = 0.002
# In a common word it must also have these odds against the first. A verb needs better ones
# (planla-r), and so does a shorter noun, which takes more suffixes to make the word (oy-u-nu).
LEAST_ODDS, LEAST_ODDS_OF_VERB, LEAST_ODDS_OF_SHORTER = 0.03, 0.05, 0.09
# A noun of two letters ends many words by chance, so it must be this common: ay, but not do.
LEAST_SHORT_NOUN = 5e-5
# Nearly any word can be read as a command or a wish.
_UNLIKELY_TAGS = frozenset({"Imp", "Opt", "Urge", "Wish"})
# What a noun as it stands may also be: the head of a phrase (ayı), or a plural.
_HEAD_TAGS = (("P3sg",), ("Pl", "P3sg"), ("P3pl",), ("Pl",))
# What may follow the form of a noun: yıllarca, yıldır, haliydi.
_NOUN_ENDINGS = (("Equ",), ("Cop",), ("Past",))
_THEY_DO = (("Aor", "A3pl"), ("Fut", "A3pl"))
# A noun that was made with one of these has left its verb: ezme, satış, yemek.
_NOUN_MAKERS = frozenset({"Vn", "Manner", "Inf"})


class Alternatives:
    def __init__(
        self,
        language: Language,
        stemmer_roots: Collection[Root],
        well_known: Collection[str],
        shares: Mapping[str, float],
    ) -> None:
        self._language = language
        self._well_known = well_known
        self._shares = shares
        self._for_search = [root.word for root in stemmer_roots if root.only == "search"]
        self._adverbs = {root.word for root in language.roots if root.word_class in ("adv", "conj")}
        self._adverbs -= {root.word for root in language.roots if root.word_class in NOUNS}
        self._exact = Rivals(language, language.roots, "exact")
        self._accented = {
            self._exact.spell(root.word): root
            for root in language.roots
            if root.word[-1] in language.alphabet.optional and root.word_class not in NAMES
        }
        self._folded = Rivals(
            language, [root for root in stemmer_roots if root.counts_in("folded")], "folded"
        )
        self._usage = Usage(self._exact, shares)

    def roots(self, model: Model) -> Iterator[Root]:
        """`model` is compiled from the same rules. It picks out the forms worth a closer look."""
        term_of = make_engine(model, Settings("whole", fold=True, splits=True)).term
        verb_mark = self._language.alphabet.marks["verb-mark"]
        words = {*map(self._exact.spell, self._shares), *self._for_search, *self._accented}
        for root in filter(self._is_wanted, self._language.roots):
            cost = min(self._usage.cost_within(root, RAREST_FORM), MOST_SUFFIX_COST)
            terms = {form: term_of(form) for form in self._exact.forms_within(root, cost)}
            own, is_verb = self._folded.own_term(root)
            if is_verb and own + verb_mark in terms.values():
                own += verb_mark
            words.update(form for form, term in terms.items() if term != own)
        for word in words:
            if second := self._second(word):
                yield _as_form(word, second.root)

    def _is_wanted(self, root: Root) -> bool:
        if root.word_class in NAMES:
            return root.word in self._well_known
        is_look_alike = root.word in self._language.corrections.look_alike
        return root.word_class in (*NOUNS, "compound-base", "verb") and not is_look_alike

    def _second(self, word: str) -> Parse | None:
        """The likeliest reading of the word as it is spelt that the folded word does not get."""
        winners = self._folded.readings(self._folded.spell(word))
        if not winners:
            return None
        first, parses = winners[0], self._exact.readings(word)
        others = [parse for parse in parses if self._folded_term(parse) != self._folded.term(first)]
        if first.root.only == "search" and first.root.word_class != "adv":
            # A verb still finds its -mAz. An ordinal, or hakkında, has left its base for good.
            return next((parse for parse in others if "Neg" in tags(parse)), None)
        possible = (parse for parse in others if self._is_possible(parse, first))
        second = max(possible, key=self._usage.of_reading, default=None)
        if second and self._is_likely(word, first, second):
            return second
        # A query for askerî must find askeri, which is how most people write it.
        return next((parse for parse in others if parse.root == self._accented.get(word)), None)

    def _is_likely(self, word: str, first: Parse, second: Parse) -> bool:
        use, parses = self._usage.of_reading, self._exact.readings(word)
        is_rare = word not in self._shares
        part = use(second) / (max(map(use, parses)) if is_rare else self._shares[word])
        if self._stands(first):
            return part >= LEAST_PART_OF_BARE
        if is_rare and second.root.word_class == "verb":
            return part >= LEAST_PART_OF_HEAD  # the word is too rare to bring many wrong hits
        is_head = "P3sg" in tags(second) or self._is_adverb(first)
        if part < (LEAST_PART_OF_HEAD if is_head else LEAST_PART):
            return False
        if is_rare or self._is_adverb(first):
            return True
        firsts = (parse for parse in parses if self._folded_term(parse) == self._folded.term(first))
        return use(second) >= _least_odds(first, second) * max(map(use, firsts), default=0)

    def _folded_term(self, parse: Parse) -> Term:
        text, is_verb = self._exact.term(parse)
        return Term(self._folded.spell(text), is_verb)

    def _is_possible(self, second: Parse, first: Parse) -> bool:
        steps, its_tags = [step.transition for step in second.path.steps], tags(second)
        if any(step.derives or step.use == INFORMAL for step in steps):
            return False
        if not self._is_wanted(second.root) or self._takes_apart(second, first):
            return False
        if _inflects_listed_noun(second, first):
            return False
        if first.root.word_class == "num" and (is_bare(first) or second.root.word_class != "verb"):
            return False
        if second.root.word_class == "verb":
            has_left = is_bare(first) and not _NOUN_MAKERS.isdisjoint(its_tags)
            return bool(its_tags) and _UNLIKELY_TAGS.isdisjoint(its_tags) and not has_left
        if second.root.word_class in NAMES and "P3sg" in its_tags:
            return False
        if len(second.root.word) <= 2 and self._usage.of_root(second.root) < LEAST_SHORT_NOUN:
            return False
        if self._stands(first):
            return its_tags in _HEAD_TAGS
        if its_tags[-1:] in _NOUN_ENDINGS and (is_bare(first) or first.root.word_class != "verb"):
            its_tags = its_tags[:-1]
        return _is_noun_form(its_tags)

    def _takes_apart(self, second: Parse, first: Parse) -> bool:
        """A word of its own keeps its forms: kurulumu is not kurul-um-u, nor anlattı anla-t-tı."""
        is_verb = first.root.word_class == "verb"
        if not is_verb and (is_bare(first) or not _is_noun_form(_as_subject(tags(first)))):
            return False
        if second.root.word_class == "verb" and not is_verb and PERSONS.intersection(tags(first)):
            return False  # the verb's own person: sarmam is "I do not wrap"
        if tags(second)[:1] == ("P3sg",):
            return False  # the head of a phrase keeps its case forms: Koç burcunun
        if tags(second)[-2:] in _THEY_DO:
            return False  # gelirler is "they come" as well as "incomes"
        letters, made = second.written, []
        for step in second.path.steps:
            letters += step.written
            made.append(self._folded.spell(letters))
        whole, part = self._folded.spell(first.written), self._folded.spell(second.written)
        is_other_class = is_verb and second.root.word_class != "verb"
        return whole in made and whole != part and not is_other_class

    def _stands(self, parse: Parse) -> bool:
        """Whether it is the word as it stands, and one that a query is likely to mean.

        An adverb is often a noun's form at heart (yıllarca), as is a little-known name (yıldır).
        That is not so of a word that we list as whole: hatta has nothing of hat.
        """
        word, word_class = parse.root.key
        is_obscure = word_class in NAMES and word not in self._well_known and word in self._shares
        is_made = self._is_adverb(parse) and word not in self._language.corrections.whole
        return is_bare(parse) and not (word_class == "verb" or is_made or is_obscure)

    def _is_adverb(self, parse: Parse) -> bool:
        is_for_search = (parse.root.word_class, parse.root.only) == ("adv", "search")
        return is_bare(parse) and (is_for_search or parse.root.word in self._adverbs)


def _inflects_listed_noun(second: Parse, first: Parse) -> bool:
    """Whether it only makes the first reading's noun from a verb, and inflects that: sat-ış-mış."""
    if first.root.word_class == "verb" or is_bare(first) or not second.path.steps:
        return False
    step = second.path.steps[0]
    is_the_noun = second.written + step.written == first.written
    return is_the_noun and step.transition.tag in ("Manner", "PresPart")


def _least_odds(first: Parse, second: Parse) -> float:
    if second.root.word_class == "verb":
        return LEAST_ODDS_OF_VERB
    is_shorter = first.root.word_class != "verb" and len(second.written) < len(first.written)
    return LEAST_ODDS_OF_SHORTER if is_shorter else LEAST_ODDS


def _is_noun_form(its_tags: tuple[str, ...]) -> bool:
    return tuple("P3sg" if tag in PERSONS else tag for tag in its_tags) in PLAIN_TAGS


def _as_subject(its_tags: tuple[str, ...]) -> tuple[str, ...]:
    """Without the "is" or the -ki after a possessive or a plural: anlaşmasıdır, alanlardaki."""
    is_noun = "P3sg" in its_tags or "Rel" in its_tags
    return its_tags[:-1] if is_noun and its_tags[-1] in ("Cop", "Past", "Rel") else its_tags


def _as_form(word: str, root: Root) -> Root:
    """`word` as a whole, with the terms of `root`."""
    is_verb = root.verb_stem or root.word_class == "verb"
    return Root(
        word,
        WHOLE_FORM,
        stem=root.stem_term,
        root=root.root,
        verb_stem=is_verb,
        verb_root=root.verb_root,
    )
