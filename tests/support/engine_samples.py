"""Texts and options that several of the tests share."""

import random
from itertools import islice

from yalin.wordlist import common_words

DOCUMENTS = {
    "books": "Çocuklarımızın kitaplarını okulun bahçesinde unuttuk.",
    "swapped": "Kitapları seven çocuklar erken okur.",
    "village": "Ankara'nın köylerinde ve şehirlerinde kış uzun sürer.",
    "bay": "Tekneler küçük bir koy buldu.",
    "bookcase": "Salondaki kitaplık cevizden yapıldı.",
}

HARD_TEXT = (
    "ÇOCUKLARIMIZIN kitaplarını IĞDIR’a ve İstanbul'dan O'Connor'ın gözlükçüleri 2023'te getirdi. "
    "Cocuk kitabi, go\u0308zlu\u0308kler, I\u0307zmir, i\u0307nsanlar, kale\u00admimiz, Kur'an, "
    "iphonelar, trendyolda, 3,5 saat, 1.250,75'lik, kiþilerin, bilgi@example.org, XJ-900, "
    "(Bakanlığı)´nın, ﬁkirler, imkânsızlık, köyler, koylar, Москва, 東京 😀 bunlar"
)
# Words of several parts or of none, numbers, abbreviations, verbs with a noun's spelling, and words
# with a second term. The last words are Azerbaijani and Turkmen.
TYPED_TEXT = (
    "Haftasonu'na işyerlerinde 500gr eti ettik, 15.07.2020 6lı 6 lı 10.000 1.5 80×150 iphone15 "
    "e-posta eposta Wi-Fi F-16 T.C. A.Ş.'nin “Kanun”un türkiye nin işe Sk. 2 litre ve-veya "
    "güzelll kitap-\nları kale\u00ad\r\nmimiz yazdı yaz 5inci Uşağı məktəblərdə İŞIQLAR "
    "işi ve köyü camı'nda ayı resmi servera buzdolabı ligi C# C++ C+ müruruzaman "
    "IŞLER kitabym köçäniň"
)

OPTION_SETS = [
    {},
    {"depth": "root"},
    {"depth": "surface", "fold": False},
    {"depth": "surface", "prefix": 5},
    {"fold": False, "stopwords": False},
    {"lexicon": False},
    {"pairs": True},
    {"language": "az"},
    {"language": "tk", "fold": False},
    {"depth": "whole", "fold": False},
    {"prefix": 3, "pairs": True},
    {"overrides": {"müruruzaman": "zamanaşımı", "ligi": "işi ve köyü"}},
    {"edition": 2},
    {"edition": 1},
    {"edition": 1, "pairs": True},
    {"protected": ["haftasonu", "F-16"], "stopwords": ["T.C."], "overrides": {"500gr": "yarım"}},
    {"stopwords": ["Getirdi", "IĞDIR"]},
    {"protected": ["gözlükçüleri"], "overrides": {"Köyler": "kasaba"}, "roots": ["trendyol"]},
]


def tokens_of(analyzer, side, text):
    by_side = {
        "index": analyzer.index_tokens,
        "query": analyzer.query_tokens,
        "both": analyzer.tokens,
    }
    return by_side[side](text)


def generated_documents(count):
    """Seeded documents of common word forms."""
    generator = random.Random(4)
    words = list(islice(common_words(), 5_000))
    return {
        f"d{number}": " ".join(generator.choices(words, k=generator.randint(5, 30)))
        for number in range(count)
    }
