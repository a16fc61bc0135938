"""What the tests of PostgreSQL share."""

import random
import re

from paths import ROOT
from psycopg import sql

from yalin.postgres import tsvector
from yalin.wordlist import common_words

PIECES = [
    *("hafta", "sonu", "İşyeri", "kitabı", "IŞIK", "ve", "bir", "onbir", "nin", "O'Connor", "et"),
    *("500", "gr", "lı", "T.C.", "F-16", "1.250,5", "09.04.2021", "uşaqlar", "köçäniň", "中", "😀"),
    *("işi", "C++", "ayı", "yeraltı suyu"),
    *"    -.,'’”)×\\\n\u00ad\u0307",
    "-\n",
]


def value(db, statement, *parameters):
    return db.execute(statement, parameters or None).fetchone()[0]


def configure(db, name, copy="yalin", ahead="", **options):
    given = (sql.SQL(", {} = {}").format(sql.SQL(key), text) for key, text in options.items())
    create = sql.SQL(f"CREATE TEXT SEARCH DICTIONARY {name} (TEMPLATE = yalin{{}})")
    db.execute(create.format(sql.Composed(list(given))))
    db.execute(f"CREATE TEXT SEARCH CONFIGURATION {name} (COPY = {copy})")
    db.execute(f"ALTER TEXT SEARCH CONFIGURATION {name} ALTER MAPPING FOR word WITH {ahead}{name}")


def random_lines(pieces=PIECES, count=500):
    chance = random.Random(1)
    return ["".join(chance.choices(pieces, k=12)) for _ in range(count)]


def short_lines():
    words = list(common_words())[::40]
    return [*(" ".join(words[start::100]) for start in range(100)), *random_lines(), ""]


def long_lines():
    return [
        "ev " * 20_000 + "kitap",
        "ev " + "a" * 3000 + " kitap " + "ǆ" * 1000 + " " * 5000 + "kalem",
        "iş-yeri-5" * 4000,
    ]


def differences(db, configuration, analyzer, lines, **options):
    """The lines whose vectors from the extension are not Python's."""
    statement = """SELECT line FROM unnest(%s::text[], %s::tsvector[]) AS given (line, vector)
                   WHERE to_tsvector(%s::regconfig, line) <> vector"""
    vectors = [tsvector(line, analyzer, **options) for line in lines]
    return [line for (line,) in db.execute(statement, [lines, vectors, configuration])]


def examples(page, kind):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{kind}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


def shown_output(code):
    """An example gives what it prints in comments."""
    return re.findall(r"^(?:#|--) (.*)", code, re.MULTILINE)
