import datetime

import pytest

import yalin

METADATA = {
    "a": {"price": 10, "tags": ["yeni", "ucuz"], "size": {"w": 1}},
    "b": {"price": 20.5, "tags": [], "day": "2024-05-01"},
    "c": {"price": None, "tags": "yeni"},
    "d": {},
}


@pytest.fixture(scope="module")
def index():
    index = yalin.Index()
    index.add_many(dict.fromkeys(METADATA, "kitap"), METADATA)
    return index


@pytest.mark.parametrize(
    ("wanted", "expected"),
    [
        ({}, "abcd"),
        ({"price": 10}, "a"),
        ({"price": None}, "c"),
        ({"tags": "yeni"}, "ac"),
        ({"size": {"w": 1}}, "a"),
        ({"price": [10, 20.5]}, "ab"),
        ({"price": range(5, 15)}, "a"),
        ({"price": {10: 0}.keys()}, "a"),
        ({"price": (n for n in [20.5, 10])}, "ab"),
        ({"price": []}, ""),
        ({"price": {"$eq": 10}}, "a"),
        ({"tags": {"$ne": "yeni"}}, "bd"),
        ({"tags": {"$in": {"ucuz"}}}, "a"),
        ({"size": {"$in": ["x"]}}, ""),
        ({"price": {"$nin": [10, None]}}, "bd"),
        ({"price": {"$gt": 10}}, "b"),
        ({"price": {"$gte": 10, "$lt": 20.5}}, "a"),
        ({"day": {"$lte": "2024-12"}}, "b"),
        ({"price": 10, "tags": "eski"}, ""),
        ({"$or": [{"price": 10}, {"$and": [{"tags": "yeni"}, lambda m: not m["price"]]}]}, "ac"),
        (lambda metadata: not metadata, "d"),
    ],
)
def test_meaning(index, wanted, expected):
    found = index.search("kitap", filter=wanted)
    assert ("".join(hit.id for hit in found), found.total) == (expected, len(expected))


@pytest.mark.parametrize(
    ("wanted", "cause"),
    [
        ("price", "a dict or a function"),
        ({"price": {"$between": [1, 2]}}, r"\$between"),
        ({"price": {"gte": 1}}, "'gte', which is none of"),
        ({"price": {"$gt": 1, "x": 2}}, "'x', which is none of"),
        ({"$not": {"price": 1}}, r"not \$not"),
        ({"$or": {"price": 1}}, "takes a list"),
        ({"tags": {"$in": "yeni"}}, "takes a list"),
        ({"tags": {"$eq": ["yeni"]}}, r"use \$in"),
        ({"price": {"$gt": None}}, "one number or text"),
        ({"price": {"$gt": "5"}}, "cannot compare"),
        ({"price": float("nan")}, "NaN"),
        ({"day": datetime.date(2024, 5, 1)}, "no metadata holds"),
        ({"field": "price", "operator": "==", "value": 10}, "another library"),
    ],
)
def test_what_it_does_not_understand_is_an_error(index, wanted, cause):
    with pytest.raises(yalin.OptionError, match=cause):
        index.search("kitap", filter=wanted)
