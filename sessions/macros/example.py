"""The example in appendix B of the 1981 note: what the analyst types, and `&EXAMPLE`, which loads its assumptions."""

from pathlib import Path

from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.outlook import has_outlook
from modex.core.forecast.rates import Rates
from modex.core.frozen import FrozenDict
from modex.core.model.countries import NORWAY
from modex.core.model.series import OIL_PRICE, Series
from modex.core.text import _
from modex.sessions.archive.datasets import assumptions_of, find_entry, store_input
from modex.sessions.archive.runs import Run
from modex.sessions.macros import modex
from modex.sessions.macros.starting_rates import replace_assumptions
from modex.sessions.turn import Turn

EXAMPLE_RUN = Run("MR", "JAN10")  # the result that the answers store

_DATA = Path(__file__).parents[1] / "data"
EXAMPLE_NAME = "EKSEMPEL"  # of the input data set, and of the archive for someone who has given no initials
_YEARS = 6


def example_answers() -> list[str]:
    """With the note's one slip."""
    return (_DATA / "example-answers.txt").read_text("utf-8").splitlines()


def example_assumptions() -> Assumptions:
    """The rates that the answers enter."""
    # The first prompt can do without the file readers.
    from modex.core.forecast.assumptions_file import read_assumptions_file

    return read_assumptions_file(_DATA / "example-assumptions.csv", base_year=1979)[0]


def load_example(turn: Turn) -> None:
    had_initials = bool(turn.state.initials)
    if not turn.state.horizon:
        _answer_modex(turn)
    if not turn.state.horizon:  # another dialogue has the archive, so OVERTA? comes first
        turn.change(pending=("EXAMPLE",))
        return
    example = Assumptions(turn.databank.base_year, _example_rates(turn))
    _store_unless_there(turn, example)
    replace_assumptions(turn, example)
    turn.change_work(input_name=EXAMPLE_NAME)
    turn.say(
        _(
            "The 1981 example's assumptions now apply from {year}, and are stored as {name}. "
            "Change them with &EXOGEN, or solve them with &SIMULER.",
            name=EXAMPLE_NAME,
            year=turn.forecast_years.start,
        )
    )
    if OIL_PRICE in example.rates:
        turn.say(_("The example has no price of oil and gas, so PO grows as Norway's costs."))
    if has_outlook(turn.databank):
        turn.say(_("Its rates were made for the 1980s. &OUTLOOK loads the databank's own outlook."))
    if not had_initials:
        turn.say(_("You are now working under the initials {name}. &MODEX lets you give your own.", name=EXAMPLE_NAME))


def _example_rates(turn: Turn) -> FrozenDict[Series, Rates]:
    rates = example_assumptions().rates
    if OIL_PRICE in turn.basis.edition.assumed_series:
        return rates | {OIL_PRICE: rates[Series("V", NORWAY)]}
    return rates


def _answer_modex(turn: Turn) -> None:
    modex.ask_first(turn)
    if not turn.state.initials:
        turn.may_return = False
        modex.choose_initials(turn, EXAMPLE_NAME)
    if turn.state.initials:
        modex.set_horizon(turn, turn.work.horizon or turn.databank.base_year + _YEARS)


def _store_unless_there(turn: Turn, example: Assumptions) -> None:
    entry = find_entry(turn.archive, EXAMPLE_NAME)
    if entry and entry.kind == "input" and assumptions_of(turn.archive, entry) == example:
        return
    if store_input(turn.archive, EXAMPLE_NAME, example, turn.databank, turn.state.horizon):
        turn.say_replaced(EXAMPLE_NAME)
