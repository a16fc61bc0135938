import functools
import os
import shutil
import subprocess
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from browser import chromium
from paths import ROOT


@pytest.fixture(scope="session")
def package():
    """The folder of the npm package, with it, the playground and Sphinx's script built."""
    if not shutil.which("npm"):
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("the JavaScript tests need Node 20 or newer, with npm")
    subprocess.run(["make", "-s", "javascript-built"], cwd=ROOT, check=True)
    return ROOT / "plugins/javascript"


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    """A new page. An error that its scripts do not catch fails the test."""
    page = browser.new_page(locale="en-GB")
    page.set_default_timeout(60_000)
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert errors == []


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def serve():
    """A function from a folder to the address that serves it."""
    servers = []

    @functools.cache
    def serve(folder):
        handler = functools.partial(QuietHandler, directory=folder)
        servers.append(ThreadingHTTPServer(("127.0.0.1", 0), handler))
        threading.Thread(target=servers[-1].serve_forever, daemon=True).start()
        return f"http://127.0.0.1:{servers[-1].server_port}/"

    yield serve
    for server in servers:
        server.shutdown()
        server.server_close()
