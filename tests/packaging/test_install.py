"""Installs yalin as a stranger would, in a new environment outside the checkout, and runs it."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from paths import ROOT

CLEAN_ENV = {
    name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "YALIN_PURE")
}
BIN = os.path.dirname(sys.executable)
NO_COMPILER = {"CC": "/bin/false"}

pytestmark = pytest.mark.slow


def run(*command, cwd, env=None, check=True):
    done = subprocess.run(
        command, cwd=cwd, env={**CLEAN_ENV, **(env or {})}, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0 or not check, done.stdout + done.stderr
    return done


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A git repository of the work tree as it stands, without what git ignores."""
    folder = tmp_path_factory.mktemp("repository")
    listing = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listing.stdout.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", *identity, "commit", "--no-gpg-sign", "--no-verify", "-m", "Test", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def sources(repository):
    """What pip can install from: the files of `make dist`, and a git URL."""
    run("make", "dist-python", "-o", ".venv/test-ready", f"BIN={BIN}", cwd=repository)
    patterns = {"abi3 wheel": "*-abi3-*.whl", "pure wheel": "*-any.whl", "sdist": "*.tar.gz"}
    files = {name: next((repository / "dist").glob(each)) for name, each in patterns.items()}
    return {**files, "git": f"git+{repository.as_uri()}"}


def pip(*arguments, python=sys.executable, **settings):
    """One pip serves every environment, which saves installing it in each."""
    run(sys.executable, "-m", "pip", "--python", python, "--no-cache-dir", *arguments, **settings)


def install(requirements, folder, env):
    """Returns the installed `yalin` command."""
    run(sys.executable, "-m", "venv", "--without-pip", "env", cwd=folder)
    python = folder / "env" / "bin" / "python"
    pip("install", "--no-compile", *requirements, python=python, cwd=folder, env=env)
    return python.with_name("yalin")


@pytest.mark.parametrize(
    ("source", "env", "runtime"),
    [
        ("abi3 wheel", NO_COMPILER, "c"),
        ("pure wheel", NO_COMPILER, "python"),
        ("sdist", NO_COMPILER, "python"),
        ("sdist", {}, "c"),
        ("git", {}, "c"),
    ],
)
def test_stem_and_search_run(source, env, runtime, sources, tmp_path):
    yalin = install([sources[source], *(["apsw"] if runtime == "c" else [])], tmp_path, env)
    documents = shutil.copytree(ROOT / "examples" / "documents", tmp_path / "documents")

    assert f"runtime {runtime}," in run(yalin, "--version", cwd=tmp_path).stdout
    assert run(yalin, "stem", "Kitabımızdı", cwd=tmp_path).stdout == "kitap\n"
    hits = run(yalin, "search", documents, "cocuk kitabi", "--json", cwd=tmp_path).stdout
    assert "Çocuklarımızın kitaplarını" in json.loads(hits.splitlines()[0])["snippet"]
    if runtime == "c":
        run(yalin.with_name("python"), ROOT / "tests/packaging/check_wheel.py", cwd=tmp_path)


def test_a_bare_install_has_the_rules_and_names_a_missing_extra(sources, tmp_path):
    yalin = install([sources["pure wheel"]], tmp_path, NO_COMPILER)
    assert run(yalin, "stem", "--correct", "kitpalarımız", cwd=tmp_path).stdout == "kitap\n"
    assert "kitap + lar" in run(yalin, "parse", "--language", "tk", "kitaplar", cwd=tmp_path).stdout
    (tmp_path / "documents").mkdir()
    (tmp_path / "documents" / "a.txt").write_text("kitap")
    refused = run(
        yalin, "search", "documents", "ev", "--engine", "whoosh", cwd=tmp_path, check=False
    )
    assert refused.returncode == 1
    (message,) = refused.stderr.splitlines()
    assert 'pip install ".[whoosh]"' in message
