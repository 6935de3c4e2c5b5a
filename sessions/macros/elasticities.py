"""ELAST's two country menus: a pair of supply elasticities, and a pair of import elasticities."""

from dataclasses import replace

from modex.core.model.coefficients import LAG_WEIGHTS, has_unusual_sign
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
    "ALFA": _("a higher price raises exports in that year"),
}


def elasticity_steps(move_on: Action) -> dict[str, Step]:
    """The prompts from `menu` on, for the subjects SUPPLY and IMPORTS."""
    countries = CountryMenu(show=_show, copy=_copy, move_on=move_on, change_step="construct")

    def take_own_cost(turn: Turn, words: Words) -> None:
        supply = Supply(turn.place(ElastPlace).numbers[0], read_number(words))
        turn.change_coefficients(_supply_coefficients(turn, supply))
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
    }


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
    turn.go("own price" if turn.place(ElastPlace).subject == "SUPPLY" else "income")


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


def _supply_coefficients(turn: Turn, supply: Supply) -> dict[str, float]:
    country = turn.place(ElastPlace).countries_under_way[0]
    return supply_coefficients(supply, turn.coefficients["SIGMA"], turn.databank.trade, country)


def _copy(turn: Turn, source: str, target: str) -> None:
    if turn.place(ElastPlace).subject == "SUPPLY":
        turn.change_coefficients(copied_supply(turn.coefficients, turn.databank.trade, source, target))
    else:
        turn.change_coefficients({f"{name}.{target}": turn.coefficients[f"{name}.{source}"] for name in ("D1", "D2")})


def _show(turn: Turn, country: str) -> None:
    place = turn.place(ElastPlace)
    name = printed_name(country)
    turn.say(Label(name.no, name.en), "heading")
    if place.subject == "SUPPLY":
        _show_supply(turn, country)
    else:
        _show_imports(turn, country)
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


def _show_imports(turn: Turn, country: str) -> None:
    turn.say(say.INCOME.label)
    turn.say(verbatim("  " + _state_value(turn, f"D1.{country}")))
    turn.say(say.IMPORT_PRICE.label)
    turn.say(verbatim("  " + _state_value(turn, f"D2.{country}")))


def _state_value(turn: Turn, name: str) -> str:
    return f"{name} = {turn.coefficients[name]:z.6f}"
