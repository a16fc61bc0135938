"""tests/postgres/test_order.py compares the same order with ICU's."""

import sqlite3
from itertools import pairwise

import pytest

from yalin import OptionError, sort_key
from yalin.sorting import compare

ORDERS = {
    "tr": "10 9 can cuma çam Çam ılık Irmak ıslak iğne İzmir kar Kar kâr kara oz öd su şal uz üç",
    "az": "ev əl fil hava xal ılıq iş kür qar lalə",
    "tk": "ez äri Irak iş jaň žurnal kak noz ňa yz ýa zat",
}


@pytest.mark.parametrize("language", ORDERS)
def test_words_follow_the_alphabet(language):
    words = ORDERS[language].split()
    assert all(compare(one, next_one, language) == -1 for one, next_one in pairwise(words))


def test_only_equal_texts_tie_and_any_text_has_a_key():
    texts = ["", "\0", "a", "a\0", "a\u200b", "c\u0327", "ç", "d", "中", "\ud800"]
    assert all(one < next_one for one, next_one in pairwise(map(sort_key, texts)))


def test_it_serves_as_a_sqlite_collation():
    connection = sqlite3.connect(":memory:")
    connection.create_collation("turkish", compare)
    words = ORDERS["tr"].split()
    connection.execute("CREATE TABLE words (word TEXT COLLATE turkish UNIQUE)")
    connection.executemany("INSERT INTO words VALUES (?)", zip(sorted(words)))
    assert [word for (word,) in connection.execute("SELECT * FROM words ORDER BY 1")] == words
    connection.close()


def test_bad_arguments_are_named():
    with pytest.raises(OptionError, match="language must be one of"):
        sort_key("a", "en")
    with pytest.raises(TypeError, match="not NoneType"):
        sort_key(None)
