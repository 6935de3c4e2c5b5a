"""What users call their archives, data sets and databanks, and where these are kept. Letter case never matters."""

import os
import re
import sys
import unicodedata
from pathlib import Path

from modex.core.errors import InputError, StorageError
from modex.core.text import Bilingual, _, quoted

_INITIALS = re.compile(r"[^\W_]{1,16}")
_NAME = re.compile(r"(?=.*[^\W_])[\w.-]{1,64}")


def data_folder() -> Path:
    """It need not be there yet."""
    folder = _chosen_folder()
    try:
        os.scandir(folder).close()
    except FileNotFoundError:
        pass
    except OSError as error:
        message = _(
            "Cannot use {path} as the data folder: {cause}. Set MODEX_HOME to a folder that you can write to.",
            path=folder,
            cause=error.strerror,
        )
        raise StorageError(message) from error
    return folder


def _chosen_folder() -> Path:
    home = os.environ.get("MODEX_HOME")
    try:
        if home:
            return Path(home).expanduser()
        from platformdirs import user_data_path

        return user_data_path("modex", appauthor=False).expanduser()
    except RuntimeError as error:  # the user has no home folder, or ~name is nobody's
        message = _("Cannot find the home folder in {path}. Set MODEX_HOME to a full path.", path=quoted(home or "~"))
        raise StorageError(message) from error


def checked_file_name(name: str) -> str:
    """Python writes a file's name in the locale's encoding."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError as error:
        message = _(
            "{name} cannot be part of a file's name in this locale ({encoding}). "
            "Use the letters A-Z, or start MODEX with PYTHONUTF8=1.",
            name=quoted(name),
            encoding=sys.getfilesystemencoding(),
        )
        raise InputError(message) from error
    return name


def checked_initials(word: str) -> str:
    return _check_form(
        word, _INITIALS, _("{word} cannot be initials. Type 1-16 letters and digits, such as MR or MR2.")
    )


def checked_name(word: str) -> str:
    """The name of a data set or a databank, in capitals."""
    return _check_form(
        word, _NAME, _("{word} cannot be a name. Use up to 64 letters, digits, . _ and -, such as M0401.IA.")
    )


def _check_form(word: str, form: re.Pattern[str], refusal: Bilingual) -> str:
    name = unicodedata.normalize("NFC", word.upper())
    if not form.fullmatch(name):
        raise InputError(refusal.format(word=quoted(word)))
    return name
