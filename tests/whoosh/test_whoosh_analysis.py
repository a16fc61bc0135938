import pickle
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from whoosh import analysis, fields, highlight, index, qparser

import yalin
from yalin.whoosh import (
    TurkishAnalyzer,
    TurkishLowercaseFilter,
    TurkishStemFilter,
    TurkishStopFilter,
    TurkishTokenizer,
)

TEXTS = {
    "kitap": "Çocuklarımızın kitaplarını rafa dizdik.",
    "kalem": "Kalemler ve defterler Türkiye'den geldi.",
    "ters": "Defterler ile KALEMLER IRMAKTA ıslandı.",
}
OPTIONS = [
    {},
    {"fold": False},
    {"edition": 1},
    {"edition": 2},
    {"depth": "whole", "fold": False},
    {"edition": 1, "pairs": True},
    {"pairs": True, "prefix": 4},
    {"language": "az"},
    {"language": "tk"},
    {"depth": "root", "stopwords": False},
    {"depth": "surface", "prefix": 5},
    {"lexicon": False, "stopwords": ["ev"], "cache_size": 0},
    {"protected": ["evler"], "overrides": {"kitabı": "cilt"}, "roots": ["şule"]},
]
PIECES = ["ev", "ler", "kitabı", "Şu", "ve", "İÇİN", "I", "den", "nın", "O", "23", "ý", "é"]
PIECES += ["hafta", "sonu", "lı", "05", "işi", "ayı"]
MARKS = [" ", " ", "'", "’", ".", "-", "\u0307", "\u0327", "\u0302", "\u00ad", "\u200b", "漢"]
MARKS += [")", ",", "-\n"]


def texts_of(tokens):
    return [token.text for token in tokens]


def build(folder, procs=1, **field_options):
    body = fields.TEXT(analyzer=TurkishAnalyzer(), stored=True, **field_options)
    ix = index.create_in(str(folder), fields.Schema(id=fields.ID(stored=True), body=body))
    with ix.writer(procs=procs, **({"batchsize": 1} if procs > 1 else {})) as writer:
        for key, text in TEXTS.items():
            writer.add_document(id=key, body=text)
    return ix


def search(ix, text):
    parser = qparser.QueryParser("body", ix.schema)
    parser.add_plugin(qparser.FuzzyTermPlugin())
    with ix.searcher() as searcher:
        return {hit["id"] for hit in searcher.search(parser.parse(text))}


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.sampled_from(OPTIONS), st.lists(st.sampled_from(PIECES + MARKS)).map("".join))
def test_the_chain_gives_the_analyzers_own_tokens(options, text):
    analyzer = yalin.Analyzer(**options)
    positions = [token.position for token in analyzer.tokens(text)]
    for mode, side in [("index", "index_tokens"), ("query", "query_tokens"), ("", "tokens")]:
        tokens = TurkishAnalyzer(**options)(text, positions=True, chars=True, mode=mode)
        assert [(t.text, t.pos, t.startchar, t.endchar) for t in tokens] == [
            (t.term, positions.index(t.position), t.start, t.end)
            for t in getattr(analyzer, side)(text)
        ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("cocuk kitabi", {"kitap"}),
        ("TÜRKİYE", {"kalem"}),
        ("ırmak", {"ters"}),
        ("kalem ve defter", {"kalem", "ters"}),
        ('"çocuğun kitabı"', {"kitap"}),
        ('"kalem ve defter"', {"kalem"}),
        ('"defter ve kalem"', {"ters"}),
        ("ÇOC*", {"kitap"}),
        ("k?l*m", {"kalem", "ters"}),
        ("kalemler*", set()),
        ("defder~", {"kalem", "ters"}),
        ("[çocuk TO çocuz]", {"kitap"}),
    ],
)
def test_queries(tmp_path, text, expected):
    assert search(build(tmp_path), text) == expected


@pytest.mark.parametrize("tokenizer", [TurkishTokenizer(), analysis.RegexTokenizer()])
def test_patterns_are_folded_but_neither_stemmed_nor_stopped(tokenizer):
    chain = tokenizer | TurkishStopFilter() | TurkishLowercaseFilter() | TurkishStemFilter()
    for pattern, expected in [("KİTABI", "kitabi"), ("için", "icin"), ("Çoc?k*", "coc?k*")]:
        tokens = chain(pattern, mode="query", tokenize=False, removestops=False)
        assert texts_of(tokens) == [expected]


@pytest.mark.parametrize("chars", [False, True])
def test_highlights_mark_whole_words(tmp_path, chars):
    ix = build(tmp_path, chars=chars)
    with ix.searcher() as searcher:
        query = qparser.QueryParser("body", ix.schema).parse("turkiye kalem")
        results = searcher.search(query, terms=True)
        results.formatter = highlight.HtmlFormatter(tagname="b", maxclasses=1)
        if chars:
            results.fragmenter = highlight.PinpointFragmenter()
        marked = results[0].highlights("body").replace(' class="match term0"', "")
    assert "<b>Kalemler</b>" in marked
    assert "<b>Türkiye'den</b>" in marked.replace("&#x27;", "'")


def test_spelling_suggests_real_words(tmp_path):
    with build(tmp_path, spelling=True).searcher() as searcher:
        assert searcher.suggest("body", "çocuklarımızn") == ["çocuklarımızın"]


def test_several_processes_can_write(tmp_path):
    assert search(build(tmp_path, procs=2), "kalem OR cocuk") == set(TEXTS)


def test_another_process_can_reopen_the_index(tmp_path):
    build(tmp_path)
    script = (
        "import sys; from whoosh import index\n"
        "hits = index.open_dir(sys.argv[1]).searcher().find('body', 'cocuk kitabi')\n"
        "print(*(hit['id'] for hit in hits))"
    )
    assert subprocess.check_output([sys.executable, "-c", script, tmp_path]).strip() == b"kitap"


def test_the_parts_compose_with_whooshs_own():
    spaced = analysis.SpaceSeparatedTokenizer() | TurkishStopFilter() | TurkishStemFilter()
    assert texts_of(spaced("IRMAKLAR ve Ankara'da")) == ["irmak", "ankara"]
    assert texts_of((TurkishAnalyzer() | analysis.ReverseTextFilter())("evler")) == ["ve"]
    grams = TurkishTokenizer() | TurkishLowercaseFilter() | analysis.NgramFilter(3)
    assert texts_of(grams("IŞIK")) == ["ışı", "şık"]
    extended = TurkishAnalyzer() | analysis.PassFilter()
    assert texts_of(extended("Çocuklar", no_morph=True)) == ["çocuklar"]


def test_the_tokenizer_honours_whooshs_arguments():
    tokens = TurkishAnalyzer()(
        "ve Evler",
        positions=True,
        chars=True,
        keeporiginal=True,
        removestops=False,
        start_pos=7,
        start_char=100,
    )
    assert [(t.text, t.original, t.stopped, t.pos, t.startchar) for t in tokens] == [
        ("ve", "ve", True, 7, 100),
        ("ev", "Evler", False, 8, 103),
    ]


@pytest.mark.parametrize("options", OPTIONS)
def test_a_pickle_holds_only_options(options):
    analyzer = TurkishAnalyzer(**options)
    before = pickle.dumps(analyzer, 2)
    terms = texts_of(analyzer("evler ve kitabı"))
    assert pickle.dumps(analyzer, 2) == before
    assert len(before) < 500
    assert pickle.loads(before) == analyzer != TurkishAnalyzer(prefix=2)
    assert texts_of(pickle.loads(before)("evler ve kitabı")) == terms


@pytest.mark.parametrize(
    "part",
    [
        TurkishAnalyzer,
        TurkishTokenizer,
        TurkishStopFilter,
        TurkishLowercaseFilter,
        TurkishStemFilter,
    ],
)
def test_pickled_class_paths_never_move(part):
    pickled = pickle.dumps(part(), 2)
    assert f"cyalin.whoosh.analysis\n{part.__name__}\n".encode() in pickled
    assert pickled.count(b"yalin") == 1
    assert pickle.loads(pickled).edition == yalin.EDITION


def test_a_bad_option_is_refused_at_once():
    with pytest.raises(yalin.OptionError, match="depth"):
        TurkishAnalyzer(depth="derin")
