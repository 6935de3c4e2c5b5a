"""Takes the manual's pictures from the real app. Run it with `make pictures`."""

import asyncio
import os
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from textual import events

from modex.app.fullscreen import ModexApp
from modex.core.databanks.builtin import builtin_databank
from modex.sessions.macros.example import example_answers

# The window, the lines to paste, and the keys to press after them.
PICTURES = {
    "dialogue": ((140, 38), example_answers()[:33], [*"3 3 4 5 3;"]),
    "assumptions": ((140, 24), example_answers()[:42], ["f3", "down", "down", "right"]),
    "results": ((140, 38), example_answers()[:-1], ["f4"]),
}


async def take_picture(name: str, size: tuple[int, int], lines: list[str], keys: list[str]) -> None:
    app = ModexApp(builtin_databank())
    async with app.run_test(size=size) as pilot:
        app.post_message(events.Paste("\n".join(lines)))
        await pilot.pause()
        await pilot.press(*keys)
        await pilot.pause(2)
        # Without the links to web fonts, so that the picture loads nothing.
        picture = re.sub(r"@font-face \{.*?\}", "", app.export_screenshot(), flags=re.DOTALL)
    Path(__file__).with_name(f"{name}.svg").write_text(picture, "utf-8")


if __name__ == "__main__":
    for name, scene in PICTURES.items():
        with TemporaryDirectory() as home:
            os.environ["MODEX_HOME"] = home
            asyncio.run(take_picture(name, *scene))
