"""Changes made outside the prompts. `Dialogue.edit` gives them the same saving and undo as an answer."""

from collections.abc import Mapping
from pathlib import Path

from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.outlook import outlook_assumptions
from modex.core.forecast.rates import Rates
from modex.core.model.series import Series
from modex.core.model.tariffs import Steps, Tariff, is_tariff_word, parse_tariff, tariff_between
from modex.core.names import checked_name
from modex.core.text import Bilingual, _
from modex.sessions.archive import datasets
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.macros.exogen import begin_pass
from modex.sessions.macros.restart import drop_old_restart_point
from modex.sessions.macros.starting_rates import replace_assumptions
from modex.sessions.places import ExogenPlace, Place
from modex.sessions.turn import Refusal, Turn


def enter_rates(turn: Turn, rates: Mapping[Series, Rates]) -> None:
    """They count as entered in a pass that is under way, so that RESTEN AV LANDENE leaves them alone."""

    def mark_as_done(place: Place) -> Place:
        if not (isinstance(place, ExogenPlace) and place.is_by_country):
            return place
        return place.with_countries_done(series.country for series in rates if series.variable == place.subject)

    turn.change_work(rates=turn.work.rates | rates)
    turn.change_places(mark_as_done)


def tariff_named(text: str) -> Tariff:
    """What someone who is asked for a tariff may type: `US`, `US.NO` or `TOLL.US.NO`."""
    return parse_tariff(text) if is_tariff_word(text) else tariff_between(text.strip())


def add_tariff(turn: Turn, tariff: Tariff) -> None:
    """An empty row in the grid, which has no effect until it gets a figure."""
    if tariff in turn.work.tariffs:
        raise Refusal(_("{tariff} has a row already.", tariff=tariff))
    turn.change_work(tariffs=turn.work.tariffs | {tariff: Steps()})
    turn.say(_("{tariff} has a row. Type the tariff in per cent in the year that it begins.", tariff=tariff))


def remove_tariff(turn: Turn, tariff: Tariff) -> None:
    turn.change_work(tariffs=turn.work.tariffs.without(tariff))
    turn.say(_("{tariff} is removed.", tariff=tariff))


def start_from_outlook(turn: Turn) -> None:
    """For a grid without rates. The krone, pins and tariffs stay."""
    outlook = outlook_assumptions(turn.databank).rates
    turn.change_work(rates=turn.work.rates | outlook)
    years = turn.databank.outlook_span
    turn.say(_("The rates are the outlook for {years}, and the last ones continue.", years=years))


def load_file(turn: Turn, path: Path) -> None:
    # The first prompt can do without the file readers.
    from modex.core.forecast.assumptions_file import read_assumptions_file

    assumptions, remarks = read_assumptions_file(
        path, turn.databank.base_year, complete=False, model=turn.basis.model, edition=turn.databank.edition
    )
    take_from_file(turn, assumptions, remarks)


def take_from_file(turn: Turn, assumptions: Assumptions, remarks: list[Bilingual]) -> None:
    for remark in remarks:
        turn.say(remark, "warning")
    count = len(assumptions.rates) + len(assumptions.pins) + len(assumptions.tariffs)
    if assumptions.missing(turn.basis.edition.assumed_series):
        turn.say(_("Series read: {count}. The others are as they were.", count=count))
    else:
        turn.say(_("Read all {count} series.", count=count))
    replace_assumptions(turn, assumptions)


def start_pass_from(turn: Turn, entry: StoredDataset) -> None:
    assumptions = datasets.assumptions_of(turn.archive, entry)
    if assumptions.base_year != turn.databank.base_year:
        raise Refusal(
            _(
                "{name} has the base year {own}, but this databank has {year}, so its rates would land in the wrong "
                "years.",
                name=entry.name,
                own=entry.base_year,
                year=turn.databank.base_year,
            )
        )
    turn.say(_("A new pass of EXOGEN, with the rates of {name}. 6 keeps them for a variable.", name=entry.name))
    replace_assumptions(turn, assumptions)
    drop_old_restart_point(turn)
    begin_pass(turn)


def rename(turn: Turn, entry: StoredDataset, word: str) -> None:
    old = entry.name
    new = checked_name(word.strip())
    datasets.rename(turn.archive, old, new)
    if turn.work.input_name == old:
        turn.change_work(input_name=new)
    turn.change_places(lambda place: place.with_dataset_renamed(old, new))
    turn.say(_("{old} is now called {new}.", old=old, new=new))


def write_note(turn: Turn, entry: StoredDataset, text: str) -> None:
    datasets.set_note(turn.archive, entry.name, text)


def delete(turn: Turn, entry: StoredDataset) -> None:
    datasets.delete(turn.archive, [entry.name])
    turn.say(_("{name} is deleted, and can be restored.", name=entry.name))


def restore(turn: Turn, entry: StoredDataset) -> None:
    if datasets.restore(turn.archive, entry.name, entry.id):
        turn.say_replaced(entry.name)
    turn.say(_("{name} is restored.", name=entry.name))
