"""`modex run`."""

from pathlib import Path

import click

from modex.app.options import FILE, country_option, databank_option
from modex.app.output import Destination, output_options, remark
from modex.app.results import write_result
from modex.core.databanks.databank import Databank
from modex.core.databanks.store import load_databank
from modex.core.errors import InputError
from modex.core.files.assumptions import read_assumptions_file
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.outlook import has_outlook, outlook_assumptions
from modex.core.forecast.result import StartRule
from modex.core.model.coefficients import coefficient_name
from modex.core.model.series import name_series
from modex.core.numbers import typed_number
from modex.core.tables.provenance import caveats, provenance, start_remark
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
    """Simulate an assumptions file, or the databank's outlook.

    FILE has the header variable,country,1980,1981,... and growth in per cent for V, R, PA and KAP. The country * is
    every country without a row of its own. Without FILE, a databank from AMECO gives its outlook.
    """
    from modex.core.forecast.simulation import simulate  # NumPy would slow down `modex --help`

    bank = load_databank(databank)
    assumptions = _assumptions(file, bank, destination)
    result = simulate(assumptions, horizon, databank=bank, coefficients=_changes(settings), start=start)
    if destination.format != "text":
        remark(*caveats(result), *([start_remark(result)] if result.at_rest else []))
    if save:
        from modex.sessions.archive.runs import parse_run, save_run
        from modex.sessions.wording.archive import REPLACED

        run = parse_run(save)
        replaced = save_run(run, result, printable(file.name) if file else "outlook")
        remark(REPLACED.format(name=run.name, initials=run.initials) if replaced else _SAVED.format(run=run))
    source = [_FROM_FILE.format(file=file.name)] if file else []
    name = str(run) if save else file.stem if file else bank.name
    write_result(destination, [*source, *provenance(result)], name, result, countries)


def _assumptions(file: Path | None, databank: Databank, destination: Destination) -> Assumptions:
    if file:
        destination.spare(file)
        assumptions, remarks = read_assumptions_file(file, databank.base_year)
        remark(*remarks)
        return assumptions
    if not has_outlook(databank):
        raise InputError(f"Give an assumptions file. The databank {databank.name} has no outlook to use in its place.")
    if missing := (outlook := outlook_assumptions(databank)).missing():
        raise InputError(f"Give an assumptions file. The outlook of {databank.name} lacks {name_series(missing)}.")
    return outlook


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
