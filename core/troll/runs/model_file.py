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
        raise _fault(path, error.text) from error
    try:
        text = decoded(content)
    except InputError as error:
        raise _fault(path, _NOT_TEXT) from error
    if text.startswith(("{\\rtf", "%PDF")):
        raise _fault(path, _NOT_TEXT)
    return text


def read_model_file(path: Path) -> tuple[Model, list[Bilingual]]:
    """The model, and remarks: a misspelt name after `value` would otherwise pass for a change."""
    model = parse_model(read_model_text(path), _name(path))
    if not model.equations:
        raise _fault(
            path,
            _("The file has no equations. usemod opens no other file, so put changes below the model's own equations."),
        )
    unused = set(model.values)
    for symbols in model.symbols:
        if not unused:
            break
        unused.difference_update([symbol.name for symbol in symbols])
    names = listed(name for name in model.values if name in unused)
    return model, [
        _("{file}: Names that have a value, but that the model does not use: {names}.", file=_name(path), names=names)
    ] if unused else []


def _name(path: Path) -> str:
    return printable(str(path)).replace("\n", " ")


def _fault(path: Path, cause: Bilingual) -> InputError:
    return InputError(joined([verbatim(_name(path)), cause], ": "))
