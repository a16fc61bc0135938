"""Bad addresses and credentials, and things at a URL that are not a search engine."""

import json
import socket
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from yalin import OptionError
from yalin.elasticsearch import Cluster, ClusterError, check


@pytest.fixture
def port():
    """A socket that holds a port, and refuses connections until it listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held


@pytest.fixture
def address(port):
    return f"127.0.0.1:{port.getsockname()[1]}"


class Proxy(BaseHTTPRequestHandler):
    """Answers by the first part of the path, as a web server or a careless proxy might."""

    def do_GET(self):
        echo = {"message": f"bad header\n{self.headers['authorization']}"}
        status, kind, body = {
            "page": (200, "text/html", "<html></html>"),
            "gateway": (502, "text/html", "<html>Bad Gateway</html>"),
            "json": (200, "application/json", "{}"),
            "broken": (200, "application/json", "{"),
            "echo": (400, "application/json", json.dumps(echo)),
        }[self.path.split("/")[1]]
        self.send_response(status)
        self.send_header("content-type", kind)
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def proxy():
    with HTTPServer(("127.0.0.1", 0), Proxy) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_an_unreachable_server_is_named_without_its_password(address, yalin_command):
    error = yalin_command("es", "check", f"http://me:hush@{address}/").error()
    assert error == f"yalin: error: cannot reach http://{address}: Connection refused"


def test_a_silent_server_times_out(port, address):
    port.listen()
    with pytest.raises(ClusterError, match="did not answer in time"):
        check(Cluster(f"http://{address}", timeout=0.2))


@pytest.mark.parametrize(
    ("path", "cause"),
    [
        ("page", "does not answer as Elasticsearch or OpenSearch does"),
        ("gateway", "HTTP 502"),
        ("json", "does not list its nodes"),
        ("broken", "not JSON"),
        ("echo", r"bad header Basic \*\*\*$"),
    ],
)
def test_another_kind_of_server_gets_a_clear_error(proxy, path, cause):
    with pytest.raises(ClusterError, match=cause):
        check(Cluster(f"{proxy}/{path}/", user="me", password="hush"))


def test_an_api_key_from_the_environment_is_sent_and_not_shown(proxy, yalin_command):
    error = yalin_command("es", "check", f"{proxy}/echo", YALIN_ES_API_KEY="aWQ6aHVzaA==").error()
    assert error.endswith("bad header ApiKey ***")


@pytest.mark.parametrize(
    "url",
    [
        "me:hush@{}",
        "ftp://me:hush@{}",
        "http://me:hush/x@{}",
        "http://me:1/hush@{}",
        "http://me:hush#x@{}",
        "http://{}/?password=hush",
        "http://me:hush@",
    ],
)
def test_a_malformed_url_is_not_repeated(address, url):
    with pytest.raises(OptionError, match="must look like") as refusal:
        Cluster(url.format(address))
    assert "hush" not in str(refusal.value)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"user": "me"}, "needs a password"),
        ({"password": "hush"}, "needs a user"),
        ({"user": "me", "password": "hush", "api_key": "hush"}, "not both"),
        ({"api_key": "hush\nhush"}, "one line"),
        ({"ca_file": "absent.pem"}, "cannot read the CA file absent.pem"),
        ({"ca_file": __file__}, "holds no certificate"),
    ],
)
def test_unusable_credentials_are_refused_before_any_request(address, options, cause):
    with pytest.raises(OptionError, match=cause) as refusal:
        Cluster(f"https://{address}", **options)
    assert "hush" not in str(refusal.value)


def test_the_repr_holds_no_password(address):
    assert repr(Cluster(f"https://me:hush@{address}/es/")) == f"Cluster('https://{address}/es')"
