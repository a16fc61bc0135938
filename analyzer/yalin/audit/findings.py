"""The words of a catalogue that a person should look at before it is indexed."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.audit.catalogue import Catalogue, Name
from yalin.vocabulary.evidence import Evidence
from yalin.vocabulary.speller import corrections
from yalin.vocabulary.usage import usage_of

KINDS = ("cut", "split", "shared", "no-term", "misspelt")

_MOST_NAMED = 3
# A root hides a word's stem, which does harm if so large a share of its uses is ordinary.
_ORDINARY_SHARE = 0.1


class Finding(NamedTuple):
    kind: str
    documents: int
    word: str
    term: str
    note: str
    example: str
    doubt: str = ""  # why making it a root may do harm


def find_all(catalogue: Catalogue) -> list[Finding]:
    """In the order of `KINDS`, and then the commonest first."""
    check = _Checks(catalogue)
    misspelt = list(check.misspelt())
    slips = {finding.word for finding in misspelt}
    changed = (finding for finding in check.changed() if finding.word not in slips)
    findings = [*changed, *check.shared(), *check.termless(), *misspelt]
    return sorted(findings, key=lambda each: (KINDS.index(each.kind), -each.documents, each.word))


class _Checks:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._forms = catalogue.forms
        self._usage = usage_of(self._forms.language)
        options = self._forms.analyzer.options
        listed = (*options["protected"], *options["overrides"], *options["roots"])
        self._settled = set(map(self._forms.key, listed))
        self._by_term: dict[str, list[str]] = defaultdict(list)
        for word, _ in catalogue.documents.most_common():
            self._by_term[" ".join(self._forms.stems(word))].append(word)

    def termless(self) -> Iterator[Finding]:
        for word in self._by_term[""]:
            yield self._finding("no-term", (word,), "no query can find it")

    def changed(self) -> Iterator[Finding]:
        """The names and the unknown words that are cut or split."""
        names = self._catalogue.names
        for name in names:
            if changed := list(filter(self._is_changed, name)):
                yield self._change(name, changed, is_name=True)
        named = {word for name in names for word in name}
        for word in self._catalogue.documents:
            if word not in named and self._is_changed(word) and not self._is_known(word):
                yield self._change((word,), [word], is_name=False)

    def shared(self) -> Iterator[Finding]:
        """Words of the dictionary that differ only in their Turkish letters, as cam and çam do."""
        documents = self._catalogue.documents
        unfolded = Analyzer(**{**self._forms.analyzer.options, "fold": False})
        for term, words in self._by_term.items():
            families: dict[str, list[str]] = defaultdict(list)
            for word in words if term and len(words) > 1 else ():
                if self._usage.is_in_dictionary(word, self._forms):
                    families[unfolded.term(word)].append(word)
            counts = Counter(
                {each[0]: sum(map(documents.__getitem__, each)) for each in families.values()}
            )
            if len(counts) > 1:
                (commonest, most), *others = counts.most_common()
                for word, count in others:
                    finding = self._finding("shared", (word,), f"with {commonest} ({most:,})")
                    yield finding._replace(documents=count)

    def misspelt(self) -> Iterator[Finding]:
        for word in self._catalogue.documents:
            if self._forms.key(word) in self._settled:
                continue
            guesses = corrections(word, (), Evidence(self._catalogue.vocabulary))
            if guesses and self._forms.stem(guesses[0].text) != self._forms.stem(word):
                yield self._finding("misspelt", (word,), f"perhaps {guesses[0].text}")

    def _is_changed(self, word: str) -> bool:
        key, terms = self._forms.key(word), self._forms.stems(word)
        return (
            bool(terms) and key not in self._settled and [key] != list(map(self._forms.key, terms))
        )

    def _is_known(self, word: str) -> bool:
        forms = self._forms
        if forms.key(forms.whole_stem(word)) in self._settled:
            return True
        if len(forms.stems(word)) > 1:
            # A split does good where other documents write the parts apart.
            holding = self._catalogue.vocabulary.count_holding(word)
            is_written_apart = holding > self._catalogue.documents[word]
            return is_written_apart or self._usage.cost(word, forms) is not None
        bases = (word, forms.spelt_stem(word), forms.spelt_root(word))
        return any(self._usage.is_in_dictionary(base, forms) for base in bases)

    def _change(self, name: Name, changed: list[str], is_name: bool) -> Finding:
        catalogue, forms = self._catalogue, self._forms
        is_split = all(len(forms.stems(word)) > 1 for word in changed)
        met = [
            other
            for word in changed
            for other in self._by_term[" ".join(forms.stems(word))]
            if not forms.key(other).startswith(forms.key(word))
        ]
        note = "a name" if is_name else "unknown"
        note += f"; meets {', '.join(met[:_MOST_NAMED])}" if met else ""
        finding = self._finding("split" if is_split else "cut", name, note)
        ordinary = catalogue.documents[name[0]] - catalogue.as_name[name[0]]
        if not is_name:
            return finding._replace(doubt="it may be no name" if is_split or met else "")
        if ordinary >= _ORDINARY_SHARE * finding.documents and self._is_known(name[0]):
            return finding._replace(doubt=f"it may be the ordinary word in {ordinary:,} of them")
        return finding

    def _finding(self, kind: str, name: Name, note: str) -> Finding:
        catalogue = self._catalogue
        term = " ".join(self._forms.stems(" ".join(name)))
        example = catalogue.examples[name[0]]
        return Finding(kind, catalogue.count(name), catalogue.written(name), term, note, example)
