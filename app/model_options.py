"""The options that `modex model check`, `solve` and `shift` share."""

import functools
from collections.abc import Callable
from typing import Any, get_args

import click

from modex.app.options import FILE, Decorator
from modex.core.troll.runs.periods import Period, require_period
from modex.core.troll.runs.request import Annual, Extension, Request, TerminalRule, View


def _parse_period(context: click.Context, option: click.Parameter, word: str | None) -> Period | None:
    return None if word is None else require_period(word, option.opts[0])


def period_option(flag: str, name: str, text: str, *, required: bool) -> Decorator:
    return click.option(flag, name, required=required, callback=_parse_period, metavar="PERIOD", help=text)


def _choice(choices: Any) -> click.Choice[str]:
    return click.Choice(get_args(choices), case_sensitive=False)


_MODELS = click.argument("models", type=FILE, nargs=-1, required=True, metavar="FILE...")
_COEFFICIENTS = click.option(
    "--coefficients", type=FILE, metavar="FILE", help="A table of name,value. It overrides the model's own values."
)
_ZERO = click.option(
    "--zero", multiple=True, metavar="NAMES", help='Exogenous series that are 0 where they have no data, as in "J*".'
)
_EXTEND = click.option(
    "--extend",
    type=_choice(Extension),
    is_flag=False,
    flag_value="flat",
    help="Continue exogenous series past their data: flat, or at their last yearly growth.",
)

CHECK_INPUTS = (
    _MODELS,
    click.option(
        "--data", type=FILE, multiple=True, metavar="FILE", help="List each equation's residual on these; repeatable."
    ),
    period_option("--from", "first", "The first period of residuals.", required=False),
    period_option("--to", "last", "The last period of residuals.", required=False),
    _COEFFICIENTS,
    _ZERO,
    _EXTEND,
)
RUN_INPUTS = (
    _MODELS,
    click.option(
        "--data",
        type=FILE,
        multiple=True,
        required=True,
        metavar="FILE",
        help="A table of period,X,Y,... Repeatable: later cells go on top of earlier ones.",
    ),
    period_option("--from", "first", "As in 2001 or 2001Q3.", required=True),
    period_option("--to", "last", "The last period to solve.", required=True),
    _COEFFICIENTS,
    click.option("--residuals", type=FILE, metavar="FILE", help="Add the residuals that an earlier run saved."),
    _ZERO,
    _EXTEND,
    click.option(
        "--terminal",
        type=_choice(TerminalRule),
        default="data",
        help="What leads find after --to: the data, or the last period solved. Default: data.",
    ),
)


def input_options(options: tuple[Decorator, ...]) -> Decorator:
    """Adds the options, and hands all but the periods to the command as `request`. It goes above `output_options`."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(command)
        def with_request(**values: Any) -> Any:
            fields = {name: values.pop(name) for name in Request._fields if name in values}
            return command(request=Request(**fields), **values)

        decorated: Callable[..., Any] = with_request
        for option in reversed(options):
            decorated = option(decorated)
        return decorated

    return decorate


def view_options(default: str) -> Decorator:
    """Adds --show and --annual, and hands them to the command as `view`."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        @click.option("--show", multiple=True, metavar="NAMES", help=f'The variables, as in "Y,C,P*". {default}')
        @click.option("--annual", type=_choice(Annual), help="Give years, as the sum or the mean of their quarters.")
        @functools.wraps(command)
        def with_view(show: tuple[str, ...], annual: Annual | None, **others: Any) -> Any:
            return command(view=View(show, annual), **others)

        return with_view

    return decorate
