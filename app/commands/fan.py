"""`modex fan`."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from modex.app.forecasting import Request, forecast_options
from modex.app.options import country_option
from modex.app.output import Destination, output_options, remark
from modex.core.analysis.words import figures_by_word

_QUIET_SECONDS = 1.0


@click.command("fan")
@forecast_options
@click.option(
    "--sd", "words", multiple=True, metavar="SERIES=POINTS", help="A normal shock to that growth each year; repeatable."
)
@click.option("--residuals", is_flag=True, help="Also draw whole years of the databank's innovations.")
@click.option("--draws", type=int, default=10_000, metavar="N", help="Default: 10000.")
@click.option("--seed", type=int, default=1, metavar="N", help="The same seed gives the same result. Default: 1.")
@country_option
@output_options
def command(
    request: Request,
    words: tuple[str, ...],
    residuals: bool,
    draws: int,
    seed: int,
    countries: tuple[str, ...],
    destination: Destination,
) -> None:
    """Show percentiles of growth under random shocks.

    FILE is as for run. --sd V.NO=2 gives Norway's cost growth a standard deviation of 2 points, and --sd R.all=1 is
    one shock common to all countries.
    """
    # The matrices are small, so BLAS's threads only wait for each other, and for long on a busy machine.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from modex.core.analysis.fan_report import fan_remarks, fan_report  # NumPy would slow down `modex --help`
    from modex.core.analysis.fans import fan

    result = request.simulate(destination)
    with _progress() as progress:
        drawn = fan(result, figures_by_word(words, result), draws, seed, residuals, progress, countries)
    if destination.format != "text":
        remark(*fan_remarks(drawn))
    destination.write(fan_report(request.keep(result), drawn))


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """Nothing for a short run. Then one line that is rewritten on a terminal, and a line for each tenth in a log."""
    is_terminal, started, last = sys.stderr.isatty(), time.monotonic(), -1

    def show(done: int, draws: int) -> None:
        nonlocal last
        step = done * (100 if is_terminal else 10) // draws
        if step > last and time.monotonic() - started > _QUIET_SECONDS:
            last = step
            click.echo("\r" * is_terminal + f"Drawing: {done} of {draws}", err=True, nl=not is_terminal)

    try:
        yield show
    finally:
        if is_terminal and last >= 0:
            click.echo(err=True)
