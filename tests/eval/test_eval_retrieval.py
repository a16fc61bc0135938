"""Comparing analyzers from Python: the analyzers, the engines, the measures and the test."""

import math
import sys
import tempfile
from contextlib import contextmanager

import pytest
from whoosh.analysis import SpaceSeparatedTokenizer

import yalin
from yalin_eval import ANALYZER_NAMES, Contender, Dataset, Engine, Field, Index, compare
from yalin_eval.analyzers import load_analyzer
from yalin_eval.measures import paired_test, score_queries

each_engine = pytest.mark.parametrize("engine", ["bm25s", "whoosh", "index"])


def one_query(query, **documents):
    return Dataset("tiny", documents, {"q": query}, {"q": {next(iter(documents)): 1}})


def test_measures_match_a_calculation_on_paper():
    qrels = {"second": {"a": 1, "lost": 1}, "nothing": {"a": 1}}
    scores = score_queries(qrels, {"second": {"b": 2.0, "a": 1.0}, "nothing": {}})
    discount = 1 / math.log2(3)
    assert scores == {
        "nDCG@10": {"second": pytest.approx(discount / (1 + discount)), "nothing": 0},
        "MAP": {"second": 0.25, "nothing": 0},
        "MRR": {"second": 0.5, "nothing": 0},
        "recall@100": {"second": 0.5, "nothing": 0},
    }


def test_the_paired_test_matches_a_table_of_t():
    # The gains are .1, .2 and .3, so t = 2√3 with two degrees of freedom; t(.975) is 4.3027.
    found = paired_test({"a": 0.6, "b": 0.3, "c": 0.9}, {"c": 0.6, "b": 0.1, "a": 0.5})
    margin = 4.3027 * 0.1 / math.sqrt(3)
    assert found == pytest.approx((0.2, 0.2 - margin, 0.2 + margin, 0.0742), abs=1e-4)


def test_the_paired_test_has_no_nan():
    assert paired_test({"a": 1, "b": 0}, {"a": 1, "b": 0}) == (0, 0, 0, 1)
    assert paired_test({"a": 1, "b": 1}, {"a": 0, "b": 0}) == (1, 1, 1, 0)
    assert paired_test({"a": 1}, {"a": 0}) is None


@pytest.mark.parametrize("name", ANALYZER_NAMES)
@pytest.mark.slow
def test_every_analyzer_has_turkish_case_apostrophes_and_a_stop_list(name):
    for field in load_analyzer(name).fields:
        assert field.terms("IŞIK İZMİR’de") == field.terms("ışık izmir")
        assert len(field.terms("ışık izmir")) == (1 if field.name == "pairs" else 2)
        assert not (field.terms("ve") and field.makes_hits)


def test_an_endless_run_of_marks_does_not_stall_a_peer():
    (field,) = load_analyzer("none").fields
    assert field.terms("c\u0327am " + "\u0301\u0323" * 500_000 + " elma") == ["çam", "elma"]


def test_layered_snowball_has_yalins_layers_and_folds_where_they_do():
    fields = load_analyzer("snowball-layered").fields
    assert [(f.name, f.weight) for f in fields] == [(x.name, x.weight) for x in yalin.layers()]
    terms = {field.name: field.terms("Çiçekler") for field in fields}
    assert (terms["surface"], terms["stem"]) == (["cicekler"], ["cicek"])


def test_a_missing_peer_is_named_with_its_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "TurkishStemmer", None)
    with pytest.raises(yalin.YalinError, match=r"turkishstemmer .*pip install TurkishStemmer"):
        compare("sample", ["turkishstemmer"])


def test_bm25_is_lucenes():
    (result,) = compare(one_query("elma", a="elma elma armut", b="erik"), ["none"])
    idf = math.log(1 + (2 - 1 + 0.5) / (1 + 0.5))
    assert result.run == {"q": {"a": pytest.approx(idf * 2 / (2 + 1.2 * (0.25 + 0.75 * 3 / 2)))}}


@each_engine
def test_a_query_that_finds_nothing_counts_as_zero(engine):
    queries = {"hit": "elma", "unknown": "kiraz", "stop word": "ve", "empty": ""}
    data = Dataset("tiny", {"a": "elma", "b": ""}, queries, {query: {"a": 1} for query in queries})
    words, silent = compare(data, {"words": "none", "silent": lambda text: []}, engine=engine)
    assert set(words.scores.values()) == {0.25}
    assert set(silent.scores.values()) == {0}
    assert silent.difference.mean == -0.25


@each_engine
def test_layers_are_weighted_and_summed(engine):
    first = Field("first", lambda text: text.split()[:1])
    every = Field("every", str.split)
    both = Contender("both", (first._replace(weight=0.5), every._replace(weight=2)))
    data = one_query("elma erik", a="elma armut", b="armut erik", c="kiraz", d="dut")
    alone = [Contender(field.name, (field,)) for field in (first, every)]
    one, two, summed = (result.run["q"] for result in compare(data, [*alone, both], engine=engine))
    assert summed == pytest.approx({"a": 0.5 * one["a"] + 2 * two["a"], "b": 2 * two["b"]})


@each_engine
def test_hits_limits_the_ranking_to_the_best(engine):
    data = one_query("elma", best="elma elma", **{f"d{n}": "elma armut" for n in range(150)})
    (few,), (more,) = (compare(data, ["none"], engine=engine, hits=hits) for hits in (100, 120))
    assert (len(few.run["q"]), len(more.run["q"])) == (100, 120)
    assert few.scores["MRR"] == 1


@each_engine
def test_stemming_finds_more_and_folding_survives_ascii_queries(engine, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    results = compare("sample", ["none", "snowball", "yalin"], engine=engine, ascii_queries=True)
    score = {(r.analyzer, r.ascii_queries): r.scores["nDCG@10"] for r in results}
    assert score["none", False] + 0.3 < score["yalin", False] == score["yalin", True]
    assert score["snowball", True] + 0.2 < score["snowball", False]
    assert all(result.index_bytes > 1000 for result in results)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("names", "baseline", "run", "tested_against"),
    [
        (["none", "snowball"], None, ["none", "snowball"], "snowball"),
        (["yalin", "none", "yalin"], None, ["yalin", "none"], "yalin"),
        (["yalin"], "prefix5", ["prefix5", "yalin"], "prefix5"),
    ],
)
def test_the_baseline(names, baseline, run, tested_against):
    results = compare("sample", names, baseline=baseline)
    assert [result.analyzer for result in results] == run
    assert [result.analyzer for result in results if result.difference is None] == [tested_against]


@pytest.mark.parametrize(
    "analyzer",
    [
        lambda word: word[:5],
        lambda text: [word[:5] for word in text.split()],
        yalin.Analyzer(),
        yalin.Stemmer(),
        yalin.layers(),
    ],
)
def test_a_users_own_analyzer(analyzer):
    data = one_query("kitaplar", a="kitaptan", b="kalem")
    mine, spaces = compare(data, {"mine": analyzer, "whoosh": SpaceSeparatedTokenizer()})
    assert (mine.scores["MRR"], spaces.scores["MRR"]) == (1, 0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"analyzers": ["snowbal"]}, "no analyzer is called 'snowbal'. Use none, "),
        ({"analyzers": ["no_such_module:stem"]}, "cannot load no_such_module:stem"),
        ({"analyzers": ["math:pi"]}, "math:pi is not a function"),
        ({"analyzers": {"mine": len}}, "mine failed on .*TypeError"),
        ({"analyzers": {"mine": lambda word: {"kitapları": "kitap"}[word]}}, "mine .*KeyError"),
        ({"analyzers": [str.split]}, "needs a name"),
        ({"analyzers": []}, "at least one"),
        ({"engine": "me:secret@host"}, "^the engine must be bm25s, whoosh, [^@]*$"),
        ({"engine": "math:pi"}, "not a subclass"),
        ({"hits": 10}, "at least 100"),
    ],
)
def test_a_bad_argument_is_explained(arguments, message):
    with pytest.raises(yalin.OptionError, match=message):
        compare("sample", **arguments)


def test_another_engine_is_one_small_class_and_may_bring_the_baseline():
    class Overlap(Engine):
        name = "overlap"

        def baseline(self):
            return Contender("spaces", (Field("text", str.split),))

        @contextmanager
        def index(self, analyzer, documents):
            terms = analyzer.fields[0].terms

            def hits(query):
                return {k: 1.0 for k, text in documents.items() if {*terms(text)} & {*terms(query)}}

            yield Index(lambda queries, limit: map(hits, queries), size=7)

    shares = []
    data = one_query("evler", a="evde", b="okul")
    results = compare(data, ["snowball"], engine=Overlap(), progress=shares.append)
    assert [(r.analyzer, r.baseline, r.scores["MRR"], r.index_bytes) for r in results] == [
        ("spaces", "spaces", 0, 7),
        ("snowball", "spaces", 1, 7),
    ]
    assert shares == [0.5, 0.5]


def test_unknown_documents_count_against_recall_and_unknown_queries_do_not():
    data = Dataset("tiny", {"a": "elma"}, {"q": "elma"}, {"q": {"a": 1, "gone": 1}, "x": {"a": 1}})
    with pytest.warns(UserWarning, match="judgments name unknown") as warned:
        (result,) = compare(data, ["none"])
    assert len(warned) == 2
    assert (result.scores["MRR"], result.scores["recall@100"]) == (1, 0.5)


@pytest.mark.parametrize("qrels", [{"other": {"a": 1}}, {"q": {"other": 1}}])
def test_judgments_that_fit_nothing_are_refused(qrels):
    with pytest.raises(yalin.InputError, match="the same ids"):
        compare(Dataset("tiny", {"a": "elma"}, {"q": "elma"}, qrels))


def test_the_harness_takes_fts5s_own_tokenizer_as_the_baseline():
    own, stems = compare("sample", ["yalin"], engine="sqlite")
    assert (own.analyzer, stems.baseline, stems.engine) == ("unicode61", "unicode61", "sqlite")
    assert own.contender.fields[0].terms("IŞIK ışık Çocuk'un") == ["isik", "ısık", "cocuk", "un"]
    assert stems.difference.mean > 0
