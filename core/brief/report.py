"""Puts a brief together, and saves it."""

from pathlib import Path
from typing import NamedTuple

from modex.core.brief.assumptions import assumption_parts
from modex.core.brief.causes import cause_parts
from modex.core.brief.facts import Facts
from modex.core.brief.figures import figure_parts
from modex.core.brief.judgement import tariff_notes
from modex.core.brief.notes import basis_notes, track_record_parts
from modex.core.brief.summary import summary
from modex.core.brief.wording import goods_of, years_in_words
from modex.core.errors import InputError
from modex.core.forecast.result import Result
from modex.core.model.countries import NORWAY
from modex.core.model.printed_tables import FIGURE_COLUMNS
from modex.core.reports.formats import ending_of, write_report
from modex.core.reports.parts import Paragraph, Part, Records, Report
from modex.core.text import Bilingual, Language, _, quoted, verbatim

BRIEF_ENDINGS = (".html", ".xlsx", ".md")

# What two sheets have room for, whatever else the brief holds.
LONGEST_TITLE = 100
LONGEST_COMMENT = 1200
MOST_COMMENT_LINES = 6


class NamedRun(NamedTuple):
    name: str
    result: Result


def brief_report(run: NamedRun, earlier: NamedRun | None = None, title: str = "", comment: str = "") -> Report:
    heading = _checked_title(title) or _("Norway's exports of {goods}", goods=goods_of(run.result))
    own_words = _checked_comment(comment)
    facts = Facts(run.result, earlier.result if earlier else None)
    parts: list[Part] = [Paragraph(_subtitle(run, earlier), "subtitle"), Paragraph(summary(facts), "lead")]
    if own_words:
        parts.append(Paragraph(own_words, "comment", _("The analyst's comment")))
    parts += figure_parts(facts)
    parts += tariff_notes(facts)
    parts += cause_parts(facts)
    parts += assumption_parts(facts)
    parts += track_record_parts(facts)
    parts += basis_notes(facts)
    parts.append(Records(FIGURE_COLUMNS, run.result.rows([NORWAY])))
    return Report(heading, parts, is_handout=True)


def save_brief(path: Path, report: Report, language: Language) -> None:
    if ending_of(path) not in BRIEF_ENDINGS:
        raise InputError(
            _(
                "A brief cannot be saved as {name}. End its name in {endings}.",
                name=quoted(path.name),
                endings=", ".join(BRIEF_ENDINGS),
            )
        )
    write_report(path, report, language)


def _subtitle(run: NamedRun, earlier: NamedRun | None) -> Bilingual:
    years = years_in_words(run.result.forecast_years.start, run.result.horizon)
    if not earlier:
        return _("The forecast “{name}”, for {years}", name=run.name, years=years)
    subtitle = _("The forecast “{name}”, for {years}, against the earlier “{earlier}”")
    return subtitle.format(name=run.name, years=years, earlier=earlier.name)


def _checked_title(title: str) -> Bilingual | None:
    words = " ".join(title.split())
    if len(words) > LONGEST_TITLE:
        fault = _("The title has {count} characters, and there is room for {most}. Put the rest in the comment.")
        raise InputError(fault.format(count=len(words), most=LONGEST_TITLE))
    return verbatim(words) if words else None


def _checked_comment(comment: str) -> Bilingual | None:
    """Its line breaks stay, and empty lines go."""
    lines = [" ".join(line.split()) for line in comment.splitlines() if line.strip()]
    words = "\n".join(lines)
    if len(words) > LONGEST_COMMENT:
        fault = _("The comment has {count} characters, and two sheets have room for {most}. Shorten it.")
        raise InputError(fault.format(count=len(words), most=LONGEST_COMMENT))
    if len(lines) > MOST_COMMENT_LINES:
        fault = _("The comment has {count} paragraphs, and two sheets have room for {most}. Join some of them.")
        raise InputError(fault.format(count=len(lines), most=MOST_COMMENT_LINES))
    return verbatim(words) if words else None
