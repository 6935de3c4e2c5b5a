"""Reads a model file."""

from pathlib import Path

from modex.core.errors import InputError
from modex.core.files.opening import decoded, file_content
from modex.core.text import Bilingual, _, joined, listed, printable, verbatim
from modex.core.troll.language.model import Model
from modex.core.troll.language.statements import parse_model

_NOT_TEXT = _("This is not plain text. Save the model as a text file, for example from Notepad.")


def read_model_text(path: Path) -> str:
    try:
        content = file_content(path)
    except InputError as error:
        raise _file_error(path, error.text) from error
    try:
        text = decoded(content)
    except InputError as error:
        raise _file_error(path, _NOT_TEXT) from error
    if text.startswith(("{\\rtf", "%PDF")):
        raise _file_error(path, _NOT_TEXT)
    return text


def read_model_file(path: Path) -> tuple[Model, list[Bilingual]]:
    """The model, and remarks: a misspelt name after `value` would otherwise pass for a change."""
    model = parse_model(read_model_text(path), _printable_path(path))
    if not model.equations:
        raise _file_error(
            path,
            _("The file has no equations. usemod opens no other file, so put changes below the model's own equations."),
        )
    unused = model.values.keys() - model.used_names
    if not unused:
        return model, []
    names = listed(name for name in model.values if name in unused)
    message = _("{file}: Names that have a value, but that the model does not use: {names}.")
    return model, [message.format(file=_printable_path(path), names=names)]


def _printable_path(path: Path) -> str:
    return printable(str(path)).replace("\n", " ")


def _file_error(path: Path, cause: Bilingual) -> InputError:
    return InputError(joined([verbatim(_printable_path(path)), cause], ": "))
