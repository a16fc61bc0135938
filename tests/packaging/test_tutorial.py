"""The tutorial's web application, served as its page says."""

import json
import shutil
import threading
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener
from wsgiref.simple_server import WSGIRequestHandler, make_server

import pytest
from paths import ROOT
from tests.packaging.test_docs import examples


@pytest.fixture
def get(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples/tutorial", tmp_path / "examples/tutorial")
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, text in examples(ROOT / "docs/tutorial.md"):
        if kind == "python":
            exec(text, names)
    monkeypatch.setattr(WSGIRequestHandler, "log_request", lambda *_: None)
    opener = build_opener(ProxyHandler({}))

    def get(path, **parameters):
        url = f"http://127.0.0.1:{server.server_port}{path}?{urlencode(parameters)}"
        with opener.open(url) as response:
            return response.read().decode()

    with names["index"], make_server("127.0.0.1", 0, names["app"]) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield get
        server.shutdown()


def test_the_search_box_is_served(get):
    assert '<input id="box"' in get("/")
    assert json.loads(get("/search", q="domtes salç")) == {
        "corrected": "domates salç",
        "completions": ["domates salçası"],
        "hits": ["<b>Domates</b> <b>Salçası</b> 830 g"],
    }
    assert json.loads(get("/search", q="")) == {"corrected": "", "completions": [], "hits": []}
    with pytest.raises(HTTPError) as refused:
        get("/search", q="süt " * 201)
    with refused.value as answer:
        assert answer.code == 400
        assert "at most 200 words" in json.load(answer)["error"]
