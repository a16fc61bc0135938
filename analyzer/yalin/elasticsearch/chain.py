"""One analyzer, rebuilt from built-in filters and a rule for each word that it has been shown."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from yalin.analyzer import Analyzer
from yalin.elasticsearch.prelude import APOSTROPHE, prelude_of
from yalin.limits import MAX_ENTRY_LENGTH

# The rules of stemmer_override give these a meaning or trim them, and have no escapes. So each
# travels through the rules as a private-use character, which no word holds.
_RULE_SYNTAX = re.compile("[,=#\x00-\x20]")
_STAND_INS = 0xE000

Filters = dict[str, dict[str, Any]]


class Chain:
    def __init__(self, name: str, analyzer: Analyzer) -> None:
        self.name = name
        self._analyzer = analyzer
        self._options = analyzer.options
        self._prelude = prelude_of(analyzer.edition, self._options["fold"])
        self._stems = self._options["depth"] != "surface"
        self._terms: dict[str, str] = {}
        # Words that a cut at the last apostrophe would get wrong, such as O'Connor.
        self._uncut: dict[str, str] = {}
        for option in ("overrides", "protected", "roots"):
            self.learn(self._options[option])
        self.learn(self._stopwords())

    def learn(self, words: Iterable[str]) -> None:
        for word in words:
            token = self._prelude.token(word)
            if len(token) > MAX_ENTRY_LENGTH or self._analyzer.spans(word) != [(0, len(word))]:
                continue
            bare = self._prelude.surface.term(word)
            # A stop word must reach the stop filter as it is.
            term = bare if self._analyzer.is_stopword(word) else self._analyzer.term(word)
            if APOSTROPHE in bare:
                self._uncut[self._prelude.token(bare)] = term
            else:
                self._terms[bare] = term
            if self._prelude.cut(token) != bare:
                self._uncut[token] = term

    def covers(self, word: str) -> bool:
        """Whether the chain is sure to give `word` the analyzer's term."""
        token = self._prelude.token(word)
        bare = self._prelude.surface.term(word)
        if token in self._uncut:
            return True
        if self._prelude.cut(token) != self._prelude.token(bare):
            return False
        if APOSTROPHE in bare:
            return self._prelude.token(bare) in self._uncut
        # Numbers and codes are never stemmed.
        return bare in self._terms or not self._stems or any(map(str.isdigit, bare))

    def rules(self) -> list[str]:
        """The lines of the main stemmer_override filter."""
        return _rule_lines(self._changed())

    def analysis(self, rules_path: str | None) -> dict[str, Filters]:
        """The `analysis` settings. The main rules are inline unless `rules_path` is given."""
        shared, own = self._prelude.name, self.name
        escapes, unescapes = self._escape_filters()
        uncut = {f"{own}_uncut": _override(rules=_rule_lines(self._uncut))} if self._uncut else {}
        steps = [
            {f"{shared}_longest": {"type": "truncate", "length": MAX_ENTRY_LENGTH}},
            escapes,
            uncut,
            {f"{shared}_tail": self._prelude.tail_filter()},
            uncut,
            self._stop_filter(),
            self._stem_filter(rules_path),
            unescapes,
        ]
        if self._options["prefix"]:
            steps.append({f"{own}_cut": {"type": "truncate", "length": self._options["prefix"]}})
        analyzer = {
            "type": "custom",
            "char_filter": [f"{shared}_letters"],
            "tokenizer": f"{shared}_words",
            "filter": ["lowercase", *(name for step in steps for name in step)],
        }
        return {
            "analyzer": {own: analyzer},
            "char_filter": {f"{shared}_letters": self._prelude.char_filter()},
            "tokenizer": {f"{shared}_words": self._prelude.tokenizer()},
            "filter": {name: each for step in steps for name, each in step.items()},
        }

    def _changed(self) -> dict[str, str]:
        if not self._stems:
            return {}
        return {word: term for word, term in self._terms.items() if term != word}

    def _stopwords(self) -> list[str]:
        chosen = self._options["stopwords"]
        if chosen is True:
            return self._prelude.stopwords()
        return [self._prelude.surface.term(word) for word in chosen or ()]

    def _stop_filter(self) -> Filters:
        words = [
            word for word in self._stopwords() if self._analyzer.spans(word) == [(0, len(word))]
        ]
        if not words:
            return {}
        return {f"{self.name}_stop": {"type": "stop", "stopwords": sorted(map(_escaped, words))}}

    def _stem_filter(self, rules_path: str | None) -> Filters:
        if not (rules := self.rules()):
            return {}
        source = {"rules_path": rules_path} if rules_path else {"rules": rules}
        return {f"{self.name}_stems": _override(**source)}

    def _escape_filters(self) -> tuple[Filters, Filters]:
        pairs = [*self._changed().items(), *self._uncut.items()]
        used = "".join([*(word + term for word, term in pairs), *self._stopwords()])
        escapes, unescapes = {}, {}
        for character in sorted(set(_RULE_SYNTAX.findall(used))):
            code = ord(character)
            escapes[f"yalin_escape_{code:02x}"] = _replacement(character, _escaped(character))
            unescapes[f"yalin_unescape_{code:02x}"] = _replacement(_escaped(character), character)
        return escapes, unescapes


def _escaped(word: str) -> str:
    return _RULE_SYNTAX.sub(lambda match: chr(_STAND_INS + ord(match[0])), word)


def _rule_lines(terms: Mapping[str, str]) -> list[str]:
    words_of: dict[str, list[str]] = {}
    for word, term in sorted(terms.items()):
        words_of.setdefault(term, []).append(_escaped(word))
    return [f"{', '.join(words)} => {_escaped(term)}" for term, words in sorted(words_of.items())]


def _override(**source: Any) -> dict[str, Any]:
    return {"type": "stemmer_override", **source}


def _replacement(character: str, replacement: str) -> dict[str, Any]:
    pattern = f"\\u{ord(character):04x}"
    return {"type": "pattern_replace", "pattern": pattern, "replacement": replacement}
