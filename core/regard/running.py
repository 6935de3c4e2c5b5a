"""`modex regard`: from a folder of files to the report."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.numbers import brief
from modex.core.regard.base_file import find_file
from modex.core.regard.base_year import BaseYear, read_base_year
from modex.core.regard.layout import MODEL_FILE, lay_out, model_text
from modex.core.regard.projection import Case, project
from modex.core.regard.report import Outcome, difference_report, scenario_report
from modex.core.regard.scenario import MOST_RESPONSE, Scenario, read_scenario
from modex.core.reports.parts import Level, Note, Report, notes_of_several
from modex.core.text import _, printable, quoted
from modex.core.troll.runs.model_file import read_model_text

_LONGEST_TITLE = 200


class RegardRequest(NamedTuple):
    folder: Path
    scenario: Path | None = None  # else the folder's own
    against: Path | None = None
    response: float = 1.0
    model: Path | None = None  # else REGARD's own equations


class RegardRun(NamedTuple):
    report: Report
    inputs: list[Path]


def run_regard(request: RegardRequest) -> RegardRun:
    _check(request)
    base = read_base_year(request.folder)
    layout = lay_out(base.dimensions, request.model)
    scenarios = [read_scenario(request.scenario or find_file(request.folder, "scenario"), base, layout)]
    if request.against:
        scenarios.append(read_scenario(request.against, base, layout))
    names = _names(scenarios)
    notes = [*base.notes, *_notes_on_years(scenarios, names)]

    cases = [Case(scenario, response) for response in (request.response, 0) for scenario in scenarios]
    projections = project(base, layout, cases)
    outcomes = []
    warnings = []
    for number, scenario in enumerate(scenarios):
        projection = projections[number]
        without_response = projections[len(scenarios) + number].summary()["population"]
        outcomes.append(Outcome(names[number], projection.summary() | {"no_response": without_response}))
        warnings.append((names[number], [Note(Level.WARNING, text) for text in projection.impossibilities()]))
        notes += scenario.notes
    notes += notes_of_several(warnings)
    notes += _notes_on_basis(request, base, scenarios)

    years = projections[0].years
    if request.against:
        report = difference_report(base.dimensions, years, *outcomes)
    else:
        report = scenario_report(base.dimensions, years, *outcomes)
    inputs = [*base.paths, *(scenario.path for scenario in scenarios), request.model or request.folder / MODEL_FILE]
    return RegardRun(report.with_parts(*notes), inputs)


def _check(request: RegardRequest) -> None:
    if not 0 <= request.response <= MOST_RESPONSE:
        message = _("--response is {response}. Expected a factor from 0 to {most}.")
        raise InputError(message.format(response=brief(request.response), most=MOST_RESPONSE))
    with suppress(OSError):  # the reader says what is wrong
        if not request.folder.is_dir():
            message = _("There is no folder {path}. To start from a made-up country: modex regard --example FOLDER")
            raise InputError(message.format(path=request.folder))
        for path in filter(None, (request.scenario, request.against, request.model)):
            if not path.exists() and (request.folder / path).exists():
                raise InputError(
                    _("There is no file {path}. Did you mean {other}?", path=path, other=request.folder / path)
                )


def _names(scenarios: list[Scenario]) -> list[str]:
    """With their folders, where the files' names are alike."""
    are_distinct = len({scenario.path.name for scenario in scenarios}) == len(scenarios)
    return [printable(scenario.path.name if are_distinct else str(scenario.path)) for scenario in scenarios]


def _notes_on_years(scenarios: list[Scenario], names: list[str]) -> list[Note]:
    years = scenarios[0].years
    other_years = scenarios[-1].years
    if years.start != other_years.start:
        message = _("{name} starts in {year}, and {other} in {other_year}. Both must start in the base year.")
        raise InputError(message.format(name=names[0], year=years.start, other=names[1], other_year=other_years.start))
    if years == other_years:
        return []
    last = min(years[-1], other_years[-1])
    return [Note(Level.REMARK, _("One of the scenarios ends in {year}, and so does the comparison.", year=last))]


def _notes_on_basis(request: RegardRequest, base: BaseYear, scenarios: list[Scenario]) -> list[Note]:
    notes = []
    for title in (*base.titles, *(scenario.title for scenario in scenarios)):
        if title:
            notes.append(Note(Level.BASIS, _("The files say: {title}", title=quoted(title, _LONGEST_TITLE))))
    basis = _(
        "REGARD, after Johansen (1997), calibrated on {year} from the files in {folder}. "
        "The factor on the response of migration is {response}.",
        year=scenarios[0].years.start,
        folder=printable(request.folder.resolve().name),
        response=brief(request.response),
    )
    notes.append(Note(Level.BASIS, basis))
    copy = request.folder / MODEL_FILE
    if request.model:
        notes.append(Note(Level.BASIS, _("The equations are those of {path}.", path=printable(str(request.model)))))
    elif _is_edited(copy):
        message = _("{path} differs from REGARD's own equations, and is not used. To use it, name it with --model.")
        notes.append(Note(Level.WARNING, message.format(path=printable(str(copy)))))
    return notes


def _is_edited(copy: Path) -> bool:
    try:
        return read_model_text(copy).split() != model_text().split()
    except InputError:  # there need be no copy
        return False
