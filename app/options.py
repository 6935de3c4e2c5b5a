"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from modex.core.model.versions import ModelVersion

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]

FILE = click.Path(path_type=Path, readable=False)  # the readers say what is wrong with a file

databank_option = click.option(
    "--databank", default="1979", metavar="NAME", help="The databank to start from. Default: the built-in 1979."
)
model_option = click.option("--model", type=FILE, metavar="FILE", help="An edited MODEX, from modex model print.")


def load_model(path: Path | None) -> "ModelVersion | None":
    """The edited MODEX that --model names."""
    if path is None:
        return None
    from modex.core.forecast.own_model_file import read_model_version  # it loads NumPy

    return read_model_version(path)


def language_option(default: str) -> Decorator:
    choices = click.Choice(["no", "en"], case_sensitive=False)
    return click.option("--lang", "language", type=choices, help=f"One language alone. Default: {default}.")


def _countries(context: click.Context, option: click.Parameter, spellings: tuple[str, ...]) -> tuple[str, ...]:
    from modex.core.model.countries import NORWAY
    from modex.core.model.selection import parse_countries

    return parse_countries(spellings) or (NORWAY,)


country_option = click.option(
    "--country",
    "countries",
    multiple=True,
    metavar="CODE|all",
    callback=_countries,
    help="A country to show; repeatable. Default: Norway.",
)
