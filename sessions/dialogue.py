"""The dialogue: it takes a line, and gives output and the next prompt. Both interfaces are views of it."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, ModexError, StorageError
from modex.core.forecast.rates import MOST_YEARS
from modex.core.model.versions import ModelVersion
from modex.core.stages import ReportStage
from modex.core.text import Bilingual, _, joined, quoted, verbatim
from modex.sessions.archive.lock import Lock
from modex.sessions.archive.transaction import NeedsArchive, Transaction
from modex.sessions.macros import update
from modex.sessions.macros.modex import is_choosing_archive
from modex.sessions.macros.steps import Action, Step
from modex.sessions.macros.troll import COMMAND_MARK, MACROS, command_name, is_command, run_command
from modex.sessions.places import ModexPlace, Place, TrollPlace
from modex.sessions.replies import Job, Message, Prompt, Reply
from modex.sessions.state import Basis, State
from modex.sessions.turn import Refusal, Turn
from modex.sessions.undo import UndoHistory, UndoRecorder
from modex.sessions.words import HELP, Words

if TYPE_CHECKING:
    from modex.core.estimation.update import Update

LONGEST_LINE = 10_000


class Dialogue:
    """Starts at `TROLL COMMAND:`. When `answer` returns, what the line changed is on disk.

    One that is not `interactive` never asks `OVERTA?`, since a script's next line is no answer to that.
    With `returns_to_last_databank`, initials lead to the databank that they last used.
    """

    def __init__(
        self,
        databank: Databank,
        interactive: bool = True,
        model: ModelVersion | None = None,
        in_app: bool = False,
        returns_to_last_databank: bool = False,
    ) -> None:
        self.basis = Basis(databank, model)
        self.state = State()
        self.undo_history = UndoHistory()
        self._is_interactive = interactive
        self._is_in_app = in_app
        self._returns_to_last_databank = returns_to_last_databank
        self._first_basis = self.basis
        self._lock = Lock()

    @property
    def databank(self) -> Databank:
        return self.basis.databank

    @property
    def prompt(self) -> Prompt:
        return prompt_at(self.state, self.databank, self._is_in_app)

    def answer(self, line: str) -> Reply:
        return self._take_turn(verbatim(quoted(line.strip())), partial(_read_line, line=line))

    def edit(self, what: Bilingual, action: Action) -> Reply:
        """Make a change from outside the prompts. It is checked, saved and undone like an answer."""
        if not self.state.horizon:
            action = _refuse_edit_without_archive
        return self._take_turn(what, partial(_attempt, action=action))

    def begin(self, action: Action) -> Reply:
        """Like `edit`, for an action that opens the archive itself."""
        return self._take_turn(_("the start"), partial(_attempt, action=action))

    def update_job(self, files: tuple[Path, ...], begin: Callable[[Turn, Databank], None]) -> Job:
        """Makes today's databank. `begin` then moves the dialogue to it."""
        return partial(self._prepare_update, files, begin)

    def rehearse(self, line: str) -> State:
        """The state that the line would lead to, as far as that can be told without the archive."""
        transaction = Transaction(self.basis, self._lock, self.state.work, is_rehearsal=True)
        turn = self._new_turn(transaction, verbatim(line), UndoHistory())
        with suppress(NeedsArchive):
            _read_line(turn, line)
        return turn.state

    def close(self) -> None:
        """Leave the archive to the next dialogue."""
        self._lock.release()

    def _new_turn(self, transaction: Transaction, what: Bilingual, history: UndoHistory) -> Turn:
        recorder = UndoRecorder(transaction, what, history, self.state)
        has_just_chosen = self.basis is not self._first_basis and not self.state.initials
        may_return = self._returns_to_last_databank and not has_just_chosen
        return Turn(self.state, transaction, recorder, self._is_interactive, self._is_in_app, may_return)

    def _take_turn(self, what: Bilingual, act: Callable[[Turn], Bilingual | None]) -> Reply:
        """`act` gives the refusal, if there is one."""
        try:
            with Transaction(self.basis, self._lock, self.state.work) as transaction:
                turn = self._new_turn(transaction, what, self.undo_history)
                refusal = act(turn)
                transaction.save(turn.state)
                if _is_working_in_archive(turn.state):
                    transaction.archive(turn.state.initials)  # tells of a takeover, also where there is nothing to save
            self.basis = turn.basis
            self.state = turn.state
            self.undo_history = turn.recorder.history_at(turn.state)
        except StorageError as error:
            return _refusal(error.text)._replace(unsaved=True)
        finally:
            self._lock.release(but="" if self.state.ended else self.state.initials)
        job = None if turn.update_from is None else self.update_job(turn.update_from, update.begin_on_new_databank)
        return Reply(tuple(turn.output), refusal, job=job, solved=turn.solved)

    def _prepare_update(
        self, files: tuple[Path, ...], begin: Callable[[Turn, Databank], None], report: ReportStage
    ) -> Callable[[], Reply]:
        try:
            return partial(self._finish_update, update.prepare(files, report), begin)
        except ModexError as error:
            return partial(_refusal, error.text)

    def _finish_update(self, prepared: "Update", begin: Callable[[Turn, Databank], None]) -> Reply:
        try:
            databank, output = update.store(prepared)
        except StorageError as error:
            return _refusal(error.text)
        obstacle = update.why_not_to_move(self.basis, databank)
        if obstacle:
            return Reply((*output, obstacle))
        reply = self.begin(lambda turn: begin(turn, databank))
        return Reply((*reply.output, *output), reply.refusal)  # the forecast last, where a small screen shows it


def prompt_at(state: State, databank: Databank, in_app: bool = False) -> Prompt:
    base_year = databank.base_year
    fields = state.place.prompt_fields(first_year=base_year + 1) | {
        "base_year": base_year,
        "first_year": base_year + 1,
        "last_year": base_year + MOST_YEARS,
        "example_horizon": base_year + 6,
        "horizon": state.horizon,
    }
    step = _step_at(state.place, in_app)
    return Prompt(step.question.label.format(**fields), step.question.help.format(**fields), step.choices, step.expects)


def _refusal(text: Bilingual) -> Reply:
    return Reply((Message(text, "refusal"),), text)


def _step_at(place: Place, in_app: bool) -> Step:
    macro = MACROS[place.macro]
    if in_app and place.step in macro.steps_in_app:
        return macro.steps_in_app[place.step]
    return macro.steps[place.step]


def _is_working_in_archive(state: State) -> bool:
    return bool(state.initials) and not state.ended and not is_choosing_archive(state.place)


def _refuse_edit_without_archive(turn: Turn) -> None:
    raise Refusal(
        _("Give your initials and the horizon in the dialogue first, so that the change has an archive to be saved in.")
    )


def _read_line(turn: Turn, line: str) -> Bilingual | None:
    """Take the line's answers one by one, up to the first that is refused, and give that refusal."""
    if len(line) > LONGEST_LINE:
        too_long = _("The line is too long. An answer can have at most 10,000 characters.")
        turn.say(too_long, "refusal")
        return too_long
    words = Words(line)
    opens_with_command = words.peek().startswith(COMMAND_MARK)
    while (words or _is_command_due(turn.state)) and not turn.state.ended:
        if _is_command_due(turn.state):
            action = partial(run_command, words=Words(" ".join(turn.state.pending)))
            turn.change(pending=())
        elif opens_with_command:
            action = partial(run_command, words=words)
        else:
            action = partial(_answer_prompt, words=words)
        refusal = _attempt(turn, action)
        if refusal:
            return refusal
        opens_with_command = False
    return None


def _is_command_due(state: State) -> bool:
    return bool(state.pending) and not isinstance(state.place, ModexPlace)


def _answer_prompt(turn: Turn, words: Words) -> None:
    if words.skip(HELP):
        turn.say(prompt_at(turn.state, turn.databank, turn.is_in_app).help, "help")
        return
    place = turn.state.place
    word = words.peek()
    try:
        _step_at(place, turn.is_in_app).answer(turn, words)
    except InputError as error:
        if isinstance(place, TrollPlace) or not is_command(word):
            raise
        advice = _("If you meant the command, start the line with &{name}.", name=command_name(word))
        back_to = error.back_to if isinstance(error, Refusal) else None
        raise Refusal(joined([error.text, advice], " "), back_to=back_to) from error


def _attempt(turn: Turn, action: Action) -> Bilingual | None:
    """Do all of the action, or none of it and give the refusal."""
    try:
        with turn.attempt():
            action(turn)
    except StorageError:
        raise
    except ModexError as error:
        turn.say(error.text, "refusal")
        if isinstance(error, Refusal) and error.then:
            turn.show(error.then)
        if isinstance(error, Refusal) and error.back_to:
            turn.go_to(error.back_to)
            turn.mark_restart_point()
        return error.text
    turn.mark_restart_point()
    return None
