"""The report, the chart and the run files."""

from html.parser import HTMLParser
from itertools import pairwise
from xml.etree import ElementTree

import ir_measures
import pytest

from yalin_eval import Dataset, compare, write_chart, write_report, write_runs

MARKUP = '</title></svg><script>x("&")</script><img/src=x>{{7*7}}'


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.text = set(), [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes += attrs

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def marked_up():
    """Results in which every name, id, text and term holds markup."""
    documents = {f"d {MARKUP}": f"belge{MARKUP} \x1b\u202e elma", "other": "armut"}
    queries = {f"q {MARKUP}": f"belge{MARKUP} sorgu{MARKUP}", "plain": "armut"}
    qrels = {f"q {MARKUP}": {f"d {MARKUP}": 1}, "plain": {"other": 1, f"gone{MARKUP}": 1}}
    data = Dataset(f"../\x00{MARKUP}", documents, queries, qrels)
    return compare(data, {"<b>silent": lambda text: [], "<i>split": str.split}, warn=False)


def test_text_from_the_data_stays_text(marked_up, tmp_path):
    write_report(marked_up, tmp_path / "report.html")
    page = Page(tmp_path / "report.html")
    assert not page.tags & {"script", "img", "i"}
    for shown in ("belge", "sorgu", "d ", "gone"):
        assert shown + MARKUP in page.text
    assert "<b>silent" in page.text
    assert not {"\x00", "\x1b", "\u202e"} & set(page.text)


def test_the_chart_stays_well_formed(marked_up, tmp_path):
    write_chart(marked_up, tmp_path / "chart.svg")
    chart = ElementTree.parse(tmp_path / "chart.svg").getroot()
    assert chart.tag == "{http://www.w3.org/2000/svg}svg"
    assert "<i>split" in chart.itertext()


def test_names_and_ids_cannot_break_the_run_files(marked_up, tmp_path):
    write_runs(marked_up, tmp_path / "runs")
    assert [path.name for path in tmp_path.iterdir()] == ["runs"]
    (run,) = (tmp_path / "runs").glob("*split.run")
    assert [len(line.split()) for line in run.read_text("utf-8").splitlines()] == [6, 6]


def test_the_report_is_self_contained_and_shows_wins_and_losses_with_their_terms(tmp_path):
    documents = {"book": "kitaptan", "pen": "kalem", "castle": "kale"}
    qrels = {"won": {"book": 1}, "lost": {"castle": 1}}
    data = Dataset("tiny", documents, {"won": "kitaplar", "lost": "kale"}, qrels)
    write_report(compare(data, {"none": "none", "four": lambda w: w[:4]}), tmp_path / "report.html")
    page = Page(tmp_path / "report.html")
    assert "svg" in page.tags
    assert not [value for name, value in page.attributes if name in ("src", "href")]
    text = " ".join(page.text.split())
    assert "1 better, 1 worse, 0 the same" in text
    assert (
        "Won most +1.00kitaplar none does not find it kitaplar four ranks it 1 kita book:" in text
    )
    assert "Lost most -0.37kale none ranks it 1 kale four ranks it 2 kale castle: kale" in text


def test_the_charts_bars_are_in_proportion(tmp_path):
    results = compare("sample", ["none", "snowball"], ascii_queries=True)
    write_chart(results, tmp_path / "chart.svg")
    shapes = list(ElementTree.parse(tmp_path / "chart.svg").getroot())
    widths = {label.text: bar.get("width") for bar, label in pairwise(shapes)}
    scores = [result.scores["nDCG@10"] for result in results]
    scales = [float(widths[f"{score:.4f}"]) / score for score in scores]
    assert scales == pytest.approx([scales[0]] * 4, rel=0.01)


def test_the_run_files_give_the_same_figures_again(tmp_path):
    results = compare("sample", ["prefix5"], ascii_queries=True)
    write_runs(results, tmp_path)
    for result, name in zip(results, ["prefix5", "prefix5.ascii"], strict=True):
        again = ir_measures.calc_aggregate(
            [ir_measures.nDCG @ 10],
            ir_measures.read_trec_qrels(str(tmp_path / "sample.qrels")),
            ir_measures.read_trec_run(str(tmp_path / f"sample.{name}.run")),
        )
        assert list(again.values()) == [pytest.approx(result.scores["nDCG@10"])]
