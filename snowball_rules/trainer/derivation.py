"""The trainer's steps in order, from the sources to the derived files of a rules folder."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from snowball_rules.trainer import endings, families, foreign, own_words, training
from snowball_rules.trainer.alternatives import Alternatives
from snowball_rules.trainer.claims import Claims, Evidence, other_forms
from snowball_rules.trainer.lists import WordLists
from snowball_rules.trainer.loans import Loans
from snowball_rules.trainer.rivals import PLAIN_TAGS, Rivals, tags
from snowball_rules.trainer.selection import Selection
from snowball_rules.trainer.settling import settle
from yalin.compiler import compile_rules
from yalin.grammar.compounds import Compounds
from yalin.grammar.language import Language
from yalin.grammar.lexicon import lexicon_roots
from yalin.grammar.parser import Parse
from yalin.grammar.preferences import preferred_roots
from yalin.grammar.roots import SPELLINGS, Root
from yalin.model import Model
from yalin.morphology.conventions import Conventions

HEADER = "# Written by snowball_rules.trainer; see NOTICE. Make changes in corrections.txt."
LEAST_MANNER_NOUN = 2e-6  # all its forms, as a share of running text


class Sources(NamedTuple):
    roots: Mapping[Root, str]  # each with its origin, a key of `training.PRIOR`
    shares: dict[str, float]  # each word's share of running text, commonest first
    people: set[str]
    abbreviations: Mapping[str, str]  # each with its pronunciation, or ""


def write(path: Path, lines: Iterable[str]) -> None:
    path.write_text("\n".join([HEADER, *lines, ""]), encoding="utf-8", newline="\n")


def derive_lexicon(folder: Path, sources: Sources) -> None:
    """Writes roots.txt, costs.txt, guess-*.txt and words.txt."""
    language = Language(folder)
    language.costs = {}  # what this run writes must not depend on the last
    listed = _with_our_words(language, sources)
    origins = {root: listed.get(root, "dictionary") for root in language.corrections.apply(listed)}
    learned = training.learn(language, origins, sources.shares)
    language.costs = learned.suffix_costs
    selection = Selection(language, learned, sources.shares)
    kept = selection.kept(list(origins.values()))
    seen = dict(zip(families.link(language, list(kept)), kept.values(), strict=True))
    _write_roots(folder / "roots.txt", seen)
    costs = learned.suffix_costs.items()
    write(folder / "costs.txt", sorted(f"{' '.join(key)} {cost}" for key, cost in costs))
    acronyms = {"cautious": list(foreign.acronym_endings(WordLists(language))), "bare": []}
    for name, examples in selection.guesser_examples(seen).items():
        lines = endings.guesser_lines(language, *examples, more_endings=acronyms[name])
        write(folder / f"guess-{name}.txt", lines)
    standard = filter(selection.is_standard, sources.shares)
    words = (f"{word} {training.cost(sources.shares[word])}" for word in standard)
    write(folder / "words.txt", words)


def _with_our_words(language: Language, sources: Sources) -> dict[Root, str]:
    lists = WordLists(language)
    origins = dict(sources.roots)
    listed = {root.key: root for root in origins}
    for words, origin in ((sorted(sources.people), "name"), (lists.names, "known")):
        for word in words:
            origins[listed.get((word, "name"), Root(word, "name"))] = origin
    for root in (*lists.nouns(), *_manner_nouns(language, sources)):
        if root.key not in listed:
            origins.setdefault(root, "dictionary")
    suffixed = foreign.suffixed_acronyms(language, lists)
    return {
        r: origin for r, origin in origins.items() if origin != "corpus" or r.word not in suffixed
    }


def _manner_nouns(language: Language, sources: Sources) -> Iterator[Root]:
    """The dictionaries leave out most nouns in -Iş (akış): we take those that are in use."""
    common = [root for root, origin in sources.roots.items() if origin == "dictionary"]
    rivals = Rivals(language, common, "exact")
    shares: dict[str, float] = defaultdict(float)
    for word, share in sources.shares.items():
        parses = rivals.readings(word)
        nouns = {noun for parse in parses if (noun := _manner_noun_of(parse))}
        # A listed word's forms do not count: yarışı is of yarış, and çalışın of çalış.
        if all(p.root.word_class == "verb" and p.written not in nouns for p in parses):
            for noun in nouns:
                shares[noun] += share
    return (Root(noun, "noun") for noun, share in shares.items() if share >= LEAST_MANNER_NOUN)


def _manner_noun_of(parse: Parse) -> str:
    """The noun in -Iş of which this is a plain form, or nothing."""
    its_tags, letters = tags(parse), parse.written
    for count, step in enumerate(parse.path.steps, 1):
        letters += step.written
        if families.is_manner_noun(its_tags[:count]) and its_tags[count:] in PLAIN_TAGS:
            return letters
    return ""


def derive_preferences(folder: Path, sources: Sources) -> None:
    """Writes preferences.txt, from the files that `derive_lexicon` wrote."""
    language = Language(folder)
    lists = WordLists(language)
    looks_foreign = Conventions(language).foreign.search
    foreign_names = set(filter(looks_foreign, sources.shares))
    preferred = [
        *foreign.spoken_names(language, lists, sources.abbreviations, foreign_names),
        *foreign.symbols(lists),
        *lists.stemmer_roots,
    ]
    compounds = Compounds(language)
    roots = lexicon_roots(language, compounds, preferred)
    rivals, folded = (Rivals(language, roots, spelling) for spelling in SPELLINGS)
    preferred += own_words.chance_forms(folded, sources.shares)
    preferred += own_words.unsplit_loans(compounds, folded)
    for_search = [
        *own_words.ordinals(rivals, language),
        *own_words.negative_adjectives(rivals, language, sources.shares),
    ]
    roots = lexicon_roots(language, compounds, preferred)
    evidence = Evidence(
        sources.shares,
        other_forms(language, sources.shares),
        names={*sources.people, *lists.names},
        well_known=set(lists.names),
    )
    favoured = {
        root
        for root in roots
        if root.word_class == "name"
        and (root.word in evidence.well_known or (root.said and not root.flags))
    }
    for spelling in SPELLINGS:
        rivals = Rivals(language, roots, spelling)
        preferred += settle(language, rivals, Claims(language, rivals, evidence), favoured)
    _write_roots(folder / "preferences.txt", _merged([*preferred, *for_search]))


def derive_loans(folder: Path, sources: Sources, english: Mapping[str, float]) -> None:
    """Writes loans.txt, with the English words that the rules so far would get wrong."""
    for name in ("loans.txt", "alternatives.txt"):
        (folder / name).unlink(missing_ok=True)
    loans = Loans(Language(folder), Model(compile_rules(folder)), sources.shares)
    _write_roots(folder / "loans.txt", loans.roots(english))


def derive_alternatives(folder: Path, sources: Sources) -> None:
    """Writes alternatives.txt, from all the other files."""
    (folder / "alternatives.txt").unlink(missing_ok=True)
    model = Model(compile_rules(folder))
    language = Language(folder)
    roots = lexicon_roots(language, Compounds(language), preferred_roots(language))
    alternatives = Alternatives(language, roots, set(WordLists(language).names), sources.shares)
    _write_roots(folder / "alternatives.txt", alternatives.roots(model))


def _write_roots(path: Path, roots: Iterable[Root]) -> None:
    write(path, sorted({root.line() for root in roots}))


def _merged(roots: list[Root]) -> Iterator[Root]:
    """The cheapest of each root in each spelling, on one line where the spellings agree."""
    costs: dict[Root, dict[str, int]] = defaultdict(dict)
    for root in roots:
        by_spelling = costs[root._replace(cost=0, only="")]
        for spelling in [root.only] if root.only else SPELLINGS:
            by_spelling[spelling] = min(root.cost, by_spelling.get(spelling, root.cost))
    for root, by_spelling in costs.items():
        is_shared = set(by_spelling) == set(SPELLINGS) and len(set(by_spelling.values())) == 1
        for spelling, cost in by_spelling.items():
            yield root._replace(cost=cost, only="" if is_shared else spelling)
