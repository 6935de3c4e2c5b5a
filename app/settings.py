"""What the app remembers outside the archives: its theme, and the last initials. To lose them needs no message."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Literal

from modex.core.errors import StorageError
from modex.core.files.atomic_write import make_folder, write_whole
from modex.core.names import data_folder

Setting = Literal["theme", "initials"]


def remembered(setting: Setting) -> str:
    return str(_settings().get(setting, ""))


def remember(setting: Setting, value: str) -> None:
    settings = _settings() | {"version": 1, setting: value}
    with suppress(OSError, StorageError):
        make_folder(_path().parent)
        write_whole(_path(), json.dumps(settings).encode())


def _settings() -> dict[str, object]:
    with suppress(OSError, ValueError, TypeError, RecursionError, StorageError):
        return dict(json.loads(_path().read_bytes()))
    return {}


def _path() -> Path:
    return data_folder() / "settings.json"
