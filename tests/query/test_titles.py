import pytest

import yalin
from yalin.query import plan_query
from yalin.titles import HEAD, head_words

ASCII = str.maketrans("çğıöşüÇĞİÖŞÜ", "cgiosuCGIOSU")
SHELF = [
    "Yumurta Fırçası",
    "Günaydın Gezen Tavuk Yumurtası 10'lu Büyük Boy",
    "Süt Reçeli",
    "Sütlü Çikolata",
    "Yayla Tam Yağlı Günlük Süt 1 L Cam Şişe",
    "Kanepe Örtüsü",
    "Koltuk Şalı",
    "Rahat Ev Üç Kişilik Koltuk Gri",
]


@pytest.mark.parametrize(
    ("title", "heads"),
    [
        ("Yumurta Fırçası", "Fırçası"),
        ("Köy Yumurtası 10'lu", "Yumurtası"),
        ("Ege 6'lı Silikon Kek Kalıbı", "Kalıbı"),
        ("Ege Mayonez Cam 500 G", "Mayonez"),
        ("Ege Kremalı Bisküvi Fındıklı 84G", "Bisküvi"),
        ("Ege Çamaşır Yumuşatıcı 1,5 L Dağ Çiçeği", "Yumuşatıcı"),
        ("Ege Bulaşık Deterjanı Limon", "Deterjanı"),
        ("Ege Şampuan Kiraz Çiçeği Özlü", "Şampuan"),
        ("Ege Yer Fıstığı Kremalı Gofret", "Gofret"),
        ("Ege Puding Vanilya", "Puding Vanilya"),
        ("Ege Elma - Vişne Suyu 1 L", "Suyu"),
        ("Ege Mat Ruj - 12 Kiraz", "Ruj"),
        ("Ege Kadın Terlik Açık Pembe 36/37", "Terlik"),
        ("Ege Bardak Seti", "Bardak Seti"),
        ("Ege Orta Boy Kavanoz", "Ege Kavanoz"),
        ("Domates Salkım Kg", "Domates Salkım"),
        ("Süt", "Süt"),
        ("", ""),
        ("500 G (", ""),
    ],
)
@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_the_head_of_a_title(title, heads, edition):
    analyzer = yalin.Analyzer(edition=edition)
    assert head_words(title, analyzer) == heads
    assert head_words(title.translate(ASCII), analyzer) == heads.translate(ASCII)


def test_a_compound_is_named_by_its_last_part():
    assert head_words("Ege Buzdolabı", yalin.Analyzer()) == "dolabı"


def test_a_language_without_lists_takes_the_last_word():
    assert head_words("Ýumurtga çotgasy 5", yalin.Analyzer(language="tk")) == "çotgasy"


def shop(path=None, **settings):
    index = yalin.Index(path, ["name", "text"], **settings)
    index.add_many({title: {"name": title} for title in SHELF})
    return index


def first(index, query, **settings):
    return next(iter(index.search(query, **settings))).id


@pytest.mark.parametrize(
    ("query", "settings", "title"),
    [
        ("yumurta", {}, SHELF[1]),
        ("yumrta", {}, SHELF[1]),
        ("yumur", {"as_you_type": True}, SHELF[1]),
        ("name:sut", {}, SHELF[4]),
        ("sedir", {"synonyms": yalin.Synonyms("sedir => koltuk")}, SHELF[7]),
    ],
)
def test_the_thing_itself_comes_first_and_the_hits_stay_the_same(query, settings, title):
    with shop(titles=["name"]) as titled, shop() as plain:
        assert first(titled, query, **settings) == title != first(plain, query, **settings)
        assert titled.search(query, **settings).total == plain.search(query, **settings).total


def test_a_plan_lifts_the_nouns_that_are_asked_for():
    def heads(query):
        plan = plan_query(query, yalin.layers(), fields=["name", "text"], titles=["name"])
        assert all(leaf.layer.name != HEAD for leaf in plan.wanted)
        return {(t.field, t.text): t.weight for t in plan.lifts if t.layer.name == HEAD}

    assert heads("yumurta fırçası") == {("name", "firca"): 1.0}
    assert heads("un 2 kilo -tuz") == {("name", "un"): 2.5}
    assert heads("kepek ekmek") == {("name", "kepek"): 0.3, ("name", "ekmek"): 1.0}
    assert heads("text:un") == {}


def test_heads_follow_their_documents_even_if_they_are_now_found_otherwise(tmp_path, monkeypatch):
    with monkeypatch.context() as earlier_release:
        earlier_release.setattr("yalin.index.heads.head_words", lambda title, _: title.split()[0])
        shop(tmp_path / "shop", titles=["name"]).close()
    with yalin.Index(tmp_path / "shop") as index, shop(titles=["name"]) as fresh:
        assert first(index, "yumurta") == SHELF[0]
        index.add_many({title: {"text": "yok"} for title in SHELF[:4]})
        index.delete_many(SHELF[4:])
        index.add_many({title: {"name": title} for title in SHELF})
        for query in ("yumurta", "süt", "koltuk"):
            scores = [{hit.id: hit.score for hit in each.search(query)} for each in (index, fresh)]
            assert scores[0] == pytest.approx(scores[1])
