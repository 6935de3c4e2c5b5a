"""ELAST's two country menus: a pair of supply elasticities, and a pair of import elasticities."""

from modex.core.model.coefficients import has_unusual_sign
from modex.core.model.countries import COUNTRIES
from modex.core.model.elasticities import Supply, copied_supply, supply_coefficients, supply_elasticities
from modex.core.numbers import brief
from modex.core.text import Bilingual, Label, _, verbatim
from modex.sessions.macros.country_menu import CountryMenu, capitals
from modex.sessions.steps import Action, Ask, Menu, Step, read_number, to
from modex.sessions.turn import Turn
from modex.sessions.wording import countries as label
from modex.sessions.wording import elast as say
from modex.sessions.words import Words


def elasticity_steps(move_on: Action) -> dict[str, Step]:
    """The prompts from `menu` on, for the subjects SUPPLY and IMPORTS."""
    countries = CountryMenu(show=_show, copy=_copy, move_on=move_on, change_step="construct")

    def own_cost(turn: Turn, words: Words) -> None:
        supply = Supply(turn.place.numbers[0], read_number(words))
        turn.change_coefficients(_supply_coefficients(turn, supply))
        if supply.own_cost > 0:
            _warn(turn, "OWN COST", supply.own_cost)
        countries.constructed(turn)

    def import_price(turn: Turn, words: Words) -> None:
        (country,), (income,), price = turn.place.targets, turn.place.numbers, read_number(words)
        turn.change_coefficients({f"D1.{country}": income, f"D2.{country}": price})
        warn_of_sign(turn, "D2", price)
        countries.constructed(turn)

    return {
        "menu": Menu(
            say.MENU,
            {
                1: (say.PRINT_COUNTRY, to("print")),
                2: (label.CHANGE_LAST, countries.change_last),
                3: (label.NEXT, countries.next_country),
                4: (label.SOME, countries.group),
                6: (label.DONE, move_on),
            },
        ),
        "construct": Menu(say.CONSTRUCT, {1: (say.COPY, to("copy")), 2: (label.FROM_SCRATCH, _from_scratch)}),
        **countries.steps(),
        "own price": Ask(say.OWN_PRICE, _own_price),
        "own cost": Ask(say.OWN_COST, own_cost),
        "income": Ask(say.INCOME, _income),
        "import price": Ask(say.IMPORT_PRICE, import_price),
    }


def warn_of_sign(turn: Turn, family: str, value: float) -> None:
    if has_unusual_sign(family, value):
        _warn(turn, family, value)


def _warn(turn: Turn, family: str, value: float) -> None:
    turn.say(
        _(
            "Unusual sign: with {value}, {effect}. The value is kept.",
            value=brief(value),
            effect=say.UNUSUAL_EFFECTS[family],
        ),
        "warning",
    )


def _from_scratch(turn: Turn) -> None:
    turn.go("own price" if turn.place.subject == "SUPPLY" else "income")


def _own_price(turn: Turn, words: Words) -> None:
    own_price = read_number(words)
    _supply_coefficients(turn, Supply(own_price, 0))  # refuses it now, if no cost elasticity could go with it
    if own_price < 0:
        _warn(turn, "OWN PRICE", own_price)
    turn.go("own cost", numbers=(own_price,))


def _income(turn: Turn, words: Words) -> None:
    income = read_number(words)
    warn_of_sign(turn, "D1", income)
    turn.go("import price", numbers=(income,))


def _supply_coefficients(turn: Turn, supply: Supply) -> dict[str, float]:
    return supply_coefficients(supply, turn.coefficients["SIGMA"], turn.databank.trade, turn.place.targets[0])


def _copy(turn: Turn, source: str, target: str) -> None:
    if turn.place.subject == "SUPPLY":
        turn.change_coefficients(copied_supply(turn.coefficients, turn.databank.trade, source, target))
    else:
        turn.change_coefficients({f"{name}.{target}": turn.coefficients[f"{name}.{source}"] for name in ("D1", "D2")})


def _show(turn: Turn, country: str) -> None:
    def value(name: str) -> str:
        return f"{name}.{country} = {turn.coefficients[f'{name}.{country}']:z.6f}"

    name = capitals(country)
    turn.say(Label(name.no, COUNTRIES[country].name.en), "heading")
    if turn.place.subject == "SUPPLY":
        supply = supply_elasticities(turn.coefficients, turn.databank.trade, country)
        price, cost = (
            (verbatim(f"{one:z.6f}") for one in supply)
            if supply
            else (_("infinite, since A2 is 0"), _("infinite, since A2 is 0"))
        )
        lines: list[Bilingual] = [
            verbatim(value("A1")),
            verbatim(value("A2")),
            say.OWN_PRICE.label,
            Bilingual(*(f"  SIGMA*(1/A2 + W) = {shown}" for shown in (price.no, price.en))),
            say.OWN_COST.label,
            Bilingual(*(f"  -SIGMA*A1/A2 = {shown}" for shown in (cost.no, cost.en))),
        ]
    else:
        lines = [say.INCOME.label, verbatim(f"  {value('D1')}"), say.IMPORT_PRICE.label, verbatim(f"  {value('D2')}")]
    for line in lines:
        turn.say(line)
    turn.go("print", last=country)
