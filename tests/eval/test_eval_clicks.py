"""Judgments from clicks, Quepid and User Behavior Insights; kinds of query; unjudged hits."""

import csv
import json
from pathlib import Path

import pytest
from command_line import error_of, invoke, json_lines

from yalin.errors import InputError
from yalin_eval import load_trec

IR = ("eval", "ir", "--documents", "products.csv", "-a", "snowball,yalin")


def load(content, name="judged.csv", topics=None, **options):
    if not isinstance(content, str):
        content = "".join(json.dumps(record) + "\n" for record in content)
    Path(name).write_text(content, "utf-8")
    return load_trec(topics, name, "products.csv", **options)


def event(search, action, document, position, **more):
    attributes = {"object": {"object_id": document}, "position": {"ordinal": position}}
    return {"query_id": search, "action_name": action, "event_attributes": attributes, **more}


def sessions():
    """The first place draws clicks whatever is in it, so 6 in second place beat 8 in first."""
    for number in range(60):
        query, hits = ("süt", ["P03", "P01", "P02"]) if number < 20 else ("bal", ["P10", "P11"])
        position = 2 if 8 <= number < 14 else 1 if number < 8 or number >= 20 else None
        clicks = [event(f"s{number}", "click", hits[position - 1], position)] if position else []
        yield f"s{number}", query, hits, clicks


CORRECTED = {"süt": {"P03": 1, "P01": 3, "P02": 0}, "bal": {"P10": 3, "P11": 0}}


@pytest.mark.parametrize("header", ["query;sku;clicks", "Arama Terimi;Stok Kodu;Tıklama Sayısı"])
def test_clicks_are_graded_by_their_share_of_the_querys_best(shop, header):
    data = load(f"{header}\nsüt;P01;1.000\nSÜT;P01;200\nsüt;P02;500\nsüt;P03;1\nsüt;P04;0\nx;P05;0")
    assert data.qrels == {"süt": {"P01": 3, "P02": 2, "P03": 1, "P04": 0}}
    assert data.queries == {"süt": "süt"}
    assert "judged.csv: queries with no click are left out: 1" in data.problems()


@pytest.mark.parametrize("topics", [None, "log.csv"])
def test_quepids_table_may_have_unrated_rows(shop, topics):
    data = load("query,docid,rating\nsüt,P01,3.0\nsüt,P02,\nbal,,\n", topics=topics)
    assert data.qrels == {"süt": {"P01": 3}}


def test_a_column_called_query_may_still_hold_ids(shop):
    (shop / "topics.csv").write_text("id,text\n1,süt\n2,bal\n", "utf-8")
    data = load("query,docid,rating\n1,P01,1\n2,P10,\n", topics="topics.csv")
    assert (data.queries["1"], data.qrels) == ("süt", {"1": {"P01": 1}})
    with pytest.raises(InputError, match="must hold their texts"):
        load("query,sku,clicks\n1,P01,1\n", topics="topics.csv")


def test_events_are_corrected_for_position_by_their_impressions(shop):
    records = []
    for search, query, hits, clicks in sessions():
        records += clicks
        records += (
            event(search, "impression", hit, at, user_query=query) for at, hit in enumerate(hits, 1)
        )
    assert load(records, "events.jsonl").qrels == CORRECTED


def test_the_searches_may_list_their_hits_in_either_file(shop):
    searches = [
        {"query_id": search, "user_query": query, "query_response_hit_ids": hits}
        for search, query, hits, _ in sessions()
    ]
    clicks = [click for *_, some in sessions() for click in some]
    bulk = [line for each in clicks + searches for line in ({"index": {"_index": "ubi"}}, each)]
    assert load(bulk, "bulk.ndjson").qrels == CORRECTED
    (shop / "searches.json").write_text(json.dumps([{"_source": each} for each in searches]))
    assert load(clicks, "events.jsonl", "searches.json").qrels == CORRECTED
    with pytest.raises(InputError, match="no click of a known query"):
        load(clicks, "events.jsonl")


def test_clicks_alone_are_weighted_by_their_position(shop):
    rows = ["a,click,süt,P01,1", "b,click,süt,P01,1", "c,click,süt,P02,6"]
    data = load("\n".join(["query_id,action_name,user_query,object_id,position", *rows]))
    assert data.qrels == {"süt": {"P01": 1, "P02": 3}}
    assert "nothing says what was shown" in data.problems()[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1 0 P01 1\n", "need a header: query, docid and rating"),
        ("query,sku,clicks\nsüt,P01,-3\n", "line 2: expected a whole number"),
        ("query,docid,rating\nsüt,P01,1\nSüt,P01,0\n", "line 3: 'P01' already has another grade"),
    ],
)
def test_unclear_judgments_are_refused(shop, content, message):
    with pytest.raises(InputError, match=message):
        load(content)


@pytest.mark.slow
def test_scores_by_kind(shop):
    load("query,sku,clicks,tür\ncikolata,P17,4,ascii\nkapı paspası,P14,2,plain\nhavlu,P09,1,\n")
    flags = ("--clicks", "judged.csv", "--by", "Tür")
    snowball, yalin = json_lines(invoke(*IR, *flags, "--json"))
    recall = {kind: scores["recall@100"] for kind, scores in snowball["kinds"].items()}
    assert recall == {"ascii": 0, "plain": 1, "(none)": 1}
    assert yalin["kinds"]["ascii"]["recall@100"] == 1
    rows = [line.split() for line in invoke(*IR, *flags, "--report", "r.html").stdout.splitlines()]
    assert ["plain", "1", "1.0000", "1.0000"] in rows
    assert "by kind of query" in (shop / "r.html").read_text("utf-8")
    assert "no column 'kind'" in error_of(invoke(*IR, *flags[:3], "kind"))


def test_kinds_may_stand_beside_queries_with_ids(shop):
    (shop / "topics.csv").write_text("id,text,kind\nq1,süt,short\n", "utf-8")
    data = load("q1 0 P01 1\n", topics="topics.csv", by="kind")
    assert (data.kinds, data.problems()) == ({"q1": "short"}, [])


def test_the_unjudged_hits_can_be_rated_and_read_back(shop):
    load("query,docid,rating\nyumurta,P04,1\n")
    assert "--unjudged lists them" in invoke(*IR, "--judgments", "judged.csv").stderr
    invoke(*IR, "--judgments", "judged.csv", "--unjudged", "next.csv")
    header, *rows = csv.reader((shop / "next.csv").read_text("utf-8-sig").splitlines())
    assert rows[0][:4] == ["yumurta", "P05", "", "Yumurta Fırçası Silikon uçlu"]
    assert "P04" not in [row[1] for row in rows]
    rows[0][2] = "0"
    with open("next.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *rows])
    assert load_trec(None, "next.csv", "products.csv").qrels == {"yumurta": {"P05": 0}}
