"""What `modex databank` prints: the list, one databank, and the summary of an import."""

from collections.abc import Sequence
from itertools import chain

from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance_notes import provenance_notes
from modex.core.databanks.report_of_update import tables_of_update
from modex.core.model.printed_tables import figure_parts
from modex.core.numbers import span
from modex.core.reports.parts import IndexTables, Level, Note, Part, Record, Records, Report, plain_table
from modex.core.text import Bilingual, _, pgettext

_LIST_HEADINGS = {
    "name": _("Name"),
    "base_year": _("Base year"),
    "first_year": _("From"),
    "series": pgettext("plural", "Series"),
    "outlook": _("Outlook"),
    "fingerprint": _("Fingerprint"),
}


def list_report(databanks: Sequence[Databank]) -> Report:
    rows = [_list_row(databank) for databank in databanks]
    table = plain_table(None, list(_LIST_HEADINGS.values()), rows)
    return Report(_("Databanks"), [table, Records(list(_LIST_HEADINGS), rows)])


def databank_report(databank: Databank, countries: Sequence[str]) -> Report:
    good = databank.provenance.other_good
    figures = figure_parts(databank.figures(), countries, databank.base_year, good)
    shown = [_without_empty_years(part) if isinstance(part, IndexTables) else part for part in figures]
    return Report(_title(databank), [*tables_of_update(databank, countries), *shown, *_notes(databank)])


def import_report(databank: Databank, remarks: Sequence[Bilingual], check: Sequence[Part]) -> Report:
    """`remarks` are those on the files, and `check` is the outcome of the databank's check."""
    file_notes = [Note(Level.REMARK, remark) for remark in remarks]
    return Report(_title(databank), [*file_notes, *check, *_notes(databank)])


def _without_empty_years(tables: IndexTables) -> IndexTables:
    """One country's history may start decades after another's."""
    known = []
    for section in tables.sections:
        for series in chain(*section.blocks):
            known += [position for position, index in enumerate(series.indices) if index is not None]
    if not known:
        return tables
    kept = slice(min(known), max(known) + 1)
    sections = []
    for section in tables.sections:
        blocks = []
        for block in section.blocks:
            blocks.append(
                [series._replace(indices=series.indices[kept], growth=series.growth[kept]) for series in block]
            )
        sections.append(section._replace(blocks=blocks))
    return IndexTables(tables.years[kept], tables.base_year, sections)


def _list_row(databank: Databank) -> Record:
    figures = databank.figures()
    return (
        databank.name,
        databank.base_year,
        figures.years.start,
        len(figures.columns),
        _whole_outlook(databank),
        databank.fingerprint,
    )


def _whole_outlook(databank: Databank) -> str:
    years = databank.outlook_years
    return span(years[0], years[-1]) if years else ""


def _title(databank: Databank) -> Bilingual:
    figures = databank.figures()
    return _(
        "Databank {name} ({fingerprint}): {series} series, from {first_year} to the base year {base_year}",
        name=databank.name,
        fingerprint=databank.fingerprint,
        series=len(figures.columns),
        first_year=figures.years.start,
        base_year=databank.base_year,
    )


def _notes(databank: Databank) -> list[Note]:
    notes = provenance_notes(databank.provenance, databank.base_year)
    if not databank.outlook:
        return notes
    remark = _("The figures for {years} are its outlook, not history.", years=_whole_outlook(databank))
    return [Note(Level.REMARK, remark), *notes]
