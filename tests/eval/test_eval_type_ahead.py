import json

from command_line import error_of, invoke, json_lines, write_files


def dataset(folder, *texts):
    corpus = [json.dumps({"_id": f"d{n}", "text": text}) for n, text in enumerate(texts)]
    files = {
        "corpus.jsonl": "\n".join(corpus),
        "queries.jsonl": '{"_id": "q", "text": "tuz"}',
        "qrels/test.tsv": "query-id\tcorpus-id\tscore\nq\td0\t1\n",
    }
    return write_files(folder, files)


def test_every_start_is_counted_and_the_lost_ones_are_named(tmp_path):
    folder = dataset(tmp_path, "Tuz ve Biber", "Işık")
    results = json_lines(invoke("eval", "as-you-type", folder, "--json"))
    assert [(r["starts"], r["starts_kept"], r["mean_hits"]) for r in results] == [(16, 1, 1)] * 3
    # Edition 1 indexes no stop word, so the start of one finds nothing.
    result = json_lines(invoke("eval", "as-you-type", folder, "--json", "--edition", 1))[1]
    assert (result["starts_kept"], result["texts_kept"], result["lost"]) == (
        15 / 16,
        0.5,
        ["tuz v"],
    )
    assert "100.00%" in invoke("eval", "as-you-type", folder).stdout


def test_long_documents_are_not_typed(tmp_path):
    assert "200 characters" in error_of(
        invoke("eval", "as-you-type", dataset(tmp_path, "ev " * 99))
    )


def test_it_takes_the_sample_that_ships():
    assert "as written" in invoke("eval", "as-you-type", "sample", "--sample", 2).stdout
