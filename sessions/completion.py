"""Words that could answer the prompt."""

from modex.core.errors import StorageError
from modex.core.model.countries import COUNTRIES
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import KINDS, list_names
from modex.sessions.dialogue import Dialogue
from modex.sessions.macros.troll import COMMAND_MARK, COMMANDS
from modex.sessions.replies import Choice


def completions(dialogue: Dialogue, typed: str) -> list[Choice]:
    """What could take the place of the last word typed."""
    earlier, __, start = typed.upper().replace(";", " ").rpartition(" ")
    candidates = _candidates(dialogue, earlier.split(), start)
    return [choice for choice in candidates if choice.answer.upper().startswith(start)]


def ends_in_figure(typed: str) -> bool:
    """Then a Tab that completes nothing is a space. In a row from a spreadsheet, 5 and 4 must not become 54."""
    return typed.endswith((*"0123456789", "%", ";"))


def _candidates(dialogue: Dialogue, before: list[str], start: str) -> list[Choice]:
    prompt = dialogue.prompt
    first = before[0] if before else start
    if prompt.expects == "command" or first.startswith(COMMAND_MARK):
        return _commands(dialogue, before, start)
    if prompt.expects == "country":
        return _rest_of_name(before) or [*prompt.choices, *_countries(with_names=bool(start))]
    if not before:
        return [*prompt.choices, *_data_sets(dialogue, prompt.expects)]
    if prompt.expects == "choice" and start[:1].isalpha():  # typed ahead, so the prompt that it answers is unknown
        return _rest_of_name(before) or [*_countries(with_names=True), *_data_sets(dialogue, "input", "result")]
    return []


def _commands(dialogue: Dialogue, before: list[str], start: str) -> list[Choice]:
    if not before:
        if not start:
            return list(COMMANDS)
        mark = COMMAND_MARK if start.startswith(COMMAND_MARK) else ""
        return [Choice(mark + command.answer.removeprefix(COMMAND_MARK), command.label) for command in COMMANDS]
    if before[0].removeprefix(COMMAND_MARK) != "DELETE":
        return []
    if len(before) == 1:
        return [
            Choice(command.answer.split()[1], command.label)
            for command in COMMANDS
            if command.answer.startswith("DELETE ")
        ]
    return _data_sets(dialogue, "input", "result") if before[1] == "DSET" else []


def _countries(with_names: bool) -> list[Choice]:
    choices = []
    for country in COUNTRIES.values():
        names = (country.name.no, country.name.en, *country.other_names) if with_names else ()
        # A name that only lengthens another would keep Tab from finishing either.
        longer = {name for name in country.other_names if name.startswith((country.name.no, country.name.en))}
        choices += [Choice(word, country.name) for word in dict.fromkeys((country.code, *names)) if word not in longer]
    return choices


def _rest_of_name(before: list[str]) -> list[Choice]:
    """`Kingdom` and `States`, after `United`."""
    choices = []
    for country in _countries(with_names=True):
        first_word, __, rest = country.answer.partition(" ")
        if rest and before and first_word.upper() == before[-1]:
            choices.append(Choice(rest, country.label))
    return choices


def _data_sets(dialogue: Dialogue, *kinds: str) -> list[Choice]:
    if not dialogue.state.initials or not KINDS.keys() & set(kinds):
        return []
    try:
        with Archive(dialogue.state.initials).reading() as archive:
            names = list_names(archive, *kinds)
    except StorageError:  # the answer itself will report it
        return []
    return [Choice(name, KINDS[kind]) for name, kind in names]
