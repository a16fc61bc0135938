"""Makes the test nodes on demand, and keeps only those running that the current test uses."""

import os
from contextlib import ExitStack

import pytest
from node_base import GivenNode
from node_docker import DockerNode, docker_client
from node_sonarqube import make_node


class Fleet(ExitStack):
    def __init__(self):
        super().__init__()
        self._nodes = {}

    def get(self, key, make):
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

    def with_plugin(self, release):
        """A running node: the one at YALIN_TEST_URL for None, else in Docker, else from Maven."""
        if release is None:
            node = GivenNode(os.environ["YALIN_TEST_URL"])
        elif docker_client():
            node = self.get(release, lambda: DockerNode(release))
        else:
            node = self.get(release, lambda: make_node(release, "only"))
        self.run(node)
        return node

    def run(self, *wanted):
        """Stop every other node, and start these."""
        for node in self._nodes.values():
            if not isinstance(node, BaseException) and node not in wanted and node.is_running:
                node.stop()
        starting = [node for node in wanted if not node.is_running]
        for node in starting:
            node.launch()
        try:
            for node in starting:
                node.wait_for()
        except RuntimeError as error:
            # The tests that follow fail at once, rather than each after its own wait.
            for node in starting:
                node.stop()
            self._nodes = {
                key: error if node in starting else node for key, node in self._nodes.items()
            }
            raise
