"""What the results ask before a what-if, a fan and a brief."""

from collections.abc import Callable
from pathlib import Path

from modex.core.text import Bilingual, Language, _, joined, verbatim
from modex.screens.analyses import Settings, fan_hint, shift_of, solved, uncertainty_of
from modex.screens.base import ModexScreen
from modex.screens.displayed_dataset import DisplayedDataset
from modex.screens.form_window import Answers, Field, Form, FormWindow
from modex.screens.run_choice import CURRENT, NOTHING, OUTLOOK, RunChoice
from modex.screens.windows import QuestionWindow, file_named, warn_before_replacing
from modex.sessions.keeping import check_ready
from modex.sessions.replies import Message


def ask_for_shift(
    screen: ModexScreen, run: DisplayedDataset, settings: Settings, show: Callable[[Settings], None]
) -> None:
    result = solved(run)
    years = result.forecast_years

    def attempt(answers: Answers) -> None:
        asked = settings._replace(shifts=answers["shifts"], shift_years=answers["years"])
        shift_of(result, asked)
        show(asked)

    fields = [
        Field("shifts", _("Shift"), settings.shifts, verbatim("V.NO=10 R.all=-1")),
        Field("years", _("Years"), settings.shift_years, _("from {first} on", first=years[0])),
    ]
    examples = _(
        "V.NO=10 makes Norway's costs 10 % higher, R.all=-1 every country's GDP 1 % lower, and FX=10 foreign currency "
        "10 % dearer. TOLL.US=15 adds 15 points to a tariff."
    )
    about_years = _(
        "Years are {first} for a shift that lasts, or {first}-{last} for one that ends. "
        "Nothing is changed or kept. &SKIFT in the dialogue keeps a shift, and takes the same years.",
        first=years[0],
        last=years[min(2, len(years) - 1)],
    )
    form = Form(_("What if, from {name}", name=run.name), fields, joined([examples, about_years], "\n\n"))
    screen.app.push_screen(FormWindow(screen.context, form, attempt))


def ask_for_fan(
    screen: ModexScreen, run: DisplayedDataset, settings: Settings, show: Callable[[Settings], None]
) -> None:
    result = solved(run)

    def attempt(answer: str) -> None:
        asked = settings._replace(uncertainty=answer)
        uncertainty_of(result, asked)
        show(asked)

    usual = screen.context.show(_("residuals")) if result.databank.history else "V.NO=2 R.all=1"
    question = _("Standard deviations of growth, in points")
    screen.app.push_screen(QuestionWindow(screen.context, question, attempt, settings.uncertainty or usual, fan_hint()))


class BriefWriter:
    """It remembers what was typed, so that a look at the figures costs no words."""

    def __init__(self, screen: ModexScreen, choice: RunChoice) -> None:
        self._screen = screen
        self._context = screen.context
        self._choice = choice
        self._warned_of: set[Path] = set()
        self.typed: Answers = {}

    def ask(self) -> None:
        from modex.core.brief.report import BRIEF_ENDINGS

        run = self._choice.shown()
        solved(run)
        if run.stand_ins:
            check_ready(self._context.state, self._context.dialogue.basis)
        earlier = {key: name for key, name in self._choice.others().items() if key not in (CURRENT, OUTLOOK)}
        proposals = (self._choice.against_key, self._choice.previous_key(), NOTHING)
        against = next(key for key in proposals if key in earlier)
        languages = {"en": verbatim("English"), "no": verbatim("Norsk")}
        language = self.typed.get("language", "no" if self._context.language == "no" else "en")
        file_name = self._context.show(_("brief-{name}.html", name=run.name.lower()))
        fields = [
            Field("against", _("Against"), against, options=earlier),
            Field("title", _("Title"), self.typed.get("title", ""), _("Leave it empty for the standard title")),
            Field("comment", _("Comment"), self.typed.get("comment", ""), _("Your own words, under the summary")),
            Field("language", _("Language"), language, options=languages),
            Field("file", _("File"), file_name),
        ]
        advice = [
            _("Two pages that can be sent, as {endings}.", endings=" ".join(BRIEF_ENDINGS)),
            _("Folder: {folder}", folder=Path().absolute()),
        ]
        if self._choice.key == CURRENT:
            advice.append(_("It is called {name} until you keep it with Ctrl-L.", name=run.name))
        form = Form(_("Write a brief on {name}", name=run.name), fields, joined(advice, "\n"), is_slow=True)
        window = FormWindow(self._context, form, self._write)
        self._warned_of.clear()
        self._screen.app.push_screen(window, lambda __: self.typed.update(window.answers))

    def _write(self, answers: Answers) -> None:
        from modex.core.brief.report import NamedRun, brief_report, save_brief

        def named(key: str) -> NamedRun:
            run = self._choice.read(key)
            return NamedRun(run.name, solved(run))

        path = file_named(answers["file"])
        warn_before_replacing(path, self._warned_of)
        earlier = None if answers["against"] == NOTHING else named(answers["against"])
        report = brief_report(named(self._choice.key), earlier, answers["title"], answers["comment"])
        language: Language = "no" if answers["language"] == "no" else "en"
        save_brief(path, report, language)
        self._say(_("The brief is written to {path}", path=path.absolute()))

    def _say(self, text: Bilingual) -> None:
        """Also in the dialogue, where it stays."""
        self._context.pending_output.append(Message(text))
        self._screen.tell(text)
