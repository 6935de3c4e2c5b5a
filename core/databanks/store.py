"""Keeps imported databanks, each as a JSON file in the data folder."""

import json
import re
from dataclasses import replace
from itertools import count
from pathlib import Path

from modex.core.databanks.builtin import BUILTIN, builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, StorageError
from modex.core.files.atomic_write import write_whole
from modex.core.home import data_folder
from modex.core.names import checked_name
from modex.core.text import quoted

_PREFIX = "databank-"  # keeps a name such as "nul" from meaning a device on Windows
_REPLACED_NAME = re.compile(r"(.+)\.([1-9][0-9]{0,4})")
_LONGEST_STEM = 58  # leaves room in a name for the number


def databank_name(word: str) -> str:
    return checked_name(word).lower()


def databank_names() -> list[str]:
    stored = (path.stem.removeprefix(_PREFIX) for path in _folder().glob(f"{_PREFIX}*.json"))
    return [BUILTIN, *sorted(stored)]


def load_databank(name: str = BUILTIN) -> Databank:
    """The built-in databank `1979`, or one that has been imported."""
    if name == BUILTIN:
        return builtin_databank()
    path = _path(name := databank_name(name))
    try:
        return replace(Databank.from_json(json.loads(path.read_bytes())), name=name)  # a replaced one has a new name
    except (FileNotFoundError, NotADirectoryError):
        raise _unknown(name) from None
    except OSError as error:
        raise StorageError(f"Could not read {path}: {error.strerror}.") from error
    except (ValueError, LookupError, TypeError, AttributeError, InputError) as error:
        raise StorageError(f"{path} is damaged. Delete the databank {name}, and import it again.") from error


def name_to_save(word: str) -> str:
    if (name := databank_name(word)) == BUILTIN:
        raise InputError(f"The name {BUILTIN} belongs to the built-in databank. Choose another.")
    return name


def save_databank(databank: Databank) -> bool:
    """Store it, and say whether it took the name of another. That one is kept, as `last_replaced` names it."""
    path = _path(name := name_to_save(databank.name))
    content = json.dumps(databank.to_json(), ensure_ascii=False).encode(errors="replace")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        old = path.read_bytes() if path.exists() else content
    except OSError as error:
        raise StorageError(f"Could not store the databank in {path.parent}: {error.strerror}.") from error
    if old != content:  # copied, not moved, so that the name never stands empty
        write_whole(_path(_numbered(name, _last_number(name) + 1)), old)
    write_whole(path, content)
    return old != content


def last_replaced(name: str) -> str:
    """What the databank that last gave up this name is called now: `ameco.1`, then `ameco.2`."""
    return _numbered(name, _last_number(name))


def former_name(name: str) -> str | None:
    match = _REPLACED_NAME.fullmatch(name)
    return match[1] if match else None


def delete_databank(name: str) -> Path:
    """Move it out of the lists, and give the place where its file then lies."""
    if (name := databank_name(name)) == BUILTIN:
        raise InputError(f"The databank {BUILTIN} is built in, and cannot be deleted.")
    if not (path := _path(name)).exists():
        raise _unknown(name)
    try:
        (deleted := _folder() / "deleted").mkdir(exist_ok=True)
        folders = (deleted / str(number) for number in count(1))
        (folder := next(one for one in folders if not one.exists())).mkdir()
        return path.rename(folder / path.name)
    except OSError as error:
        raise StorageError(f"Could not delete {path}: {error.strerror}.") from error


def _numbered(name: str, number: int) -> str:
    return f"{name[:_LONGEST_STEM]}.{number}"


def _last_number(name: str) -> int:
    matches = filter(None, map(_REPLACED_NAME.fullmatch, databank_names()))
    return max((int(match[2]) for match in matches if match[1] == name[:_LONGEST_STEM]), default=0)


def _unknown(name: str) -> InputError:
    advice = " Fetch it with: modex databank download" if name == "ameco" else ""
    return InputError(f"There is no databank {quoted(name)}. There are: {', '.join(databank_names())}.{advice}")


def _folder() -> Path:
    return data_folder() / "databanks"


def _path(name: str) -> Path:
    return _folder() / f"{_PREFIX}{name}.json"
