"""The questions on the way from a file's name to its figures in the grid."""

from functools import partial
from pathlib import Path

from modex.core.errors import ModexError
from modex.core.files.sdmx import Condition, SeveralSeries
from modex.core.forecast.download_rates import read_download_rates
from modex.core.model.download_file import SeriesFile, is_download
from modex.core.model.series import FX
from modex.core.model.variables import variable_name
from modex.core.text import Bilingual, _, quoted, verbatim
from modex.screens.base import ModexScreen
from modex.screens.choice_window import ChoiceWindow, Offer, among
from modex.screens.windows import file_question
from modex.sessions import edits


def ask_for_file(screen: ModexScreen) -> None:
    question = _("Read assumptions (.csv or .xlsx), or a download from the OECD, Eurostat, the IMF or the World Bank")
    downloads: list[Path] = []

    def load(path: Path) -> None:
        reply = screen.context.edit(_name_of_edit(path), partial(edits.load_file, path=path))
        if reply.refusal and not reply.unsaved and is_download(path):
            downloads.append(path)
        else:
            screen.report_or_raise(reply)

    def go_on(_outcome: None) -> None:
        if downloads:
            _ask_for_variable(screen, downloads[0])

    screen.app.push_screen(file_question(screen.context, question, load), go_on)


def _ask_for_variable(screen: ModexScreen, path: Path) -> None:
    edition = screen.context.dialogue.basis.edition
    offers = []
    for variable in (*edition.assumed, FX.variable, *edition.pinnable):
        name = variable_name(variable)
        detail = _("{name}, as pinned outcomes", name=name) if variable in edition.pinnable else name
        offers.append(Offer(verbatim(f"{variable:3}"), partial(_read, screen, SeriesFile(variable, path)), detail))
    question = _("Which variable's growth does {name} hold?", name=quoted(path.name))
    screen.app.push_screen(ChoiceWindow(screen.context, question, among(offers)))


def _read(screen: ModexScreen, request: SeriesFile) -> None:
    basis = screen.context.dialogue.basis
    try:
        assumptions, remarks = read_download_rates(request, basis.databank.base_year, basis.edition)
    except SeveralSeries as several:
        _ask_for_value(screen, request, several)
    except ModexError as error:
        screen.tell(error.text, "error")
    else:
        take = partial(edits.take_from_file, assumptions=assumptions, remarks=remarks)
        screen.report(screen.context.edit(_name_of_edit(request.path), take))


def _ask_for_value(screen: ModexScreen, request: SeriesFile, several: SeveralSeries) -> None:
    offers = []
    for value in several.values:
        narrowed = request._replace(conditions=(*request.conditions, Condition(several.column, value)))
        offers.append(Offer(verbatim(value) if value else _("(empty)"), partial(_read, screen, narrowed)))
    question = _("The file has several series. Which value of {column}?", column=quoted(several.column))
    screen.app.push_screen(ChoiceWindow(screen.context, question, among(offers)))


def _name_of_edit(path: Path) -> Bilingual:
    return _("the loading of {name}", name=quoted(path.name))
