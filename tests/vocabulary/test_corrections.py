"""What a query is understood as, and what must be left as it was typed."""

from collections import defaultdict
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yalin
from yalin.query import Term, complete_query, correct_query, plan_query
from yalin.query.tree import wanted_leaves


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("yumrta", "yumurta"),
        ("YUMRTA", "yumurta"),
        ("makatna", "makarna"),
        ("dometas", "domates"),
        ("kaşer", "kaşar"),
        ("süüüt", "süt"),
        ("dtrjn", "deterjanı"),
        ("şarz", "şarj"),
        ("şarzları", "şarjları"),
        ("loreal", "l'oréal"),
        ("koka kola", "coca cola"),
        ("siyahzeytin", "siyah zeytin"),
        ("tamyağlısüt", "tam yağlı süt"),
        ("çama şır suyu", "çamaşır suyu"),
        ("camasir detrjani", "çamaşır deterjanı"),
        ("yumrtalarımız", "yumurtalarımız"),
        ("kaşerler", "kaşarlar"),
        ("makarnalrı", "makarnaları"),
        ("makrna", "makarna"),
        ("(sut OR yumrta) -makrna", "(süt OR yumurta) -makrna"),
    ],
)
def test_a_slip_is_corrected_to_real_words(shop, typed, meant):
    assert correct_query(typed, shop) == meant


def test_the_other_words_choose_between_neighbours(shop):
    assert correct_query("havux suyu", shop) == "havuç suyu"
    assert correct_query("havux terliği", shop) == "havuz terliği"


@pytest.mark.parametrize(
    "typed",
    [
        *["cam", "çam", "şut", "sarelle", "yumurtalarımızdan", "zeytinsiz", "sütlü"],
        *[
            "masa",
            "kasa",
            "kedi masası",
            "kaşık",
            "havlu",
            "zeytinlik",
            "pepsi",
            "kol",
            "köŷzqw",
            "bezıxqzw",
        ],
        *["B13X", "501", '"yumrta"', '"siyah zeytn"', "süt -yumrta", "yumrt*", "ZYTN"],
    ],
)
def test_right_words_codes_quotes_and_exclusions_stay(shop, typed):
    assert correct_query(typed, shop) == typed


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("sut", "süt"),
        ("sutleri", "sütleri"),
        ("camaşir", "çamaşır"),
        ("FINDIK sarj", "FINDIK şarj"),
    ],
)
def test_letters_come_from_the_documents_even_with_typos_off(shop, typed, meant):
    assert correct_query(typed, shop, typos=False) == meant


def test_the_other_words_choose_the_letters(shop, products):
    with yalin.Index() as index:
        index.add_many(enumerate(products))
        for typed, meant in (("cam bali", "çam balı"), ("cam bezi", "cam bezi")):
            assert correct_query(typed, shop) == index.search(typed).corrected == meant


def test_a_name_in_capitals_is_shown_with_its_dot():
    words = yalin.Vocabulary(["NIVEA FINDIK KREMI", "Ice Tea"] * 3)
    assert correct_query("ice tea", words) == "ice tea"
    assert (
        correct_query("nivea findik", words)
        == correct_query("nivae fındk", words)
        == "nivea fındık"
    )
    assert correct_query("findiknivea", words) == "fındık nivea"
    assert complete_query("niv", words) == ["nivea"]


def test_typos_can_be_turned_off(shop):
    assert correct_query("yumrta siyahzeytin", shop, typos=False) == "yumrta siyahzeytin"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("maktab", "məktəb"),
        ("shahar", "şəhər"),
        ("sheherlerde", "şəhərlərdə"),
        ("chay", "çay"),
        ("dagh", "dağ"),
        ("bal", "bal"),
    ],
)
def test_azerbaijani_letters_have_stand_ins(typed, meant):
    words = yalin.Vocabulary(["Məktəb şəhər", "Çay dağ", "bal", "bəl"], language="az")
    assert correct_query(typed, words, typos=False) == meant


def test_a_slip_that_fits_a_root_by_chance_is_still_corrected():
    words = yalin.Vocabulary(["Kişisel verilerin saklanmasına izin verir"] * 20 + ["Başka"] * 20)
    assert correct_query("kişisel verlerin", words) == "kişisel verilerin"


@pytest.fixture(scope="module")
def grocer():
    names = ["Ayran", "El Blender", "Kağıt Havlu", "Maden Suyu", "Dana Kavurma", "Kedi Maması"] * 12
    rare = ["Made In Anatolia", "Tırnak Makası", "Argan Yağı"] * 3
    return yalin.Vocabulary([*names, *rare, *["Taze Dilimli Tam Buğday Köy Ekmeği"] * 5000])


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("ayan", "ayran"),
        ("bender", "blender"),
        ("kavura", "kavurma"),
        ("kağıt avlu", "kağıt havlu"),
        ("made suyu", "maden suyu"),
        *[(each, each) for each in ("avlu", "köy avlu", "made", "kedi makası", "argon", "bayram")],
    ],
)
def test_a_slip_that_leaves_a_right_word_needs_a_convincing_neighbour(grocer, typed, meant):
    assert correct_query(typed, grocer) == meant


def test_an_index_corrects_and_completes_as_documents_come_and_go():
    with yalin.Index() as index:
        index.add_many({"right": "Burgu Makarna", "also": "Makarna Sosu", "stray": "Makrna"})
        assert index.search("makrna")[0].id == "stray"
        assert index.search("makrna").total == 3
        assert index.search("makrna", typos=False).total == 1
        assert index.complete("burgu ma") == ["burgu makarna"]
        index.delete("right")
        assert index.complete("bur") == []
        assert index.search("burgı").corrected == "burgı"


def test_most_misspellings_of_each_kind_find_their_word():
    cases = defaultdict(list)
    for line in Path(__file__).with_name("misspellings.txt").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            kind, *pairs = line.split()
            cases[kind] += (pair.replace("_", " ").split(">") for pair in pairs)
    words = yalin.Vocabulary({meant for pairs in cases.values() for _, meant in pairs})
    terms = yalin.Analyzer().terms
    for kind, pairs in cases.items():
        lost = [typed for typed, to in pairs if terms(correct_query(typed, words)) != terms(to)]
        assert len(lost) <= 0.15 * len(pairs), (kind, lost)


def weights(text, vocabulary, **options):
    plan = plan_query(text, yalin.Analyzer(), vocabulary=vocabulary, **options)
    return {leaf.text: leaf.weight for leaf in wanted_leaves(plan.hits) if isinstance(leaf, Term)}


def test_what_was_typed_stays_and_weighs_most(shop):
    found = weights("makrna", shop)
    assert found["makrna"] == 1 > found["makarna"] > 0


def test_a_long_query_of_slips_grows_by_a_bounded_number_of_terms(shop):
    slips = [f"yumurt{letter}{other}" for letter in "bcfghjkpvz" for other in "bcfghjkpvz"]
    plain = plan_query(" ".join(slips), yalin.Analyzer()).wanted
    assert correct_query(" ".join(slips), shop).split().count("yumurta") <= 6
    assert (
        len(plan_query(" ".join(slips), yalin.Analyzer(), vocabulary=shop).wanted)
        <= len(plain) + 18
    )


def test_the_commonest_completion_weighs_more_than_the_stem_of_the_fragment(shop):
    found = weights("doma", shop, as_you_type=True)
    fragment = yalin.Analyzer().term("doma")
    assert found["domates"] > found[yalin.Analyzer().term("domalan")] > found[fragment]


@pytest.mark.parametrize(
    ("typed", "queries"),
    [
        ("doma", ["domates", "domalan"]),
        ("Hav", ["havuç", "havuz"]),
        ("terlik hav", ["terlik havuz"]),
        ("camasir s", ["çamaşır suyu"]),
        ("bulaşk det", ["bulaşık deterjanı"]),
        ("makarnal", ["makarna"]),
        ("domst", ["domates"]),
        ("kedi ", ["kedi"]),
        ("makarna 500", ["makarna 500"]),
        ("kedi dom", []),
        ("", []),
        ("?!", []),
    ],
)
def test_completions_are_whole_queries_with_hits(shop, typed, queries):
    assert complete_query(typed, shop) == queries


def test_the_number_of_completions(shop):
    assert complete_query("doma", shop, 1) == ["domates"]
    assert complete_query("doma", shop, 0) == []
    with pytest.raises(yalin.OptionError, match="k must be"):
        complete_query("doma", shop, -1)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.text("aeıusüşçkmtrzIİ' -\"*1\u0307\u00ad\0", max_size=14) | st.text(max_size=8))
def test_any_text_can_be_corrected_and_completed(shop, text):
    assert bool(correct_query(text, shop)) == bool(text)
    assert all(map(shop.count_holding, complete_query(text, shop)))


def test_a_word_that_begins_so_is_offered_without_the_other_forms_of_a_shorter_one():
    index = yalin.Index()
    index.add_many(enumerate(["Bilirkişi raporu", "Durumu bilmiyordu"]))
    assert index.complete("bilirk") == ["bilirkişi"]
