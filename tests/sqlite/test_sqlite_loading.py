"""Loading the library: from each driver, from outside Python, and where it cannot be loaded."""

import os
import re
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import apsw
import pytest
from paths import ROOT

import yalin
import yalin.sqlite

SEARCH = """
connection.execute("CREATE VIRTUAL TABLE f USING fts5(t, tokenize='yalin')")
connection.execute("INSERT INTO f VALUES ('Çocuklarımızın kitaplarını')")
print(*connection.execute("SELECT highlight(f, 0, '[', ']') FROM f('cocuk kitabi')").fetchone())
"""
FOUND = "[Çocuklarımızın] [kitaplarını]\n"
LOAD = """
import apsw, os, sys
connection = apsw.Connection(":memory:")
connection.enable_load_extension(True)
connection.load_extension(sys.argv[1])
os.chdir("/")
connection.execute("CREATE VIRTUAL TABLE older USING fts5(t, tokenize='yalin edition 1')")
"""


def run(*command, cwd=None, **variables):
    env = {**os.environ, "PYTHONUTF8": "1", **variables}
    return subprocess.run(command, cwd=cwd, env=env, capture_output=True, encoding="utf-8")


def test_the_standard_library_loads_it_where_it_can():
    probe = (
        "import sqlite3, sys; sqlite3.Connection.load_extension; assert sys.hexversion >= 0x30A0000"
    )
    pythons = filter(os.path.exists, [sys.executable, "/usr/bin/python3"])
    python = next((each for each in pythons if not run(each, "-c", probe).returncode), None)
    if python is None:
        pytest.skip("needs a Python whose sqlite3 can load extensions")
    code = f"""
import sqlite3, yalin.sqlite
connection = sqlite3.connect(":memory:")
yalin.sqlite.register(connection)
{SEARCH}
connection.execute("SELECT load_extension('x')")
"""
    done = run(python, "-c", code, PYTHONPATH=str(Path(yalin.__file__).parent.parent))
    assert done.stdout == FOUND
    assert "not authorized" in done.stderr


@pytest.mark.skipif(hasattr(sqlite3.Connection, "load_extension"), reason="this Python can load it")
def test_a_python_that_cannot_load_it_is_told_what_to_do():
    with closing(sqlite3.connect(":memory:")) as plain, pytest.raises(yalin.YalinError) as raised:
        yalin.sqlite.register(plain)
    assert "pip install apsw" in str(raised.value)
    assert "yalin.sqlite.terms" in str(raised.value)


@pytest.mark.parametrize("allowed", [False, True])
def test_leave_to_load_extensions_stays_as_it_was(allowed):
    connection = apsw.Connection(":memory:")
    connection.enable_load_extension(allowed)
    for _ in range(2):
        yalin.sqlite.register(connection)
    assert connection.config(apsw.SQLITE_DBCONFIG_ENABLE_LOAD_EXTENSION, -1) == allowed


def test_a_cursor_is_no_connection(connection):
    with pytest.raises(TypeError, match="not Cursor"):
        yalin.sqlite.register(connection.cursor())


def test_a_stored_table_is_searched_by_a_later_connection(tmp_path):
    for statement in [
        "CREATE VIRTUAL TABLE f USING fts5(t, tokenize='yalin'); INSERT INTO f VALUES ('evde')",
        "INSERT INTO f VALUES ('evler')",
    ]:
        with closing(apsw.Connection(str(tmp_path / "a.db"))) as connection:
            yalin.sqlite.register(connection)
            connection.execute(statement)
            hits = list(connection.execute("SELECT t FROM f('evimiz')"))
    assert hits == [("evde",), ("evler",)]


def test_a_missing_or_damaged_model_is_named(tmp_path):
    library = Path(shutil.copy(yalin.sqlite.library_path(), tmp_path))
    models = Path(yalin.sqlite.library_path()).parent
    command = [sys.executable, "-c", LOAD + SEARCH, library]
    assert re.search("cannot read .*turkish-2.yalin.*YALIN_MODELS", run(*command).stderr)
    (tmp_path / "turkish-2.yalin").write_bytes((models / "turkish-2.yalin").read_bytes()[:-9])
    assert "turkish-2.yalin is damaged" in run(*command).stderr
    assert run(*command, YALIN_MODELS=str(models)).stdout == FOUND


@pytest.mark.slow
def test_make_builds_a_folder_that_can_be_moved(tmp_path):
    built = run("make", "sqlite", f"SQLITE_BUILD={tmp_path / 'a'}", "CFLAGS=-O0 -Werror", cwd=ROOT)
    assert built.returncode == 0, built.stderr
    folder = (tmp_path / "a").rename(tmp_path / "kütüphane")
    assert run(sys.executable, "-c", LOAD + SEARCH, "./libyalin", cwd=folder).stdout == FOUND


@pytest.mark.skipif(sys.platform != "linux", reason="needs the nm of binutils")
def test_only_the_entry_points_are_exported():
    symbols = run("nm", "-D", "--defined-only", yalin.sqlite.library_path()).stdout
    names = {name for name in re.findall(r"\w+$", symbols, re.M) if not name.startswith("_")}
    assert names == {"sqlite3_extension_init", "sqlite3_yalin_init"}


def test_our_declarations_agree_with_sqlites_header(tmp_path):
    ours = ROOT / "plugins" / "sqlite" / "sqlite_abi.h"
    text = ours.read_text(encoding="utf-8")
    structs = {
        "SqliteApi": "sqlite3_api_routines",
        "Fts5Methods": "fts5_tokenizer",
        "Fts5Api": "fts5_api",
    }
    facts = re.findall(r"^#define ((?:SQLITE|FTS5)_\w+) ", text, re.M)
    for body, name in re.findall(r"^typedef struct \w* ?\{(.*?)^\} (\w+);", text, re.M | re.S):
        facts += [f"offsetof({name}, {member})" for member in re.findall(r"\(\*(\w+)\)\(", body)]
    assert len(facts) > 15
    main = "int main(void) {" + "".join(f'printf("%d ", (int){fact});' for fact in facts) + "}"

    def values(prelude):
        (tmp_path / "a.c").write_text(f"#include <stddef.h>\n#include <stdio.h>\n{prelude}\n{main}")
        built = run("cc", "a.c", "-o", "a", cwd=tmp_path)
        if "sqlite3ext.h" in built.stderr:
            pytest.skip("needs sqlite3ext.h (Debian: libsqlite3-dev)")
        assert built.returncode == 0, built.stderr
        return run(tmp_path / "a").stdout

    aliases = "".join(f"\ntypedef {theirs} {name};" for name, theirs in structs.items())
    assert values(f'#include "{ours}"') == values("#include <sqlite3ext.h>" + aliases)
