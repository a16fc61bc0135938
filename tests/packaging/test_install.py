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
COMPILERS = {"c": {}, "python": {"CC": "/bin/false"}}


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
def sdist(repository, tmp_path_factory):
    out = tmp_path_factory.mktemp("sdist")
    run(sys.executable, "-m", "build", "--sdist", "--no-isolation", "-o", out, cwd=repository)
    (archive,) = out.iterdir()
    return archive


def pip(*arguments, python=sys.executable, **settings):
    """One pip serves every environment, which saves installing it in each."""
    run(sys.executable, "-m", "pip", "--python", python, "--no-cache-dir", *arguments, **settings)


def install(requirements, folder, env):
    """Returns the installed `yalin` command."""
    run(sys.executable, "-m", "venv", "--without-pip", "env", cwd=folder)
    python = folder / "env" / "bin" / "python"
    pip("install", "--no-compile", *requirements, python=python, cwd=folder, env=env)
    return python.with_name("yalin")


@pytest.mark.parametrize("runtime", COMPILERS)
@pytest.mark.parametrize("source", ["wheel", "sdist", "git"])
def test_stem_and_search_run(source, runtime, repository, sdist, tmp_path):
    env = COMPILERS[runtime]
    if source == "wheel":
        pip("wheel", "--no-deps", sdist, cwd=tmp_path, env=env)
        (wheel,) = tmp_path.glob("*.whl")
        yalin = install([f"{wheel}[whoosh]"], tmp_path, COMPILERS["python"])
    elif source == "sdist":
        yalin = install([f"{sdist}[whoosh]"], tmp_path, env)
    else:  # older pips take no extra with a file URL
        yalin = install([f"git+{repository.as_uri()}", "Whoosh"], tmp_path, env)
    documents = shutil.copytree(ROOT / "examples" / "documents", tmp_path / "documents")

    assert f"runtime {runtime}," in run(yalin, "--version", cwd=tmp_path).stdout
    assert run(yalin, "stem", "Kitabımızdı", cwd=tmp_path).stdout == "kitap\n"
    hits = run(yalin, "search", documents, "cocuk kitabi", "--json", cwd=tmp_path).stdout
    assert "Çocuklarımızın kitaplarını" in json.loads(hits.splitlines()[0])["snippet"]


def test_without_extras_the_rest_works_and_search_says_what_to_install(sdist, tmp_path):
    yalin = install([sdist], tmp_path, COMPILERS["python"])
    assert "search" in run(yalin, "--help", cwd=tmp_path).stdout
    assert run(yalin, "stem", "--correct", "kitpalarımız", cwd=tmp_path).stdout == "kitap\n"
    refused = run(yalin, "search", ".", "kitap", cwd=tmp_path, check=False)
    assert refused.returncode == 1
    (message,) = refused.stderr.splitlines()
    assert 'pip install ".[whoosh]"' in message
