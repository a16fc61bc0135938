"""Runs the `yalin` command for tests: in this process, or in one of its own."""

import json
import os
import subprocess
import sys

from click.testing import CliRunner

from yalin.cli import main

YALIN = [sys.executable, "-m", "yalin"]


def invoke(*arguments, stdin=None):
    return CliRunner().invoke(main, list(map(str, arguments)), input=stdin, catch_exceptions=False)


def run(*arguments, stdin=b"", env=None):
    return subprocess.run(
        [*YALIN, *arguments],
        input=stdin,
        capture_output=True,
        env={**os.environ, **(env or {})},
        timeout=120,
    )


def start_search(folder, kept, *flags):
    command = [*YALIN, "search", folder, "defter", "--index", kept, "--json", *flags]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)


def json_lines(result):
    assert result.exit_code == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def error_of(result):
    """The message of a run that failed as it should: in one line, with nothing printed."""
    assert result.exit_code != 0
    assert result.stdout == ""
    (line,) = result.stderr.splitlines()
    assert line.startswith("yalin: error: ")
    return line


def write_files(folder, files):
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def found(folder, query, *flags):
    """Where `yalin search` finds the query, best first: file names, with lines for rows."""
    hits = json_lines(invoke("search", "--json", *flags, "--", folder, query))
    return [
        os.path.basename(hit["path"]) + (f":{hit['line']}" if "line" in hit else "") for hit in hits
    ]
