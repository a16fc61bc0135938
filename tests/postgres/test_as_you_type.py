import pytest
from postgres_samples import value

from yalin import Analyzer
from yalin.postgres import tsquery, tsvector

pytestmark = pytest.mark.slow

BOTH_WAYS = """SELECT terms @@ plainto_tsquery('yalin_3_typing_query', %s), terms @@ %s::tsquery
               FROM to_tsvector('yalin_3_typing', %s) terms"""


def found(db, text, typed):
    written = tsquery(typed, Analyzer(edition=3), as_you_type=True)
    return db.execute(BOTH_WAYS, [typed, written, text]).fetchone()


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("boşanması", "Boşanması istendi"),
        ("kiracıların tahliyesi", "Kiracının tahliyesi"),
        ("HAFTASONLARI", "Hafta sonları"),
        ("kahve 500gr", "Kahve 500 gr"),
        ("tuz ve biber", "Tuz ve Biber"),
        ("e-posta", "E-posta"),
        ("coca-cola", "Coca Cola"),
    ],
)
def test_a_hit_is_kept_at_each_keystroke_of_the_last_word(shared, typed, text):
    for end in range(typed.rfind(" ") + 2, len(typed) + 1):
        assert found(shared, text, typed[:end]) == (True, True), typed[:end]


@pytest.mark.parametrize(
    ("typed", "text"), [("tahl ", "Tahliye"), ("kir tahl", "Kiracı tahliye"), ("12", "1 2")]
)
def test_only_the_last_word_is_a_start(shared, typed, text):
    assert found(shared, text, typed) == (False, False)


def test_edition_2_gets_it_from_python(shared):
    statement, query = "SELECT %s::tsvector @@ %s::tsquery", tsquery("boşanm", as_you_type=True)
    assert value(shared, statement, tsvector("boşanması", as_you_type=True), query)
