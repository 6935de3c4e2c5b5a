"""`modex run`."""

from pathlib import Path

import click

from modex.app.options import FILE, country_option, databank_option
from modex.app.output import Destination, output_options, remark
from modex.app.results import write_figures
from modex.core.databanks.store import load_databank
from modex.core.errors import InputError
from modex.core.files.assumptions import read_assumptions_file
from modex.core.forecast.result import StartRule
from modex.core.model.coefficients import coefficient_name
from modex.core.numbers import typed_number
from modex.core.tables.provenance import provenance, start_remark
from modex.core.text import Text, printable, quoted

_FROM_FILE = Text("Anslag fra {file}.", "Assumptions from {file}.")
_SAVED = Text("Lagret som {run}.", "Saved as {run}.")


@click.command("run")
@click.argument("file", type=FILE, required=False)
@click.option("--horizon", type=int, required=True, metavar="YEAR", help="The last forecast year.")
@databank_option
@click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="Change a coefficient; repeatable.")
@click.option(
    "--start",
    type=click.Choice(["history", "rest"], case_sensitive=False),
    default="history",
    help="With rest, history has no effect on the forecast.",
)
@click.option("--save", metavar="RUN", help="Store the result as INITIALS/NAME.")
@country_option
@output_options
def command(
    file: Path | None,
    horizon: int,
    databank: str,
    settings: tuple[str, ...],
    start: StartRule,
    save: str | None,
    countries: tuple[str, ...],
    destination: Destination,
) -> None:
    """Simulate an assumptions file.

    FILE has the header variable,country,1980,1981,... and growth in per cent for V, R, PA and KAP. The country * is
    every country without a row of its own.
    """
    from modex.core.forecast.simulation import simulate  # NumPy would slow down `modex --help`

    bank = load_databank(databank)
    if file is None:
        raise InputError(f"Give an assumptions file. The databank {bank.name} has no outlook to use in its place.")
    destination.spare(file)
    assumptions, remarks = read_assumptions_file(file, bank.base_year)
    remark(*remarks)
    result = simulate(assumptions, horizon, databank=bank, coefficients=_changes(settings), start=start)
    if destination.format != "text" and result.at_rest:
        remark(start_remark(result))
    if save:
        from modex.sessions.archive.runs import parse_run, save_run
        from modex.sessions.wording.archive import REPLACED

        run = parse_run(save)
        replaced = save_run(run, result, printable(file.name))
        remark(REPLACED.format(name=run.name, initials=run.initials) if replaced else _SAVED.format(run=run))
    write_figures(destination, [_FROM_FILE.format(file=file.name), *provenance(result)], result.figures, countries)


def _changes(settings: tuple[str, ...]) -> dict[str, float]:
    changes: dict[str, float] = {}
    for setting in settings:
        spelling, equals, word = setting.partition("=")
        try:
            if not equals:
                raise InputError("Write NAME=VALUE, as in SIGMA=0.95.")
            name, value = coefficient_name(spelling), typed_number(word)
            if changes.setdefault(name, value) != value:
                raise InputError(f"{name} is already set to another value.")
        except InputError as error:
            raise InputError(f"--set {quoted(setting)}: {error}") from error
    return changes
