import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from query_oracle import is_hit, random_documents, random_queries

import yalin
from yalin import limits
from yalin.query import (
    And,
    AndNot,
    Not,
    Or,
    Phrase,
    PhrasePrefix,
    Prefix,
    Term,
    mark_matches,
    matched_spans,
    plan_query,
)
from yalin.query.parsing import parse
from yalin.query.planning import Planner


def shown(node):
    match node:
        case None:
            return ""
        case And(children) | Or(children):
            return (
                "(" + (" & " if isinstance(node, And) else " | ").join(map(shown, children)) + ")"
            )
        case AndNot(kept, removed):
            return f"({shown(kept)} - {shown(removed)})"
        case Not(child):
            return f"!{shown(child)}"
        case PhrasePrefix(_, before, text):
            return f"<{' '.join(before)} {text}…>"
        case Phrase(_, terms, _, slop):
            return f"<{' '.join(terms)}>" + (f"~{slop}" if slop > 1 else "")
    field = f"{node.field}:" if node.field else ""
    return field + node.text + ("…" if isinstance(node, Prefix) else "")


def read(text, **settings):
    unrewritten = {"adjectives": False, "short_forms": False}
    return shown(plan_query(text, yalin.Analyzer(), **unrewritten, **settings).hits)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("evler köyde", "(ev | koy)"),
        ("ev köy AND masa OR kalem", "(ev | (koy & masa) | kalem)"),
        ("ev AND (köy OR masa) NOT kalem", "((ev & (koy | masa)) - kalem)"),
        ("ev -kalemler köy", "((ev | koy) - kalem)"),
        ("ev (köy -masa)", "(ev | (koy - masa))"),
        ("ev -5", "(ev | 5)"),
        ("ev - köy --masa", "(ev | koy | masa)"),
        ("masa-kalem e-posta covid-19", "(masa | kalem | <e posta> | <covid 19>)"),
        ("masa,kalem masa/ev", "(masa | kalem | ev)"),
        ("havalimanı raporu", "(<hava liman> | rapor)"),
        ("1+1 B12 15.07.2020 5/a H&M", "(<1 1> | <b 12> | <15 7 2020> | <5 a> | <h m>)"),
        ('ev -"köy masası"', "(ev - <koy masa>)"),
        ("-ev", "!ev"),
        ("NOT ev", "!ev"),
        ("ev OR NOT köy", "!(koy - ev)"),
        ("NOT (NOT ev)", "ev"),
        ("“evler ve köyler”", "<ev koy>"),
        ('"ev köy"~3', "<ev koy>~3"),
        ('"ev köy"~' + "9" * 5000, "<ev koy>~999999"),
        ("(masa)'nın", "masa"),
        ("KİTAPLAR*", "(kitaplar… | kitap)"),
        ("haftas*", "(haftas… | <hafta s…> | haftas)"),
        ("k?tap", "k?tap"),
        ("masa?", "(masa | masa?)"),
        ("ev AND ve", "ev"),
        ("ev NOT ve", "ev"),
        ("ev and köy", "(ev | and | koy)"),
        ("ev AND köy OR", "(ev | and | koy | or)"),
        ('((ev "köy', "(ev | koy)"),
        ("ev) köy", "(ev | koy)"),
        ('ve * ? "" () -', ""),
        ("", ""),
    ],
    ids=lambda value: value[:30],
)
def test_meaning(text, expected):
    assert read(text) == expected


def test_settings():
    assert read("ev ve köy OR masa", require_all=True) == "(ev & (koy | masa))"
    assert read("ev? masa*köy kalem*", wildcards=False) == "(ev | masa | koy | kalem… | kalem)"
    assert read('-ev "köy masa*"', operators=False) == "(ev | koy | masa)"


@pytest.mark.parametrize("operators", [True, False])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("evler KÖYLER", "(ev & (koyler… | koy))"),
        ("evler köyler ", "(ev & koy)"),
        ("evler için", "ev"),
        ("ve", "ve…"),
    ],
)
def test_as_you_type(text, expected, operators):
    assert read(text, as_you_type=True, operators=operators) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name:evler köy", "(name:ev | koy)"),
        ("name:(ev OR text:köy) masa", "(name:ev | text:koy | masa)"),
        ("ev -name:köy", "(ev - name:koy)"),
        ("name:kalem*", "(name:kalem… | name:kalem)"),
        ("konu:kira", "(konu | kira)"),
        ("text: ev", "(text | ev)"),
    ],
)
def test_a_word_can_name_its_field(text, expected):
    assert read(text, fields=["name", "text"]) == expected


def test_a_phrase_in_a_field_is_marked_only_there():
    wanted = plan_query('name:"ev köy" masa', yalin.Analyzer(), fields=["name"]).wanted
    assert matched_spans(wanted, "ev köy masa", "name") == [(0, 2), (3, 6), (7, 11)]
    assert matched_spans(wanted, "ev köy masa", "text") == [(7, 11)]


def test_the_parts_of_a_word_are_marked_only_side_by_side():
    wanted = plan_query("haftasonu", yalin.layers()).wanted
    marked = mark_matches(wanted, "Son hafta & haftasonu, hafta sonları")
    assert marked == "Son hafta &amp; <b>haftasonu</b>, <b>hafta</b> <b>sonları</b>"


@pytest.mark.parametrize("length", [1, 20, 60, 200])
def test_a_snippet_has_about_the_length_asked_for(length):
    text = "uzun sözler " * 50 + "kitaplarımız " + "uzun sözler " * 50
    snippet = mark_matches(
        plan_query("kitap", yalin.Analyzer()).wanted, text, "[", "]", length=length
    )
    assert "[kitaplarımız]" in snippet
    assert set(snippet.split()) <= {"…", "uzun", "sözler", "[kitaplarımız]"}
    assert 0.7 * length <= len(snippet) <= 1.2 * length + 20


def test_a_phrase_knows_the_gaps_of_its_stop_words():
    assert plan_query('"ve ev ile köy masa"', yalin.Analyzer()).hits.positions == (0, 2, 3)


def test_layers_make_hits_or_lift_them():
    *making, prefix = layers = yalin.layers(edition=1)
    plan = plan_query("karakollar -masa", layers)
    assert plan.wanted == tuple(Term(each, each.analyzer.term("karakollar")) for each in making)
    assert plan.lifts == (Term(prefix, "karak"),)


def test_only_what_is_wanted_is_marked():
    text = "Çocuklarımızın kitaplarını masada okuduk"
    plan = plan_query("cocuk kitapl* OR NOT masa", yalin.layers())
    marked = [text[start:end] for start, end in matched_spans(plan.wanted, text)]
    assert marked == ["Çocuklarımızın", "kitaplarını"]


def test_the_start_of_a_compound_is_marked_only_where_its_parts_meet():
    text = "Bu hafta soğuk, haftasonu ise her gün sıcak; gelecek hafta ve sonra"
    spans = matched_spans(plan_query("haftason*", yalin.layers()).wanted, text)
    assert [text[start:end] for start, end in spans] == ["hafta", "sonu"]


def test_moving_negations_keeps_the_hits():
    planner = Planner(yalin.Analyzer())
    documents = random_documents(1, 12)
    for text in random_queries(1):
        typed = parse(text, planner.main.analyzer)
        as_typed, moved = planner.resolve(typed), planner.plan(typed).hits
        assert "!" not in shown(moved)[1:]
        assert [is_hit(moved, d) for d in documents] == [is_hit(as_typed, d) for d in documents]


PIECES = st.sampled_from([*'()"”*?- \n', " AND ", " OR ", " NOT ", "ev", "ve", "\ud800"])


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(PIECES | st.text(max_size=2), max_size=14).map("".join), st.booleans())
def test_no_text_is_a_syntax_error(text, as_you_type):
    plan = plan_query(text, yalin.Analyzer(), as_you_type=as_you_type, wildcards=False)
    for leaf in plan.wanted:
        assert all(leaf.terms if isinstance(leaf, Phrase) else [leaf.text])
        assert isinstance(leaf, Term | Prefix | Phrase | PhrasePrefix)


@pytest.mark.parametrize(
    "text",
    [
        "a" * (limits.MAX_QUERY_LENGTH + 1),
        "ev " * (limits.MAX_QUERY_WORDS + 1),
        "(" * (limits.MAX_QUERY_DEPTH + 1) + "ev",
    ],
    ids=["length", "words", "depth"],
)
def test_limits(text):
    with pytest.raises(yalin.InputError, match="over the limit"):
        read(text)


def test_the_deepest_query_is_read():
    depth = limits.MAX_QUERY_DEPTH
    assert read("ev OR köy AND NOT (" * depth + "masa" + ")" * depth).count("masa") == 1
