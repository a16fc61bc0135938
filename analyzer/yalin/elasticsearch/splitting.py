"""The chain for editions in which a word has parts: 500gr, e-posta, haftasonu.

Rules and patterns first turn a word into its parts as they are written, with spaces between them.
The parts are then split, and stemmed one by one.
"""

import re
from functools import lru_cache

from yalin import model as flags
from yalin.analyzer import Analyzer
from yalin.elasticsearch import filters
from yalin.elasticsearch.chain import Chain
from yalin.elasticsearch.filters import MARK, Filters, escaped, literal
from yalin.elasticsearch.prelude import LINE_BREAK, RAW_APOSTROPHE, Prelude


class SplittingChain(Chain):
    def __init__(self, name: str, analyzer: Analyzer) -> None:
        self._surface = Analyzer(**{**analyzer.options, "depth": "surface"})
        super().__init__(name, analyzer)

    def _own_words(self) -> list[str]:
        # The last dot of A.Ş. is no part of the word.
        own = [word.removesuffix(".") for word in super()._own_words()]
        aliases = self._prelude.strings("aliases") if self._stems else []
        return [*own, *self._prelude.strings("detached"), *aliases]

    def _learn(self, word: str, token: str) -> None:
        parts = self._parts(word)
        terms = {each.position: each.term for each in self._analyzer.tokens(word)}
        for position, part in enumerate(parts):
            if position in terms:
                self._terms[part] = terms[position]
            else:
                self._stopwords.add(part)
        self._learn_parts(token, parts)

    def _learn_parts(self, token: str, parts: list[str]) -> None:
        # An exception for the bare word serves its other suffixes too.
        if (bare := self._prelude.cut(token)) != token:
            self._learn_parts(bare, self._parts(bare))
        if self._split(token) != (wanted := list(map(escaped, parts))):
            text = " ".join(wanted) + MARK
            # At equal lengths, the splitter would take offsets in this text for the document's.
            self._exceptions[token] = text + MARK if len(text) == len(token) else text

    def covers(self, word: str) -> bool:
        parts = self._parts(word)
        if self._split(self._prelude.token(word)) != list(map(escaped, parts)):
            return False
        return not self._stems or all(
            part in self._terms or part in self._stopwords or part[0].isdigit() for part in parts
        )

    def _parts(self, word: str) -> list[str]:
        return self._surface.term(word).split(" ") if self._surface.spans(word) else []

    def _split(self, token: str) -> list[str]:
        """The parts that the engine will make of a token."""
        bare = self._prelude.cut(token)
        text = self._exceptions.get(token) or self._exceptions.get(bare)
        if text is None:
            text = escaped(bare)
            for pattern, replacement in () if text.isalpha() else _patterns(self._prelude).values():
                text = re.sub(pattern, replacement.replace("$", "\\"), text)
        return text.replace(MARK, "").split()

    def _part_filters(self) -> Filters:
        # What an exception has marked is final.
        unmarked = f"(?!.*{literal(MARK)})"
        steps = {
            f"{self._prelude.name}_{name}": filters.replace(f"(?:{pattern}){unmarked}", replacement)
            for name, (pattern, replacement) in _patterns(self._prelude).items()
        }
        return {**steps, **self._splitter()}

    def _text_in_rules(self) -> str:
        return super()._text_in_rules() + self._prelude.punctuation


@lru_cache(maxsize=8)
def _patterns(prelude: Prelude) -> dict[str, tuple[str, str]]:
    """Replacements, in order, that find the parts of most numbers and codes with no rule."""

    def characters(flag: int) -> str:
        return literal(escaped(prelude.characters(flag)))

    joiners, breaks = characters(flags.NUMBER_JOINER), characters(flags.CLOSER | flags.HYPHEN)
    joiner, dot = f"[{joiners}]", f"[{characters(flags.DOT)}]"
    letter = f"[^0-9 {RAW_APOSTROPHE}{joiners}{breaks}]"
    suffixes = "|".join(map(literal, prelude.strings("number_suffixes"))) or "(?!)"
    return {
        "line_ends": (literal(escaped(LINE_BREAK)), ""),
        "initials": (f"(?<={letter})(?<!{letter}{{2}}){dot}(?={letter}(?!{letter}))", ""),
        "number_suffixes": (f"(?<=[0-9])(?:{suffixes})$", ""),
        "joints": (
            f"(?!(?<=[0-9]){joiner}[0-9])[{breaks}]|(?<=[0-9])(?={letter})|(?<={letter})(?=[0-9])",
            " ",
        ),
        "dates": (f"(?<![^ ])([0-9]{{1,2}}){joiner}([0-9]{{1,2}}){joiner}(?=[0-9])", "$1 $2 "),
        "thousands": (f"(?<![0-9]{{4}})(?<!(?<![^ ])0){joiner}(?=[0-9]{{3}}(?![0-9]))", ""),
        "decimals": (joiner, escaped(prelude.decimal_mark)),
        "zeros": ("(?<![^ ])0(?=[0-9](?![0-9]))", ""),
    }
