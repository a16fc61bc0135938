"""Labelling and counting, and what every function does with hard input."""

import io
import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from itertools import islice, repeat

import pytest
from hypothesis import given
from hypothesis import strategies as st

from yalin import morphology
from yalin.errors import InputError
from yalin.morphology import Morphology, label, label_stream, statistics

FUNCTIONS = "parse is_word suggest stem_corrected deasciify syllables label is_negative statistics"


def test_each_word_has_its_stem_class_and_place():
    text = "Çocuklar yeni kitapları okudu. Ben de Ankara'ya 3 kez gittim!"
    first, second = label(text)
    assert [word[:3] for word in first] == [
        ("Çocuklar", "çocuk", "NOUN"),
        ("yeni", "yeni", "ADJ"),
        ("kitapları", "kitap", "NOUN"),
        ("okudu", "oku", "VERB"),
    ]
    assert [word.pos for word in second] == ["PRON", "CCONJ", "PROPN", "NUM", "NOUN", "VERB"]
    assert all(text[word.start : word.end] == word.word for word in first + second)


# None of these is among the sentences that the weights were learned from.
@pytest.mark.parametrize(
    ("text", "place", "stem", "pos"),
    [
        ("Yüz lira verdim.", 0, "yüz", "NUM"),
        ("Denizde yüz!", 1, "yüz", "VERB"),
        ("Yüzünü yıkadı.", 0, "yüz", "NOUN"),
        ("Kahverengi at hızlı koştu.", 1, "at", "NOUN"),
        ("Topu bana at.", 2, "at", "VERB"),
        ("Bu yaz tatile gideceğiz.", 1, "yaz", "NOUN"),
        ("Mektubu yaz.", 1, "yaz", "VERB"),
        ("Ona bir gül aldım.", 2, "gül", "NOUN"),
        ("Lütfen bana gül.", 2, "gül", "VERB"),
    ],
)
def test_neighbours_settle_homonyms(text, place, stem, pos):
    assert label(text)[0][place][1:3] == (stem, pos)


@pytest.mark.parametrize(
    ("text", "lengths"),
    [
        ("Geldi. Gitti mi? Evet! Peki… Sonra", [1, 2, 1, 1, 1]),
        ("geldi. gitti.", [1, 1]),
        ("Sultan II. Mahmut öldü. XV. yüzyılda doğdu.", [4, 3]),
        ("Tabloya bakın, krş. Ek 2. Bkz. s. 14, çev. Ali Kaya.", [11]),
        ("Bedeni XL. Yanında bir CD. Hepsi bu.", [2, 3, 2]),
        ("XLII. Kongre MÖ. 300 yılını, a.g.e. s. 4 ile andı.", [12]),
        ("Arş. Gör. Ali geldi. Sen de gör. Sonra git.", [4, 3, 2]),
        ("Prof. Dr. A. Kaya 2. katta oturuyor.", [7]),
        ("Elma, armut vb. aldık. Süt, un vb. Hepsi bitti.", [4, 3, 2]),
        ('"Gel!" dedi. Yıl 1990. Fiyat 3.5 lira.', [2, 2, 3]),
        ("Başlık\r\n\r\nilk satır\r\nve devamı", [1, 4]),
        (" ... ", []),
        ("ev " * 501, [500, 1]),
    ],
)
def test_sentences(text, lengths):
    assert [len(sentence) for sentence in label(text)] == lengths


def test_statistics():
    counts = statistics("Evlerde kitap okudum. Evlerde kitap!")
    assert (counts.sentences, counts.words) == (2, 5)
    assert counts.letters["e"] == 6
    assert counts.letters.total() == 30
    assert counts.syllables["ler"] == 2
    assert counts.roots == {"ev": 2, "kitap": 2, "oku": 1}
    assert counts.word_classes == {"NOUN": 4, "VERB": 1}
    assert counts.suffix_patterns == {"Pl+Loc": 2, "Past+A1sg": 1}
    assert counts.bigrams == {("evlerde", "kitap"): 2, ("kitap", "okudum"): 1}
    assert counts.syllable_bigrams["ki", "tap"] == counts.letter_bigrams["e", "v"] == 2


def test_a_stream_gives_what_the_whole_text_gives():
    text = "Bu yaz\ntatile gittik.\nDr.\nKaya geldi\n\nsonra yaz.\n"
    assert statistics(io.StringIO(text)) == statistics(text)
    assert list(label_stream(io.StringIO(text))) == label(text)


def test_an_endless_stream_is_labelled_as_it_comes():
    assert len(list(islice(label_stream(repeat("ev ")), 3))) == 3


@pytest.mark.slow
def test_counting_keeps_no_text():
    def peak(lines):
        tracemalloc.start()
        statistics(repeat("Çocuklar kitap okudu.\n", lines))
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    statistics("Çocuklar kitap okudu.")
    assert peak(3000) < peak(300) + 100_000


@pytest.mark.parametrize("unit", ["lerdeki", "'", "a'", "\u0301", ".", "1."], ids=ascii)
@pytest.mark.slow
def test_a_megabyte_of_one_thing_passes_through(unit):
    text = "ev" + unit * (1_000_000 // len(unit))
    assert morphology.parse(text, guess=True) == morphology.suggest(text) == []
    assert not morphology.is_word(text)
    assert not morphology.is_negative(text)
    assert morphology.deasciify(text) == text
    assert morphology.syllables(text) == [text]
    assert statistics(text).words == len(label(text)[0]) == 1
    with pytest.raises(InputError):
        morphology.negate(text)


def test_the_longest_chain_of_suffixes_is_read():
    word = "ev" + "lerdeki" * 14
    assert morphology.parse(word)[0].tags == ["Pl", "Loc", "Rel"] * 14
    assert morphology.generate("ev", ["Pl", "Loc", "Rel"] * 14) == word
    assert word in morphology.suggest(word[:50] + word[51:])


@given(st.text("aeiıklmrdA'’1.\u0307 ", max_size=12) | st.text(max_size=12))
def test_any_text_gets_an_answer(text):
    for name in FUNCTIONS.split():
        assert getattr(morphology, name)(text) is not None


@pytest.mark.parametrize("name", [*FUNCTIONS.split(), "negate", "generate"])
@pytest.mark.parametrize("value", [None, b"ev"])
def test_only_text_is_taken(name, value):
    with pytest.raises(TypeError):
        getattr(morphology, name)(value)


@pytest.mark.slow
def test_threads_may_share_it_from_its_first_use():
    def work(tool, word):
        return tool.suggest(word), tool.parse(word + "'da", True), tool.generate(word, ["Pl"])

    words = ["kitp", "zorbl", "gelyor", "florbuk", "evlerimzde", "qwx"] * 4
    shared = Morphology()
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(work, repeat(shared), words))
    assert results == [work(morphology, word) for word in words]


def test_the_stemmer_does_not_load_it():
    code = "import sys, yalin; yalin.stem('evler'); print('yalin.morphology' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
