import pytest

import yalin


@pytest.fixture(scope="module")
def shop():
    index = yalin.Index(fields={"name": 2, "text": 1})
    index.add("k7", {"name": "Köy Yumurtası 1000 g", "text": "Gezen tavukların yumurtaları"})
    index.add_many({"f1": {"name": "Yumurta Fırçası"}, "s1": {"name": "Süt"}})
    return index


@pytest.mark.parametrize(
    "query", ["köy yumurtası", "yumrta ve süt", "1 kg yumurta", '"gezen tavuk" yum*', "name:köy"]
)
def test_the_parts_add_up_to_the_score_of_the_search(shop, query):
    why = shop.why(query, "k7")
    (hit,) = [hit for hit in shop.search(query) if hit.id == "k7"]
    assert why.score == pytest.approx(hit.score)
    assert sum(each.score for each in [*why.words, *why.lifts]) == pytest.approx(hit.score)


def test_it_says_how_each_word_was_understood_and_where_it_matched(shop):
    text = str(shop.why("köy yumrta ve süt uçak", "k7"))
    for sentence in [
        'k7 is a hit for "köy yumrta ve süt uçak".',
        'köy\n  It is searched as the stem "koy".',
        'It matches "Köy" in name, and adds ',
        'It is also searched as "yumurta", a likely spelling',
        'It matches "Yumurtası" in name; "yumurtaları" in text',
        "ve\n  It is a stop word",
        "The document does not have it, though 1 other has.",
        "No document has it.",
        'for the words "koy yumurta" side by side.',
    ]:
        assert sentence in text


def test_it_says_what_keeps_a_document_out(shop):
    excluded = shop.why("yumurta -fırça", "f1")
    assert (excluded.score, excluded.lifts) == (None, [])
    assert 'It is excluded, and the document has "Fırçası" in name.' in str(excluded)
    lacking = shop.why("köy yumurta", "f1", match="all")
    assert [bool(word.matched) for word in lacking.words] == [False, True]
    assert str(lacking).startswith("f1 is not a hit")
    assert "It was left out" in str(shop.why("köy yumurta süt", "k7", match="most"))


def test_an_unknown_id_is_an_error(shop):
    with pytest.raises(yalin.InputError, match="no document has the id 'k8'"):
        shop.why("süt", "k8")
