"""Query types and tree walks that layered ranking needs beyond Whoosh's own."""

from collections.abc import Iterator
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


def wanted_leaves(root: query.Query) -> Iterator[query.Query]:
    """The terms, phrases and patterns that make a document a hit."""
    if isinstance(root, (Lifted, query.AndNot)):
        yield from wanted_leaves(root.a)
    elif root.is_leaf():
        yield root
    elif not isinstance(root, query.Not):
        for child in root.children():
            yield from wanted_leaves(child)
