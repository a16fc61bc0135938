"""The `yalin` command: finds its subcommands, and turns every failure into one line."""

import errno
import os
import pkgutil
import sys
from contextlib import redirect_stdout
from typing import Any, NoReturn

import click

import yalin
from yalin.console import terminal
from yalin.console.memory import stopping_short_of_the_limit
from yalin.errors import YalinError

_MORPHOLOGY_COMMANDS = (
    "parse",
    "generate",
    "spell",
    "suggest",
    "deasciify",
    "syllables",
    "label",
    "negate",
    "statistics",
)
# Imported only when run, so that `yalin stem` starts fast and needs no extra.
_COMMANDS = {
    "stem": "yalin.cli.stem:stem",
    "analyze": "yalin.cli.analyze:analyze",
    "explain": "yalin.cli.explain:explain",
    "audit": "yalin.cli.audit:audit",
    "search": "yalin.cli.search:search",
    "es": "yalin.cli.es:es",
    "compile": "yalin.cli.compile:compile_rules",
    **{name: f"yalin.cli.morphology:{name}" for name in _MORPHOLOGY_COMMANDS},
}
_INTERRUPTED = 130
_OUT_OF_MEMORY = "out of memory; try fewer or smaller files"


class _Main(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS | _registered_commands())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        place = _COMMANDS.get(cmd_name) or _registered_commands().get(cmd_name)
        return pkgutil.resolve_name(place) if place else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with redirect_stdout(terminal.PipeAwareOutput(sys.stdout)):
                result = super().invoke(ctx)
                sys.stdout.flush()
        except BrokenPipeError:
            # The reader has all it wants, as with `| head`. Python flushes once more on exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        return result

    def main(self, *args: Any, **kwargs: Any) -> NoReturn:
        terminal.prepare_streams()
        if sys.stdout is None:
            _fail("standard output is closed")
        # click would expand wildcards in queries too; `console.paths` does it for paths alone.
        kwargs.update(standalone_mode=False, windows_expand_args=False)
        try:
            with stopping_short_of_the_limit():
                status = super().main(*args, **kwargs)
        except click.Abort:
            sys.exit(_INTERRUPTED)
        except click.ClickException as error:
            if type(error).__name__ == "NoArgsIsHelpError":  # not in click 8.1
                error.show()
                sys.exit(error.exit_code)
            _fail(error.format_message(), error.exit_code)
        except YalinError as error:
            _fail(str(error))
        except MemoryError as error:
            error.__traceback__ = None  # its frames hold the memory that printing needs
            _fail(_OUT_OF_MEMORY)
        except OSError as error:
            if error.errno == errno.ENOMEM:
                _fail(_OUT_OF_MEMORY)
            _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        sys.exit(status if isinstance(status, int) else 0)


def _registered_commands() -> dict[str, str]:
    """The commands that other packages add, as the harness adds `eval`."""
    from importlib.metadata import entry_points  # too slow to load for `yalin stem`

    return {entry.name: entry.value for entry in entry_points(group="yalin.commands")}


def _fail(cause: str, status: int = 1) -> NoReturn:
    terminal.warn(f"error: {cause}")
    sys.exit(status)


def _show_version(ctx: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        click.echo(f"yalin {yalin.__version__} (runtime {yalin.RUNTIME}, edition {yalin.EDITION})")
        ctx.exit()


@click.group("yalin", cls=_Main, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version, the runtime and the newest edition.",
)
def main() -> None:
    """Stem, analyze and search Turkish text."""
