"""The options that describe a forecast, which `run` and `fan` share."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import click

from modex.app.options import FILE, databank_option, load_model, model_option, series_options
from modex.app.output import Destination, remark
from modex.core.databanks.store import load_databank
from modex.core.errors import InputError
from modex.core.forecast.gathering import gather_assumptions
from modex.core.forecast.outlook import has_outlook, natural_horizon
from modex.core.forecast.result import Result, StartRule
from modex.core.model.coefficients import coefficient_name
from modex.core.model.download_file import SeriesFile
from modex.core.model.selection import parse_assignments
from modex.core.model.versions import ModelVersion, standard_version
from modex.core.text import _, joined, printable, verbatim

set_option = click.option(
    "--set", "settings", multiple=True, metavar="NAME=VALUE", help="Change a coefficient; repeatable."
)


@dataclass(frozen=True)
class ForecastOptions:
    file: Path | None
    series_files: tuple[SeriesFile, ...]
    horizon: int | None
    databank: str
    settings: tuple[str, ...]
    start: StartRule
    instruments: tuple[str, ...]
    model: Path | None
    save: str | None

    @property
    def file_names(self) -> str:
        """Of those that the assumptions come from."""
        return ", ".join(dict.fromkeys(printable(path.name) for path in self._paths))

    @property
    def _paths(self) -> list[Path]:
        downloads = [request.path for request in self.series_files]
        return [self.file, *downloads] if self.file else downloads

    def simulate(self, destination: Destination) -> Result:
        from modex.core.forecast.simulation import simulate  # NumPy would slow down `modex --help`

        for source in filter(None, (*self._paths, self.model)):
            destination.refuse_to_overwrite(source)
        databank = load_databank(self.databank)
        if self.horizon is None and not has_outlook(databank):
            fault = _("Give the last forecast year with --horizon. The databank {name} has no outlook to take it from.")
            raise InputError(fault.format(name=databank.name))
        version = load_model(self.model)
        remark(*(version.remarks if version else ()))
        equations = version or standard_version(databank.trade, databank.edition)
        assumptions, remarks = gather_assumptions(self.file, self.series_files, databank, equations)
        remark(*remarks)
        return simulate(
            assumptions,
            natural_horizon(assumptions, databank) if self.horizon is None else self.horizon,
            databank=databank,
            coefficients=coefficient_settings(self.settings, equations),
            start=self.start,
            instruments=self.instruments,
            model=version,
        )

    def save_if_asked(self, result: Result) -> str:
        """Store the result if that was asked for. Gives the name that it goes by in reports."""
        if self.save:
            return save_as(self.save, result, self.file_names or "outlook")
        return self.file.stem if self.file else result.databank.name


def forecast_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds FILE, --horizon and the rest, and hands them to the command as `options`."""

    @click.argument("file", type=FILE, required=False)
    @click.option("--horizon", type=int, metavar="YEAR", help="The last forecast year. Default: the outlook's last.")
    @series_options
    @databank_option
    @set_option
    @click.option(
        "--start",
        type=click.Choice(["history", "rest"], case_sensitive=False),
        default="history",
        help="With rest, history has no effect on the forecast.",
    )
    @click.option(
        "--instrument",
        "instruments",
        multiple=True,
        metavar="SERIES",
        help="Solve for this assumption so that a pin holds; one for each pinned series.",
    )
    @model_option
    @click.option("--save", metavar="RUN", help="Store the forecast as INITIALS/NAME.")
    @functools.wraps(command)
    def with_options(**given: Any) -> Any:
        options = ForecastOptions(**{field.name: given.pop(field.name) for field in fields(ForecastOptions)})
        return command(options=options, **given)

    return with_options


def save_as(word: str, result: Result, source: str) -> str:
    """Gives the run's name as it is stored."""
    from modex.sessions.archive.datasets import replacement_notice
    from modex.sessions.archive.runs import parse_run, save_run

    run = parse_run(word)
    replaced = save_run(run, result, source)
    remark(replacement_notice(run.initials, run.name) if replaced else _("Saved as {run}.", run=run))
    return str(run)


def coefficient_settings(settings: tuple[str, ...], version: ModelVersion) -> dict[str, float]:
    def parse_name(spelling: str) -> str:
        return coefficient_name(spelling, version.extra_coefficients, version.edition)

    try:
        return parse_assignments(settings, parse_name, "SIGMA=0.95")
    except InputError as error:
        raise InputError(joined([verbatim("--set"), error.text], " ")) from error
