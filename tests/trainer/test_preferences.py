"""preferences.txt: which nouns and names take their forms from a look-alike."""

import pytest

KOL = "kol:900 kolu:400 kolda:90 koldan:90 kollar:90 eve:900 ev:900 yola:900 yol:900 "


def test_a_noun_with_other_forms_wins_as_it_stands(train):
    trained = train("kol|ev|yol|kola", KOL + "kola:20 kolalar:1")
    assert trained.stems("kola", preferences=False) == "kol"
    assert trained.stems("kola kolalar kolada kolu koldan") == "kola kola kola kol kol"


def test_a_noun_with_no_other_form_is_a_look_alike(train):
    assert train("kol|ev|yol|kola", KOL + "kola:20").stems("kola") == "kol"


def test_corrections_overrule_the_evidence(train):
    stands = train("kol|ev|yol|kola", KOL + "kola:20", corrections="stands kola")
    assert stands.stems("kola") == "kola"
    yields = train("kol|ev|yol|kola", KOL + "kola:20 kolalar:1", corrections="look-alike kola")
    assert yields.stems("kola") == "kol"


def test_folded_forms_are_weighed_against_each_other(train):
    trained = train("hal [A:InverseHarmony]|halı", "hal:900 hali:90 halinde:300 halı:9 halılar:5")
    assert trained.stems("halı", "folded", preferences=False) == "hal"
    assert trained.stems("halı halısı halinde", "folded") == "hali hali hal"
    assert trained.stems("halı hali", "exact") == "halı hal"


def test_a_noun_takes_its_plain_forms_from_the_verb_of_its_spelling(train):
    trained = train("gül|gülmek", "gül:20 gülü:2 güldü:900 gülüyor:900 gülün:50 gülerek:200")
    assert trained.stems("gül gülün gülü gülerek") == "gül gül gül gül-"


def test_a_name_wins_unless_the_word_is_common(train):
    counts = "korktu:900 korkuyor:900 korkmaz:2 bildi:900 biliyor:900 bilmez:200 olmaz:90000"
    trained = train("korkmak|bilmek|olmak", counts, people=["korkmaz", "bilmez"])
    assert trained.stems("korkmaz", preferences=False) == "kork-"
    assert trained.stems("korkmaz korkmazın bilmez korktu") == "korkmaz korkmaz bil- kork-"


def test_a_little_known_name_leaves_a_noun_its_forms(train):
    counts = "tuz:900 tuzu:300 tuzun:2 sel:900 seli:300 selin:2 evin:900 ev:900"
    trained = train("tuz|sel|ev", counts, people=["tuzun"], more_words="person selin")
    assert trained.stems("tuzun selin") == "tuz selin"


def test_suffixes_follow_how_a_name_is_said(train):
    trained = train(
        "ev|Sgk",
        "ev:900",
        more_words="acronym thy\nbrand google\nletters y=ye",
        abbreviations={"sgk": "segeka"},
    )
    assert trained.stems("sgkya thyye googleda googlea", preferences=False) == "? ? ? ?"
    assert trained.stems("sgkya thyye googleda googlea") == "sgk thy google google"


def test_symbols_and_numerals_are_listed_and_take_no_suffix(train):
    trained = train("ev", "ev:900", more_words="symbol xxxl\nnumeral viii")
    assert trained.stems("xxxl viii vııı xxxlde") == "xxxl viii viii ?"


def test_a_noun_keeps_its_forms_from_its_own_parts(train):
    counts = (
        "uçtu:900 uçuyor:900 uçuş:9 uçuşlar:3 kurul:900 kurulu:900 evim:900 kurulum:2 kurulumlar:1"
    )
    trained = train("uçmak|kurmak|kurul|kurulum|ev", counts)
    assert trained.stems("uçuşlar uçuşunda uçtu") == "uçuş uçuş uç-"
    assert trained.stems("kurulum kurulumu kurulu") == "kurulum kurulum kurul"


def test_an_ordinal_and_an_adjective_in_maz_stand_in_a_search_alone(train):
    counts = "üç:900 kırdı:900 kırılmaz:2 geldi:900 gelmez:9 gelmem:9"
    trained = train("üç [P:Num]|kırmak|gelmek", counts)
    assert trained.stems("üçüncü kırılmaz gelmez", "folded") == "ucuncu kirilmaz gel-"
    assert trained.stems("üçüncü kırılmaz gelmez", "exact") == "üç kır- gel-"


def test_a_rare_entry_leaves_a_noun_its_possessive(train):
    entries, counts = "ceviz|ev|iyi [P:Adj]", "iyi:900 ev:900 evler:900 ceviz:10 cevizi:7"
    trained = train(entries, counts, corrections="add adj,1 cevizî")
    assert trained.stems("cevizi", preferences=False) == "cevizi"
    assert trained.stems("cevizi") == "ceviz"
    seen = train(entries, counts + " cevizî:3", corrections="add adj,1 cevizî")
    assert seen.stems("cevizi") == "cevizi"


@pytest.mark.parametrize(("uses", "stem"), [(9, "mimari"), (1, "mimar")])
def test_an_adjective_in_i_is_weighed_against_a_possessive_in_other_letters(train, uses, stem):
    counts = f"iyi:900 ev:900 evler:900 mimar:10 mimarı:3 mimari:{uses}"
    trained = train("mimar|ev|iyi [P:Adj]", counts, corrections="add adj,1 mimarî")
    assert trained.stems("mimari", "folded") == stem


def test_a_word_is_not_your_x_if_it_is_too_common_for_that(train):
    counts = "koro:9 korolar:2 korona:5 kafa:900 kafası:500 kafana:5"
    assert train("koro|kafa", counts).stems("korona kafana") == "korona kafa"
