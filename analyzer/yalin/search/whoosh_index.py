"""The Whoosh engine of `yalin search`."""

import errno
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import yalin.whoosh  # noqa: F401  (names the missing extra before Whoosh is needed)

# isort: split
from whoosh.searching import Searcher

from yalin.errors import InputError, OptionError, YalinError
from yalin.index.results import Found, Hit
from yalin.layering import shared_options
from yalin.query.path import understand
from yalin.query.rewriting import corrected_text
from yalin.search.changes import Folder
from yalin.search.entries import Fields
from yalin.search.planning import PartPlanner
from yalin.search.storage import IndexFolder, damaged, has_fts5
from yalin.search.whoosh_tables import FIELDS, VOCABULARY, storage_in, update_index
from yalin.whoosh.fields import layers_of
from yalin.whoosh.writing import Writer

if TYPE_CHECKING:
    from yalin.vocabulary.standalone import Vocabulary

# What a missing file, or a seek to before the start of a cut one, comes to.
_ERRNOS_OF_DAMAGE = (errno.ENOENT, errno.EINVAL)


class WhooshIndex:
    part_fields = FIELDS

    def __init__(self, searcher: Searcher, kept: IndexFolder) -> None:
        self._searcher = searcher
        self._kept = kept
        self._planner = PartPlanner(layers_of(searcher.schema, FIELDS.text), FIELDS)
        self.analyzer = self._planner.main.analyzer

    def __len__(self) -> int:
        return int(self._searcher.doc_count())

    def search(
        self,
        query: str,
        k: int,
        *,
        match: str,
        as_you_type: bool,
        filter: Callable[[Mapping[str, Any]], bool] | None = None,
        counts: str = "",
        **rewriting: Any,
    ) -> Found:
        if match == "most":
            raise OptionError("--match most needs an index of --engine sqlite")
        typed = understand(
            query,
            self.analyzer,
            require_all=match == "all",
            as_you_type=as_you_type,
            fields=(Fields().text, Fields().name),
            vocabulary=self._vocabulary(),
            **rewriting,
        )
        plan = self._planner.plan(typed)
        writer = Writer(self._searcher.schema, dict.fromkeys(FIELDS, 1.0))
        # With a limit, Whoosh skips matches that look weak, and misjudges them under boosts.
        found = self._searcher.search(writer.plan(plan), limit=None)
        passing = [each for each in found if filter(_metadata(each))] if filter else found
        hits = []
        for each in passing[:k]:
            texts = {name: each[name] for name in FIELDS if name in each}
            text, metadata = "\n".join(texts.values()), _metadata(each)
            hits.append(
                Hit(each.docnum, each.score, text, metadata, texts=texts, wanted=plan.wanted)
            )
        counted = {counts: Counter(_metadata(each)[counts] for each in passing)} if counts else {}
        return Found(hits, len(passing), corrected_text(typed, query), counts=counted)

    def explain(self, *_: object) -> str:
        raise OptionError("--why needs an index of --engine sqlite")

    def _vocabulary(self) -> "Vocabulary | None":
        """It is kept beside the index, and made again from the stored texts after each change."""
        if not has_fts5():
            return None
        from yalin.vocabulary.standalone import Vocabulary

        path = self._kept.path / VOCABULARY
        if path.exists():
            return Vocabulary.load(path)
        texts = (
            f"{stored[FIELDS.text]}\n{stored.get(FIELDS.new_name, '')}"
            for stored in self._searcher.all_stored_fields()
        )
        vocabulary = Vocabulary(texts, **shared_options(self.analyzer))
        if self._kept.is_writable:
            vocabulary.save(path)
        return vocabulary


def _metadata(hit: Any) -> dict[str, Any]:
    return {"file": hit["name"], **hit["place"]}


@contextmanager
def open_whoosh(
    kept: IndexFolder, options: dict[str, Any], folder: Folder
) -> Iterator[WhooshIndex]:
    """The index in `kept`, made or brought into step with `folder`."""
    try:
        update_index(kept, options, folder)
        with storage_in(kept.path).open_index().searcher() as searcher:
            yield WhooshIndex(searcher, kept)
    except Exception as error:
        if _has_own_cause(error):
            raise
        raise _diagnosis(kept.name, error) from error


def _has_own_cause(error: Exception) -> bool:
    if isinstance(error, OSError):
        return error.errno not in _ERRNOS_OF_DAMAGE
    return isinstance(error, YalinError | MemoryError)


def _is_missing_code(failure: Exception) -> bool:
    """Pickle's words for a missing class changed in Python 3.14."""
    if isinstance(failure, AttributeError):
        return str(failure).startswith(("Can't get attribute", "module "))
    return isinstance(failure, ImportError)


def _diagnosis(location: Path, error: Exception) -> YalinError:
    """Whoosh meets damage with whatever pickle, struct or zlib raise, so only reading tells."""
    try:
        _read_whole(location)
    except Exception as failure:
        if _is_missing_code(failure):
            return InputError(
                f"{location}: the index needs code that is not installed ({failure}); use the "
                "yalin and the Whoosh package that wrote it, or delete that folder to index again"
            )
        if not _has_own_cause(failure) and not isinstance(failure, RuntimeError):
            return damaged(location, type(failure).__name__)
    return YalinError(f"the search failed: {type(error).__name__}: {error}")


def _read_whole(location: Path) -> None:
    storage = storage_in(location)
    if not storage.index_exists():
        return
    with storage.open_index().reader() as whole:
        for reader, _ in whole.leaf_readers():
            for number in reader.all_doc_ids():
                reader.stored_fields(number)
                reader.doc_field_length(number, FIELDS.text)
            for field, term in reader.all_terms():
                postings = reader.postings(field, term)
                while postings.is_active():
                    postings.weight()
                    if postings.supports("positions"):
                        postings.value_as("positions")
                    postings.next()
