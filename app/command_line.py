"""The `modex` command, and the one place that turns its failures into messages."""

import errno
import gc
import os
import sys
from contextlib import suppress
from importlib import import_module
from io import TextIOWrapper
from itertools import chain
from pathlib import Path

import click

from modex.app.commands import COMMAND_GROUPS
from modex.app.lock_notice import saying_once_a_wait
from modex.app.message_language import MessageLanguage
from modex.app.options import databank_option, language_option, load_model, model_option
from modex.app.progress import reading_line
from modex.core.errors import InputError, ModexError
from modex.core.files.progress import watching_reads
from modex.core.text import Bilingual, Language, _, printable
from modex.sessions.archive.waiting import listening_to_waits


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(chain.from_iterable(COMMAND_GROUPS.values()))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return _load_command(cmd_name) if cmd_name in self.list_commands(ctx) else None

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """The commands in their groups, and then the options."""
        width = max(map(len, self.list_commands(ctx)))
        for heading, names in COMMAND_GROUPS.items():
            rows = [(name.ljust(width), _load_command(name).get_short_help_str(limit=66)) for name in names]
            with formatter.section(heading):
                formatter.write_dl(rows)
        click.Command.format_options(self, ctx, formatter)


def _load_command(name: str) -> click.Command:
    command: click.Command = import_module(f"modex.app.commands.{name}").command
    return command


@click.group(cls=_LazyGroup, invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@databank_option
@model_option
@language_option("Norwegian with English beside it")
@click.version_option(package_name="modex")
@click.pass_context
def modex(context: click.Context, databank: str, model: Path | None, language: Language | None) -> None:
    """Forecast Norway's exports of manufactures from assumptions about 15 countries.

    Without a command, this opens the full-screen app with the dialogues EXOGEN, ELAST and SIMULER.
    For today's forecast, run modex update first.
    """
    if context.invoked_subcommand:
        if any(context.get_parameter_source(name) is click.ParameterSource.COMMANDLINE for name in context.params):
            raise InputError(
                _(
                    "Put the options after the command, as in: modex {command} --help",
                    command=context.invoked_subcommand,
                )
            )
        context.with_resource(watching_reads(reading_line))
        return
    if not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout)):
        raise InputError(_("The full-screen app needs a terminal. For piped answers, use: modex classic"))
    os.environ.setdefault("ESCDELAY", "25")  # milliseconds. At the usual 100, a fast Esc and 3 reads as Alt-3
    gc.disable()  # until the app is ready: starting makes little garbage, and looking for it delays the first prompt
    from modex.app.fullscreen import ModexApp
    from modex.core.databanks.store import load_databank

    is_databank_given = context.get_parameter_source("databank") is click.ParameterSource.COMMANDLINE
    app = ModexApp(load_databank(databank), language or "both", load_model(model), not is_databank_given)
    context.exit(app.run_to_end())


def run() -> int:
    """Run a command, and turn every expected failure into one message and an exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
    messages = MessageLanguage()
    try:
        with listening_to_waits(saying_once_a_wait()):
            # On Windows, Click would take the b* of --symbol "b*" for a pattern of file names.
            status = modex.main(prog_name="modex", obj=messages, standalone_mode=False, windows_expand_args=False)
        if sys.stdout:
            sys.stdout.flush()
    except click.ClickException as error:
        usage = error.ctx if isinstance(error, click.UsageError) else None
        hint = f" See: {usage.command_path} --help" if usage and "\n" not in error.format_message() else ""
        status = _fail(error.format_message() + hint, error.exit_code)
    except ModexError as error:
        status = _fail(error.text.show(messages.language), 2 if isinstance(error, InputError) else 1)
    except click.Abort as abort:
        if isinstance(abort.__cause__, EOFError):  # Click takes any for Ctrl-D
            raise abort.__cause__ from None
        raise KeyboardInterrupt from None
    except OSError as error:
        # Python flushes standard output once more at exit, and would complain again.
        with suppress(OSError, AttributeError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 1 if isinstance(error, BrokenPipeError) else _fail(_unfinished(error).show(messages.language), 1)
    return status or 0


def _unfinished(error: OSError) -> Bilingual:
    if error.errno == errno.ENOSPC:
        return _("Could not finish: the disk is full. Free some space, and try again.")
    return _("Could not finish: {cause}.", cause=error)


def _fail(message: str, status: int) -> int:
    with suppress(OSError):  # the terminal may be closed
        click.echo(printable(message), err=True)
    return status
