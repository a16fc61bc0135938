"""Bulk requests that are too large or turned away, and searches that miss a shard."""

from types import SimpleNamespace

import pytest
from engine_mock import serving

from yalin.elasticsearch import Cluster, ClusterError

BUSY = {"type": "es_rejected_execution_exception", "reason": "queue is full"}
STORED_ONLY = {"enabled": False}


@pytest.fixture
def waits(monkeypatch):
    """The seconds that an upload would have slept. `on_wait` runs in place of each sleep."""
    clock = SimpleNamespace(seconds=[], on_wait=lambda: None)

    def sleep(seconds):
        clock.seconds.append(seconds)
        clock.on_wait()

    monkeypatch.setattr("yalin.elasticsearch.bulk.time", SimpleNamespace(sleep=sleep))
    return clock


def upload(documents, respond):
    """Sends to a server whose `respond(documents)` gives a status for the request, or for each."""

    def answer(_method, path, values):
        if not path.endswith("/_bulk"):
            return 200, {}
        keys = [action["index"]["_id"] for action in values[::2]]
        statuses = respond(list(zip(keys, values[1::2], strict=True)))
        if isinstance(statuses, int):
            return statuses, {"error": BUSY}
        items = [
            {"index": {"_id": key, "status": status, **({"error": BUSY} if status > 299 else {})}}
            for key, status in zip(keys, statuses, strict=True)
        ]
        return 200, {"items": items}

    with serving(answer) as url, Cluster(url) as cluster:
        cluster.add_documents("index", documents)


def scripted(*answers):
    """A `respond` that gives these in turn, and the list of what it is sent."""
    sent = []

    def respond(documents):
        sent.append(documents)
        return answers[len(sent) - 1]

    return respond, sent


def test_only_what_was_turned_away_is_sent_again(waits):
    a, b, c = documents = [(key, {}) for key in "abc"]
    respond, sent = scripted(429, [201, 429, 429], [429, 201], [201])
    upload(documents, respond)
    assert sent == [[a, b, c], [a, b, c], [b, c], [b]]
    assert len(waits.seconds) == 3
    assert waits.seconds == sorted(waits.seconds)


@pytest.mark.parametrize("busy", [429, [429]], ids=["request", "item"])
def test_a_cluster_that_stays_overloaded_is_given_up(waits, busy):
    respond, sent = scripted([201, 429], *[busy] * 20)
    with pytest.raises(ClusterError, match=r"queue is full") as refusal:
        upload([("a", {}), ("b", {})], respond)
    assert (refusal.value.status, len(sent)) == (429, 8)
    assert "(1 " in str(refusal.value)
    assert sum(waits.seconds) < 32


def test_a_lasting_failure_is_not_tried_again(waits):
    with pytest.raises(ClusterError, match="first 'b'"):
        upload([("a", {}), ("b", {})], scripted([429, 400])[0])
    assert waits.seconds == []


def test_an_earlier_version_never_overwrites_a_later_one(waits):
    documents = [("a", {"version": 1}), ("a", {"version": 2}), ("a", {"version": 3})]
    respond, sent = scripted([429, 201, 429], [200])
    upload(documents, respond)
    assert sent[1] == documents[2:]


def test_requests_are_cut_by_their_bytes_and_their_count():
    sizes = []

    def respond(documents):
        sizes.append(len(documents))
        return [201] * len(documents)

    long = [(f"long {number}", {"text": "ğ" * 2**20}) for number in range(3)]
    upload([*long, *((str(number), {}) for number in range(600))], respond)
    assert sizes == [2, 500, 101]


def test_a_host_with_a_lower_limit_gets_smaller_requests():
    stored = []

    def respond(documents):
        if len(documents) > 3:
            return 413
        stored.extend(documents)
        return [201] * len(documents)

    documents = [(str(number), {}) for number in range(10)]
    upload(documents, respond)
    assert stored == documents


def test_a_document_that_is_not_json_is_named():
    with pytest.raises(ClusterError, match="'odd' holds a value that is not JSON"):
        upload([("odd", {"text": {1}})], scripted()[0])


@pytest.mark.engines
class TestOnANode:
    def test_long_documents_pass_a_limit_of_10_mib(self, make_index):
        index = make_index(mappings=STORED_ONLY)
        index.add({str(number): "ğ" * 12_000 for number in range(500)})
        assert len(index.hits({"match_all": {}}, size=600, _source=False)) == 500

    def test_a_document_over_the_limit_is_named(self, make_index, release):
        if release is None:
            pytest.skip("the limit of the node at YALIN_TEST_URL is unknown")
        with pytest.raises(ClusterError, match=r"'huge': HTTP 413.*\(1 documents are stored"):
            make_index(mappings=STORED_ONLY).add({"small": "a", "huge": "a" * 11 * 2**20})

    def test_documents_arrive_once_a_full_disk_is_freed(self, make_index, cluster, waits):
        index = make_index()

        def block(is_blocked):
            settings = {"index.blocks.read_only_allow_delete": is_blocked}
            cluster.request("PUT", f"/{index.name}/_settings", settings)

        block(True)
        waits.on_wait = lambda: block(False)
        index.add({"a": "ev", "b": "ev"})
        assert (len(waits.seconds), set(index.found({"match_all": {}}))) == (1, {"a", "b"})

    def test_a_search_that_misses_a_shard_is_an_error(self, make_index, cluster):
        nodes = cluster.request("GET", "/_cluster/health")["number_of_data_nodes"]
        settings = {"number_of_shards": nodes + 1, "routing.allocation.total_shards_per_node": 1}
        index = make_index(settings, wait="timeout=2s")
        with pytest.raises(ClusterError, match="only some of the shards"):
            index.found({"match_all": {}})
