"""Writes the Whoosh indexes that every later version must still open and search.

Run it once for an edition, when that edition is released, with the package Whoosh 2.7.4 installed:
all four Whoosh packages read what that one writes.
"""

import shutil
import subprocess
import sys
from pathlib import Path

from paths import ROOT
from whoosh import fields, index

import yalin
from yalin.whoosh import (
    TurkishAnalyzer,
    TurkishLowercaseFilter,
    TurkishStemFilter,
    TurkishStopFilter,
    TurkishTokenizer,
    layered_document,
    layered_fields,
)

TEXTS = {
    "kitap": "Çocuklarımızın kitaplarını ve defterlerini İstanbul'dan getirdik.",
    "gozluk": "Gözlükçülerden aldığı çerçeve burnunu acıtıyordu.",
    "koy": "Köyün ışıkları 2023'te yandı; iPhonelar için zırtarlar geldi.",
}


def write_library_index(folder: Path) -> None:
    """One field for each option, one made of the parts, and a layered one."""
    analyzers = {
        "default": TurkishAnalyzer(),
        "surface": TurkishAnalyzer(depth="surface", stopwords=False),
        "root": TurkishAnalyzer(depth="root"),
        "unfolded": TurkishAnalyzer(fold=False),
        "stripper": TurkishAnalyzer(lexicon=False, cache_size=0),
        "prefix": TurkishAnalyzer(prefix=4),
        "custom": TurkishAnalyzer(
            stopwords=["geldi"],
            protected=["ışıkları"],
            overrides={"çerçeve": "kasnak"},
            roots=["zırtar"],
        ),
        "parts": TurkishTokenizer()
        | TurkishStopFilter()
        | TurkishLowercaseFilter()
        | TurkishStemFilter(),
    }
    schema = fields.Schema(
        id=fields.ID(stored=True),
        **{name: fields.TEXT(analyzer=analyzer) for name, analyzer in analyzers.items()},
        **layered_fields("body", stored=True),
    )
    folder.mkdir(parents=True)
    with index.create_in(str(folder), schema).writer() as writer:
        for key, text in TEXTS.items():
            values = dict.fromkeys([*analyzers, "body"], text)
            writer.add_document(**layered_document(schema, id=key, **values))


def write_search_index(documents: Path, folder: Path) -> None:
    documents.mkdir()
    for key, text in TEXTS.items():
        (documents / f"{key}.txt").write_bytes(text.encode())
    command = ["yalin", "search", documents, "kitap", "--index", folder, "--engine", "whoosh"]
    subprocess.run([sys.executable, "-m", *command], check=True, stdout=subprocess.DEVNULL)


def main() -> None:
    fixture = ROOT / "tests" / "fixtures" / f"whoosh-edition-{yalin.EDITION}"
    shutil.rmtree(fixture, ignore_errors=True)
    write_library_index(fixture / "library")
    write_search_index(fixture / "documents", fixture / "search")
    for lock in [*fixture.glob("*/*LOCK"), *fixture.glob("*/*.lock")]:
        lock.unlink()
    print(f"wrote {fixture}")


if __name__ == "__main__":
    main()
