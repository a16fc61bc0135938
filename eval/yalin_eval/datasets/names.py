"""The names of columns and keys, in English and Turkish, and which of them are read."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from yalin.errors import InputError
from yalin.reading.headers import find_column, name_key

QUERY_IDS = ("query-id", "qid", "sorgu no", "sorgu id", "sorgu kodu", "soru no", "soru id")
_DOCUMENT_IDS = (
    *("corpus-id", "doc_id", "docno", "document id", "pid", "product id"),
    *("belge no", "belge id", "belge kodu", "doküman no", "doküman id"),
    *("ürün kodu", "ürün no", "ürün id", "stok kodu", "sku"),
)
# Of several that a file has, the first here is the id. "id" stands for "_id" too.
_PLAIN_IDS = ("kod", "no", "numara", "kimlik", "barkod", "sıra no", "sıra")
_IDS = ("id", *_DOCUMENT_IDS, *QUERY_IDS, *_PLAIN_IDS)
_IDS_OF_QUERIES = ("id", *QUERY_IDS, *_PLAIN_IDS, *_DOCUMENT_IDS)
_TITLES = (
    *("title", "name", "product name", "subject", "heading"),
    *("başlık", "ad", "adı", "isim", "ürün", "ürün adı", "ürün ismi", "konu"),
)
_BODIES = (
    *("text", "contents", "content", "body", "description", "abstract", "summary", "passage"),
    *("metin", "içerik", "açıklama", "ürün açıklaması", "özet", "detay", "belge", "belge metni"),
)
_QUERIES = (
    "text",
    "contents",
    "query",
    "question",
    "sorgu",
    "sorgu metni",
    "soru",
    "arama",
    "metin",
)

JUDGED_DOCUMENTS = (
    *(*_DOCUMENT_IDS, "document", "doc", "belge", "doküman", "ürün"),
    *("product", "product code", "item id", "item", "object id", "barkod", "kod"),
)
GRADES = (
    *("score", "relevance", "rel", "grade", "label", "rating", "judgment"),
    *("puan", "skor", "derece", "ilgi", "alaka", "not"),
)
JUDGMENT_COLUMNS = ((*QUERY_IDS, "query", "topic", "sorgu", "soru"), JUDGED_DOCUMENTS, GRADES)

# The columns of a search log, and of a table of clicks.
LOGGED_QUERIES = (
    *("user query", "query", "query text", "queries", "search query", "search term", "search"),
    *("keyword", "term", "q", "sorgular", "arama terimi", "arama sorgusu", "aranan"),
    *("aranan kelime", "anahtar kelime", "terim"),
    *(name for name in _QUERIES if name != "query"),
)
COUNTS = (
    *("count", "searches", "search count", "total searches", "total unique searches"),
    *("frequency", "freq", "volume", "event count", "n"),
    *("adet", "sayı", "arama sayısı", "arama adedi", "aranma sayısı", "sıklık", "frekans"),
)
CLICKS = (
    *("clicks", "click", "click count", "total clicks"),
    *("tık", "tıklama", "tıklamalar", "tıklama sayısı", "tıklanma", "tıklanma sayısı"),
)


class Columns(NamedTuple):
    """Places in a header, or among the keys of an object."""

    id: int
    texts: list[int]


def names_an_id(name: str) -> bool:
    return find_column([name], _IDS) is not None


def document_columns(names: Sequence[str], where: str) -> Columns:
    """All titles and bodies are indexed. If there is none by name, every other column is."""
    key = _id_column(names, _IDS, (*_TITLES, *_BODIES), where)
    others = [place for place in range(len(names)) if place != key]
    texts = _places(names, _TITLES) + _places(names, _BODIES)
    if not _places(names, _BODIES):
        texts += [place for place in others if place not in texts]
    return Columns(key, [place for place in texts if place != key])


def query_columns(names: Sequence[str], where: str) -> Columns:
    """A query is one column, with BEIR's title. The rest are notes, which must not join it."""
    key = _id_column(names, _IDS_OF_QUERIES, _QUERIES, where)
    others = [name if place != key else "" for place, name in enumerate(names)]
    found = [find_column(others, ("title",)), find_column(others, _QUERIES)]
    texts = [place for place in found if place is not None]
    unknown = [place for place, name in enumerate(others) if name]
    if not texts and len(unknown) > 1:
        raise InputError(f"{where}: which is the query? Name it one of: {', '.join(_QUERIES)}")
    return Columns(key, texts or unknown)


def _places(names: Sequence[str], wanted: Sequence[str]) -> list[int]:
    keys = set(map(name_key, wanted))
    return [place for place, name in enumerate(names) if name_key(name) in keys]


def _id_column(
    names: Sequence[str], ids: Sequence[str], text_names: Sequence[str], where: str
) -> int:
    """One that is named so, or else the first, unless that is the text."""
    key = names.index("_id") if "_id" in names else find_column(names, ids)
    if key is not None:
        return key
    if _places(names[1:], text_names) and not _places(names[:1], _TITLES):
        return 0
    raise InputError(f'{where}: "_id" is missing; the id may also be named: {", ".join(ids)}')
