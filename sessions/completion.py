"""Words that could answer the prompt."""

from modex.core.errors import StorageError
from modex.core.model.countries import COUNTRIES
from modex.core.text import Label
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import list_entries
from modex.sessions.dialogue import Dialogue
from modex.sessions.macros.troll import COMMAND_MARK, COMMANDS
from modex.sessions.replies import Choice
from modex.sessions.wording.archive import KINDS


def completions(dialogue: Dialogue, typed: str) -> list[Choice]:
    """The answers that begin as the last word typed does."""
    *before, start = typed.upper().replace(";", " ").lstrip().split(" ")
    return [choice for choice in _candidates(dialogue, before, start) if choice.answer.upper().startswith(start)]


def _candidates(dialogue: Dialogue, before: list[str], start: str) -> list[Choice]:
    prompt = dialogue.prompt
    if prompt.expects == "command" and before[:2] == ["DELETE", "DSET"]:
        return _data_sets(dialogue, "input", "result")
    if prompt.expects == "command" and before == ["DELETE"]:
        deletions = (one for one in COMMANDS if one.answer.startswith("DELETE "))
        return [Choice(one.answer.split()[1], one.label) for one in deletions]
    if prompt.expects == "country":
        names = ((country, Label(country.name.no, country.name.en)) for country in COUNTRIES.values())
        return [*prompt.choices] + [
            Choice(spelling, label)
            for country, label in names
            for spelling in dict.fromkeys((country.code, label.no, label.en) if start else (country.code,))
        ]
    if before:
        return []
    if prompt.expects == "command" or start.startswith(COMMAND_MARK):
        return list(COMMANDS)
    return [*prompt.choices, *_data_sets(dialogue, prompt.expects)]


def _data_sets(dialogue: Dialogue, *kinds: str) -> list[Choice]:
    if not dialogue.state.initials or not KINDS.keys() & set(kinds):
        return []
    try:
        with Archive(dialogue.state.initials).reading() as archive:
            entries = list_entries(archive)
    except StorageError:  # the answer itself will report it
        return []
    return [Choice(entry.name, KINDS[entry.kind]) for entry in entries if entry.kind in kinds]
