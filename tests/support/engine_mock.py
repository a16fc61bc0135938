"""A loopback server that answers as a function says, for what no real node here can show."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer


@contextmanager
def serving(answer):
    """Yields the URL. `answer(method, path, values)` gives a status and a JSON value.

    `values` has the JSON value of each line of the request.
    """

    class Handler(BaseHTTPRequestHandler):
        def respond(self):
            lines = self.rfile.read(int(self.headers.get("content-length", 0))).splitlines()
            status, body = answer(self.command, self.path, [json.loads(line) for line in lines])
            self.send_response(status)
            self.send_header("content-type", "application/json")
            self.end_headers()
            self.wfile.write(json.dumps(body).encode())

        do_GET = do_PUT = do_POST = do_DELETE = respond

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
