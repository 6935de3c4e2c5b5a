"""What users call their archives, data sets and databanks, and where these are kept. Letter case never matters."""

import os
import re
import unicodedata
from pathlib import Path

from modex.core.errors import InputError
from modex.core.text import Bilingual, _, quoted

_INITIALS = re.compile(r"[^\W_]{1,16}")
_NAME = re.compile(r"(?=.*[^\W_])[\w.-]{1,64}")


def data_folder() -> Path:
    home = os.environ.get("MODEX_HOME")
    if home:
        return Path(home).expanduser()
    from platformdirs import user_data_path

    return user_data_path("modex", appauthor=False)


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
