"""Takes the manual's pictures from the real app, on made-up data. Run it with `make pictures`."""

import asyncio
import os
import re
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

FOLDER = Path(__file__).resolve().parent
sys.path.append(str(FOLDER.parents[1] / "tests" / "support"))

import round_steps as steps  # noqa: E402
from app_analyst import Analyst, opened_app  # noqa: E402
from publisher_server import Publishers, serving  # noqa: E402

from modex.sessions.macros.example import example_answers  # noqa: E402

WIDE = (140, 34)


async def take_picture(analyst: Analyst, name: str) -> None:
    analyst.app.clear_notifications()
    await analyst.settle()
    # Without the links to web fonts, so that the picture loads nothing.
    picture = re.sub(r"@font-face \{.*?\}", "", analyst.app.export_screenshot(), flags=re.DOTALL)
    temporary_folder = str(Path.cwd())
    picture = picture.replace(temporary_folder, "~/forecasts".ljust(len(temporary_folder), "\N{NO-BREAK SPACE}"))
    (FOLDER / f"{name}.svg").write_text(picture, "utf-8")


async def the_dialogue(_publishers: Publishers) -> None:
    async with opened_app((140, 38)) as analyst:
        await analyst.paste("\n".join(example_answers()[:33]))
        await analyst.write("3 3 4 5 3;")
        await take_picture(analyst, "dialogue")


async def the_round(publishers: Publishers) -> None:
    steps.publish(publishers, last_outcome=2024)
    async with opened_app() as analyst:
        await steps.start_from_the_outlook(analyst)
        await take_picture(analyst, "round-outlook")
        await steps.change_two_countries(analyst)
        await take_picture(analyst, "round-countries")
        await steps.pin_this_year(analyst, "3")
        await steps.weaken_the_krone_next_year(analyst)
        await steps.add_a_tariff_next_year(analyst)
        await take_picture(analyst, "round-pin")
        await steps.keep(analyst, "AUTUMN", "Weak krone, US tariff")
        await steps.raise_norways_costs(analyst)

    steps.publish(publishers, last_outcome=2025)
    async with opened_app() as analyst:
        await analyst.press("down")
        await take_picture(analyst, "round-return")
        await analyst.press("enter")
        await steps.update_the_data(analyst)
        await take_picture(analyst, "round-update")
        await analyst.press("m")
        await steps.pin_this_year(analyst, "1,5")
        await steps.keep(analyst, "WINTER", "A weak first half")
        await take_picture(analyst, "round-revision")
        await analyst.press("r")
        await take_picture(analyst, "round-why")
        await steps.fill_in_the_brief(analyst, "Orders fell in the spring.")
        await take_picture(analyst, "round-brief")

    async with opened_app(WIDE) as analyst:
        await analyst.press("ctrl+r", *steps.RESULTS)
        await take_picture(analyst, "results")
        await analyst.press(*steps.ASSUMPTIONS)
        await steps.find(analyst, "sweden gdp")
        await analyst.press(*"0,5", "tab")
        await take_picture(analyst, "assumptions")


if __name__ == "__main__":
    os.environ.pop("NO_COLOR", None)
    for scenes in (the_dialogue, the_round):
        with TemporaryDirectory() as home, chdir(home), serving() as publishers:
            os.environ["MODEX_HOME"] = home
            os.environ["no_proxy"] = "127.0.0.1"
            os.environ["MODEX_AMECO_URL"] = publishers.ameco_url
            os.environ["MODEX_STATBANK_URL"] = publishers.statbank_url
            asyncio.run(scenes(publishers))
