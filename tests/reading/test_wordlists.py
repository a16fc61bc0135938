import pytest
from office_files import workbook

from yalin import Analyzer, InputError, limits
from yalin.reading.wordlists import read_overrides, read_words


def test_word_lists_shed_blanks_comments_and_padding(saved):
    path = saved('# markalar\r\n  Arçelik \r\n\r\nVestel;;\r\n"Ülker"\u00a0\r\n\x1a')
    assert read_words(path) == ["Arçelik", "Vestel", "Ülker"]


def test_word_lists_have_limits(saved):
    with pytest.raises(InputError, match=f"line {limits.MAX_LIST_ENTRIES + 1}: .*at most"):
        read_words(saved("ev\n" * (limits.MAX_LIST_ENTRIES + 1)))
    with pytest.raises(InputError, match=r"line 2: .*at most"):
        read_words(saved("ev\n" + "a" * (limits.MAX_ENTRY_LENGTH + 1)))


@pytest.mark.parametrize("separator", [" => ", "=>", "=", "\t", " ", ",", "; ", " → ", '","'])
def test_overrides_take_the_usual_separators(saved, separator):
    assert read_overrides(saved(f"koyun{separator}koy\n")) == {"koyun": "koy"}


def test_overrides_may_list_several_words(saved):
    assert read_overrides(saved("tv, tivi => televizyon")) == {
        "tv": "televizyon",
        "tivi": "televizyon",
    }


@pytest.mark.parametrize("line", ["yalnız", "bir iki üç", "=> ev", "a => b c", "koyun => koyu"])
def test_a_bad_override_names_its_line(saved, line):
    with pytest.raises(InputError, match=r"file\.txt, line 2: "):
        read_overrides(saved(f"koyun => koy\n{line}\n"))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.txt", "Kapıda # marka, yeni\nTrendyol // site\nGetir\n"),
        ("a.txt", "Kapıda, Trendyol, Getir\n"),
        ("a.txt", "Kapıda\t120\nTrendyol\t7\nGetir\t1.204\n"),
        ("a.csv", "Kelime\nKapıda\nTrendyol\nGetir\n"),
        ("a.csv", "Kelimeler;;\nTür;Kelime;Not\nmarka;Kapıda;\nsite;Trendyol;x\n;Getir\n"),
        ("a.csv", "marka,adet\nKapıda,3\nTrendyol,4\nGetir,5\n".encode("cp1254")),
        ("a.csv", "kelime\nKapıda;marka\nTrendyol;site\nGetir\n"),
        ("a.txt", "KapÄ±da\nTrendyol\nGetir\n"),
        ("a.xlsx", workbook([["kelime", "tür"], ["Kapıda", "x"], ["Trendyol"], ["Getir", "y"]])),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_a_list_is_read_as_meant(saved, name, content):
    assert read_words(saved(content, name)) == ["Kapıda", "Trendyol", "Getir"]


def test_lines_may_list_words_but_a_table_needs_a_header(saved):
    lines = "ve, ile, ama,\nbir, bu\nşu\n"
    assert read_words(saved(lines)) == ["ve", "ile", "ama", "bir", "bu", "şu"]
    with pytest.raises(InputError, match="line 1: is 'ile' an entry"):
        read_words(saved(lines, "a.csv"))


def test_the_first_word_of_a_plain_list_is_no_header(saved):
    assert read_words(saved("kelime\nkök\n")) == ["kelime", "kök"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("ev\nKapıda;marka\n", "is 'marka' an entry, or a note on 'Kapıda'"),
        ("\nve,bağlaç\niçin,edat\n", "is 'bağlaç' an entry"),
        ("ev\nTürk Telekom\n", "can match no word: in a text it reads as Türk . Telekom"),
        ("ev\nkitap*\n", "can match no word"),
        ("ev\n---\n", "can match no word"),
        ("ev\nKap\ufffdda\n", "letters are lost"),
    ],
)
def test_an_unclear_or_useless_entry_is_refused(saved, content, message):
    with pytest.raises(InputError, match=rf"file\.txt, line 2: .*{message}"):
        read_words(saved(content))


def test_the_edition_says_what_one_word_is(saved):
    assert read_words(saved("e-posta")) == ["e-posta"]
    with pytest.raises(InputError, match="can match no word"):
        read_words(saved("e-posta"), analyzer=Analyzer(edition=1))


@pytest.mark.parametrize(
    "content",
    [
        "çocuklar: bebek",
        "çocuklar => bebek  # deneme",
        "kelime;kök\nçocuklar;bebek",
        "word stem\nçocuklar bebek",
        "Kurallar,,\nKök,Not,Kelime\nbebek,bir not,çocuklar",
    ],
)
def test_overrides_are_read_as_meant(saved, content):
    assert read_overrides(saved(content)) == {"çocuklar": "bebek"}


def test_an_override_with_an_arrow_is_no_header(saved):
    assert read_overrides(saved("kelime => kök")) == {"kelime": "kök"}


def test_an_override_of_a_phrase_is_refused(saved):
    with pytest.raises(InputError, match="line 1: 'cep telefonu' can match no word"):
        read_overrides(saved("cep telefonu => telefon"))
