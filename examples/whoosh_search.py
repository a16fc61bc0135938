"""Indexes a few sentences with Whoosh, in layers, and searches them without Turkish letters."""

import tempfile

from whoosh import index
from whoosh.fields import ID, Schema

from yalin.whoosh import LayeredParser, layered_document, layered_fields, layered_highlights

TEXTS = {
    "raf": "Çocuklarımızın kitaplarını üst rafa dizdik.",
    "hediye": "Yeğenime resimli bir çocuk kitabı aldım.",
    "pazar": "Pazardan zeytinyağı ve köy ekmeği getirdiler.",
}


def main() -> None:
    schema = Schema(id=ID(stored=True), **layered_fields("body", stored=True))
    with tempfile.TemporaryDirectory() as folder:
        ix = index.create_in(folder, schema)
        with ix.writer() as writer:
            for key, text in TEXTS.items():
                writer.add_document(**layered_document(schema, id=key, body=text))

        query = LayeredParser("body", ix.schema).parse("cocuk kitabi")
        with ix.searcher() as searcher:
            for hit in searcher.search(query):
                print(hit["id"], layered_highlights(hit, "body"))


if __name__ == "__main__":
    main()
