"""The steps of docs/round.md as keys, without F-keys. Its test checks each, and its pictures are taken between them."""

from datetime import date

from made_up_sources import accounts_reply, ameco_zip, forecasts_reply
from publisher_server import Answer

ASSUMPTIONS = ("ctrl+g", "3")
RESULTS = ("ctrl+g", "4")
ARCHIVE = ("ctrl+g", "5")
DATA = ("ctrl+g", "7")


def publish(publishers, last_outcome):
    publishers.answers = {
        "ameco": [Answer(ameco_zip(last_outcome + 3, packed=date(last_outcome + 1, 11, 17)))],
        "09189": [Answer(accounts_reply(last_outcome))],
        "12880": [Answer(forecasts_reply(last_outcome + 4))],
    }


async def find(analyst, words):
    await analyst.press("ctrl+f", *words, "enter")


async def start_from_the_outlook(analyst):
    await analyst.press(*"kh", "down", "enter")
    await analyst.until(lambda: analyst.tab == "Results")


async def change_two_countries(analyst):
    await analyst.press(*ASSUMPTIONS)
    await find(analyst, "sweden gdp")
    await analyst.type("1 1,5")
    await find(analyst, "germany gdp")
    await analyst.press(" ", "right", "r", *"-1", "enter")


async def pin_this_year(analyst, growth):
    await find(analyst, "pin")
    await analyst.type(growth)


async def weaken_the_krone_next_year(analyst):
    await find(analyst, "krone")
    await analyst.press("right", *"10", "enter")


async def add_a_tariff_next_year(analyst):
    await analyst.press("t", *"us no", "enter", "right", *"15", "enter")


async def keep(analyst, name, note):
    await analyst.press("ctrl+l", *note, "up", "ctrl+u", *name, "enter")


async def raise_norways_costs(analyst):
    await analyst.press(*ASSUMPTIONS)
    await find(analyst, "norway costs")
    await analyst.press("right", "4", "enter")


async def update_the_data(analyst):
    await analyst.press(*DATA, "u")
    await analyst.until(lambda: "The previous one is kept" in analyst.words)


async def fill_in_the_brief(analyst, comment):
    await analyst.press("b", "down", *comment)


async def write_the_brief(analyst):
    await analyst.press("enter")
    await analyst.until(lambda: "The brief is written" in analyst.words)
