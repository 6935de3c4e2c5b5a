"""Keeps imported databanks, each as a JSON file in the data folder."""

import json
import re
from dataclasses import replace
from pathlib import Path
from unicodedata import normalize

from modex.core.databanks.builtin import BUILTIN, builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, StorageError
from modex.core.files.atomic_write import make_folder, rename, write_whole
from modex.core.names import checked_file_name, checked_name, data_folder
from modex.core.text import _, joined, quoted

TODAY = "today"  # the one that `modex update` makes

_PREFIX = "databank-"  # keeps a name such as "nul" from meaning a device on Windows
_REPLACED_NAME = re.compile(r"(.+)\.([1-9][0-9]{0,4})")
_LONGEST_STEM = 58  # leaves room in a name for the number
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError, InputError)


def databank_name(word: str) -> str:
    return normalize("NFC", checked_name(word).lower())


def databank_names() -> list[str]:
    return [BUILTIN, *sorted(_stored_paths())]


def load_databank(name: str = BUILTIN) -> Databank:
    """The built-in databank `1979`, or one that has been imported."""
    if name == BUILTIN:
        return builtin_databank()
    name = databank_name(name)
    path = _path(name)
    try:
        return _decode(path.read_bytes(), name)
    except (FileNotFoundError, NotADirectoryError):
        raise _unknown_databank(name) from None
    except OSError as error:
        raise StorageError(_("Could not read {path}: {cause}.", path=path, cause=error.strerror)) from error
    except _DAMAGE as error:
        message = _("{path} is damaged. Delete the databank {name}, and import it again.", path=path, name=name)
        raise StorageError(message) from error


def name_to_save(word: str) -> str:
    name = databank_name(word)
    if name == BUILTIN:
        raise InputError(_("The name {name} belongs to the built-in databank. Choose another.", name=BUILTIN))
    return name


def save_databank(databank: Databank) -> bool:
    """Store it, and say whether it took the name of another. That one is kept, as `last_replaced` names it."""
    name = name_to_save(databank.name)
    path = _path(name)
    content = json.dumps(databank.to_json(), ensure_ascii=False).encode(errors="backslashreplace")
    try:
        make_folder(path.parent)
        previous = path.read_bytes() if path.exists() else None
    except OSError as error:
        message = _("Could not store the databank in {folder}: {cause}.", folder=path.parent, cause=error.strerror)
        raise StorageError(message) from error
    if previous is not None:
        if _is_same_databank(previous, content):
            return False
        # Copied, not moved, so that the name never stands empty.
        write_whole(_path(_numbered_name(name, _last_number(name) + 1)), previous)
    write_whole(path, content)
    return previous is not None


def last_replaced(name: str) -> str:
    """What the databank that last gave up this name is called now: `ameco.1`, then `ameco.2`."""
    return _numbered_name(name, _last_number(name))


def former_name(name: str) -> str | None:
    match = _REPLACED_NAME.fullmatch(name)
    return match[1] if match else None


def delete_databank(name: str) -> Path:
    """Move it out of the lists, and give the place where its file then lies."""
    name = databank_name(name)
    if name == BUILTIN:
        raise InputError(_("The databank {name} is built in, and cannot be deleted.", name=BUILTIN))
    path = _path(name)
    if not path.exists():
        raise _unknown_databank(name)
    try:
        return rename(path, _make_folder_for_deleted() / path.name)
    except OSError as error:
        raise StorageError(_("Could not delete {path}: {cause}.", path=path, cause=error.strerror)) from error


def _decode(content: bytes, name: str) -> Databank:
    """The name is that of the file, since a databank that has been replaced has a new one."""
    return replace(Databank.from_json(json.loads(content)), name=name)


def _is_same_databank(content: bytes, other_content: bytes) -> bool:
    """Also where the two are in different versions of the format."""
    try:
        return content == other_content or _decode(content, "") == _decode(other_content, "")
    except (*_DAMAGE, StorageError):
        return False


def _make_folder_for_deleted() -> Path:
    deleted = _folder() / "deleted"
    number = 1
    while (deleted / str(number)).exists():
        number += 1
    folder = deleted / str(number)
    make_folder(folder.parent)
    folder.mkdir()
    return folder


def _numbered_name(name: str, number: int) -> str:
    return f"{name[:_LONGEST_STEM]}.{number}"


def _last_number(name: str) -> int:
    matches = [_REPLACED_NAME.fullmatch(other) for other in databank_names()]
    numbers = [int(match[2]) for match in matches if match and match[1] == name[:_LONGEST_STEM]]
    return max(numbers, default=0)


def _unknown_databank(name: str) -> InputError:
    sentences = [
        _("There is no databank {name}. There are: {names}.", name=quoted(name), names=", ".join(databank_names()))
    ]
    if name == "ameco":
        sentences.append(_("Fetch it with: modex databank download"))
    if name == TODAY:
        sentences.append(_("Make it with: modex update"))
    return InputError(joined(sentences, " "))


def _folder() -> Path:
    return data_folder() / "databanks"


def _path(name: str) -> Path:
    usual = _folder() / f"{_PREFIX}{checked_file_name(name)}.json"
    return usual if name.isascii() else _stored_paths().get(name, usual)


def _stored_paths() -> dict[str, Path]:
    """By name. Some disks spell å as two characters."""
    paths = sorted(_folder().glob(f"{_PREFIX}*.json"))
    return {normalize("NFC", path.stem.removeprefix(_PREFIX)): path for path in paths}
