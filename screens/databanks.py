"""The databanks: which there are, which one the work is on, and how to get today's."""

from datetime import date
from functools import partial
from glob import glob
from os.path import lexists
from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import DataTable

from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance import Publisher
from modex.core.databanks.provenance_notes import coefficients_note, data_caveats, name_source
from modex.core.databanks.store import TODAY, databank_names, load_databank
from modex.core.errors import InputError, ModexError
from modex.core.forecast.outlook import has_outlook, outlook_assumptions
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined, quoted, side_by_side
from modex.screens import shortcuts as keys
from modex.screens.base import ModexScreen
from modex.screens.context import AppContext
from modex.screens.job_window import JobWindow
from modex.screens.shortcuts import Shortcut
from modex.screens.widgets.list_table import ListTable
from modex.screens.widgets.transcript import Transcript, TranscriptEntry
from modex.screens.windows import QuestionWindow
from modex.sessions import own_changes, ways_in
from modex.sessions.archive.database import Archive
from modex.sessions.macros.starting_rates import take_up_outlook
from modex.sessions.macros.update import named_files
from modex.sessions.replies import Message, Reply

_HEADINGS = (_("Name"), _("Base year"), _("Exports of"), _("Outlook"), _("Newest source"))
_DATED_PUBLISHERS = (Publisher.AMECO, Publisher.STATBANK)


class DatabanksScreen(ModexScreen):
    TAB = keys.TO_DATABANKS
    KEEPS_PLACE = True
    HEADING = side_by_side(_("Data"))
    CSS_PATH = "lists.tcss"
    AUTO_FOCUS = "ListTable"
    BINDINGS: ClassVar[list[BindingType]] = [
        keys.TO_DIALOGUE,
        Shortcut("enter", "choose", label=_("Use"), help=_("Work on this databank")),
        Shortcut("u", "download", label=_("Update"), help=_("Download today's data, and work on them")),
        Shortcut("o", "outlook", label=_("Outlook"), help=_("Start from the outlook of the databank in use")),
        Shortcut("m", "bring_over", label=_("My changes"), help=_("Put your earlier changes on the new outlook")),
        Shortcut("f", "update_from_files", label=_("From files"), help=_("Update from files that you have saved")),
        Binding("pageup", "turn_page(-1)", priority=True),
        Binding("pagedown", "turn_page(1)", priority=True),
    ]

    def __init__(self, context: AppContext) -> None:
        super().__init__(context)
        self._table = ListTable(context)
        self._details = Transcript(context.language)
        self._databanks: dict[str, Databank | ModexError] = {}
        self._outcome: list[TranscriptEntry] = []  # of an update. It shows until the cursor moves
        self._has_older_rates = False
        self._is_on_older_outlook = False

    def subject(self) -> tuple[object, ...]:
        return ()

    def compose_body(self) -> ComposeResult:
        yield self._table
        yield self._details

    def explanation(self) -> list[Bilingual]:
        return [
            self.HEADING,
            _(
                "A databank holds the history up to a base year, and perhaps an outlook. ● marks the one in use. "
                "An update downloads from Statistics Norway and the European Commission, and keeps the databank "
                "that it replaces. Your rates are kept apart for each databank and base year. "
                "PgUp and PgDn scroll the text."
            ),
        ]

    def draw(self) -> None:
        context = self.context
        in_use = context.dialogue.databank
        self._databanks = {name: _loaded(name) for name in databank_names()}
        rows = {name: self._row(name, databank) for name, databank in self._databanks.items()}
        self._table.fill(_HEADINGS, rows, first_key=in_use.name)
        self._show_details()
        self._has_older_rates = False
        self._is_on_older_outlook = False
        if context.state.horizon:
            self._is_on_older_outlook = own_changes.rests_on_older_outlook(context.assumptions, in_use)
            with Archive(context.state.initials).reading() as archive:
                self._has_older_rates = bool(own_changes.older_rates(archive, in_use))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "outlook":
            return has_outlook(self.context.dialogue.databank)
        if action == "bring_over":
            return self._has_older_rates or self._is_on_older_outlook
        return super().check_action(action, parameters)

    @on(DataTable.RowSelected)
    def action_choose(self) -> None:
        context = self.context
        with self.reporting_errors():
            databank = load_databank(self._table.key)
            if databank == context.dialogue.databank and context.state.horizon:
                self.tell(_("You are working on the databank {name}.", name=databank.name))
                return
            reply = context.begin(partial(ways_in.work_on, databank=databank, initials=context.state.initials))
            if reply.refusal:
                self.report(reply)
            else:
                self.action_to_dialogue()

    def action_download(self) -> None:
        self._update(())

    def action_update_from_files(self) -> None:
        files: list[Path] = []

        def take_names(text: str) -> None:
            files[:] = _existing_files(text)

        def update(_answer: None) -> None:
            if files:
                self._update(tuple(files))

        question = _("Update from files or a folder")
        hint = _(
            "AMECO's files and StatBank's tables 09189 and 12880, as in data/*.TXT data/*.json. "
            "A source that is not among them is downloaded. Folder: {folder}",
            folder=Path().absolute(),
        )
        self.app.push_screen(QuestionWindow(self.context, question, take_names, hint=hint), update)

    async def action_outlook(self) -> None:
        if self.context.state.horizon:
            await self._show_rates(self.context.edit(_("the start from the outlook"), take_up_outlook))
        else:
            self.action_answer("&OUTLOOK")

    async def action_bring_over(self) -> None:
        await self._show_rates(self.context.edit(_("the bringing over of your rates"), own_changes.bring_over_changes))

    def action_turn_page(self, pages: int) -> None:
        self._details.scroll_relative(y=pages * max(self._details.size.height - 1, 1), animate=False)

    async def _show_rates(self, reply: Reply) -> None:
        if not reply.refusal:
            self._outcome = []
            await self.run_action(keys.TO_ASSUMPTIONS.action)
        shown = self.app.screen
        if isinstance(shown, ModexScreen):
            shown.report(reply)

    def _update(self, files: tuple[Path, ...]) -> None:
        context = self.context
        job = context.dialogue.update_job(files, partial(ways_in.work_on, initials=context.state.initials))
        self.app.push_screen(JobWindow(context, job), self._take_outcome)

    def _take_outcome(self, reply: Reply | None) -> None:
        if reply is None:
            self.tell(_("Stopped. Nothing is changed."))
            return
        self.context.take(reply)
        self._outcome = [*_what_to_notice(reply)]
        if not reply.refusal:
            self._outcome += self._next_step()
        self._outcome += [part for part in reply.output if not isinstance(part, Message)]
        self.redraw()
        self._table.move_to(self.context.dialogue.databank.name)

    def _next_step(self) -> list[Message]:
        databank = self.context.dialogue.databank
        rates = self.context.state.work.rates
        if not has_outlook(databank):
            return []
        if not rates:
            return [Message(_("Press o to start from the outlook."))]
        if rates == outlook_assumptions(databank).rates:
            return [Message(_("Your rates are the outlook. Change them under Assumptions, or see Results."))]
        if own_changes.rests_on_older_outlook(self.context.assumptions, databank):
            advice = _(
                "Your rates still rest on the old outlook. "
                "Press m to put your changes on the new one, or o to start from it afresh."
            )
            return [Message(advice, "warning")]
        return [Message(_("Your rates are as you left them. Press o to start from this outlook instead."), "warning")]

    @on(ListTable.Moved)
    def _forget_outcome(self) -> None:
        self._outcome = []
        self._show_details()

    def _show_details(self) -> None:
        self._details.replace(self._outcome or self._describe(self._databanks[self._table.key]))

    def _describe(self, databank: Databank | ModexError) -> list[TranscriptEntry]:
        if isinstance(databank, ModexError):
            return [Message(databank.text, "refusal")]
        entries: list[TranscriptEntry] = []
        if TODAY not in self._databanks:
            invitation = _("Press u to download today's data from Statistics Norway and the European Commission.")
            entries.append(Message(invitation))
        sources = [source for source in databank.provenance.sources if source.publisher in _DATED_PUBLISHERS]
        if not sources:
            return entries + [Note(Level.BASIS, note) for note in databank.notes]
        entries.append(Message(_("Sources: {sources}.", sources=joined(map(name_source, sources), "; "))))
        caveats = data_caveats(databank.provenance, databank.base_year, date.today().year)
        return [*entries, *caveats, coefficients_note(databank.provenance.estimation)]

    def _row(self, name: str, databank: Databank | ModexError) -> list[str]:
        context = self.context
        marked_name = f"● {name}" if databank == context.dialogue.databank else f"  {name}"
        if isinstance(databank, ModexError):
            return [marked_name, "", context.show(_("cannot be read")), "", ""]
        good = context.show(databank.provenance.good.words)
        outlook = databank.outlook_span if databank.outlook else ""
        return [marked_name, str(databank.base_year), good, outlook, _date_of_newest_source(databank)]


def _loaded(name: str) -> Databank | ModexError:
    """One that is damaged must not hide the others."""
    try:
        return load_databank(name)
    except ModexError as error:
        return error


def _date_of_newest_source(databank: Databank) -> str:
    dates = []
    for source in databank.provenance.sources:
        if source.published:
            dates.append(source.published)
        elif source.download:
            dates.append(source.download.date)
    return str(max(dates)) if dates else ""


def _what_to_notice(reply: Reply) -> list[Message]:
    """What became of the databank, and of the rates. The rest of the messages are in the dialogue."""
    messages = [output for output in reply.output if isinstance(output, Message)]
    warnings = [message for message in messages[:-1] if message.tone in ("warning", "refusal")]
    return [*messages[-1:], *warnings]


def _existing_files(text: str) -> list[Path]:
    """No shell stands between, so * is matched here."""
    whole = named_files(f'"{text.strip()}"')
    if len(whole) == 1 and lexists(whole[0]):  # it may hold spaces
        return list(whole)
    files = []
    for path in named_files(text):
        matches = [path] if lexists(path) else sorted(map(Path, glob(str(path))))  # noqa: PTH207 - it may be absolute
        if not matches:
            raise InputError(_("There is no file {name}.", name=quoted(str(path), most=70)))
        files += matches
    if not files:
        raise InputError(_("Type the name of a file."))
    return files
