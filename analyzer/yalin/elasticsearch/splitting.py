"""The chain for editions in which a word has parts: 500gr, e-posta, haftasonu.

No built-in filter can look a word up and give several tokens for it. So a token first becomes its
parts as they are written, with spaces between them: by `part_patterns` where those get it right,
and otherwise by an exception such as "haftasonu => hafta sonu". A splitter then makes a token of
each part, and the rules stem those one by one.
"""

from yalin.analyzer import Analyzer
from yalin.elasticsearch import filters, part_patterns
from yalin.elasticsearch.chain import Chain
from yalin.elasticsearch.filters import MARK, Filters, escaped, literal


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
        if self._split(token) != list(map(escaped, parts)):
            self._exceptions[token] = finished_parts(token, parts)

    def covers(self, word: str) -> bool:
        parts = self._parts(word)
        if self._split(self._prelude.token(word)) != list(map(escaped, parts)):
            return False
        return not self._stems or all(
            part in self._terms or part in self._stopwords or part[0].isdigit() for part in parts
        )

    def _parts(self, word: str) -> list[str]:
        """The analyzer's parts of `word`, unstemmed."""
        spans = self._surface.spans(word)
        parts = self._surface.term(word).split(" ") if spans else []
        if self._options["depth"] != "whole":
            return parts
        starts = {start for start, _ in self._analyzer.spans(word)}
        joined = (" " * (at in starts) + part for (at, _), part in zip(spans, parts, strict=True))
        return "".join(joined).split()

    def _split(self, token: str) -> list[str]:
        """The parts that the engine will make of a token."""
        bare = self._prelude.cut(token)
        text = self._exceptions.get(token) or self._exceptions.get(bare)
        text = text or part_patterns.apply(self._prelude, escaped(bare))
        return text.replace(MARK, "").split()

    def _part_filters(self) -> Filters:
        unmarked = f"(?!.*{literal(MARK)})"
        steps = {
            f"{self._prelude.name}_{name}": filters.replace(f"(?:{pattern}){unmarked}", replacement)
            for name, (pattern, replacement) in part_patterns.replacements(self._prelude).items()
        }
        return {**steps, **self._splitter()}

    def _text_in_rules(self) -> str:
        return super()._text_in_rules() + self._prelude.punctuation


def finished_parts(token: str, parts: list[str]) -> str:
    """What a rule puts in place of `token`. The `MARK` at its end keeps the patterns off it."""
    text = " ".join(map(escaped, parts)) + MARK
    # At equal lengths, the splitter would take offsets in this text for the document's.
    return text + MARK if len(text) == len(token) else text
