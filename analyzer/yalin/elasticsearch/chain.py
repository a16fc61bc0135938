"""One analyzer, rebuilt from built-in filters and a rule for each word that it has been shown."""

from collections.abc import Iterable
from typing import Any

from yalin.analyzer import Analyzer
from yalin.elasticsearch import filters
from yalin.elasticsearch.filters import MARK, RULE_SYNTAX, Filters, escaped, literal, rule_lines
from yalin.elasticsearch.plugin import Side
from yalin.elasticsearch.prelude import APOSTROPHE, prelude_of
from yalin.limits import MAX_ENTRY_LENGTH
from yalin.runtime.interface import PAIR_JOINER

_PICKLED = ("name", "serves", "_analyzer", "_terms", "_stopwords", "_exceptions", "_readings")


class Chain:
    """The steps for an edition in which a word has one term.

    `serves` holds the index's analyzers that use these rules. They differ from `analyzer` at most
    in cutting or pairing its terms.
    """

    _pair_joiner = PAIR_JOINER

    def __init__(self, name: str, analyzer: Analyzer) -> None:
        self.name = name
        self.serves: dict[str, Analyzer] = {}
        self._analyzer = analyzer
        self._options = analyzer.options
        edition, language = analyzer.edition, analyzer.language
        self._prelude = prelude_of(edition, language, self._options["fold"], False)
        self._stems = self._options["depth"] != "surface"
        self._terms: dict[str, str] = {}
        self._stopwords: set[str] = set()
        # What replaces each token that the general steps would get wrong, such as O'Connor.
        self._exceptions: dict[str, str] = {}
        self.learn(self._own_words())

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name in _PICKLED}

    def __setstate__(self, state: dict[str, Any]) -> None:
        type(self).__init__(self, state["name"], state["_analyzer"])
        if "_uncut" in state:  # from yalin 1.0
            self.serves = {self.name: self._analyzer}
            self._exceptions = {token: escaped(term) for token, term in state["_uncut"].items()}
        vars(self).update((name, state[name]) for name in _PICKLED if name in state)

    def learn(self, words: Iterable[str]) -> None:
        for word in words:
            is_one_word = self._analyzer.words(word) == [(0, len(word))]
            if is_one_word and len(token := self._prelude.token(word)) <= MAX_ENTRY_LENGTH:
                self._learn(word, token)

    def _learn(self, word: str, token: str) -> None:
        bare = self._prelude.surface.term(word)
        term = self._analyzer.term(word)
        if self._analyzer.is_stopword(word):
            self._stopwords.add(bare)
            term = bare  # it must reach the stop filter as it is
        if APOSTROPHE in bare:
            self._exceptions[self._prelude.token(bare)] = escaped(term)
        else:
            self._terms[bare] = term
        if self._prelude.cut(token) != bare:
            self._exceptions[token] = escaped(term)

    def covers(self, word: str) -> bool:
        """Whether the chain is sure to give `word` the analyzer's terms."""
        token = self._prelude.token(word)
        bare = self._prelude.surface.term(word)
        if token in self._exceptions:
            return True
        if self._prelude.cut(token) != self._prelude.token(bare):
            return False
        if APOSTROPHE in bare:
            return self._prelude.token(bare) in self._exceptions
        # Numbers and codes are never stemmed.
        return bare in self._terms or not self._stems or any(map(str.isdigit, bare))

    def rules(self) -> list[str]:
        """The lines of the main stemmer_override filter."""
        return rule_lines({word: escaped(term) for word, term in self._changed().items()})

    def analysis(
        self, name: str, served: Analyzer, side: Side, rules_path: str | None
    ) -> dict[str, Filters]:
        """The settings of one analyzer of the index. Without `rules_path` the stems are inline."""
        prefix, pairs = served.options["prefix"], served.options["pairs"]
        shared = self._prelude.name
        escapes, unescapes = self._escape_filters()
        side_steps, called_by_them = self._side_filters(side, pairs)
        steps = [
            self._prelude.line_break_filter(),
            {f"{shared}_longest": {"type": "truncate", "length": MAX_ENTRY_LENGTH}},
            escapes,
            *self._exception_steps(),
            self._part_filters(),
            self._gapless_stop_filters() if pairs else self._stop_filter(),
            self._stem_filter(rules_path),
            unescapes,
            {f"{name}_cut": self._cut_filter(prefix)} if prefix else {},
            self._pair_filters() if pairs else {},
            side_steps,
        ]
        analyzer = {
            "type": "custom",
            "char_filter": [*self._char_filter()],
            "tokenizer": f"{shared}_words",
            "filter": ["lowercase", *(key for step in steps for key in step)],
        }
        return {
            "analyzer": {name: analyzer},
            "char_filter": self._char_filter(),
            "tokenizer": {f"{shared}_words": self._prelude.tokenizer()},
            "filter": {key: step[key] for step in [*steps, called_by_them] for key in step},
        }

    def _own_words(self) -> list[str]:
        """The words that the options name, which need rules whatever the documents hold."""
        chosen = self._options["stopwords"]
        stopwords = self._prelude.strings("stopwords") if chosen is True else chosen or ()
        lists = (self._options[option] for option in ("overrides", "protected", "roots"))
        return [*(word for words in lists for word in words), *stopwords]

    def _changed(self) -> dict[str, str]:
        if not self._stems:
            return {}
        return {word: term for word, term in self._terms.items() if term != word}

    def _char_filter(self) -> Filters:
        return {f"{self._prelude.name}_letters": self._prelude.char_filter()}

    def _exception_steps(self) -> list[Filters]:
        """A word is looked up whole, and then again without the suffix after its apostrophe."""
        return [self._exception_filter(), self._tail_filter(), self._exception_filter()]

    def _tail_filter(self) -> Filters:
        return {f"{self._prelude.name}_tail": self._prelude.tail_filter()}

    def _exception_filter(self) -> Filters:
        rules = rule_lines(self._exceptions)
        return {f"{self.name}_uncut": filters.override(rules=rules)} if rules else {}

    def _part_filters(self) -> Filters:
        return {}

    def _splitter(self) -> Filters:
        punctuation = self._prelude.punctuation
        kept = "".join([punctuation, escaped(punctuation), *self._rule_results()])
        return {f"{self.name}_split": filters.splitter(kept)}

    def _rule_results(self) -> list[str]:
        return [*self._exceptions.values()]

    def _dropped(self) -> set[str]:
        return self._stopwords

    def _stop_filter(self) -> Filters:
        words = sorted(map(escaped, self._dropped()))
        return {f"{self.name}_stop": {"type": "stop", "stopwords": words}} if words else {}

    def _gapless_stop_filters(self) -> Filters:
        """Pairs reach across a stop word, where the stop filter would leave a gap."""
        if not (rules := rule_lines(dict.fromkeys(self._dropped(), MARK))):
            return {}
        return {f"{self.name}_skip": filters.override(rules=rules), **self._splitter()}

    def _stem_filter(self, rules_path: str | None) -> Filters:
        if not (rules := self.rules()):
            return {}
        source = {"rules_path": rules_path} if rules_path else {"rules": rules}
        return {f"{self.name}_stems": filters.override(**source)}

    def _cut_filter(self, length: int) -> filters.Filter:
        return {"type": "truncate", "length": length}

    def _pair_filters(self) -> Filters:
        joints = {"token_separator": self._pair_joiner, "filler_token": MARK}
        return {
            f"{self._prelude.name}_pairs": {"type": "shingle", "output_unigrams": False, **joints},
            # A dropped word at the start of a text leaves a gap, and so a pair with the filler.
            "yalin_filler": filters.replace(f"(?s)^.*{literal(MARK)}.*", ""),
            "yalin_not_empty": {"type": "length", "min": 1},
        }

    def _side_filters(self, side: Side, pairs: bool) -> tuple[Filters, Filters]:
        """The last steps, which give one side's terms, and the filters that those steps name."""
        return {}, {}

    def _escape_filters(self) -> tuple[Filters, Filters]:
        escapes, unescapes = {}, {}
        for character in sorted(set(RULE_SYNTAX.findall(self._text_in_rules()))):
            code, stand_in = ord(character), escaped(character)
            escapes[f"yalin_escape_{code:02x}"] = filters.replace(literal(character), stand_in)
            unescapes[f"yalin_unescape_{code:02x}"] = filters.replace(literal(stand_in), character)
        return escapes, unescapes

    def _text_in_rules(self) -> str:
        changed = self._changed()
        own_stems = self._options["overrides"].values()
        return "".join(
            [*changed, *changed.values(), *own_stems, *self._exceptions, *self._stopwords]
        )
