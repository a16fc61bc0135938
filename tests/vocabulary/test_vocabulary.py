"""`yalin.Vocabulary`: building, adding, saving and sharing."""

import pickle
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

import yalin
from yalin.query import correct_query, plan_query


def test_it_counts_words_and_the_documents_that_hold_them_together():
    words = yalin.Vocabulary(["Kedi maması 1,5 kg", "Kediler için kum"])
    words.add("Köpek maması")
    assert (len(words), words.count_documents()) == (7, 3)
    assert "MAMASI" in words
    assert "mama" not in words
    asked = ("kedi", "mamalar", "kedi mama", "köpek kum", "1,5", "ve", "")
    assert [words.count_holding(text) for text in asked] == [2, 2, 1, 0, 1, 0, 0]


@pytest.mark.parametrize("texts", [["ekmek", None], b"ekmek", 7, [{"name": "ekmek"}]])
def test_what_is_not_text_is_refused_and_nothing_is_added(texts):
    words = yalin.Vocabulary(["süt"])
    with pytest.raises(yalin.InputError, match="string"):
        words.add(texts)
    assert (len(words), words.count_documents(), words.count_holding("ekmek")) == (1, 1, 0)


def saved_and_loaded(words, folder):
    words.save(folder / "ürün #1?.words")
    return yalin.Vocabulary.load(folder / "ürün #1?.words")


@pytest.mark.parametrize(
    "copy", [saved_and_loaded, lambda words, _: pickle.loads(pickle.dumps(words))]
)
def test_a_copy_has_the_words_and_options_and_a_life_of_its_own(tmp_path, copy):
    words = yalin.Vocabulary(["Köy yumurtası"], edition=1, protected=["migros"])
    other = copy(words, tmp_path)
    other.add(["Kaşar peyniri"])
    assert other.analyzer == words.analyzer
    assert correct_query("yumrtası peynri", other) == "yumurtası peyniri"
    assert "peyniri" not in copy(words, tmp_path)


def test_saving_never_replaces_another_kind_of_file(tmp_path, shop):
    (path := tmp_path / "products.csv").write_text("süt", "utf-8")
    with pytest.raises(yalin.InputError, match="not a vocabulary"):
        shop.save(path)
    with pytest.raises(yalin.InputError, match="cannot write"):
        shop.save(tmp_path / "no" / "folder")
    assert [(each, each.read_text("utf-8")) for each in tmp_path.iterdir()] == [(path, "süt")]


def test_a_file_that_cannot_be_loaded_says_why(tmp_path, shop):
    path = tmp_path / "words"
    with pytest.raises(yalin.InputError, match="No such file"):
        yalin.Vocabulary.load(path)
    shop.save(path)
    whole = path.read_bytes()
    with closing(sqlite3.connect(path)) as file:
        file.execute("PRAGMA user_version = 99")
    for content, cause in [
        (path.read_bytes(), "later yalin"),
        (whole[: len(whole) // 2], "malformed|damaged"),
        (b"", "not a vocabulary"),
    ]:
        path.write_bytes(content)
        with pytest.raises(yalin.InputError, match=cause):
            yalin.Vocabulary.load(path)


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        ("PRAGMA user_version = 0", "is damaged"),
        ("DELETE FROM settings", "is damaged"),
        ("DELETE FROM vocabulary_totals", "is damaged"),
        ("DROP TABLE vocabulary_words", "is damaged"),
        ("DELETE FROM holders_data WHERE id > 10", "is damaged"),
        ("UPDATE settings SET options = json_set(options, '$.edition', 99)", "edition 99"),
        ("UPDATE settings SET options = json_set(options, '$.new', 1)", "no option new"),
    ],
)
def test_a_fault_in_its_tables_shows_when_it_is_loaded(tmp_path, shop, harm, cause):
    shop.save(path := tmp_path / "words")
    with closing(sqlite3.connect(path)) as file:
        file.executescript(harm)
    with pytest.raises(yalin.YalinError, match=cause):
        yalin.Vocabulary.load(path)


@pytest.mark.parametrize("as_you_type", [False, True])
@pytest.mark.parametrize("text", ["makarma", "doma", "çama şır", "sut", "siyahzeytin", "ve"])
def test_one_that_is_behind_its_index_takes_no_term_away(shop, text, as_you_type):
    def looked_up(**options):
        plan = plan_query(text, yalin.layers(), as_you_type=as_you_type, **options)
        return {(type(leaf), leaf.layer, getattr(leaf, "text", None)) for leaf in plan.wanted}

    assert looked_up() <= looked_up(vocabulary=shop)
    assert looked_up() == looked_up(vocabulary=yalin.Vocabulary())


def test_threads_may_add_and_correct_at_once(products):
    words = yalin.Vocabulary(products)

    def work(number):
        words.add([f"Ekmek {number}"])
        return correct_query("yumrta ekmk", words)

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(work, range(40))) == {"yumurta ekmek"}
    assert words.count_holding("ekmek") == 40
