from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import yalin
from yalin.one_pass import PythonPass, TermJoiner, TermNumberer

PIECES = [
    "işi",
    "ayı",
    "köyü",
    "ve",
    "hs",
    "Haftasonu",
    "500gr",
    "C++",
    "'de",
    "😀",
    "\ud800",
    *"   -\0",
]
texts = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=20).map("".join)


def analyzers(edition, **options):
    return [layer.analyzer for layer in yalin.layers(edition=edition, **options)]


def test_each_layers_terms_are_joined_after_its_prefix():
    joiner = TermJoiner(analyzers(2), ["w", "", "ç:", "p"])
    assert joiner.join("Gözlükçüler ve 500gr") == [
        ("wgozlukculer wve w500 wgr", 4, []),
        ("gozlukcu 500 gr", 3, []),
        ("ç:gozlu ç:500 ç:gr", 3, []),
        ("pgozlukcu_500 p500_gr", 2, []),
    ]
    assert joiner.join("...") == [("", 0, [])] * 4


def test_numbers_hold_from_one_call_to_the_next():
    numberer = TermNumberer([yalin.Analyzer(edition=2)])
    (first,) = numberer.number(["evler ve köyler", "", "ev"])
    assert list(map(list, first)) == [["ev", "koy"], [0, 1, 0], [2, 2, 3], [2, 0, 1]]
    (later,) = numberer.number(iter(["masa evde"]))
    assert list(map(list, later)) == [["masa"], [2, 0], [2], [2]]


def test_second_terms_stand_apart_and_add_no_length():
    stem_and_pairs = [yalin.Analyzer(edition=3), yalin.Analyzer(edition=3, pairs=True)]
    assert TermJoiner(stem_and_pairs, "sp").join("zor ve işi") == [
        ("szor sisi", 2, [(1, "is")]),
        ("pzor_isi", 1, [(0, "zor_is")]),
    ]
    stems, _ = TermNumberer(stem_and_pairs).number(["işi iş"])
    assert list(map(list, stems)) == [["isi", "is"], [0, 1, 1], [3], [2]]


@pytest.mark.parametrize(
    "layers",
    [
        *(analyzers(edition) for edition in yalin.EDITIONS),
        analyzers(3, overrides={"hs": "haftasonu ve işi"}, stopwords=["ayı"], cache_size=3),
        [yalin.Analyzer(prefix=2), yalin.Analyzer(prefix=2, pairs=True, cache_size=0)],
        [yalin.Analyzer(edition=1), yalin.Analyzer(edition=3)],
    ],
    ids=[*map(str, yalin.EDITIONS), "lists", "cut", "mixed"],
)
@settings(max_examples=25)
@example(batches=[[" ".join(PIECES * 9), "köyü işi " * 32]])
@given(batches=st.lists(st.lists(texts, max_size=4), max_size=3))
def test_one_pass_gives_what_each_analyzer_gives(layers, batches):
    prefixes = ["ç" * number for number in range(len(layers))]
    joiner, numberer = TermJoiner(layers, prefixes), TermNumberer(layers)
    expected = PythonPass(layers, prefixes)
    for batch in batches:
        assert list(map(joiner.join, batch)) == list(map(expected.join, batch))
        found = [(terms, *map(bytes, arrays)) for terms, *arrays in numberer.number(batch)]
        assert found == expected.number(batch)


def test_a_refused_batch_loses_no_term():
    numberer = TermNumberer([yalin.Analyzer()])
    with pytest.raises(TypeError, match="expected a str, not int"):
        numberer.number(["evler", 7])
    (numbered,) = numberer.number(["masa ev"])
    assert [numbered.new_terms[number] for number in numbered.numbers] == ["masa", "ev"]


def test_threads_share_a_joiner():
    layers = analyzers(3, cache_size=50)
    documents = [f"kitap{number} işi ev{number % 7} " * 20 for number in range(120)]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(TermJoiner(layers, "abcde").join, documents))
    assert found == list(map(PythonPass(layers, "abcde").join, documents))
