"""Elastic's serverless projects, played by a proxy that refuses what they refuse."""

import json
import re

import pytest
from engine_mock import serving

from yalin.elasticsearch import ClusterError
from yalin_eval import compare

NODE = "hosted"
GONE = 410, {"error": {"reason": "exists but is not available when running in serverless mode"}}


def test_check_points_to_the_export(yalin_command):
    with serving(lambda *_: GONE) as url:
        done = yalin_command("es", "check", url)
    assert re.search("serverless.*no plugin.*yalin es export", done.error())
    assert done.stdout == ""


@pytest.fixture
def node(fleet):
    return fleet.hosted()


@pytest.fixture
def serverless(cluster):
    def answer(method, path, values):
        if re.search("/_(nodes|stats|forcemerge|cluster)", path):
            return GONE
        body = values if path.endswith(("/_bulk", "/_msearch")) else next(iter(values), None)
        if method == "PUT":
            if set(body["settings"]) - {"analysis"}:
                return 400, {"error": {"reason": "settings are not available in serverless mode"}}
            body["settings"]["number_of_shards"] = 3
        try:
            return 200, cluster.request(method, path, body)
        except ClusterError as error:
            return error.status, {"error": str(error)}

    with serving(answer) as url:
        yield url


@pytest.mark.engines
def test_an_evaluation_scores_as_on_one_shard(serverless, node):
    on_one_shard = compare("sample", ["yalin"], engine=node.url)
    for result, expected in zip(
        compare("sample", ["yalin"], engine=serverless), on_one_shard, strict=True
    ):
        assert result.engine == "Elasticsearch Serverless without the plugin"
        assert json.loads(json.dumps(result.record()))["index_bytes"] is None
        for query, hits in result.run.items():
            assert hits == pytest.approx(expected.run[query], rel=1e-4)


@pytest.mark.engines
def test_the_evaluations_table_has_no_size(serverless, yalin_command):
    done = yalin_command("eval", "ir", "sample", "-a", "yalin", "--engine", serverless)
    assert re.search(r"^yalin .* unknown ", done.stdout, re.MULTILINE), done.stderr
