"""ELAST's country menus: a pair of supply elasticities, a pair of import elasticities, and the oil price with drift."""

from collections.abc import Mapping
from dataclasses import replace

from modex.core.model.coefficients import LAG_WEIGHTS, broken_sums, describe_broken_sums, has_unusual_sign
from modex.core.model.elasticities import Supply, copied_supply, supply_coefficients, supply_elasticities
from modex.core.numbers import brief
from modex.core.text import Label, _, verbatim
from modex.sessions.macros.country_menu import CountryMenu, printed_name
from modex.sessions.macros.steps import Action, Ask, Menu, Step, read_number, to
from modex.sessions.places import ElastPlace
from modex.sessions.turn import Turn
from modex.sessions.wording import countries as label
from modex.sessions.wording import elast as say
from modex.sessions.words import Words

_UNUSUAL_EFFECTS = {
    "OWN PRICE": _("supply falls when the price rises"),
    "OWN COST": _("supply grows when costs rise"),
    "D1": _("imports fall when GDP grows"),
    "D2": _("imports fall when home prices rise"),
    "ETAX": _("the export price falls when the volume grows"),
    "ETAK": _("the export price rises when capacity grows"),
    "ETAV": _("the export price falls when costs rise"),
    "ETAW": _("the export price falls when the competitors' prices rise"),
    "ETAO": _("the export price falls when the oil price rises"),
    "A3": _("the export price falls when the oil price rises"),
    "ALFA": _("a higher price raises exports in that year"),
}
_PAIRS = {"IMPORTS": {"D1": say.INCOME, "D2": say.IMPORT_PRICE}, "OIL": {"A3": say.OIL_PRICE, "A0": say.DRIFT}}
_FIRST_STEPS = {"SUPPLY": "own price", "IMPORTS": "income", "OIL": "oil price"}
_LARGE_DRIFT = 0.1  # it was probably meant as per cent


def elasticity_steps(move_on: Action) -> dict[str, Step]:
    """The prompts from `menu` on, for the subjects SUPPLY, IMPORTS and OIL."""
    countries = CountryMenu(show=_show, copy=_copy, move_on=move_on, change_step="construct")

    def take_own_cost(turn: Turn, words: Words) -> None:
        supply = Supply(turn.place(ElastPlace).numbers[0], read_number(words))
        change_elasticities(turn, _supply_coefficients(turn, supply))
        if supply.own_cost > 0:
            _warn(turn, "OWN COST", supply.own_cost)
        countries.finish_construction(turn)

    def take_import_price(turn: Turn, words: Words) -> None:
        place = turn.place(ElastPlace)
        country = place.countries_under_way[0]
        income = place.numbers[0]
        price = read_number(words)
        turn.change_coefficients({f"D1.{country}": income, f"D2.{country}": price})
        warn_of_sign(turn, "D2", price)
        countries.finish_construction(turn)

    def take_drift(turn: Turn, words: Words) -> None:
        place = turn.place(ElastPlace)
        country = place.countries_under_way[0]
        drift = read_number(words)
        change_elasticities(turn, {f"A3.{country}": place.numbers[0], f"A0.{country}": drift})
        countries.finish_construction(turn)

    return {
        "menu": Menu(
            say.MENU,
            {
                1: (say.PRINT_COUNTRY, to("print")),
                2: (label.CHANGE_LAST, countries.change_last),
                3: (label.NEXT, countries.take_next),
                4: (label.SOME, countries.take_group),
                6: (label.DONE, move_on),
            },
        ),
        "construct": Menu(say.CONSTRUCT, {1: (say.COPY, to("copy")), 2: (label.FROM_SCRATCH, _from_scratch)}),
        **countries.steps(),
        "own price": Ask(say.OWN_PRICE, _take_own_price),
        "own cost": Ask(say.OWN_COST, take_own_cost),
        "income": Ask(say.INCOME, _take_income),
        "import price": Ask(say.IMPORT_PRICE, take_import_price),
        "oil price": Ask(say.OIL_PRICE, _take_oil_price),
        "drift": Ask(say.DRIFT, take_drift),
    }


def change_elasticities(turn: Turn, values: Mapping[str, float]) -> None:
    """Says so where that breaks a sum of 1, or mends one."""
    edition = turn.basis.edition
    broken_before = broken_sums(turn.coefficients, edition)
    turn.change_coefficients(values)
    broken = broken_sums(turn.coefficients, edition)
    for names in edition.unit_sums:
        if names in broken and broken[names] != broken_before.get(names):
            turn.say(describe_broken_sums({names: broken[names]}), "warning")
        elif names in broken_before and names not in broken:
            turn.say(_("{sum} is 1 again.", sum=" + ".join(names)))
    for name, value in values.items():
        if name.partition(".")[0] in ("ETA0", "A0") and abs(value) >= _LARGE_DRIFT:
            warning = _("{name} = {value} is a very large drift: 0.01 is 1 % a year.", name=name, value=brief(value))
            turn.say(warning, "warning")


def warn_of_sign(turn: Turn, coefficient: str, value: float) -> None:
    if has_unusual_sign(coefficient, value, turn.basis.edition):
        _warn(turn, "ALFA" if coefficient in LAG_WEIGHTS else coefficient, value)


def _warn(turn: Turn, family: str, value: float) -> None:
    turn.say(
        _(
            "Unusual sign: with {value}, {effect}. The value is kept.",
            value=brief(value),
            effect=_UNUSUAL_EFFECTS[family],
        ),
        "warning",
    )


def _from_scratch(turn: Turn) -> None:
    turn.go(_FIRST_STEPS[turn.place(ElastPlace).subject])


def _take_own_price(turn: Turn, words: Words) -> None:
    own_price = read_number(words)
    _supply_coefficients(turn, Supply(own_price, 0))  # refuses it now, if no cost elasticity could go with it
    if own_price < 0:
        _warn(turn, "OWN PRICE", own_price)
    turn.go_to(replace(turn.place(ElastPlace), step="own cost", numbers=(own_price,)))


def _take_income(turn: Turn, words: Words) -> None:
    income = read_number(words)
    warn_of_sign(turn, "D1", income)
    turn.go_to(replace(turn.place(ElastPlace), step="import price", numbers=(income,)))


def _take_oil_price(turn: Turn, words: Words) -> None:
    elasticity = read_number(words)
    warn_of_sign(turn, "A3", elasticity)
    turn.go_to(replace(turn.place(ElastPlace), step="drift", numbers=(elasticity,)))


def _supply_coefficients(turn: Turn, supply: Supply) -> dict[str, float]:
    country = turn.place(ElastPlace).countries_under_way[0]
    return supply_coefficients(supply, turn.coefficients["SIGMA"], turn.databank.trade, country)


def _copy(turn: Turn, source: str, target: str) -> None:
    subject = turn.place(ElastPlace).subject
    if subject == "SUPPLY":
        copied = copied_supply(turn.coefficients, turn.databank.trade, source, target)
    else:
        copied = {f"{family}.{target}": turn.coefficients[f"{family}.{source}"] for family in _PAIRS[subject]}
    change_elasticities(turn, copied)


def _show(turn: Turn, country: str) -> None:
    place = turn.place(ElastPlace)
    name = printed_name(country)
    turn.say(Label(name.no, name.en), "heading")
    if place.subject == "SUPPLY":
        _show_supply(turn, country)
    else:
        _show_pair(turn, country)
    turn.go_to(replace(place, last_country=country))


def _show_supply(turn: Turn, country: str) -> None:
    supply = supply_elasticities(turn.coefficients, turn.databank.trade, country)
    if supply:
        own_price = verbatim(f"{supply.own_price:z.6f}")
        own_cost = verbatim(f"{supply.own_cost:z.6f}")
    else:
        own_price = own_cost = _("infinite, since A2 is 0")
    turn.say(verbatim(_state_value(turn, f"A1.{country}")))
    turn.say(verbatim(_state_value(turn, f"A2.{country}")))
    turn.say(say.OWN_PRICE.label)
    turn.say(verbatim("  SIGMA*(1/A2 + W) = {value}").format(value=own_price))
    turn.say(say.OWN_COST.label)
    turn.say(verbatim("  -SIGMA*A1/A2 = {value}").format(value=own_cost))


def _show_pair(turn: Turn, country: str) -> None:
    for family, question in _PAIRS[turn.place(ElastPlace).subject].items():
        turn.say(question.label)
        turn.say(verbatim("  " + _state_value(turn, f"{family}.{country}")))


def _state_value(turn: Turn, name: str) -> str:
    return f"{name} = {turn.coefficients[name]:z.6f}"
