"""One language's morphology, with each part loaded on first use."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache

from yalin.editions import LANGUAGES, load_model, resolve_edition
from yalin.errors import OptionError
from yalin.grammar.graph import Graph
from yalin.grammar.language import Language, packaged
from yalin.grammar.parser import Parser
from yalin.model import Model
from yalin.morphology.conventions import Conventions
from yalin.morphology.counts import Statistics, count
from yalin.morphology.generator import Generator
from yalin.morphology.labeller import Label, Labeller
from yalin.morphology.lazy_parser import LazyParser
from yalin.morphology.lexicon import Lexicon
from yalin.morphology.negation import Negator
from yalin.morphology.reader import Reader
from yalin.morphology.readings import Reading, readings
from yalin.morphology.restorer import Restorer
from yalin.morphology.sentences import Splitter
from yalin.morphology.speller import Speller
from yalin.morphology.suggester import Suggester
from yalin.morphology.syllabifier import Syllabifier
from yalin.morphology.writing import Writing
from yalin.runtime import make_engine
from yalin.runtime.interface import Settings
from yalin.stemmer import Stemmer


class Morphology:
    """The functions of `yalin.morphology`, for one rules folder. Safe to share between threads.

    Args:
        rules: A rules folder, which is compiled at once.
        language: Without `rules`, one that ships with yalin: "tr" (the default), "az" or "tk".
    """

    def __init__(
        self, rules: str | os.PathLike[str] | None = None, language: str | None = None
    ) -> None:
        self._code: str | None = None
        if rules is None:
            self._code = code = "tr" if language is None else language
            model = load_model(resolve_edition(None, code), code)
            self._language = packaged(code)
        elif language is not None:
            raise OptionError("give a rules folder or a language, not both")
        else:
            from yalin.compiler import compile_rules

            folder = os.fspath(rules)
            self._language, model = Language(folder), Model(compile_rules(folder), folder)
        self._stemmer = make_engine(model, Settings())
        self._conventions = Conventions(self._language)
        self._writing = Writing(self._language, self._stemmer)
        self._splitter = Splitter(self._conventions, self._writing)
        vowels = "".join(self._language.sounds.harmony_of)
        self._syllabifier = Syllabifier(vowels, self._conventions, self._writing)

    def words(self, text: str) -> list[str]:
        """The words of `text` as they are written, by the analyzer's tokenizer."""
        return [text[start:end] for start, end in self._writing.spans(text)]

    def parse(self, word: str, guess: bool = False) -> list[Reading]:
        """Every reading of `word`, best first: koyunlara is koyun + (lar, Pl) + (a, Dat).

        A word with no listed root has none, unless `guess` lets it take the stemmer's guess.
        """
        lower = self._writing.word(word)
        return readings(self._reader.lexicon, lower, self._reader.parses(lower, guess))

    def generate(self, root: str, tags: Iterable[str] = (), pos: str | None = None) -> str:
        """The written word: kitap with Pl, P1sg and Acc is kitaplarımı.

        `pos` chooses among homonyms. An impossible order raises `InputError`, naming the tag.
        Of two right forms (benimle, benle) it writes that of the rule with more conditions, else of
        the earlier rule. A capitalised name gets an apostrophe, and gelmek is taken for gel.
        """
        return self._generator.generate(root, tags, pos)

    def is_word(self, word: str) -> bool:
        """Whether `word` is spelt right, in any case.

        The circumflex is optional. Numbers, unlisted names, spoken forms, known mistakes, and a
        rare name's case suffix without an apostrophe are all rejected.
        """
        return self._speller.is_word(self._writing.word(word))

    def suggest(self, word: str, limit: int = 5) -> list[str]:
        """At most `limit` words that may have been meant, likeliest first, in the case typed.

        A right word is among its own suggestions. A second edit is tried only if one finds nothing
        likely, and lost Turkish letters do not count as edits.
        """
        if type(limit) is not int or limit < 0:
            raise OptionError(f"limit must be a whole number from 0 up, not {limit!r}")
        return self._suggester.suggest(word, limit)

    def stem_corrected(self, word: str, stemmer: Stemmer | None = None) -> str:
        """The stem of `word`, or of its likeliest correction if it is misspelt.

        It damages names that the root list lacks. Words with a digit or an apostrophe, and the
        stemmer's own protected words, overrides and roots, are never corrected.
        """
        if stemmer is not None and self._code not in (None, stemmer.options["language"]):
            raise OptionError(f"the stemmer's language is not {self._code!r}")
        stem_of = self._stemmer.term if stemmer is None else stemmer.stem
        stem, lower = stem_of(word), self._writing.word(word)
        own = frozenset() if stemmer is None else self._own_words(stemmer)
        if not lower.isalpha() or lower in own or stem in own or self._speller.is_word(lower):
            return stem
        corrections = self._suggester.suggest(lower, 1, split=False)
        return stem_of(corrections[0]) if corrections else stem

    def deasciify(self, text: str) -> str:
        """`text` with its lost letters restored, and all else as it was."""
        return self._restorer.restore(text)

    def syllables(self, word: str) -> list[str]:
        """The syllables of `word`, in the case typed: ka, le, le, ri, miz."""
        return self._syllabifier.syllables(word)

    def label(self, text: str) -> list[list[Label]]:
        """The sentences of `text`: each word with its stem and its class in context."""
        return list(self.label_stream([text]))

    def label_stream(self, pieces: Iterable[str]) -> Iterator[list[Label]]:
        """As `label`, a sentence at a time, for pieces that end between words, such as lines."""
        labeller = self._labeller
        sentences = self._splitter.sentences(pieces)
        return ([label for label, _ in labeller.label(sentence)] for sentence in sentences)

    def statistics(self, text: str | Iterable[str]) -> Statistics:
        """Counts over `text`, or streamed over pieces that end between words, such as lines."""
        sentences = self._splitter.sentences(text)
        return count(sentences, self._reader, self._labeller, self._syllabifier)

    def negate(self, verb: str) -> str:
        """The negative of `verb`: gelirim gives gelmem. A negative verb stays as it is.

        A word that cannot be a verb raises `InputError`.
        """
        return self._negator.negate(verb)

    def is_negative(self, verb: str) -> bool:
        """Whether `verb` is negative. A word that cannot be a verb is not."""
        return self._negator.is_negative(verb)

    @cached_property
    def _own_words(self) -> Callable[[Stemmer], frozenset[str]]:
        @lru_cache(8)
        def own_words(stemmer: Stemmer) -> frozenset[str]:
            lists = (stemmer.options[name] for name in ("protected", "overrides", "roots"))
            return frozenset(self._writing.word(word) for words in lists for word in words)

        return own_words

    # Two threads may each build a part at first; either copy is whole, and one is dropped.
    @cached_property
    def _reader(self) -> Reader:
        language = self._language
        if self._code:
            parser: Parser = LazyParser(Graph(language))
        else:
            parser = Parser(Graph(language), language.roots, language.alphabet.folded)
        return Reader(Lexicon(parser), self._conventions, self._writing, self._stemmer)

    @cached_property
    def _generator(self) -> Generator:
        return Generator(self._reader, self._conventions)

    @cached_property
    def _negator(self) -> Negator:
        return Negator(self._reader, self._conventions)

    @cached_property
    def _speller(self) -> Speller:
        return Speller(self._reader, self._conventions)

    @cached_property
    def _suggester(self) -> Suggester:
        return Suggester(self._speller, self._conventions)

    @cached_property
    def _labeller(self) -> Labeller:
        labeller = Labeller(self._reader)
        if self._code and not labeller.is_trained:
            name = LANGUAGES[self._code].title()
            raise OptionError(
                f"label and statistics need word classes learned from labelled text, "
                f"and yalin has none for {name}; parse gives each word's readings"
            )
        return labeller

    @cached_property
    def _restorer(self) -> Restorer:
        return Restorer(self._speller, self._splitter, self._conventions)
