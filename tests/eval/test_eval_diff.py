"""`yalin eval diff`: its log, its setups and its figures."""

import json
import tracemalloc

import pytest
from command_line import error_of, invoke, json_lines

from yalin.errors import InputError
from yalin_eval import compare, load_trec
from yalin_eval.datasets.logs import open_log
from yalin_eval.diff.overlap import jaccard, rank_biased_overlap
from yalin_eval.diff.tally import Compared, Tally

DIFF = ("eval", "diff", "--documents", "products.csv", "--queries", "log.csv")


def lines(*flags):
    return {line["query"]: line for line in json_lines(invoke(*DIFF, "--json", *flags))}


def read(folder, name, content):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    with open_log(folder / name, None, lambda message: None) as log:
        return list(log)


@pytest.mark.parametrize(
    ("one", "other", "rbo", "shared"),
    [
        ("", "", 1, 1),
        ("abc", "abc", 1, 1),
        ("abc", "", 0, 0),
        ("abc", "xyz", 0, 0),
        ("ab", "ba", 0.9, 1),
        ("ab", "ax", 0.1 * (1 + 0.9 / 2) + 0.81 / 2, 1 / 3),
        ("a", "ab", 0.55, 1 / 2),
    ],
)
def test_overlaps(one, other, rbo, shared):
    assert rank_biased_overlap(one, other) == pytest.approx(rbo)
    assert rank_biased_overlap(other, one) == pytest.approx(rbo)
    assert jaccard(one, other) == pytest.approx(shared)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.txt", "çay, 1,5 kg\nsüt\n\nSÜT \nsüt\n"),
        ("a.txt", 'query,count\nsüt,3\n"çay, 1,5 kg",1\n'),
        ("a.csv", "Sorgu\nsüt\nsüt\nçay, 1,5 kg\nsüt\n"),
        ("a.csv", "Aralık\nArama Terimi;Adet\nçay, 1,5 kg;1\nsüt;3\n".encode("cp1254")),
        ("a.csv", "date;query\n1.2.2026;süt\n1.2.2026;çay, 1,5 kg\n;süt\n2.2.2026;süt\n"),
        ("a.tsv", "süt\t3\nçay, 1,5 kg\t1\n".encode("utf-16")),
        ("a.tsv", "3\tsüt\n1\tçay, 1,5 kg\n"),
        ("a.tsv", "1\tsüt\n2\tsüt\n3\tsüt\n4\tçay, 1,5 kg\n"),
        ("a.csv", "sorgu;adet\nsüt;3\nçay, 1,5 kg;1\nToplam;4\n"),
        ("a.jsonl", '{"user_query": "süt", "count": 3}\n{"query": "çay, 1,5 kg"}\n'),
    ],
)
def test_a_log_is_read_as_it_was_saved(tmp_path, name, content):
    assert read(tmp_path, name, content) == [("süt", 3), ("çay, 1,5 kg", 1)]


@pytest.mark.parametrize(
    "count", ["1250", "1.250", "1,250", "1\xa0250", "1250.0", "1.250,00", "1,25E+03"]
)
def test_a_count_may_have_its_thousands_parted(tmp_path, count):
    assert read(tmp_path, "a.csv", f"query;count\nsüt;{count}\n") == [("süt", 1250)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("query;count\nsüt;1,5\n", "line 2: expected a whole number"),
        ("ne;kim;nerede\nsüt;Ali;İzmir\n", "line 1: the table needs a header"),
        ("query,count\nsüt,3\nçay,1,5\n", "line 3: the row has more cells"),
        ("searches\n12\n3\n", "which is the query"),
        ("query,count\n", "holds no queries"),
    ],
)
def test_an_unclear_log_is_refused(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "a.csv", content)


def test_the_figures_are_weighted_by_searches(shop):
    (shop / "log.csv").write_text("query,count\nyumrta,1\ncikolata,6\nşemsiye,3\n", "utf-8")
    output = [" ".join(line.split()) for line in invoke(*DIFF).stdout.splitlines()]
    assert output[:4] == [
        "3 queries, 10 searches",
        "by query by search",
        "no hit with snowball 100.0% 100.0%",
        "no hit with yalin-layered 33.3% 30.0%",
    ]
    at = output.index("changed most searches overlap top hits")
    assert [line.split()[0] for line in output[at + 1 : at + 3]] == ["cikolata", "yumrta"]
    assert output[-2:] == ["still no hit searches", "şemsiye 3"]


def test_each_option_of_a_setup_changes_its_hits(shop):
    (shop / "my roots.txt").write_text("Kapıda\nKöyden Sofraya\n", "utf-8")
    (shop / "log.csv").write_text("soda\nyumrta\nkapı\nsofra\n", "utf-8")
    found = lines("-a", "yalin,yalin+synonyms=synonyms.txt+roots=my roots.txt")
    assert (found["soda"]["a"], found["soda"]["b"]) == ([], ["P12"])
    assert (len(found["kapı"]["a"]), found["kapı"]["b"]) == (3, ["P14"])
    assert (len(found["sofra"]["a"]), found["sofra"]["b"]) == (2, [])
    found = lines("-a", "yalin-layered,yalin-layered+typos=off+synonyms=synonyms.txt")
    assert "P04" in found["yumrta"]["a"]
    assert (found["yumrta"]["b"], found["soda"]["b"]) == ([], ["P12"])
    assert all(line["rbo"] == 1 for line in lines("-a", "yalin-1,yalin+edition=1").values())


@pytest.mark.parametrize("engine", ["bm25s", "index", "sqlite", "whoosh"])
@pytest.mark.parametrize("name", ["yalin", "yalin-layered"])
def test_a_setup_is_scored_with_its_synonyms(shop, engine, name):
    (shop / "judgments.csv").write_text("query,docid,rating\nsoda,P12,1\n")
    setups = {"without": name, "with": f"{name}+synonyms=synonyms.txt"}
    results = compare(load_trec(None, "judgments.csv", "products.csv"), setups, engine=engine)
    assert [result.scores["MRR"] for result in results[-2:]] == [0, 1]


@pytest.mark.parametrize("setups", ["snowball,yalin", "none,yalin-layered"])
def test_match_holds_on_both_sides(shop, setups):
    (shop / "log.csv").write_text("kakaolu süt\nşemsiye havlu\n", "utf-8")
    found = {match: lines("-a", setups, "--match", match) for match in ("any", "all", "most")}
    for side in "ab":
        assert "P01" in found["any"]["kakaolu süt"][side]
        assert found["all"]["kakaolu süt"][side] == found["most"]["kakaolu süt"][side] == ["P02"]
        assert found["all"]["şemsiye havlu"][side] == []
        assert found["most"]["şemsiye havlu"][side] == ["P09"]


def test_the_quick_engine_corrects_typos_and_finds_what_an_index_finds(shop):
    quick, exact = lines("--engine", "bm25s"), lines("--engine", "index")
    assert "P04" in quick["yumrta"]["b"]
    assert [set(line["b"]) for line in quick.values()] == [set(x["b"]) for x in exact.values()]


def test_an_endless_query_does_not_stop_the_run(shop):
    (shop / "log.csv").write_text(f"{'a ' * 500}\n{'a-b,' * 500}\nbal\nsüt\nçay\n", "utf-8")
    done = invoke(*DIFF, "--json")
    assert json.loads(done.stdout.splitlines()[1])["b"][0] == "P10"
    assert "is left out, since the query is over the limit" in done.stderr


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-a yalin", "two different setups"),
        ("-a yalin,snowball+roots=synonyms.txt", "only yalin's analyzers take options"),
        ("-a yalin,yalin+root=a.txt", "no option root"),
        ("-a yalin,yalin+roots=absent.txt", "absent.txt"),
        ("-a yalin,yalin+edition=new", "must be a number"),
        ("--report log.csv", "would overwrite the input"),
        ("-a yalin,yalin+synonyms=synonyms.txt --report synonyms.txt", "would overwrite"),
    ],
)
def test_a_wrong_flag_is_named(shop, flags, message):
    assert message in error_of(invoke(*DIFF, *flags.split()))


@pytest.mark.slow
def test_memory_does_not_follow_the_log(tmp_path):
    def peak(size):
        (tmp_path / "log.txt").write_text("".join(f"{'uzun' * 50} {n}\n" for n in range(size)))
        tracemalloc.start()
        tally = Tally(["old", "new"], 5)
        with open_log(tmp_path / "log.txt", None, print) as log:
            for logged in log:
                tally.add(Compared(*logged, ["a"], [], 0, 0))
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert (tally.queries, len(tally.changed), len(tally.lost)) == (size, 5, 5)
        return most

    assert peak(12_000) < 1.2 * peak(4_000)
