"""Passwords, API keys and TLS, against an Elasticsearch node that demands them."""

import base64
from urllib.parse import quote

import pytest
from node_fleet import SECURED_RELEASE
from node_secured import PASSWORD
from node_sonarqube import CARRIERS

from yalin.elasticsearch import Cluster, ClusterError

pytestmark = pytest.mark.engines
NODE = SECURED_RELEASE


@pytest.fixture
def node(fleet):
    return fleet.from_maven(NODE)


@pytest.fixture
def ca_file(node):
    return node.credentials["ca_file"]


def assert_passed(done):
    assert done.returncode == 0, done.stderr
    assert "The plugin is on every node" in done.stdout
    assert PASSWORD not in done.stdout + done.stderr


def test_credentials_from_flags(node, ca_file, yalin_command):
    flags = ("--user", "admin", "--password", PASSWORD, "--ca-file", ca_file)
    assert_passed(yalin_command("es", "check", node.url, *flags))


def test_credentials_from_the_environment(node, ca_file, yalin_command):
    variables = {"YALIN_ES_USER": "admin", "YALIN_ES_PASSWORD": PASSWORD}
    done = yalin_command("es", "check", node.url, YALIN_ES_CA_FILE=ca_file, **variables)
    assert_passed(done)


# The index of API keys needs the analysis module, so only `make test-full-elasticsearch` has this.
if NODE in CARRIERS:

    def test_an_api_key_is_accepted_until_it_is_invalidated(node, cluster, ca_file, yalin_command):
        key = cluster.request("POST", "/_security/api_key", {"name": "yalin-test"})
        command = ("es", "check", node.url, "--ca-file", ca_file)
        assert_passed(yalin_command(*command, "--api-key", key["encoded"]))
        assert_passed(yalin_command(*command, YALIN_ES_API_KEY=key["encoded"]))
        cluster.request("DELETE", "/_security/api_key", {"ids": [key["id"]]})
        error = yalin_command(*command, "--api-key", key["encoded"]).error()
        assert "HTTP 401" in error
        assert key["encoded"] not in error


def test_credentials_in_the_url_stay_out_of_an_evaluation(node, ca_file, yalin_command, tmp_path):
    encoded = quote(PASSWORD, safe="")
    url = node.url.replace("://", f"://admin:{encoded}@")
    flags = ("-a", "none,yalin", "--ca-file", ca_file, "--report", "report.html", "--json")
    done = yalin_command("eval", "ir", "sample", "--engine", url, *flags)
    assert done.returncode == 0, done.stderr
    output = done.stdout + done.stderr + (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "nDCG@10" in output
    assert "of-the-test" not in output


@pytest.mark.parametrize(
    "credentials",
    [
        {},
        {"user": "admin", "password": "wrong-secret"},
        {"api_key": base64.b64encode(b"id:wrong-secret").decode()},
    ],
    ids=["none", "password", "key"],
)
def test_wrong_credentials_are_refused_clearly(node, ca_file, credentials):
    with (
        Cluster(node.url, ca_file=ca_file, **credentials) as cluster,
        pytest.raises(ClusterError, match=r"HTTP 401.*user and password") as refusal,
    ):
        cluster.request("GET", "/_nodes")
    assert "wrong-secret" not in str(refusal.value)


def test_a_missing_privilege_is_named(node, ca_file, yalin_command):
    flags = ("--user", "guest", "--password", PASSWORD, "--ca-file", ca_file)
    error = yalin_command("es", "check", node.url, *flags).error()
    assert "HTTP 403" in error
    assert "cluster:monitor/nodes/info" in error


def test_an_unknown_certificate_is_not_trusted(node, yalin_command):
    error = yalin_command("es", "check", node.url).error()
    assert "cannot trust" in error
    assert "--ca-file" in error


def test_plain_http_to_a_tls_port_gets_a_hint(node, yalin_command):
    error = yalin_command("es", "check", node.url.replace("https", "http")).error()
    assert "http or https" in error
