"""A person's text to a tree of words. Whatever is not well formed is punctuation."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import pairwise

from yalin.analyzer import Analyzer
from yalin.errors import InputError
from yalin.limits import MAX_QUERY_DEPTH, check_query_size
from yalin.query.tree import And, Node, Not, Or, Pattern, Quote, Unfinished, Word

_QUOTE = '["“”„]'
_NEXT_PIECE = re.compile(
    rf"""(?P<quote>{_QUOTE}(?P<quoted>.*?){_QUOTE}(?:~(?P<slop>[1-9][0-9]*))?)
    | (?P<bracket>[()])
    | (?P<operator>(?<=\s)(?:AND|OR)(?=\s) | (?<![^\s()])NOT(?=\s))
    | (?P<chunk>{_QUOTE}?[^\s()"“”„]+)""",
    re.VERBOSE,
)
# Two operators in a row (but for AND NOT and OR NOT), or one with nothing on one side of it.
_STRAY_OPERATOR = re.compile(
    r"(?:^|\()\s*(?:AND|OR)\b | \b(?:AND|OR|NOT)\s*(?:$|\)|(?:AND|OR)\b) | \bNOT\s+NOT\b",
    re.VERBOSE,
)
_EXCLUSION = re.compile(r"(?<![^\s(])-[^\W\d_]")
_WILDCARD = re.compile(r"[*?]")
_JOINT_OF_PARTS = re.compile(r"-|\.(?!\d)")
_SLOP_DIGITS = 6

# A bracket, an operator, or an operand.
_Piece = str | Node


def parse(
    text: str,
    analyzer: Analyzer,
    *,
    require_all: bool = False,
    as_you_type: bool = False,
    wildcards: bool = True,
    operators: bool = True,
) -> Node:
    """The tree of `text`. `analyzer` only says where words are; see `plan_query` for the rest."""
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    group = And if require_all or as_you_type else Or
    if not operators:
        check_query_size(text, analyzer.words)
        words = [Word(text[start:end]) for start, end in analyzer.words(text)]
        return group(_last_unfinished(words, text, analyzer) if as_you_type else tuple(words))
    check_limits(text, analyzer)
    scanner = _Scanner(text, analyzer, group, wildcards and not as_you_type, as_you_type)
    return _Parser(_with_paired_brackets(list(scanner.pieces())), group).side_by_side()


def check_limits(text: str, analyzer: Analyzer) -> None:
    check_query_size(text, lambda text: analyzer.words(_WILDCARD.sub("x", text)))
    depth = 0
    for bracket in re.findall("[()]", text):
        depth = depth + 1 if bracket == "(" else max(depth - 1, 0)
        if depth > MAX_QUERY_DEPTH:
            raise InputError(f"the query is over the limit of {MAX_QUERY_DEPTH} nested brackets")


def split_words(chunk: str, analyzer: Analyzer, wildcards: bool = True) -> list[Word | Pattern]:
    """The words of a piece of text. Without `wildcards`, only a * that ends a word is one."""
    words: list[str] = []
    spans = analyzer.words(_WILDCARD.sub("x", chunk) if wildcards else chunk)
    for (start, end), (following, _) in pairwise([*spans, (-1, -1)]):
        word = chunk[start:end]
        if chunk.startswith("*", end) and following != end + 1:
            word += "*"
        # A pattern fits one term, and e-posta has two.
        words += _JOINT_OF_PARTS.split(word) if _WILDCARD.search(word.rstrip("*?")) else [word]
    return [Pattern(word) if _WILDCARD.search(word) else Word(word) for word in words]


def _last_unfinished(
    words: Sequence[Word | Pattern], text: str, analyzer: Analyzer
) -> tuple[Node, ...]:
    """`words`, which end `text`, with the last one marked if no space has finished it."""
    if not words or isinstance(words[-1], Pattern) or text[-1].isspace():
        return tuple(words)
    earlier = [text[start:end] for start, end in analyzer.words(text)[:-1]]
    return (*words[:-1], Unfinished(words[-1].text, earlier[-1] if earlier else ""))


class _Scanner:
    def __init__(
        self,
        text: str,
        analyzer: Analyzer,
        group: type[And] | type[Or],
        wildcards: bool,
        as_you_type: bool,
    ) -> None:
        self._text = text
        self._analyzer = analyzer
        self._group = group
        self._wildcards = wildcards
        self._as_you_type = as_you_type
        self._words = analyzer.words(text)

    def pieces(self) -> Iterator[_Piece]:
        has_operators = not _STRAY_OPERATOR.search(self._text)
        position = 0
        while match := _NEXT_PIECE.search(self._text, position):
            position = match.end()
            if match["quote"]:
                yield Quote(match["quoted"], int((match["slop"] or "1")[:_SLOP_DIGITS]))
                position = self._after_suffix(position)
            elif match["bracket"]:
                yield match["bracket"]
                position = self._after_suffix(position)
            elif match["operator"] and has_operators:
                yield match["operator"]
            else:
                if self._text[position : position + 1].isspace():  # a hyphen at a line's end
                    position = self._end_of_word(position)
                yield self._chunk(match.start(), position)

    def _chunk(self, start: int, end: int) -> Node:
        words = split_words(self._text[start:end], self._analyzer, self._wildcards)
        if _EXCLUSION.match(self._text, start):
            return Not(And(tuple(words)))
        if self._as_you_type and end == len(self._text):
            return And(_last_unfinished(words, self._text, self._analyzer))
        return words[0] if len(words) == 1 else self._group(tuple(words))

    def _end_of_word(self, position: int) -> int:
        """The end of the word that `position` is inside of, or else `position`."""
        return next((end for start, end in self._words if start < position < end), position)

    def _after_suffix(self, position: int) -> int:
        """Skips a suffix that follows a closing mark, as in “Kanun”un and (TCK)'nın."""
        end = self._end_of_word(position)
        if end > position and any(position <= s < end for s, _ in self._analyzer.spans(self._text)):
            return position
        return end


def _with_paired_brackets(pieces: list[_Piece]) -> list[_Piece]:
    opened: list[int] = []
    unpaired = set()
    for place, piece in enumerate(pieces):
        if piece == "(":
            opened.append(place)
        elif piece == ")" and opened:
            opened.pop()
        elif piece == ")":
            unpaired.add(place)
    unpaired.update(opened)
    return [piece for place, piece in enumerate(pieces) if place not in unpaired]


class _Parser:
    """NOT binds tightest, then AND, then OR, then standing side by side."""

    def __init__(self, pieces: list[_Piece], group: type[And] | type[Or]) -> None:
        self._pieces = deque(pieces)
        self._group = group

    def side_by_side(self) -> Node:
        nodes = []
        while self._pieces and not self._take(")"):
            nodes.append(self._alternatives())
        wanted = self._group(tuple(node for node in nodes if not isinstance(node, Not)))
        # NOT excludes even where any one word is enough.
        unwanted = [node for node in nodes if isinstance(node, Not)]
        return And((wanted, *unwanted)) if unwanted else wanted

    def _alternatives(self) -> Node:
        nodes = [self._requirements()]
        while self._take("OR"):
            nodes.append(self._requirements())
        return Or(tuple(nodes)) if len(nodes) > 1 else nodes[0]

    def _requirements(self) -> Node:
        nodes = [self._signed()]
        while self._take("AND"):
            nodes.append(self._signed())
        return And(tuple(nodes)) if len(nodes) > 1 else nodes[0]

    def _signed(self) -> Node:
        return Not(self._operand()) if self._take("NOT") else self._operand()

    def _operand(self) -> Node:
        if self._take("("):
            return self.side_by_side()
        if self._pieces and not isinstance(operand := self._pieces[0], str):
            self._pieces.popleft()
            return operand
        return Or(())  # only punctuation stood here

    def _take(self, mark: str) -> bool:
        found = bool(self._pieces) and self._pieces[0] == mark
        if found:
            self._pieces.popleft()
        return found
