"""An error that nobody foresaw becomes one line, and a file with the details."""

import os
import platform
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from modex.core.errors import ModexError
from modex.core.names import data_folder
from modex.core.text import _, printable, quoted


def report_crash(error: BaseException) -> str:
    """Write the details, and give the line to show."""
    kind = type(error).__name__
    path = _write_details(_details(error))
    if path is None:
        line = _(
            "MODEX stopped on an unforeseen error ({kind}: {error}), and found no folder to write the details to.",
            kind=kind,
            error=quoted(str(error)),
        )
    elif isinstance(error, MemoryError):
        line = _("MODEX ran out of memory. What was saved is safe. The details are in {path}", path=path)
    else:
        line = _(
            "MODEX stopped on an unforeseen error ({kind}). What was saved is safe. The details are in {path}",
            kind=kind,
            path=path,
        )
    return printable(line.en).replace("\n", " ")


def _details(error: BaseException) -> str:
    """Without the values of variables, so that the file can be sent on without the user's figures."""
    packages = sorted(f"{package.name} {package.version}" for package in metadata.distributions())
    lines = [
        f"Command: {sys.argv[1:]}",
        f"Python {platform.python_version()} on {platform.platform()}",
        f"Packages: {', '.join(packages)}",
        "",
        "".join(traceback.format_exception(error)),
    ]
    return "\n".join(lines)


def _write_details(details: str) -> Path | None:
    places: list[Callable[[], Path]] = [lambda: data_folder() / "errors", lambda: Path(tempfile.gettempdir())]
    for place in places:
        with suppress(OSError, ValueError, ModexError):
            folder = place()
            folder.mkdir(parents=True, exist_ok=True)
            descriptor, name = tempfile.mkstemp(".txt", time.strftime("modex-error-%Y%m%d-%H%M%S-"), folder)
            with os.fdopen(descriptor, "w", encoding="utf-8", errors="backslashreplace") as file:
                file.write(details)
            return Path(name)
    return None
