"""Reads model files."""

from collections.abc import Sequence
from pathlib import Path

from modex.core.errors import InputError
from modex.core.files.opening import decoded, file_content
from modex.core.text import Bilingual, _, joined, listed, printable, verbatim
from modex.core.troll.language.model import Model
from modex.core.troll.language.statements import parse_texts

MOST_MODEL_BYTES = 10_000_000

_NOT_TEXT = _("This is not plain text. Save the model as a text file, for example from Notepad.")


def read_model_text(path: Path) -> str:
    try:
        content = file_content(path)
    except InputError as error:
        raise _file_error(path, error.text) from error
    if len(content) > MOST_MODEL_BYTES:
        raise _file_error(path, _("A model's text can have at most 10 MB. Check that it is the right file."))
    try:
        text = decoded(content)
    except InputError as error:
        raise _file_error(path, _NOT_TEXT) from error
    if text.startswith(("{\\rtf", "%PDF")):
        raise _file_error(path, _NOT_TEXT)
    return text


def read_model_files(paths: Sequence[Path]) -> tuple[Model, list[Bilingual]]:
    """The model, and remarks: a misspelt name after `value` would otherwise pass for a change."""
    model = parse_texts([(_printable_path(path), read_model_text(path)) for path in paths])
    if not model.equations:
        raise _file_error(
            paths[0],
            _("The file has no equations. usemod opens no other file, so name the model's own file before this one."),
        )
    unused = model.values.keys() - model.used_names
    if not unused:
        return model, []
    names = listed(name for name in model.values if name in unused)
    message = _("{file}: Names that have a value, but that the model does not use: {names}.")
    return model, [message.format(file=", ".join(map(_printable_path, paths)), names=names)]


def _printable_path(path: Path) -> str:
    return printable(str(path)).replace("\n", " ")


def _file_error(path: Path, cause: Bilingual) -> InputError:
    return InputError(joined([verbatim(_printable_path(path)), cause], ": "))
