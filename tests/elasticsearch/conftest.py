import json
import os
import subprocess
import sys
from contextlib import ExitStack
from uuid import uuid4

import pytest
from engine_samples import DOCUMENTS
from node_fleet import Fleet
from node_releases import releases_under_test


@pytest.fixture(scope="session")
def fleet():
    with Fleet() as nodes:
        yield nodes


@pytest.fixture(
    params=[None] if os.environ.get("YALIN_TEST_URL") else releases_under_test(),
    ids=lambda release: str(release or "url"),
)
def release(request):
    return request.param


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Put the tests of each node in one row, so that it starts once.

    A module that needs one certain node names it as `NODE`: a release, or "hosted".
    """

    def node_of(item):
        parameters = item.callspec.params if hasattr(item, "callspec") else {}
        return str(getattr(item.module, "NODE", parameters.get("release")))

    places = [at for at, item in enumerate(items) if item.get_closest_marker("engines")]
    for at, item in zip(places, sorted((items[at] for at in places), key=node_of), strict=True):
        items[at] = item


@pytest.fixture
def node(fleet, release, monkeypatch):
    """A node with the plugin, once for each release. Any credentials are in the environment."""
    running = fleet.with_plugin(release)
    for name, value in running.credentials.items():
        monkeypatch.setenv(f"YALIN_ES_{name.upper()}", value)
    return running


@pytest.fixture
def cluster(node):
    with node.connect() as connection:
        yield connection


class Index:
    def __init__(self, cluster, name):
        self.cluster = cluster
        self.name = name

    def add(self, texts):
        self.cluster.add_documents(self.name, ((key, {"text": t}) for key, t in texts.items()))

    def hits(self, query, **options):
        (hits,) = self.cluster.search(self.name, [{"query": query, **options}])
        return hits

    def found(self, query):
        """The ids of the hits, best first."""
        return [hit["_id"] for hit in self.hits(query)]

    def scores(self, queries):
        """For each query, the score of every hit by its id."""
        bodies = ({"query": query, "size": 1_000, "_source": False} for query in queries)
        answers = self.cluster.search(self.name, bodies)
        return [{hit["_id"]: hit["_score"] for hit in hits} for hits in answers]

    def tokens(self, text, **request):
        """(term, position, start, end) for each token, by default of the field `text`."""
        body = {"text": text, **(request or {"field": "text"})}
        tokens = self.cluster.request("POST", f"/{self.name}/_analyze", body)["tokens"]
        return [(t["token"], t["position"], t["start_offset"], t["end_offset"]) for t in tokens]

    def terms(self, text, **request):
        return [token[0] for token in self.tokens(text, **request)]


@pytest.fixture
def make_index(node):
    """Creates indexes on `node`, and deletes them after the test."""
    with ExitStack() as cleanup:
        cluster = cleanup.enter_context(node.connect())

        def make(settings=None, mappings=None, wait=""):
            name = f"yalin-test-{uuid4().hex}"
            settings = {"number_of_replicas": 0, "translog.durability": "async", **(settings or {})}
            body = {"settings": settings, "mappings": mappings or {}}
            cluster.request("PUT", f"/{name}?{wait}", body)
            cleanup.callback(cluster.request, "DELETE", f"/{name}")
            return Index(cluster, name)

        yield make


@pytest.fixture
def filled(make_index):
    """Creates an index of a layout, with the sample documents or with others."""

    def fill(layout, documents=DOCUMENTS):
        index = make_index(layout.settings(), layout.mappings())
        index.add(documents)
        return index

    return fill


class Finished(subprocess.CompletedProcess):
    def json(self):
        assert self.returncode == 0, self.stderr
        return json.loads(self.stdout)

    def error(self):
        """The one line of a command that failed."""
        assert self.returncode != 0
        (line,) = self.stderr.splitlines()
        return line


@pytest.fixture
def yalin_command(tmp_path):
    """Runs `yalin` in the test's folder. Keyword arguments are environment variables."""

    def run(*arguments, **variables):
        done = subprocess.run(
            [sys.executable, "-m", "yalin", *map(str, arguments)],
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env={**os.environ, **variables},
            check=False,
        )
        return Finished(done.args, done.returncode, done.stdout, done.stderr)

    return run
