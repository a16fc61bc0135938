"""Each example of docs/postgres.md prints what its comments show."""

import pytest
from postgres_samples import examples, shown_output

pytestmark = pytest.mark.slow


def test_the_sql(server, database):
    blocks = [sql for sql in examples("postgres.md", "sql") if server.has_icu or "icu" not in sql]
    script = "".join(blocks)
    output = server.run(
        "psql", "-XAtq", "-v", "ON_ERROR_STOP=1", server.url(database), input=script
    )
    assert output.splitlines() == shown_output(script)


def test_the_python(server, database, capsys):
    code, names = "".join(examples("postgres.md", "python")), {"URL": server.url(database)}
    exec(code, names)
    names["db"].close()
    assert capsys.readouterr().out.splitlines() == shown_output(code)
