"""The flags that say how to connect to Elasticsearch or OpenSearch."""

import functools
from typing import Any

import click

from yalin.console.options import Command

_FLAGS = ("user", "password", "api_key", "ca_file", "timeout")


def connection_options(command: Command) -> Command:
    """Add the flags. The command receives `connection`, a dict of `Cluster`'s keyword arguments."""

    @click.option("--user", help="The cluster's user.  [env: YALIN_ES_USER]")
    @click.option("--password", help="That user's password.  [env: YALIN_ES_PASSWORD]")
    @click.option("--api-key", help="An encoded API key.  [env: YALIN_ES_API_KEY]")
    @click.option("--ca-file", metavar="FILE", help="The cluster's CA.  [env: YALIN_ES_CA_FILE]")
    @click.option(
        "--timeout",
        type=click.IntRange(1, 86_400),
        metavar="SECONDS",
        help="How long to wait for each answer of the cluster.  [default: 120]",
    )
    @functools.wraps(command)
    def with_options(**flags: Any) -> Any:
        given = {name: value for name in _FLAGS if (value := flags.pop(name)) is not None}
        return command(connection=given, **flags)

    return with_options
