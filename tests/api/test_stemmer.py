"""Stems, by kind of word. The expected values are model-labelled, or the papers' own."""

import pickle
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import pytest

import yalin
from yalin import Stemmer
from yalin.compat import TurkishStemmer
from yalin.explain import explain
from yalin.wordlist import common_words


def pairs(text):
    return [tuple(pair.split(">")) for pair in text.split()]


PAPER_NOUNS = pairs("""
    Kalelerimizdekilerden>kale Çocuğuymuşumcasına>çocuk Kedileriyle>kedi Çocuklarımmış>çocuk
    Kitabımızdı>kitap doktoruymuşsunuz>doktor okuldakilerden>okul lityum>lityum
    doktorum>doktor doktordur>doktor
""")
STEMS = {
    "the other papers": """arkadaşlarımınkiler>arkadaş geliyordular>gel uğramamanız>uğra içtim>iç
        okuyorum>oku geliyorsunuz>gel yemeği>yemek sene>sene koyunlara>koyun""",
    "softening": "kitabı>kitap rengi>renk ağacın>ağaç psikoloğa>psikolog gidiyor>git hukuku>hukuk",
    "other changes": "burnu>burun hakkı>hak tıbbı>tıp saatler>saat rolü>rol suyu>su suyun>su",
    "before -Uyor": "arıyor>ara söylüyor>söyle diyor>de yiyecekler>yiyecek biliyor>bil",
    "pronouns": """bana>ben sana>sen onunla>o bunlardan>bu bizimki>biz kendisine>kendi
        birbirlerini>birbiri nerede>nere değildi>değil mıydı>mi""",
    "compounds": "zeytinyağı>zeytinyağı zeytinyağını>zeytinyağı zeytinyağlarımız>zeytinyağı",
    "voice": "yapıldı>yap öldürülen>öl okunmuş>oku çevrildi>çevir anlattı>anlat bulundu>bulun",
    "derivation stays": "gözlükçülerden>gözlükçü işsizliğin>işsizlik kaloriferlisi>kaloriferli",
    "listed inflections": "tarafından>taraf içinde>iç hızla>hız üzerinde>üzer ikinci>iki",
    "not inflections": "hafta>hafta neden>neden yeniden>yeniden adam>adam için>için altı>altı",
    "commoner than their look-alikes": "Kanada'dan>kanada resmi>resmi resmini>resim bakan>bakan",
    "as people type": "varmı>var geliyormusun>gel biliyo>bil ismi>isim kısmı>kısım",
    "missed irregularities": "saatlar>saat şehire>şehir kitapı>kitap",
    "circumflex as typed": "kâğıdı>kâğıt kağıdı>kağıt silahlar>silah imkânları>imkân",
    "unknown words": "iphonelar>iphone prokaryotlarda>prokaryot nükleotitler>nükleotit",
    "casing": "IRMAKLAR>ırmak İZMİR>izmir Türkiye’nin>türkiye 2023'te>2023 X5A>x5a",
}
ROOTS = pairs("""
    gözlükçülerden>göz açıklanmayan>açık imkânsızlık>imkân arkadaşlıklarımız>arkadaş
    güzelleştirmek>güzel kullanıcılar>kullan bitirdi>bit bilgisizlik>bil mutsuzluk>mut
    balık>balık kalem>kalem çalışma>çalış durum>durum karınca>karınca deli>deli ilçe>ilçe
""")


@pytest.mark.parametrize("lexicon", [True, False])
@pytest.mark.parametrize(("word", "stem"), PAPER_NOUNS)
def test_the_affix_stripping_examples(word, stem, lexicon):
    assert Stemmer(lexicon=lexicon).stem(word) == stem


@pytest.mark.parametrize(("word", "stem"), pairs(" ".join(STEMS.values())))
def test_stem(word, stem):
    assert yalin.stem(word) == stem


@pytest.mark.parametrize(("word", "root"), ROOTS)
def test_root(word, root):
    assert Stemmer(depth="root").stem(word) == root


@pytest.mark.parametrize("text", ["", "'", "книги", "😀", "a\0b", "\ud800", "12"])
def test_what_is_no_turkish_word_passes_through(text):
    assert yalin.stem(text) == text


def test_space_around_a_word_is_dropped():
    assert yalin.stem(" kitaplar\n") == "kitap"
    assert yalin.stem(" ") == ""


def test_protected_words_and_overrides_are_matched_as_the_stemmer_reads_them():
    stemmer = Stemmer(protected=["Sahibinden"], overrides={"İyiler": "GÜZEL"})
    assert stemmer.stem_words(["SAHİBİNDEN'de", "iyiler", "sahibine"]) == [
        "sahibinden",
        "güzel",
        "sahip",
    ]


@pytest.mark.parametrize("lexicon", [True, False])
def test_own_roots_take_their_inflected_forms(lexicon):
    stemmer = Stemmer(roots=["Getir", "zımbırdak", "hepsiburada", "vibe"], lexicon=lexicon)
    words = ["getirde", "zımbırdağımız", "hepsiburada", "hepsiburadadan", "vibelar", "kitapları"]
    stems = ["getir", "zımbırdak", "hepsiburada", "hepsiburada", "vibe", "kitap"]
    assert stemmer.stem_words(words) == stems


def test_an_own_root_beats_a_reading_from_the_lexicon():
    assert yalin.stem("kapıdaydı") == "kapı"
    assert Stemmer(roots=["Kapıda"]).stem("kapıdaydı") == "kapıda"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"depth": "surface"}, "depth must be one of stem, root"),
        ({"lexicon": "no"}, "lexicon must be True or False"),
        ({"protected": "kitap"}, "protected must be a list"),
        ({"roots": [1]}, "roots must hold strings"),
        ({"overrides": ["a"]}, "overrides must map"),
        ({"overrides": {"ev": ""}}, "empty word or stem"),
        ({"overrides": {"Ev": "a", "ev": "b"}}, "two stems"),
        ({"cache_size": -1}, "cache_size must be"),
        ({"edition": "1"}, "edition must be"),
        ({"edition": 999}, "no edition 999.*upgrade yalin"),
    ],
)
def test_a_bad_option_is_named(options, cause):
    with pytest.raises(yalin.OptionError, match=cause):
        Stemmer(**options)


def test_what_is_not_text_is_refused():
    with pytest.raises(TypeError, match="bytes"):
        yalin.stem(b"kitap")
    with pytest.raises(TypeError, match="list of words"):
        Stemmer().stem_words("kitap")


def test_a_pickle_holds_the_options_and_no_tables():
    stemmer = Stemmer(depth="root", overrides={"evler": "yuva"})
    data = pickle.dumps(stemmer)
    assert len(data) < 500
    assert pickle.loads(data) == stemmer
    assert pickle.loads(data).stem_words(["evler", "gözlükçü"]) == ["yuva", "göz"]


def test_no_result_depends_on_order_cache_or_threads():
    words = list(islice(common_words(), 3000))
    expected = dict(zip(words, Stemmer(cache_size=0).stem_words(words), strict=True))
    shared = Stemmer(cache_size=50)

    def stem_shuffled(seed):
        return {word: shared.stem(word) for word in random.Random(seed).sample(words, len(words))}

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(stem_shuffled, range(4))) == [expected] * 4


def test_the_names_of_other_stemmers():
    assert Stemmer().stemWord("evler") == "ev"
    assert Stemmer().stemWords(iter(["evler"])) == ["ev"]
    other = TurkishStemmer(
        protectedWords={"evler"},
        vowelHarmonyExceptions={"saatler"},
        lastConsonantExceptions={"zebrad"},
        averageStemSizeExceptions=set(),
    )
    words = ["evler", "saatler", "zebradı", "okuldakilerden"]
    assert [other.stem(word) for word in words] == ["evler", "saat", "zebrad", "okul"]


def test_importing_and_stemming_load_no_other_package_and_no_rules():
    program = """if True:
        import sys
        before = set(sys.modules)
        import yalin
        yalin.stem("evler")
        print(*sorted(set(sys.modules) - before))
    """
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {name.split(".")[0] for name in loaded} - sys.stdlib_module_names == {"yalin"}
    assert not {"yalin.grammar", "yalin.compiler", "yalin.morphology"} & set(loaded)


@pytest.mark.slow
def test_explain_names_the_suffixes_and_the_readings_that_lost():
    best = explain("Kitabımızdı").readings[0]
    assert (best.stem, best.suffixes) == ("kitap", (("ımız", "P1pl"), ("dı", "Past")))
    assert [reading.stem for reading in explain("adam").readings[:2]] == ["adam", "ada"]
    guessed = explain("prokaryotlar").readings[0]
    assert (guessed.source, guessed.suffixes) == ("guess", (("lar", "Pl"),))
    assert explain("evler", protected=["evler"]).readings[0].source == "fixed"
    own = explain("kapıdaydı", roots=["kapıda"]).readings[0]
    assert (own.stem, own.source, own.suffixes) == ("kapıda", "user", (("ydı", "Past"),))


def test_explain_names_a_suffix_that_follows_how_an_acronym_is_said():
    assert explain("abye").readings[0].suffixes == (("ye", "Dat"),)


def test_explain_agrees_with_the_stemmer():
    for word in islice(common_words(), 0, 60_000, 600):
        best = explain(word).readings[0]
        assert best.stem == yalin.stem(word)
        assert best.base + "".join(written for written, _ in best.suffixes) == word
        assert "?" not in dict(best.suffixes).values()
