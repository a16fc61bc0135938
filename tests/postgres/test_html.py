import pytest
from postgres_samples import differences, random_lines, value

from yalin import Analyzer
from yalin.postgres import highlight

pytestmark = pytest.mark.slow

PAGE = """<!DOCTYPE html><head><STYLE>p { color: red }</STYLE><script src='a>b'>if (a<b) kitap()
</script></head><!-- gizli --><p id="ana"><a href="/kitap?x=1">Kitaplar</a>&nbsp;evde&#33;<br/>"""
WORDS = "SELECT array_agg(lexeme ORDER BY positions) FROM unnest(to_tsvector(%s, %s))"


def test_yalin_3_drops_what_turkish_drops(shared):
    assert value(shared, WORDS, "turkish", PAGE) == ["kitap", "ev"]
    assert value(shared, WORDS, "yalin_3", PAGE) == ["kitap", "ev"]
    assert "href" in value(shared, WORDS, "yalin", PAGE)


@pytest.mark.parametrize(
    "text", ["ev < kitap > okul", "ev <kitap, okul>", "ev & kitap; okul", "ev <!-- kitap okul"]
)
def test_what_only_looks_like_markup_is_text(shared, text):
    assert value(shared, WORDS, "yalin_3", text) == ["ev", "kitap", "okul"]


def test_python_drops_the_same(shared):
    pieces = [
        *"<<<>>/ \n'\"&;#=!?-",
        "a",
        "ev",
        "iş",
        "<!--",
        "-->",
        "<script",
        "</script",
        "<Style",
    ]
    lines = [PAGE, *random_lines([*pieces, "<b>", "&amp;", "5"], 3000)]
    assert differences(shared, "yalin_3", Analyzer(edition=3), lines) == []


def test_nothing_inside_a_tag_is_marked(shared):
    statement = "SELECT ts_headline('yalin_3', %s, to_tsquery('yalin_3_query', 'kitap'), %s)"
    marked = PAGE.replace("Kitaplar", "<b>Kitaplar</b>")
    assert value(shared, statement, PAGE, "HighlightAll=true") == marked
    assert highlight(PAGE, "kitap", Analyzer(edition=3), escape=False) == marked
    assert value(shared, statement, PAGE, "").split() == ["<b>Kitaplar</b>", "&nbsp;evde&#33;"]
    assert highlight(PAGE, "kitap", Analyzer(edition=3), length=50) == "<b>Kitaplar</b> evde!"
