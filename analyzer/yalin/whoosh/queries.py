"""Query types and tree walks that layered ranking needs beyond Whoosh's own."""

from collections.abc import Iterable, Iterator
from functools import reduce
from typing import Any

from whoosh import matching, query


class _ExhaustiveMatcher(matching.AndMaybeMatcher):
    """Scores every match: Whoosh's ways of skipping weak ones lose hits under nested boosts."""

    def supports_block_quality(self) -> bool:
        return False

    def replace(self, minquality: float = 0) -> Any:
        return self if self.is_active() else matching.NullMatcher()

    def skip_to(self, id: int) -> None:
        self.a.skip_to(id)
        if self.a.is_active() and self.b.is_active():
            self.b.skip_to(self.a.id())


class Lifted(query.AndMaybe):
    """Matches what its first query does, and adds the score of the second."""

    matcherclass = _ExhaustiveMatcher


class _BestMatcher(matching.UnionMatcher):
    def score(self) -> float:
        here = (each for each in (self.a, self.b) if each.is_active() and each.id() == self.id())
        return float(max(each.score() for each in here))


class BestOf(query.CompoundQuery):
    """Matches what any of its queries does, with the best of their scores.

    Whoosh's `DisjunctionMax` also counts the score that a query gives some later document.
    """

    JOINT = " BEST "
    intersect_merge = False

    def _matcher(self, queries: list[query.Query], searcher: Any, context: Any) -> Any:
        return reduce(_BestMatcher, (each.matcher(searcher, context) for each in queries))


class _WithoutMatcher(matching.AndNotMatcher):
    def _find_first(self) -> None:
        """Whoosh's own lets the first document through, if an excluded one comes before it."""
        if self.a.is_active():
            self._find_next()

    def skip_to(self, id: int) -> None:
        if id > self.a.id():
            self.a.skip_to(id)
            self._find_first()


class Without(query.AndNot):
    """Matches what its first query does and its second does not."""

    def matcher(self, searcher: Any, context: Any = None) -> Any:
        removed = self.b.matcher(searcher, searcher.boolean_context())
        return _WithoutMatcher(self.a.matcher(searcher, context), removed)


class PrefixAfter(query.Prefix):
    """Matches a term that begins with `text`, right after the terms `before`.

    Whoosh's spans cannot hold a prefix of many terms, since it reads those without positions.
    """

    def __init__(self, fieldname: str, before: tuple[str, ...], text: str, boost: float) -> None:
        super().__init__(fieldname, text, boost=boost)
        self.before = before

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PrefixAfter) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(repr(self))

    def __repr__(self) -> str:
        return f"PrefixAfter{(self.fieldname, self.before, self.text, self.boost)!r}"

    def __str__(self) -> str:
        return f'{self.fieldname}:"{" ".join(self.before)} {self.text}"*'

    def simplify(self, ixreader: Any) -> query.Query:
        return self

    def matcher(self, searcher: Any, context: Any = None) -> Any:
        reader = searcher.reader()
        places = self._places_after(reader, [self.before[0]], None)
        for term in self.before[1:]:
            places = self._places_after(reader, [term], places)
        if places:
            terms = reader.expand_prefix(self.fieldname, self.text)
            places = self._places_after(reader, terms, places)
        if not places:
            return matching.NullMatcher()
        return matching.ListMatcher(sorted(places), all_weights=self.boost)

    def _places_after(
        self, reader: Any, terms: Iterable[str | bytes], wanted: dict[int, set[int]] | None
    ) -> dict[int, set[int]]:
        """By document, the positions that follow any of `terms` where it is at a `wanted` one."""
        places: dict[int, set[int]] = {}
        for term in terms:
            if (self.fieldname, term) not in reader:
                continue
            postings = reader.postings(self.fieldname, term)
            while postings.is_active():
                if wanted is None or postings.id() in wanted:
                    for position in postings.value_as("positions"):
                        if wanted is None or position in wanted[postings.id()]:
                            places.setdefault(postings.id(), set()).add(position + 1)
                postings.next()
        return places


def wanted_leaves(root: query.Query) -> Iterator[query.Query]:
    """The terms, phrases and patterns that make a document a hit."""
    if isinstance(root, (Lifted, query.AndNot)):
        yield from wanted_leaves(root.a)
    elif root.is_leaf():
        yield root
    elif not isinstance(root, query.Not):
        for child in root.children():
            yield from wanted_leaves(child)
