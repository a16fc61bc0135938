"""Tells a table's header from its data, and finds columns by their names."""

import enum
import functools
import re
from collections.abc import Sequence

_FOLD = str.maketrans("çğıöşüâîûÇĞİÖŞÜÂÎÛ", "cgiosuaiuCGIOSUAIU")
_UNIT = re.compile(r"\(.*")  # Fiyat (TL)
_WORD = re.compile(r"[^\W_]+")
_NUMBER = re.compile(r"\W*\d[\W\d]*")
_LONGEST_NAME = 40


@functools.lru_cache(maxsize=1024)
def name_key(name: str) -> str:
    """A column's name, however it is spaced or cased, and with or without Turkish letters."""
    return "".join(_words(name))


def _words(name: str) -> list[str]:
    return _WORD.findall(_UNIT.sub("", name).translate(_FOLD).lower().replace("\u0307", ""))


def _keys(names: str) -> frozenset[str]:
    return frozenset(map(name_key, names.split()))


_COMMON_NAMES = _keys(
    """
    id no nr numara sıra kod sku barkod ad adı isim soyad adsoyad başlık konu metin içerik açıklama
    özet not notlar yorum soru cevap yanıt sorgu belge puan ürün marka model kategori tür tip etiket
    etiketler renk beden fiyat tutar birim stok adet miktar tarih yıl yazar yayınevi durum adres il
    ilçe şehir ülke telefon eposta resim görsel bağlantı kaynak madde kelime kök
    docid docno qid code barcode name title subject text body content contents description summary
    note notes comment review question answer query document score rating product brand category
    type tag tags label color size price amount stock quantity date year author status address city
    country phone email image link url source word stem
    """
)
# The last words of names such as Ürün Adı, Satış Fiyatı and product_id.
_COMMON_ENDINGS = _keys(
    """
    adı ismi kodu no numarası başlığı metni açıklaması fiyatı tutarı tarihi sayısı adedi miktarı
    türü durumu oranı id name code title text description price date count type url
    """
)


class Evidence(enum.Enum):
    """How clearly a row is a header."""

    NONE = 0
    WEAK = 1
    CLEAR = 2


def header_evidence(cells: Sequence[str], below: Sequence[Sequence[str]]) -> Evidence:
    """Judges by the usual names of columns, and by words that stand above numbers."""
    names = [cell for cell in cells if cell]
    if any(len(name) > _LONGEST_NAME or _NUMBER.fullmatch(name) for name in names):
        return Evidence.NONE
    known = sum(map(_is_common_name, names))
    if known > len(names) / 2:
        return Evidence.CLEAR
    columns = {
        cell: [row[place] for row in below if place < len(row) and row[place]]
        for place, cell in enumerate(cells)
        if cell
    }
    if len(names) < 2 or any(name in values for name, values in columns.items()):
        return Evidence.NONE
    heads_numbers = any(
        not _has_digit(name) and len(values) >= 2 and all(map(_has_digit, values))
        for name, values in columns.items()
    )
    if heads_numbers and known:
        return Evidence.CLEAR
    if any(map(_has_digit, names)):
        return Evidence.NONE
    return Evidence.WEAK if heads_numbers or known >= 2 else Evidence.NONE


def _is_common_name(name: str) -> bool:
    words = _words(name)
    is_short_phrase = 2 <= len(words) <= 3
    return "".join(words) in _COMMON_NAMES or (is_short_phrase and words[-1] in _COMMON_ENDINGS)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def find_column(header: Sequence[str], names: Sequence[str]) -> int | None:
    """The place in a header of the first of `names` that it has."""
    keys = [name_key(cell) for cell in header]
    for key in map(name_key, names):
        if key in keys:
            return keys.index(key)
    return None


def find_columns(header: Sequence[str], columns: Sequence[Sequence[str]]) -> list[int] | None:
    """The place of each column, or None if this row is not a header with them all."""
    places = [find_column(header, names) for names in columns]
    found = [place for place in places if place is not None]
    return found if len(set(found)) == len(columns) else None
