"""What a search gives."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, InitVar, dataclass
from functools import cached_property
from typing import Any

from yalin.errors import OptionError
from yalin.query.highlighting import mark_matches
from yalin.query.marking import matched_spans, matched_terms
from yalin.query.snippets import SNIPPET_LENGTH
from yalin.query.tree import Leaf
from yalin.query.typed import Span


@dataclass
class Hit:
    """A document that was found. `text` is the texts of its `fields`, a line apart.

    Spans and snippets are worked out when they are asked for, as that costs more than the search.
    """

    id: str | int
    score: float
    text: str
    metadata: dict[str, Any]
    _: KW_ONLY
    texts: InitVar[Mapping[str, str] | None] = None
    wanted: InitVar[Sequence[Leaf]] = ()

    def __post_init__(self, texts: Mapping[str, str] | None, wanted: Sequence[Leaf]) -> None:
        self.fields = {"text": self.text} if texts is None else dict(texts)
        self._wanted = wanted

    @cached_property
    def spans(self) -> list[Span]:
        """Where each word of `text` that matched the query starts and ends, in order."""
        spans, offset = [], 0
        for name, text in self.fields.items():
            spans += [(offset + start, offset + end) for start, end in self.spans_in(name)]
            offset += len(text) + 1
        return spans

    def spans_in(self, field: str) -> list[Span]:
        """As `spans`, within the text of one field."""
        return matched_spans(self._wanted, self.fields.get(field, ""), field)

    def snippet(
        self,
        field: str | None = None,
        length: int | None = SNIPPET_LENGTH,
        *,
        before: str = "<b>",
        after: str = "</b>",
        escape: bool = True,
    ) -> str:
        """The best passage of about `length` characters, or with None the whole text, marked.

        It is from `field`, or else from the field with most of the query's words. The text is
        escaped for HTML, unless `escape` is False. The marks never are.
        """
        if field is None:
            field = max(self.fields, key=self._count_words, default="")
        elif not isinstance(field, str):
            raise OptionError(f"field must be a field's name, not {field!r:.60}")
        text = self.fields.get(field, "")
        return mark_matches(self._wanted, text, before, after, escape, length=length, field=field)

    def _count_words(self, field: str) -> int:
        return len(set(matched_terms(self._wanted, self.fields[field], field).values()))


class Found(list[Hit]):
    """A page of hits, best first.

    Attributes:
        total: The number of hits on all pages.
        corrected: The query as it was understood, fit to show. It is the query itself, if nothing
            was corrected.
        left_out: The words that `match="most"` had to leave out, as they were typed.
        counts: For each name in `counts`, how many of all the hits have each value.
    """

    def __init__(
        self,
        hits: Iterable[Hit] = (),
        total: int = 0,
        corrected: str = "",
        left_out: Iterable[str] = (),
        counts: Mapping[str, dict[Any, int]] | None = None,
    ) -> None:
        super().__init__(hits)
        self.total = total
        self.corrected = corrected
        self.left_out = list(left_out)
        self.counts = dict(counts or {})
