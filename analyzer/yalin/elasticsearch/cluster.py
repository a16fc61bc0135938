"""A connection to Elasticsearch or OpenSearch, whose every failure is one clear line."""

import base64
import os
import ssl
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from itertools import islice, starmap
from typing import Any
from urllib.parse import SplitResult, quote, unquote, urlsplit

from yalin.elasticsearch.bulk import Item, Upload
from yalin.elasticsearch.errors import ClusterError as ClusterError
from yalin.errors import OptionError
from yalin.extras import require

_SEARCHES_A_REQUEST = 50
_LONGEST_REASON = 400
_ADVICE = {
    401: "give a user and password, or an API key, that the cluster knows",
    403: "these credentials lack the privilege",
}


class Cluster(AbstractContextManager["Cluster"]):
    """Sends requests to one URL. A user and password may be part of it.

    What is not given comes from YALIN_ES_USER, YALIN_ES_PASSWORD, YALIN_ES_API_KEY and
    YALIN_ES_CA_FILE. The attribute `url` is safe to print.
    """

    def __init__(
        self,
        url: str,
        *,
        user: str | None = None,
        password: str | None = None,
        api_key: str | None = None,
        ca_file: str | os.PathLike[str] | None = None,
        timeout: float = 120,
    ) -> None:
        parts = _split(url)
        self.url = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path.rstrip('/')}"
        self._headers, self._secrets = _authorization(
            user or unquote(parts.username or ""),
            password or unquote(parts.password or ""),
            api_key or "",
        )
        # The official client refuses OpenSearch, and servers of an older major version than its
        # own. Its transport layer speaks plain JSON to them all.
        self._library = library = require("elastic_transport", "elasticsearch")
        secure = parts.scheme == "https"
        node = library.NodeConfig(
            parts.scheme,
            parts.hostname,
            parts.port or (443 if secure else 80),
            path_prefix=parts.path.rstrip("/"),
            request_timeout=timeout,
            ssl_context=_trust(ca_file or os.environ.get("YALIN_ES_CA_FILE")) if secure else None,
        )
        # A repeated request could create an index or a document twice.
        self._transport = library.Transport([node], max_retries=0, meta_header=False)

    def __repr__(self) -> str:
        return f"Cluster({self.url!r})"

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._transport.close()

    def request(self, method: str, path: str, body: object = None) -> dict[str, Any]:
        """The JSON object that answers a request. A list as `body` is sent as lines of JSON."""
        headers = {"accept": "application/json", **self._headers}
        if body is not None:
            kind = "x-ndjson" if isinstance(body, list) else "json"
            headers["content-type"] = f"application/{kind}"
        try:
            meta, answer = self._transport.perform_request(method, path, body=body, headers=headers)
        except self._library.TransportError as error:
            raise ClusterError(self._explain(error)) from None
        if not 200 <= meta.status < 300:
            causes = [f"HTTP {meta.status}", self._reason(answer), _ADVICE.get(meta.status)]
            raise ClusterError(
                f"{self.url} refused {method} {path}: {'; '.join(filter(None, causes))}",
                meta.status,
            )
        if not isinstance(answer, dict):
            raise ClusterError(f"{self.url} does not answer as Elasticsearch or OpenSearch does")
        return answer

    def analyze(self, **request: Any) -> list[str]:
        """The terms that the _analyze API gives for a request's keys, such as `text`."""
        return [token["token"] for token in self.request("POST", "/_analyze", request)["tokens"]]

    def add_documents(self, index: str, documents: Iterable[tuple[str, Mapping[str, Any]]]) -> None:
        """Index (id, document) pairs in bulk, and make them searchable.

        What an overloaded cluster turns away is sent again, for up to half a minute.
        """
        path = index_path(index)

        def post(lines: list[bytes]) -> Any:
            return self.request("POST", f"{path}/_bulk", lines)["items"]

        Upload(self.url, post, self._reason).send(starmap(self._bulk_item, documents))
        self.request("POST", f"{path}/_refresh")

    def search(
        self, index: str, bodies: Iterable[Mapping[str, Any]], **options: Any
    ) -> Iterator[list[Any]]:
        """The hits of each search body. An answer that lacks a shard's hits is an error.

        `options` are those of a multi-search header, such as `routing` or `search_type`.
        """
        for batch in batches(bodies, _SEARCHES_A_REQUEST):
            lines = [line for body in batch for line in (options, body)]
            for answer in self.request("POST", f"{index_path(index)}/_msearch", lines)["responses"]:
                if "error" in answer:
                    raise ClusterError(
                        f"{self.url} refused a search: {self._reason(answer)}", answer.get("status")
                    )
                shards = answer["_shards"]
                # OpenSearch counts an unavailable shard as neither successful nor failed.
                if (
                    answer["timed_out"]
                    or shards["failed"]
                    or shards["successful"] < shards["total"]
                ):
                    raise ClusterError(f"{self.url} searched only some of the shards of {index}")
                yield answer["hits"]["hits"]

    def _bulk_item(self, key: str, source: Mapping[str, Any]) -> Item:
        lines = [{"index": {"_id": key}}, source]
        try:
            return Item(key, self._transport.serializers.dumps(lines, "application/x-ndjson"))
        except self._library.SerializationError:
            raise ClusterError(f"the document {key!r} holds a value that is not JSON") from None

    def _explain(self, error: Any) -> str:
        if isinstance(error, self._library.SerializationError):
            return f"{self.url}: the request or its answer is not JSON"
        if isinstance(error, self._library.ConnectionTimeout):
            return f"{self.url} did not answer in time"
        cause = error.errors[0] if error.errors else error
        while cause.__cause__ or cause.__context__:
            cause = cause.__cause__ or cause.__context__
        if isinstance(cause, ssl.SSLCertVerificationError):
            return (
                f"cannot trust {self.url}: {cause.verify_message}; "
                "name the cluster's CA file with --ca-file or YALIN_ES_CA_FILE"
            )
        message = f"cannot reach {self.url}: {self._fit(getattr(cause, 'strerror', None) or cause)}"
        if isinstance(cause, (ssl.SSLError, ConnectionResetError)):
            return f"{message}; check whether the cluster speaks http or https"
        return message

    def _reason(self, answer: object) -> str:
        """What a server's error says, from the outermost cause to the innermost."""
        error = answer.get("error", answer.get("message")) if isinstance(answer, dict) else None
        reasons = []
        while isinstance(error, dict):
            reasons.append(str(error.get("reason") or error.get("type")))
            error = error.get("caused_by") or next(iter(error.get("root_cause") or ()), None)
        if error:
            reasons.append(str(error))
        return self._fit(": ".join(dict.fromkeys(reasons)))

    def _fit(self, foreign: object) -> str:
        """Someone else's message, short and on one line. A proxy may echo the credentials."""
        text = str(foreign)
        for secret in self._secrets:
            text = text.replace(secret, "***")
        text = " ".join(text.split())
        half = _LONGEST_REASON // 2
        return text if len(text) <= _LONGEST_REASON else f"{text[:half]} ... {text[-half:]}"


def index_path(index: str) -> str:
    return "/" + quote(index, safe="")


def split_index_url(url: str) -> tuple[str, str]:
    """The URL of a cluster and the name of an index, from https://host:9200/index."""
    parts = _split(url)
    prefix, _, index = parts.path.rstrip("/").rpartition("/")
    if not index or index.startswith("_"):
        raise OptionError("the index's URL must end in its name, as in https://host:9200/belgeler")
    return parts._replace(path=prefix).geturl(), unquote(index)


def batches(items: Iterable[Any], size: int) -> Iterator[list[Any]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def _split(url: str) -> SplitResult:
    # No message quotes the URL: a password that breaks it would be in there.
    try:
        parts = urlsplit(url.strip())
        is_address = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        (parts.hostname or "").encode("idna")
    except ValueError:
        is_address = False
    if not is_address or parts.query or parts.fragment or "@" in parts.path:
        raise OptionError(
            "the cluster's URL must look like https://host:9200, "
            "with any password in it percent-encoded"
        )
    return parts


def _authorization(user: str, password: str, api_key: str) -> tuple[dict[str, str], list[str]]:
    """The header for these credentials, and the strings that must never be shown."""
    if not (user or password or api_key):
        api_key = os.environ.get("YALIN_ES_API_KEY", "")
    if api_key:
        if user or password:
            raise OptionError("give either an API key or a user and password, not both")
        key = api_key.strip()
        if not (key and key.isascii() and key.isprintable()):
            raise OptionError("the API key must be in its encoded form: one line of Base64")
        return {"authorization": f"ApiKey {key}"}, [key]
    user = user or os.environ.get("YALIN_ES_USER", "")
    password = password or os.environ.get("YALIN_ES_PASSWORD", "")
    if not (user or password):
        return {}, []
    if not user:
        raise OptionError("a password needs a user: give --user or set YALIN_ES_USER")
    if not password:
        raise OptionError("a user needs a password: give --password or set YALIN_ES_PASSWORD")
    token = base64.b64encode(f"{user}:{password}".encode(errors="surrogateescape")).decode()
    return {"authorization": f"Basic {token}"}, [token, password]


def _trust(ca_file: str | os.PathLike[str] | None) -> ssl.SSLContext:
    try:
        context = ssl.create_default_context(cafile=ca_file or None)
    except ssl.SSLError:
        raise OptionError(f"the CA file {ca_file} holds no certificate in PEM format") from None
    except OSError as error:
        raise OptionError(f"cannot read the CA file {ca_file}: {error.strerror}") from None
    # Python 3.13 turned this on, and it rejects the CA that Elasticsearch makes for itself.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    return context
