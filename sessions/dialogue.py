"""The dialogue: it takes a line, and gives output and the next prompt. Both interfaces are views of it."""

from collections.abc import Callable
from contextlib import ExitStack, suppress

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, ModexError, StorageError
from modex.core.forecast.rates import MOST_YEARS
from modex.core.model.versions import ModelVersion
from modex.core.text import Bilingual, _, joined, quoted, verbatim
from modex.sessions.archive.lock import Lock
from modex.sessions.basis import Basis
from modex.sessions.macros.modex import is_choosing_archive
from modex.sessions.macros.troll import COMMAND_MARK, MACROS, is_command, run_command
from modex.sessions.replies import Message, Prompt, Reply
from modex.sessions.state import Place, State
from modex.sessions.steps import Step
from modex.sessions.turn import NeedsArchive, Refusal, Turn
from modex.sessions.undo import UndoHistory
from modex.sessions.wording import rules as say
from modex.sessions.wording.subjects import subject_named
from modex.sessions.words import HELP, Words

LONGEST_LINE = 10_000


class Dialogue:
    """Starts at `TROLL COMMAND:`. When `answer` returns, what the line changed is on disk.

    One that is not `interactive` never asks `OVERTA?`, since a script's next line is no answer to that.
    """

    def __init__(self, databank: Databank, interactive: bool = True, model: ModelVersion | None = None) -> None:
        self.basis, self.databank = Basis(databank, model), databank
        self.state = State()
        self.past = UndoHistory()
        self._lock = Lock(may_ask=interactive)

    @property
    def prompt(self) -> Prompt:
        return prompt_at(self.state, self.databank)

    def answer(self, line: str) -> Reply:
        return self._take_turn(verbatim(quoted(line.strip())), lambda turn: _read_line(turn, line))

    def edit(self, what: Bilingual, action: Callable[[Turn], None]) -> Reply:
        """Make a change from outside the prompts. It is checked, saved and undone like an answer."""

        def checked(turn: Turn, __: Words) -> None:
            if not turn.state.horizon:
                raise Refusal(
                    _(
                        "Give your initials and the horizon in the dialogue first, so that the change has an archive "
                        "to be saved in."
                    )
                )
            action(turn)

        return self._take_turn(what, lambda turn: _try(turn, checked, Words("")))

    def rehearse(self, line: str) -> State:
        """The state that the line would lead to, as far as that can be told without the archive."""
        turn = Turn(self.state, self.basis, UndoHistory(), self._lock, None)
        with suppress(NeedsArchive):
            _read_line(turn, line)
        return turn.state

    def close(self) -> None:
        """Leave the archive to the next dialogue."""
        self._lock.release()

    def _take_turn(self, what: Bilingual, act: Callable[[Turn], Bilingual | None]) -> Reply:
        try:
            with ExitStack() as transactions:
                turn = Turn(self.state, self.basis, self.past, self._lock, transactions)
                turn.what = what
                refusal = act(turn)
                turn.save()
                if turn.state.initials and not (turn.state.ended or is_choosing_archive(turn.place)):
                    self._lock.confirm(turn.archive)  # also for a line that has nothing to save
            self.state, self.past = turn.state, turn.past_so_far()
        except StorageError as error:
            return Reply((Message(error.text, "refusal"),), error.text, unsaved=True)
        finally:
            self._lock.release(but="" if self.state.ended else self.state.initials)
        return Reply(tuple(turn.output), refusal)


def prompt_at(state: State, databank: Databank) -> Prompt:
    place, step, base_year = state.place, _step(state.place), databank.base_year
    fields = {
        "base_year": base_year,
        "first_year": base_year + 1,
        "last_year": base_year + MOST_YEARS,
        "example_horizon": base_year + 6,
        "horizon": state.horizon,
        "year": place.year,
        "next_year": base_year + 1 + len(place.numbers),
        "count": len(place.numbers),
        "subject": place.subject,
        "meaning": subject_named(place.subject).meaning,
        "example": subject_named(place.subject).example,
    }
    question = step.question
    return Prompt(question.label.format(**fields), question.help.format(**fields), step.choices, step.expects)


def _step(place: Place) -> Step:
    return MACROS[place.macro].steps[place.step]


def _read_line(turn: Turn, line: str) -> Bilingual | None:
    """Take the line's answers one by one, up to the first that is refused, and give that refusal."""
    if len(line) > LONGEST_LINE:
        turn.say(say.LINE_TOO_LONG, "refusal")
        return say.LINE_TOO_LONG
    words = Words(line)
    from_anywhere = words.peek().startswith(COMMAND_MARK)
    while (words or _command_is_due(turn)) and not turn.state.ended:
        if _command_is_due(turn):
            command = Words(" ".join(turn.state.pending))
            turn.change(pending=())
            refusal = _try(turn, run_command, command)
        else:
            refusal = _try(turn, run_command if from_anywhere else _answer, words)
        if refusal:
            return refusal
        from_anywhere = False
    return None


def _command_is_due(turn: Turn) -> bool:
    return bool(turn.state.pending) and turn.place.macro != "MODEX"


def _answer(turn: Turn, words: Words) -> None:
    if words.skip(HELP):
        turn.say(prompt_at(turn.state, turn.databank).help, "help")
        return
    word = words.peek()
    try:
        _step(turn.place).answer(turn, words)
    except InputError as error:
        if turn.place.macro == "TROLL" or not is_command(word):
            raise
        advice = _(
            "If you meant the command, start the line with &{name}.", name=word.upper().removeprefix(COMMAND_MARK)
        )
        error.text = joined([error.text, advice], " ")
        raise


def _try(turn: Turn, read: Callable[[Turn, Words], None], words: Words) -> Bilingual | None:
    try:
        with turn.attempt():
            read(turn, words)
    except StorageError:
        raise
    except ModexError as error:
        turn.say(error.text, "refusal")
        if isinstance(error, Refusal) and error.then:
            turn.show(error.then)
        if isinstance(error, Refusal) and error.back_to:
            turn.change(place=error.back_to)
            turn.mark_restart_point()
        return error.text
    turn.mark_restart_point()
    return None
