"""Options that several commands share."""

import functools
from collections.abc import Callable
from os.path import expanduser
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from modex.app.message_language import remember_language
from modex.core.errors import InputError
from modex.core.text import _, quoted

if TYPE_CHECKING:
    from modex.core.files.sdmx import Condition
    from modex.core.model.download_file import SeriesFile
    from modex.core.model.versions import ModelVersion

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]

_TRADE = "TRADE"  # as in --where trade:FLOW=X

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
    return click.option(
        "--lang",
        "language",
        type=click.Choice(["no", "en"], case_sensitive=False),
        callback=remember_language,
        is_eager=True,  # so that it also holds for what is wrong with the other options
        help=f"One language alone. Default: {default}.",
    )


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


def where_option(help_text: str = "Pick one of a download's series; repeatable.") -> Decorator:
    """Hands the command `conditions`."""
    return click.option(
        "--where", "conditions", multiple=True, metavar="COLUMN=VALUE", callback=_conditions, help=help_text
    )


def series_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds --series and --where. The command is handed `series_files`, and `trade_conditions` if it has --trade."""

    @click.option(
        "--series",
        "series_words",
        multiple=True,
        metavar="R=FILE",
        help="One variable from a download of the OECD, Eurostat, the IMF or the World Bank; repeatable.",
    )
    @where_option("Pick one of a download's series; repeatable. R:COLUMN=VALUE is for R's file alone.")
    @functools.wraps(command)
    def with_series(series_words: tuple[str, ...], conditions: list["Condition"], **others: Any) -> Any:
        if conditions and not (series_words or others.get("trade")):
            raise InputError(_("--where picks a series in a download. Give that file with --series R=FILE."))
        paths = [_split_at_equals("--series", word, "R=gdp.csv") for word in series_words]
        owners = [_TRADE, *(variable.upper() for variable, __ in paths)]
        series_files = tuple(_series_file(variable.upper(), path, conditions, owners) for variable, path in paths)
        if "trade" in others:
            others["trade_conditions"] = _conditions_for(_TRADE, conditions, owners)
        return command(series_files=series_files, **others)

    return with_series


def _conditions(context: click.Context, option: click.Parameter, words: tuple[str, ...]) -> list["Condition"]:
    from modex.core.files.sdmx import Condition

    return [Condition(*_split_at_equals("--where", word, "unit=CLV_PCH_PRE")) for word in words]


def _split_at_equals(option: str, word: str, example: str) -> tuple[str, str]:
    name, equals, value = word.partition("=")
    if not (name.strip() and equals) or (option == "--series" and not value):
        fault = _("{option} {word} is not understood. Write for example {option} {example}")
        raise InputError(fault.format(option=option, word=quoted(word), example=example))
    return name.strip(), value.strip()


def _series_file(variable: str, path: str, conditions: list["Condition"], owners: list[str]) -> "SeriesFile":
    from modex.core.model.download_file import SeriesFile

    # After an equals sign, the shell leaves ~ as it is.
    return SeriesFile(variable, Path(expanduser(path)), _conditions_for(variable, conditions, owners))  # noqa: PTH111


def _conditions_for(owner: str, conditions: list["Condition"], owners: list[str]) -> tuple["Condition", ...]:
    """Those for every file, and those that begin with this owner and a colon."""
    chosen = []
    for condition in conditions:
        prefix, colon, column = condition.column.partition(":")
        if not colon or prefix.upper() not in owners:
            chosen.append(condition)
        elif prefix.upper() == owner:
            chosen.append(condition._replace(column=column.strip()))
    return tuple(chosen)
