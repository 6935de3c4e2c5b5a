"""The one thing that the app remembers outside the archives: its theme. To lose it is no cause for a message."""

import json
from contextlib import suppress
from pathlib import Path

from modex.core.errors import StorageError
from modex.core.files.atomic_write import make_folder, write_whole
from modex.core.names import data_folder


def remembered_theme() -> str:
    with suppress(OSError, ValueError, LookupError, TypeError, StorageError):
        return str(json.loads(_path().read_bytes())["theme"])
    return ""


def remember_theme(theme: str) -> None:
    with suppress(OSError, StorageError):
        make_folder(_path().parent)
        write_whole(_path(), json.dumps({"version": 1, "theme": theme}).encode())


def _path() -> Path:
    return data_folder() / "settings.json"
