"""Keeps imported databanks, each as a JSON file in the data folder."""

import json
from pathlib import Path

from modex.core.databanks.builtin import BUILTIN, builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, StorageError
from modex.core.files.writing import write_whole
from modex.core.home import data_folder
from modex.core.names import checked_name
from modex.core.text import quoted

_PREFIX = "databank-"  # keeps a name such as "nul" from meaning a device on Windows


def databank_name(word: str) -> str:
    return checked_name(word).lower()


def databank_names() -> list[str]:
    stored = (path.stem.removeprefix(_PREFIX) for path in _folder().glob(f"{_PREFIX}*.json"))
    return [BUILTIN, *sorted(stored)]


def load_databank(name: str = BUILTIN) -> Databank:
    """The built-in databank `1979`, or one that has been imported."""
    if name == BUILTIN:
        return builtin_databank()
    path = _path(databank_name(name))
    try:
        return Databank.from_json(json.loads(path.read_bytes()))
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"There is no databank {quoted(name)}. There are: {', '.join(databank_names())}.") from None
    except OSError as error:
        raise StorageError(f"Could not read {path}: {error.strerror}.") from error
    except (ValueError, LookupError, TypeError, AttributeError, InputError) as error:
        raise StorageError(f"{path} is damaged. Move it away, and import the databank again.") from error


def save_databank(databank: Databank) -> bool:
    """Store it, and say whether it took the place of another. Results keep their own copy of the old one."""
    if databank.name == BUILTIN:
        raise InputError(f"The name {BUILTIN} belongs to the built-in databank. Choose another.")
    path = _path(databank.name)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StorageError(f"Could not make the folder {path.parent}: {error.strerror}.") from error
    replaced = path.exists()
    write_whole(path, json.dumps(databank.to_json(), ensure_ascii=False).encode(errors="replace"))
    return replaced


def _folder() -> Path:
    return data_folder() / "databanks"


def _path(name: str) -> Path:
    return _folder() / f"{_PREFIX}{name}.json"
