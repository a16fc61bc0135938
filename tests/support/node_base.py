"""What all test nodes share, wherever they run."""

import logging
import socket
import time
from abc import ABC, abstractmethod

from yalin.elasticsearch import Cluster, ClusterError

PATIENCE = 300
# It warns of each refused connection while a node starts.
logging.getLogger("elastic_transport").setLevel(logging.ERROR)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Node(ABC):
    """A node at `url`. `credentials` are the keyword arguments that `Cluster` needs for it."""

    def __init__(self, url):
        self.url = url
        self.credentials = {}

    @property
    @abstractmethod
    def is_running(self): ...

    @abstractmethod
    def launch(self):
        """Start the node, without waiting for it."""

    @abstractmethod
    def stop(self): ...

    @abstractmethod
    def log(self): ...

    def remove(self):
        self.stop()

    def connect(self):
        return Cluster(self.url, timeout=PATIENCE, **self.credentials)

    def wait_for(self, health="wait_for_status=yellow", index=""):
        """Wait until the cluster's or an index's health is as the query string `health` asks."""
        deadline = time.monotonic() + PATIENCE
        with self.connect() as cluster:
            while True:
                try:
                    cluster.request("GET", f"/_cluster/health/{index}?timeout=5s&{health}")
                    return
                except ClusterError as error:
                    if not self.is_running or time.monotonic() > deadline:
                        raise RuntimeError(f"{error}\n{self.log()[-4000:]}") from None
                time.sleep(0.3)


class GivenNode(Node):
    """A node that someone else runs."""

    is_running = True

    def launch(self):
        raise RuntimeError("the node at YALIN_TEST_URL is not the tests' to start")

    def stop(self):
        pass

    def log(self):
        return "see the log of the node at YALIN_TEST_URL"
