"""Quantities, forms in -li, short forms and loose suffixes, as an index finds them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yalin
from yalin.query import plan_query
from yalin.query.path import understand
from yalin.query.rewriting.usage import Usage
from yalin.query.rewriting.wording import wording_of
from yalin.query.tree import wanted_leaves
from yalin.query.typed import all_rewritten

ASCII = str.maketrans("çğıöşüÇĞİÖŞÜ", "cgiosuCGIOSU")
# The switch, a query, a text that it finds, and one that it must not find.
CASES = [
    ("quantities", "çay 1 kg", "Çay 1000 G", "Çay 100 G 1 Adet"),
    ("quantities", "çay 1000gr", "Çay 1Kg", "Çay 10 Kg"),
    ("quantities", "çay 1.000 g", "Çay 1 Kg", "Çay 1 G"),
    ("quantities", "un 1,250 kg", "Un 1250 gr", "Un 125 gr"),
    ("quantities", "su 500ml", "Su 0,5 L", "Su 5 L"),
    ("quantities", "su 500 ml", "Su 0.5 Lt", "Su 0,5 Kg"),
    ("quantities", "su 500 ml", "Su 0,50 L", "Su 50 L"),
    ("quantities", "kola 33 cl", "Kola 330 Ml", "Kola 33 Ml"),
    ("quantities", "2 kilo un", "Un 2 Kg", "Un 5 Kg 2 Adet"),
    ("quantities", "yarım kilo makarna", "Makarna 500 G", "Makarna 5 Kg"),
    ("quantities", "½ kg peynir", "Peynir 500 G", "Peynir 250 G"),
    ("quantities", "bir buçuk litre ayran", "Ayran 1,5 L", "Ayran 1 L"),
    ("quantities", "süt 1000 ml", "Süt 1 L", "Süt 2 Litre"),
    ("quantities", "5 litrelik yağ", "Yağ 5 Lt", "Yağ 5 Kg"),
    ("quantities", "ton balığı 3x160 g", "Ton Balığı 3X0,16 Kg", "Ton Balığı 160 Kg"),
    ("quantities", "120 metre kare", "120 m² daire", "120 metre kablo"),
    ("quantities", "on beş gün", "15 gün içinde", "5 gün içinde"),
    ("quantities", "30 gün", "otuz gün içinde", "1 ay içinde"),
    ("adjectives", "kepek ekmeği", "Kepekli Ekmek", "Çavdarlı Ekmek"),
    ("adjectives", "SÜT KAKAO", "Kakaolu Süt", "Muzlu Süt"),
    ("adjectives", "antep fıstığı çikolata", "Antep Fıstıklı Çikolata", "Antep Usulü Çikolata"),
    ("short_forms", "TBK m.49", "TBK madde 49", "TBK madde 4, 49 gün"),
    ("short_forms", "TBK md. 49", "TBK'nın 49 uncu maddesi", "TBK 49 sayılı madde"),
    ("short_forms", "madde 49", "bkz. m. 49", "49 m kablo"),
    ("short_forms", "madde 2", "ikinci maddesi", "120 m²"),
    ("short_forms", "üçüncü fıkra", "3. fıkrası", "4. fıkrası"),
    ("short_forms", "2. el araba", "İkinci el araba", "Üçüncü el araba"),
    ("short_forms", "Gül Sok.", "Gül Sokağı", "Sokakta gül satılır"),
    ("short_forms", "Gül Sokağında", "Gül Sok. No 4", "Gülü vazoya sok"),
    ("short_forms", "Fatih Mah.", "Fatih Mahallesi", "Fatih Caddesi"),
    ("short_forms", "Dr. Ayşe", "Doktor Ayşe", "Avukat Ayşe"),
    ("short_forms", "metrekare", "120 m² daire", "120 m kablo"),
    ("short_forms", "head and shoulders", "Head & Shoulders", "Head Raket"),
    ("loose_suffixes", "nescafe 3ü1 arada", "Nescafe 3'ü 1 Arada", "Nescafe 2'si 1 Arada"),
    ("loose_suffixes", "10a kadar", "Saat 10'a kadar", "Saat 9'a kadar"),
    ("loose_suffixes", "5 inci madde", "5. madde", "6. madde"),
    ("loose_suffixes", '"5 inci madde"', "5. madde", "madde 5"),
    ("loose_suffixes", '"5. madde"', "5 inci madde", "5 sayılı madde"),
]
ALL_OFF = {switch: False for switch, *_ in CASES}


def found(query, texts, edition=None, **settings):
    with yalin.Index(edition=edition) as index:
        index.add_many({text: text for text in texts})
        return [hit.id for hit in index.search(query, typos=False, **{"match": "all", **settings})]


def alternatives(query, **settings):
    words = all_rewritten(wanted_leaves(understand(query, yalin.Analyzer(), **settings)))
    return [each.text for word in words for each in word.alternatives]


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_each_way_of_writing_finds_the_others(edition):
    wrong = []
    for _, query, text, other in CASES:
        with yalin.Index(edition=edition) as index:
            index.add_many({text: text, other: other})
            for typed in {query, query.translate(ASCII)}:
                plain = {hit.id for hit in index.search(typed, match="all", typos=False, **ALL_OFF)}
                hits = {hit.id for hit in index.search(typed, match="all", typos=False)}
                ahead = {hit.id for hit in index.search(typed, as_you_type=True, typos=False)}
                if text not in hits & ahead or other in hits - plain:
                    wrong.append(typed)
    assert wrong == []


@pytest.mark.parametrize("switch", ALL_OFF)
def test_a_switch_turns_its_step_off(switch):
    _, query, text, _ = next(case for case in CASES if case[0] == switch)
    assert found(query, [text], **{**ALL_OFF, switch: True}) == [text]
    assert found(query, [text], **{switch: False}) == []


@pytest.mark.parametrize("edition", yalin.EDITIONS)
@pytest.mark.parametrize(
    ("query", "text"),
    [
        ("türkiye nin başkenti", "Türkiye'nin başkenti"),
        ('"türkiye nin başkenti"', "Türkiye'nin başkenti"),
        ('"türkiye\'nin başkenti"', "türkiye nin başkenti"),
        ("6 lı bardak", "6'lı Bardak"),
        ("6lı bardak", "6'lı Bardak"),
        ("2020 den beri", "2020'den beri"),
        ("Gül Caddesi", "Gül Cd. No 4"),
        ("Lale Sk.", "Lale Sokağı"),
        ("kahve 450g", "Kahve 450 gr"),
    ],
)
def test_what_an_edition_leaves_out_of_its_terms_is_made_up_for(query, text, edition):
    assert found(query, [text], edition) == [text]


def test_a_loose_suffix_that_starts_with_a_vowel_need_not_match():
    assert found("ahmet in evi", ["Ahmet'in evi"]) == ["Ahmet'in evi"]


@pytest.mark.parametrize("query", ["Dan", "dan", '"Dan"', "Li", "TE"])
def test_a_name_that_is_dropped_as_a_loose_suffix_is_found_alone(query):
    text = query.strip('"').title() + "'ın filmi"
    assert found(query, [text, "SGK'dan 6'lı Paris'te film"]) == [text]


def test_why_says_when_such_a_name_is_needed():
    index = yalin.Index()
    index.add("d", "Dan Brown ve kitabı")
    assert "must match only if the query has nothing else" in str(index.why("Dan", "d"))
    assert "need not match" in str(index.why("ve kitap", "d"))


@pytest.mark.parametrize("query", ["Dan Brown", "Jet Li"])
def test_such_a_name_ranks_first_beside_another_word(query):
    texts = ["Brown", "Jet", "Yazar Dan Brown", "Oyuncu Jet Li"]
    assert found(query, texts)[0].endswith(query)


@pytest.mark.parametrize(
    "query", ["süt", "5G", "4,5G", "12a", "16A", '"1 kg"', "masa örtüsü", "el kremi"]
)
def test_what_only_looks_alike_gets_no_alternative(query):
    assert alternatives(query) == []


@pytest.mark.parametrize("query", ["MALI RAPOR", '"MALI RAPOR"'])
def test_a_capital_i_in_ascii_may_be_either_letter(query):
    assert len(found(query, ["Mali rapor", "Kamu malı raporu", "Mail raporu"])) == 2


@pytest.mark.parametrize("query", ['"türkiye nin başkenti"', '"türkiye\'nin başkenti"'])
def test_a_phrase_is_asked_for_with_and_without_the_gap_of_a_loose_suffix(query):
    phrases = plan_query(query, yalin.Analyzer()).wanted
    assert {phrase.positions for phrase in phrases} == {(0, 1), (0, 2)}


def test_only_a_vocabulary_that_may_be_behind_keeps_words_that_it_lacks():
    assert alternatives("kepek ekmeği", vocabulary=yalin.Vocabulary(["Kepek Ekmeği"])) == [
        "kepekli"
    ]
    with yalin.Index() as index:
        index.add("a", "Kepek Ekmeği")
        assert "kepekli" not in str(index.why("kepek ekmeği", "a"))


def test_a_quoted_name_keeps_its_apostrophe():
    assert found('"O\'Neill marka"', ["Neill marka", "O'Neill marka"]) == ["O'Neill marka"]


def test_an_exclusion_means_what_it_says():
    assert found("çay NOT (1 kg)", ["Çay 1000 G", "Çay 1 Kg"]) == ["Çay 1000 G"]


def test_a_noun_never_finds_its_lack():
    assert found("şeker sakız", ["Şekersiz Sakız", "Şekerli Sakız"]) == ["Şekerli Sakız"]


@pytest.mark.parametrize("match", ["any", "all"])
def test_what_was_typed_ranks_first_though_it_is_commoner(match):
    typed = [f"Kepek Ekmeği {size} G" for size in range(8)]
    assert found("kepek ekmeği", ["Kepekli Ekmek", *typed], match=match)[-1] == "Kepekli Ekmek"


def test_an_equal_quantity_ranks_between_the_typed_one_and_another():
    texts = ["Çay 2 Kg", "Çay 1000 G", "Çay 1 Kg"]
    others = [f"Un {size} {unit}" for size in (1, 2, 500) for unit in ("G", "Kg")]
    hits = found("çay 1 kg", texts + others, match="any")
    assert [text for text in hits if text in texts] == texts[::-1]


@pytest.mark.parametrize(
    ("query", "text"),
    [("un 2 kil", "Un 2000 G"), ("süt 1000 m", "Süt 1 L"), ("gül soka", "Gül Sok. 4")],
)
def test_a_half_typed_unit_or_word_is_understood(query, text):
    assert found(query, [text], as_you_type=True) == [text]


def test_a_long_query_gets_a_bounded_number_of_alternatives():
    texts = alternatives(" ".join(f"{number}00 ml" for number in range(1, 91)))
    assert len(texts) == 48


def test_each_language_has_its_own_usage():
    with yalin.Index(language="az") as index:
        index.add("a", "Çay 1000 qram")
        assert index.search("çay 1 kq", match="all").total == 1
    assert plan_query("1 kg çaý", yalin.Analyzer(language="tk")).hits is not None


def test_a_bad_line_of_usage_names_its_place(tmp_path):
    (tmp_path / "usage.txt").write_text("harmony a a ı\nunit mass heavy kg\n", encoding="utf-8")
    with pytest.raises(yalin.RuleError, match=r"usage.txt:2: expected a number"):
        Usage(tmp_path / "usage.txt", wording_of(yalin.Analyzer()))


_PIECES = "0 00 1 5 1000 99999999999 ٣ ² ½ / . , ' & \" - x kg l m md madde inci a lı bir buçuk sok"


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*_PIECES.split(), *" " * 12]), max_size=9), st.booleans())
@pytest.mark.slow
def test_rewriting_keeps_every_typed_word(pieces, as_you_type):
    def typed(words):
        return [t for w in words for t in (typed(w.typed) if hasattr(w, "typed") else [w.text])]

    query, analyzer = "".join(pieces), yalin.Analyzer()
    plain = understand(query, analyzer, as_you_type=as_you_type, **ALL_OFF)
    rewritten = understand(query, analyzer, as_you_type=as_you_type)
    remaining = iter(typed(wanted_leaves(rewritten)))
    assert all(word in remaining for word in typed(wanted_leaves(plain)))
    plan_query(query, yalin.layers(), as_you_type=as_you_type)
