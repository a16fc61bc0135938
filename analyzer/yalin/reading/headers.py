"""Tells a table's header from its data, and finds columns by their names."""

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
# The first words of names such as Satış Fiyatı and Customer ID, besides those above.
_COMMON_OPENINGS = _keys(
    """
    alış satış liste sipariş fatura ödeme teslim kargo müşteri firma şirket mağaza şube cari hesap
    dosya esas karar dava mahkeme kayıt doğum başlangıç bitiş işlem personel öğrenci kullanıcı kitap
    ders sayfa posta kimlik vergi kdv indirim malzeme parça
    item order invoice customer company user first last full unit file page
    """
)
# The last words of names such as Ürün Adı, Satış Fiyatı and product_id.
_COMMON_ENDINGS = _keys(
    """
    adı ismi kodu no numarası başlığı metni açıklaması fiyatı tutarı tarihi sayısı adedi miktarı
    türü durumu oranı id name code title text description price date count type url
    """
)


def is_surely_header(cells: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    """Judges by the usual names of columns. Many are words too: Tarih is a school subject."""
    names = [cell for cell in cells if cell]
    if any(len(name) > _LONGEST_NAME or _NUMBER.fullmatch(name) for name in names):
        return False
    rows = [row for row in below if list(row) != list(cells)]  # joined files repeat the header
    columns = {
        cell: [row[place] for row in rows if place < len(row) and row[place]]
        for place, cell in enumerate(cells)
        if cell
    }
    if any(name in values for name, values in columns.items()):
        return False
    known = [name for name in names if _is_column_name(name)]
    if len(names) == 1:
        return bool(known) and len(_words(known[0])) > 1
    return len(known) > len(names) / 2 or any(
        len(columns[name]) >= 2 and all(map(_has_digit, columns[name])) for name in known
    )


def _is_column_name(name: str) -> bool:
    """Sipariş Tarihi and order_date are names of columns. Osmanlı Tarihi is that of a book."""
    words = _words(name)
    if "".join(words) in _COMMON_NAMES:
        return True
    if not 2 <= len(words) <= 3 or words[-1] not in _COMMON_ENDINGS:
        return False
    return "_" in name or words[0] in _COMMON_NAMES or words[0] in _COMMON_OPENINGS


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
