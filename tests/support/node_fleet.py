"""Makes the test nodes on demand, and keeps only those running that the current test uses.

A node starts once. So each of the four releases has one node, set up for all of its tests: that of
Elasticsearch 8 demands TLS and passwords, and that of Elasticsearch 9 lets others join it.
"""

import os
from contextlib import ExitStack

import pytest
from node_base import GivenNode
from node_releases import ELASTICSEARCH_8, ELASTICSEARCH_9, full_release
from node_secured import secured_node
from node_sonarqube import make_node

SECURED_RELEASE = full_release(ELASTICSEARCH_8)
JOINABLE_RELEASE = ELASTICSEARCH_9
# Only the first node can be the master, so it can go on alone.
_JOINABLE = {
    "discovery.type": None,
    "discovery.seed_hosts": [],
    "cluster.initial_master_nodes": ["first"],
}


def _from_maven(release):
    if release == SECURED_RELEASE:
        return secured_node(release)
    return make_node(release, "first", settings=_JOINABLE if release == JOINABLE_RELEASE else {})


class Fleet(ExitStack):
    def __init__(self):
        super().__init__()
        self._nodes = {}
        self._started = set()

    def with_plugin(self, release):
        """A running node: the one at YALIN_TEST_URL for None, else from Maven or in Docker."""
        if release is None:
            return GivenNode(os.environ["YALIN_TEST_URL"])
        if not os.environ.get("YALIN_TEST_DOCKER"):
            return self.from_maven(release)
        from node_docker import DockerNode

        return self._run(self._get(("docker", release), lambda: DockerNode(release)))

    def from_maven(self, release):
        return self._run(self._get(release, lambda: _from_maven(release)))

    def hosted(self):
        """A node like a hosted service's: it has the built-in analysis module, and no plugin."""
        return self._run(
            self._get("hosted", lambda: make_node(full_release(), "hosted", plugin=False))
        )

    def join(self, name, plugin):
        """Start a data node that joins the node of `JOINABLE_RELEASE`."""
        first = self.from_maven(JOINABLE_RELEASE)
        settings = {
            "discovery.type": None,
            "discovery.seed_hosts": [f"127.0.0.1:{first.transport_port}"],
            "node.roles": ["data"],
        }
        joining = self._get(
            name, lambda: make_node(JOINABLE_RELEASE, name, plugin=plugin, settings=settings)
        )
        first.wait_for("wait_for_nodes=1")
        self._run(joining, beside=first)
        first.wait_for("wait_for_nodes=2")
        return joining

    def _get(self, key, make):
        """The node of this key. `make` is called once, even if it fails: it can take minutes."""
        if key not in self._nodes:
            try:
                self._nodes[key] = make()
                self.callback(self._nodes[key].remove)
            except (Exception, pytest.skip.Exception, pytest.fail.Exception) as error:
                self._nodes[key] = error
        if isinstance(self._nodes[key], BaseException):
            raise self._nodes[key].with_traceback(None)
        return self._nodes[key]

    def _run(self, node, beside=None):
        """Stop every other node, and start this one."""
        for other in self._started - {node, beside}:
            other.stop()
        if not node.is_running:
            if node in self._started:
                raise RuntimeError(
                    "this node has failed, or its tests are not in one row (see conftest.py):\n"
                    + node.log()[-4000:]
                )
            self._started.add(node)
            try:
                node.launch()
                node.wait_for()
            except RuntimeError:
                node.stop()  # the tests that follow fail at once, and not each after its own wait
                raise
        return node
