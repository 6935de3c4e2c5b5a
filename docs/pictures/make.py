"""Takes the manual's pictures from the real app. Run it with `make pictures`."""

import asyncio
import os
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from textual import events

from modex.app.fullscreen import ModexApp
from modex.core.databanks.builtin import builtin_databank
from modex.sessions.example import example_answers


def save(app: ModexApp, name: str) -> None:
    # Without the links to web fonts, so that the picture loads nothing.
    picture = re.sub(r"@font-face \{.*?\}", "", app.export_screenshot(), flags=re.DOTALL)
    Path(__file__).with_name(f"{name}.svg").write_text(picture, "utf-8")


async def take_pictures() -> None:
    app = ModexApp(builtin_databank())
    async with app.run_test(size=(100, 44)) as pilot:
        app.post_message(events.Paste("\n".join(example_answers()[:-1])))
        await pilot.pause(0.5)
        save(app, "dialogue")


if __name__ == "__main__":
    with TemporaryDirectory() as home:
        os.environ["MODEX_HOME"] = home
        asyncio.run(take_pictures())
