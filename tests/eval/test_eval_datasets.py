"""The harness reads each format of data set, and says where a bad one is wrong."""

import json
import unicodedata

import pytest

from yalin import InputError
from yalin_eval import Dataset, load_dataset, load_trec

DOCUMENTS = {"d1": "Çocuğun kitapları", "d2": "Ağaç & ışık"}
QUERIES = {"1": "çocuk kitabı", "2": "ışıklar"}
QRELS = {"1": {"d1": 2, "d2": 0}, "2": {"d2": 1}}


def json_lines(texts):
    return "".join(
        json.dumps({"_id": key, "text": text}, ensure_ascii=False) + "\n"
        for key, text in texts.items()
    )


BEIR = {
    "corpus.jsonl": json_lines(DOCUMENTS),
    "queries.jsonl": json_lines(QUERIES),
    "qrels/test.tsv": "query-id\tcorpus-id\tscore\n1\td1\t2\n1\td2\t0\n2\td2\t1\n",
}
TREC = {
    "docs/a.txt": "<DOC>\n<DOCNO> d1 </DOCNO>\n<HL>Çocuğun</HL>\n<TEXT>\nkitapları</TEXT>\n</DOC>",
    "docs/more/b.txt": "<doc><docno>d2</docno><text>Ağaç &amp; ışık</text></doc>",
    "topics.txt": "<top>\n<num> Number: 1\n<title> çocuk\nkitabı\n<desc> Description:\nuz</top>\n"
    "<top><num>2</num><title>ışıklar</title></top>",
    "qrels.txt": "1 0 d1 2\n1 0 d2 0\n2 Q0 d2 1\n",
}
TABS = {
    "collection.tsv": "id\ttext\nd1\tÇocuğun kitapları\nd2\tAğaç & ışık\n",
    "topics.xml": '<topics><topic number="1"><query>çocuk kitabı</query></topic>\n'
    '<topic number="2"><query>ışıklar</query></topic></topics>',
    "qrels.jsonl": '{"query-id": 1, "corpus-id": "d1", "score": 2.0}\n'
    '{"query-id": 1, "corpus-id": "d2", "score": 0}\n{"qid": 2, "docid": "d2", "rel": 1}\n',
}


def save(folder, files, encode=str.encode):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(encode(text))
    return folder


def squad_file(folder, *paragraphs):
    return save(folder, {"s.json": json.dumps({"data": [{"paragraphs": paragraphs}]})}) / "s.json"


@pytest.mark.parametrize("files", [BEIR, TREC, TABS], ids=["beir", "trec", "tabs"])
@pytest.mark.parametrize(
    "encode",
    [
        str.encode,
        lambda text: text.replace("\n", " \r\n\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("cp1254"),
        lambda text: unicodedata.normalize("NFD", text).encode(),
    ],
    ids=["clean", "windows", "utf-16", "cp1254", "decomposed"],
)
def test_every_format_and_encoding_gives_the_same_data(tmp_path, files, encode):
    data = load_dataset(save(tmp_path / "news", files, encode))
    assert data == Dataset("news", DOCUMENTS, QUERIES, QRELS)
    assert data.problems() == []


def test_a_title_is_part_of_its_document(tmp_path):
    save(tmp_path, {**BEIR, "corpus.jsonl": '{"_id": "d1", "title": "Başlık", "text": "metin"}'})
    assert load_dataset(tmp_path).documents == {"d1": "Başlık\nmetin"}


def test_a_spreadsheets_header_and_quotes_are_followed(tmp_path):
    sheets = {
        "documents.tsv": 'Text\tNote\tDoc ID\tTitle\n"a ""b"""\tx\t"d1"\tBaşlık\n',
        "queries.tsv": '"q1"\t"kitap"\nq2\t"yarım tırnak\nq3\t"Nutuk" kimin\n',
        "qrels.csv": "Grade;Query ID;Doc ID;Note\n2,0;q1;d1;a b c\n;;;\n",
    }
    data = load_dataset(save(tmp_path, sheets))
    assert data.documents == {"d1": 'Başlık\na "b"'}
    assert data.queries == {"q1": "kitap", "q2": '"yarım tırnak', "q3": '"Nutuk" kimin'}
    assert data.qrels == {"q1": {"d1": 2}}


def test_a_part_is_not_taken_for_a_data_set(tmp_path):
    with pytest.raises(InputError, match="A data set is a folder"):
        load_dataset(save(tmp_path, BEIR) / "corpus.jsonl")


def test_beir_names_win_over_stray_files(tmp_path):
    save(
        tmp_path, {**BEIR, "corpus.jsonl.bak": "junk", "old.qrels": "junk", "qrels/.DS_Store": "x"}
    )
    assert load_dataset(tmp_path).qrels == QRELS


def test_the_split_chooses_the_judgments(tmp_path):
    save(tmp_path, {**BEIR, "qrels/dev.tsv": "2\td1\t1\n"})
    assert load_dataset(tmp_path).qrels == QRELS
    assert load_dataset(tmp_path, split="dev").qrels == {"2": {"d1": 1}}
    with pytest.raises(InputError, match=r"'train'.*dev\.tsv, test\.tsv"):
        load_dataset(tmp_path, split="train")


def test_a_padded_topic_number_meets_its_judgments(tmp_path):
    save(tmp_path, {**TREC, "topics.txt": "<top><num> Number: 001 <title> Topic: kitap </top>"})
    data = load_trec(tmp_path / "topics.txt", tmp_path / "qrels.txt", tmp_path / "docs")
    assert data.queries == {"001": "kitap"}
    assert data.judged() == {"001": QRELS["1"]}


def test_squad_merges_repeated_paragraphs_and_keeps_repeated_ids_apart(tmp_path):
    unanswerable = {"id": "x", "question": "yok?", "is_impossible": True}
    data = load_dataset(
        squad_file(
            tmp_path,
            {"context": "bir", "qas": [{"id": 7, "question": "ne?"}, unanswerable]},
            {"context": "iki", "qas": [{"id": 7, "question": "kim?"}]},
            {"context": " bir", "qas": [{"question": "nerede?"}]},
        )
    )
    pairs = {data.queries[q]: data.documents[d] for q in data.qrels for d in data.qrels[q]}
    assert pairs == {"ne?": "bir", "kim?": "iki", "nerede?": "bir"}
    assert len(data.documents) == 2


@pytest.mark.parametrize(
    ("files", "name", "text", "message"),
    [
        (BEIR, "corpus.jsonl", '{"_id": "a", "text": ""}\n\n{"_id": ', "line 3: bad JSON"),
        (BEIR, "corpus.jsonl", '{"_id": "a"}', 'line 1: "text" is missing'),
        (BEIR, "corpus.jsonl", '{"_id": "a", "text": 5}', 'line 1: "text" must be a string'),
        (BEIR, "corpus.jsonl", '{"_id": null, "text": ""}', "line 1: None is not an id"),
        (BEIR, "corpus.jsonl", '{"_id": "a\\u0000", "text": ""}', "line 1: .* is not an id"),
        (BEIR, "corpus.jsonl", "[1]", "line 1: expected a JSON object"),
        (BEIR, "corpus.jsonl", "[" * 200_000, "line 1: bad JSON"),
        (BEIR, "corpus.jsonl", json_lines({"a": "x"}) + json_lines({"a": "y"}), "line 2: the id"),
        (BEIR, "queries.jsonl", "\n", "the file is empty"),
        (BEIR, "qrels/test.tsv", "1\td1\tyes\n", "line 1: the grade must be a whole number"),
        (BEIR, "qrels/test.tsv", "1\td1\t1\n1\td2\t0.5\n", "line 2: the grade"),
        (BEIR, "qrels/test.tsv", "1\td1\t99999999999\n", "line 1: the grade"),
        (BEIR, "qrels/test.tsv", "1\td1\t1\n1\td2\n", "line 2: expected 'query document grade'"),
        (BEIR, "qrels/test.tsv", "1\td1\t1\n1\td1\t2\n", "line 2: 'd1' already has another"),
        (BEIR, "qrels/test.tsv", "query-id\tcorpus-id\tscore\n", "holds no judgments"),
        (TREC, "docs/a.txt", "\n<DOC>\n<TEXT>x</TEXT></DOC>", "line 2: this <DOC> has no <DOCNO>"),
        (TREC, "docs/a.txt", "<DOC><DOCNO>a</DOCNO>\n<DOC>", "line 1: .* not closed"),
        (TREC, "docs/a.txt", "<DOC><DOCNO>a</DOCNO>", "line 1: .* never closed"),
        (TREC, "docs/a.txt", "<html></html>", "found no <DOC>"),
        (TREC, "topics.txt", "<top><num>1</num></top>", "line 1: this topic has no <title>"),
        (TREC, "topics.txt", "1\tkitap\n2 kalem", "line 2: expected an id, a tab and a text"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_malformed_data_gets_its_file_line_and_cause(tmp_path, files, name, text, message):
    with pytest.raises(InputError, match=message) as raised:
        load_dataset(save(tmp_path, {**files, name: text}))
    assert str(raised.value).startswith(str(tmp_path / name))


def test_malformed_squad_gets_its_line_or_its_path(tmp_path):
    path = squad_file(tmp_path, {"context": "bir", "qas": [{"id": 1}]})
    with pytest.raises(InputError, match=r'data\[0\], paragraphs\[0\], qas\[0\]: "question" is'):
        load_dataset(path)
    path.write_text('{"data": [\n{"paragraphs": }]}')
    with pytest.raises(InputError, match=r"s\.json, line 2: bad JSON"):
        load_dataset(path)


def test_a_missing_part_is_named(tmp_path):
    with pytest.raises(InputError, match="found no judgments"):
        load_dataset(save(tmp_path, {"corpus.jsonl": "", "queries.jsonl": ""}))


def test_judgments_that_do_not_fit_are_reported():
    queries = {"q1": "a", "unjudged": "b", "hopeless": "c"}
    qrels = {"q1": {"d1": 1, "gone": 1}, "ghost": {"d1": 1}, "hopeless": {"d1": 0}}
    assert Dataset("news", DOCUMENTS, queries, qrels).problems() == [
        "news: judgments name unknown queries, which are left out: ghost",
        "news: judgments name unknown documents, which count as never found: gone",
        "news: queries without judgments are left out: unjudged",
        "news: queries with no relevant document score 0: hopeless",
    ]


def test_the_sample_is_whole_and_yields_to_a_folder_of_that_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sample = load_dataset("sample")
    assert len(sample.judged()) > 20
    assert sample.problems() == []
    save(tmp_path / "sample", BEIR)
    assert load_dataset("sample").documents == DOCUMENTS
