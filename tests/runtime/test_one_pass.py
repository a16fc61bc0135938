import yalin
from yalin.one_pass import TermJoiner, TermNumberer


def analyzers(edition):
    return [layer.analyzer for layer in yalin.layers(edition=edition)]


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
