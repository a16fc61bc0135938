"""Pickles one object of each public class, and notes what it does, for later versions to match.

A `Cluster` could never be pickled, nor a `Morphology` on the C runtime.

It was run with the code of release 06a9801 first on the path:

    git archive 06a9801 analyzer eval snowball_rules | tar x -C OLD
    YALIN_PURE=1 PYTHONPATH=OLD/analyzer:OLD/eval python tests/support/make_release_pickles.py
"""

import json
import lzma
import pickle

from paths import FIXTURES
from whoosh import fields
from whoosh_memory import index_in_memory

import yalin
import yalin_eval
from yalin import compat, elasticsearch, explain, morphology, whoosh
from yalin_eval.stems import Mistake

FOLDER = FIXTURES / "pickles-06a9801"
TEXT = "Kolalar ve haftasonu 500gr işe yarar"


def objects():
    analyzer = yalin.Analyzer(protected=["yarar"], overrides={"işe": "görev"}, stopwords=["ve"])
    layout = elasticsearch.Layout({"title": 2, "body": 1}, yalin.layers())
    node = elasticsearch.NodeInfo("one", "Elasticsearch 9.0.0", "0.1.0")
    difference = elasticsearch.Difference("stem", "evler", "ev", "evler")
    field = yalin_eval.Field("text", analyzer.terms, 0.5, analyzer)
    contender = yalin_eval.Contender("mine", (field,))
    dataset = yalin_eval.Dataset("tiny", {"d": "evler"}, {"q": "ev"}, {"q": {"d": 1}})
    mistake = Mistake(*range(len(Mistake._fields)))
    errors = ["YalinError", "OptionError", "EditionError", "InputError", "ModelError", "RuleError"]
    return [
        *(getattr(yalin, name)("the cause") for name in errors),
        analyzer,
        yalin.Stemmer(depth="root"),
        yalin.layers()[-1],
        analyzer.tokens(TEXT)[1],
        compat.TurkishStemmer(protectedWords=["yarar"]),
        explain.explain("evlerde"),
        explain.explain("evlerde").readings[0],
        whoosh.TurkishAnalyzer(),
        whoosh.TurkishTokenizer(),
        whoosh.TurkishStopFilter(),
        whoosh.TurkishLowercaseFilter(),
        whoosh.TurkishStemFilter(),
        whoosh.LayeredParser(
            "body", fields.Schema(**whoosh.layered_fields("body")), weights={"root": 3}
        ),
        layout,
        elasticsearch.Export(elasticsearch.Layout(), [TEXT], common=0),
        elasticsearch.CheckReport([node], 7, [difference]),
        elasticsearch.ClusterError("the cause", 503),
        elasticsearch.Coverage(3, 4),
        node,
        difference,
        morphology.label("Evler güzel.")[0][0],
        morphology.parse("evlerde")[0],
        morphology.parse("evlerde")[0].morphemes[0],
        morphology.statistics("Evler güzel."),
        field,
        contender,
        dataset,
        yalin_eval.Difference(0.1, 0.0, 0.2, 0.05),
        yalin_eval.Index(sorted, 9),
        yalin_eval.compare(dataset, [contender])[0],
        yalin_eval.StemResult("mine", "tiny", 9, 0.9, 0.8, 0.7, [mistake], []),
    ]


def behaviour(value):
    """What a program would see of `value`, as JSON can hold it."""
    match value:
        case yalin.Analyzer():
            return [value.edition, value.terms(TEXT)]
        case yalin.Stemmer() | compat.TurkishStemmer():
            return [value.stem(word) for word in TEXT.split()]
        case whoosh.TurkishAnalyzer() | whoosh.TurkishTokenizer():
            return [token.text for token in value(TEXT)]
        case whoosh.LayeredParser():
            return _scores(value)
        case _ if type(value).__name__.endswith("Filter"):
            return behaviour(value.analyzer), [t.text for t in value(_words(TEXT))]
        case elasticsearch.Layout():
            return [value.mappings(), behaviour(value.analyzers), bool(value.query(TEXT))]
        case elasticsearch.Export():
            return [value.rule_files(), behaviour(value.coverage([TEXT, "evler"]))]
        case Exception():
            return [str(value), getattr(value, "status", None)]
        case yalin_eval.Result() | yalin_eval.StemResult() | yalin_eval.Dataset():
            return [repr(getattr(value, name, None)) for name in ("run", "accuracy", "qrels")]
        case morphology.Statistics():
            return [value.words, value.roots]
        case dict():
            return {key: behaviour(item) for key, item in value.items()}
        case tuple() | list():
            return [behaviour(item) for item in value]
    return value.__name__ if callable(value) else value


def _words(text):
    return whoosh.TurkishTokenizer(edition=1)(text)


def _scores(parser):
    ix = index_in_memory(parser.schema)
    with ix.writer() as writer:
        for text in ["gözlükçü geldi", "gözlükler geldi", "karakol"]:
            writer.add_document(**whoosh.layered_document(parser.schema, body=text))
    with ix.searcher() as searcher:
        return [
            (hit.docnum, round(hit.score, 3)) for hit in searcher.search(parser.parse("gözlük"))
        ]


def main():
    assert yalin.EDITIONS == (1,), "this is not the code of 06a9801"
    FOLDER.mkdir(exist_ok=True)
    lines = []
    for value in objects():
        name = f"{type(value).__module__}.{type(value).__name__}"
        (FOLDER / f"{name}.pickle.xz").write_bytes(lzma.compress(pickle.dumps(value, protocol=4)))
        lines.append(json.dumps([name, behaviour(value)], ensure_ascii=False) + "\n")
    (FOLDER / "behaviour.jsonl").write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
