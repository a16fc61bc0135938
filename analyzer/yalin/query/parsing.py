"""A person's text to a tree of words. Whatever is not well formed is punctuation."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.errors import InputError
from yalin.limits import MAX_QUERY_DEPTH, check_query_size
from yalin.query.tree import And, Node, Not, Or
from yalin.query.typed import Pattern, Quote, Span, Unfinished, Word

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
_EXCLUDED_QUOTE = re.compile(rf"(?<![^\s(])-{_QUOTE}.*?{_QUOTE}")
_FIELD = re.compile(r"(?P<minus>-?)(?P<name>[^\s:()]+):(?=\S)")
# What makes one word of two that the analyzer keeps apart: H&M, 2+1, 5/a, 10:30.
_JOINT_OF_WORDS = re.compile(r"[&-]|(?<=\d)[+/:]|[+/](?=\d)")
# Two whole words, as in Ankara-İzmir, and not the parts of one, as in e-posta and Covid-19.
_HYPHEN_BETWEEN_WORDS = re.compile(r"(?<=[^\W\d_]{3})-(?=[^\W\d_]{3})")
_WILDCARD = re.compile(r"[*?]")
# A letter after C++ or C# would take the signs off the name.
_FOR_A_LETTER = re.compile(r"(?<![+#])[*?]|[*?](?=[*?]*\w)")
_JOINT_OF_PARTS = re.compile(r"[-&+/:]|\.(?!\d)")
_SLOP_DIGITS = 6


class _InField(NamedTuple):
    name: str


_Operand = Word | Unfinished | Pattern | Quote
# A bracket, an operator, the field of the next operand, or an operand.
_Piece = str | _InField | Node


def parse(
    text: str,
    analyzer: Analyzer,
    *,
    require_all: bool = False,
    as_you_type: bool = False,
    wildcards: bool = True,
    operators: bool = True,
    fields: Collection[str] = (),
) -> Node:
    """The tree of `text`. `analyzer` only says where words are; see `plan_query` for the rest."""
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    group = And if require_all or as_you_type else Or
    if not operators:
        check_query_size(text, analyzer.words)
        words = [Word(text[a:b], span=(a, b)) for a, b in _typed_words(text, analyzer)]
        return group(_last_unfinished(words, text, analyzer) if as_you_type else tuple(words))
    check_limits(text, analyzer)
    scanner = _Scanner(text, analyzer, group, wildcards and not as_you_type, as_you_type, fields)
    return _Parser(_with_paired_brackets(list(scanner.pieces())), group).side_by_side()


def check_limits(text: str, analyzer: Analyzer) -> None:
    check_query_size(text, lambda text: analyzer.words(_WILDCARD.sub("x", text)))
    depth = 0
    for bracket in re.findall("[()]", text):
        depth = depth + 1 if bracket == "(" else max(depth - 1, 0)
        if depth > MAX_QUERY_DEPTH:
            raise InputError(f"the query is over the limit of {MAX_QUERY_DEPTH} nested brackets")


def split_words(
    chunk: str, analyzer: Analyzer, wildcards: bool = True, offset: int = 0
) -> list[Word | Pattern]:
    """The words of a piece of text that stands at `offset` in its query.

    Without `wildcards`, only a * that ends a word is one.
    """
    words: list[Word | Pattern] = []
    spans = _typed_words(_FOR_A_LETTER.sub("x", chunk) if wildcards else chunk, analyzer)
    for (start, end), (following, _) in pairwise([*spans, (-1, -1)]):
        if chunk.startswith("*", end) and following != end + 1:
            end += 1
        word = chunk[start:end]
        # A pattern fits one term, and e-posta has two.
        for part in _JOINT_OF_PARTS.split(word) if _WILDCARD.search(word.rstrip("*?")) else [word]:
            kind = Pattern if _WILDCARD.search(part) else Word
            words.append(kind(part, span=(offset + start, offset + start + len(part))))
            start += len(part) + 1
    return words


def _typed_words(text: str, analyzer: Analyzer) -> list[Span]:
    """The words as a person counts them, which is not always as the analyzer does."""
    words: list[Span] = []
    for start, end in analyzer.words(text):
        if words and start == words[-1][1] + 1 and _JOINT_OF_WORDS.match(text, start - 1):
            start, _ = words.pop()
        words.append((start, end))
    return [each for word in words for each in _parted_at_hyphens(text, *word, analyzer)]


def _parted_at_hyphens(text: str, start: int, end: int, analyzer: Analyzer) -> Iterator[Span]:
    """A word of the user's own lists stays whole, since it has no part that ends there."""
    for hyphen in _HYPHEN_BETWEEN_WORDS.finditer(text, start, end):
        if any(start + last == hyphen.start() for _, last in analyzer.spans(text[start:end])):
            yield start, hyphen.start()
            start = hyphen.end()
    yield start, end


def _last_unfinished(
    words: Sequence[Word | Pattern], text: str, analyzer: Analyzer
) -> tuple[Node, ...]:
    """`words`, which end `text`, with the last one marked if no space has finished it."""
    if not words or isinstance(words[-1], Pattern) or text[-1].isspace():
        return tuple(words)
    last = words[-1]
    earlier = [text[start:end] for start, end in analyzer.words(text[: last.span[0]])]
    return (*words[:-1], Unfinished(last.text, earlier[-1] if earlier else "", span=last.span))


class _Scanner:
    def __init__(
        self,
        text: str,
        analyzer: Analyzer,
        group: type[And] | type[Or],
        wildcards: bool,
        as_you_type: bool,
        fields: Collection[str],
    ) -> None:
        self._text = text
        self._fields = fields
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
                slop = int((match["slop"] or "1")[:_SLOP_DIGITS])
                yield Quote(match["quoted"], slop, span=match.span())
                position = self._after_suffix(position)
            elif match["bracket"]:
                yield match["bracket"]
                position = self._after_suffix(position)
            elif match["operator"] and has_operators:
                yield match["operator"]
            elif _EXCLUDED_QUOTE.match(self._text, match.start()):
                yield "NOT"
            elif field := self._field_at(match.start()):
                yield from ["NOT"] if field["minus"] else []
                yield _InField(field["name"])
                position = field.end()
            else:
                if self._text[position : position + 1].isspace():  # a hyphen at a line's end
                    position = self._end_of_word(position)
                yield self._chunk(match.start(), position)

    def _field_at(self, position: int) -> re.Match[str] | None:
        """Any other name before a colon is a word, as in "Konu:kira"."""
        match = _FIELD.match(self._text, position)
        return match if match and match["name"] in self._fields else None

    def _chunk(self, start: int, end: int) -> Node:
        words = split_words(self._text[start:end], self._analyzer, self._wildcards, start)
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
        nodes: list[Node] = []
        while self._pieces and not self._take(")"):
            node = self._alternatives()
            # Neighbours become siblings, so that rewriting sees them together.
            if isinstance(node, self._group) and not any(isinstance(c, Not) for c in node.children):
                nodes += node.children
            else:
                nodes.append(node)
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
        return Not(_map_words(self._signed(), _finished)) if self._take("NOT") else self._operand()

    def _operand(self) -> Node:
        if self._take("("):
            return self.side_by_side()
        if self._pieces and not isinstance(operand := self._pieces[0], str):
            self._pieces.popleft()
            if isinstance(operand, _InField):
                return _map_words(self._operand(), partial(_in_field, operand.name))
            return operand
        return Or(())  # only punctuation stood here

    def _take(self, mark: str) -> bool:
        found = bool(self._pieces) and self._pieces[0] == mark
        if found:
            self._pieces.popleft()
        return found


def _map_words(node: Node, change: Callable[[_Operand], Node]) -> Node:
    match node:
        case And(children) | Or(children):
            return type(node)(tuple(_map_words(child, change) for child in children))
        case Not(child):
            return Not(_map_words(child, change))
    return change(node) if isinstance(node, _Operand) else node


def _in_field(field: str, word: _Operand) -> Node:
    return replace(word, field=word.field or field)


def _finished(word: _Operand) -> Node:
    """Half a word would exclude all that begin so."""
    return Word(word.text, span=word.span, field=word.field) if type(word) is Unfinished else word
