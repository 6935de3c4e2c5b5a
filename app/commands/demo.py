"""`modex demo`."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from tempfile import TemporaryDirectory

import click

from modex.app.options import country_option
from modex.app.output import Destination, output_options
from modex.core.errors import StorageError
from modex.core.forecast.result_report import result_report
from modex.core.model.countries import NORWAY


@click.command("demo")
@country_option
@output_options
def command(countries: tuple[str, ...], destination: Destination) -> None:
    """Play the 1981 note's example in a throwaway archive.

    With --output, another format or other countries, it gives the example's result without the dialogue.
    """
    from modex.app.teletype import Teletype
    from modex.core.databanks.builtin import builtin_databank
    from modex.sessions.archive.runs import load_run
    from modex.sessions.dialogue import Dialogue
    from modex.sessions.macros.example import EXAMPLE_RUN, example_answers

    with _throwaway_home(), closing(Dialogue(builtin_databank())) as dialogue:
        if destination.format == "text" and not destination.path and countries == (NORWAY,):
            Teletype(dialogue, destination.language or "no", width=80).play(iter(example_answers()))
            return
        for line in example_answers():
            if (reply := dialogue.answer(line)).refusal and reply.unsaved:
                raise StorageError(reply.refusal)
        __, result = load_run(EXAMPLE_RUN)
    destination.write(result_report(str(EXAMPLE_RUN), result, countries))


@contextmanager
def _throwaway_home() -> Iterator[None]:
    before = os.environ.get("MODEX_HOME", "")
    with TemporaryDirectory(prefix="modex-demo-") as home:
        os.environ["MODEX_HOME"] = home
        try:
            yield
        finally:
            os.environ["MODEX_HOME"] = before
