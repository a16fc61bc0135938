"""Run on an installed wheel. The C parts are optional, so a build can silently lack them."""

import apsw

import yalin
import yalin.sqlite

assert yalin.RUNTIME == "c"
assert yalin.stem("evlerden") == "ev"

db = apsw.Connection(":memory:")
yalin.sqlite.register(db)
db.execute("CREATE VIRTUAL TABLE f USING fts5(t, tokenize=yalin); INSERT INTO f VALUES ('IŞIKLAR')")
assert db.execute("SELECT t FROM f WHERE f MATCH 'isik'").fetchall() == [("IŞIKLAR",)]
