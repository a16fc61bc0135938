"""The engine releases under test, and what it takes to run one."""

import os
from typing import NamedTuple

import pytest
from paths import ROOT

DIST = ROOT / "dist"
# A test ends before the optimising compiler pays off.
QUICK_START = "-XX:TieredStopAtLevel=1"
JAVA_OPTIONS = f"-Xms384m -Xmx384m {QUICK_START}"


class Release(NamedTuple):
    engine: str
    version: str

    def __str__(self):
        return f"{self.engine}-{self.version}"

    @property
    def major(self):
        return int(self.version.partition(".")[0])

    @property
    def is_elasticsearch(self):
        return self.engine == "elasticsearch"

    @property
    def variable_prefix(self):
        return "ES" if self.is_elasticsearch else "OPENSEARCH"

    @property
    def oldest_java(self):
        return 17 if (self.engine, self.major) in (("elasticsearch", 8), ("opensearch", 2)) else 21

    @property
    def has_matched_fields(self):
        """Whether its unified highlighter merges the matches of sub-fields."""
        minor = int(self.version.split(".")[1])
        return (self.major, minor) >= ((8, 19) if self.is_elasticsearch else (3, 1))

    def plugin_zip(self):
        line = "2.19" if (self.engine, self.major) == ("opensearch", 2) else self.major
        path = DIST / f"yalin-{self.engine}-{line}.zip"
        if not path.exists():
            unavailable(f"dist/{path.name} is missing: run make plugins")
        return path

    def settings(self):
        """What every test node of this release is started with."""
        common = {
            "discovery.type": "single-node",
            "http.max_content_length": "10mb",  # as on the smallest hosted nodes
            "cluster.routing.allocation.disk.threshold_enabled": False,
        }
        return {**common, "xpack.security.enabled": False} if self.is_elasticsearch else common


ELASTICSEARCH_8 = Release("elasticsearch", "8.19.4")
ELASTICSEARCH_9 = Release("elasticsearch", "9.5.4")
OPENSEARCH_2 = Release("opensearch", "2.19.6")
# The only one of the four whose Maven distribution has the built-in analysis module.
OPENSEARCH_3 = Release("opensearch", "3.8.0")


def releases_under_test():
    """The four above, or those of YALIN_TEST_RELEASES, such as elasticsearch-8.7.0."""
    if names := os.environ.get("YALIN_TEST_RELEASES"):
        return [_named(name) for name in names.split(",")]
    return [ELASTICSEARCH_8, ELASTICSEARCH_9, OPENSEARCH_2, OPENSEARCH_3]


def full_release(default=OPENSEARCH_3):
    """The release for tests of built-in filters or of security: YALIN_TEST_FULL_RELEASE, if set."""
    name = os.environ.get("YALIN_TEST_FULL_RELEASE")
    return _named(name) if name else default


def _named(name):
    return Release(*name.strip().split("-", 1))


def unavailable(reason):
    """Skip the test and say why. In CI nothing may be skipped."""
    if os.environ.get("CI", "").lower() == "true":
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)
