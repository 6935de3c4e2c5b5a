"""Turns rows with a year into tables with the years across, one for each subject."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from modex.core.model.countries import COUNTRIES, NORWAY
from modex.core.model.naming import country_name, series_name, variable_name
from modex.core.model.series import HEADINGS, Series, stored_series
from modex.core.reports.table import SERIES_HEADINGS, Line, Table
from modex.core.tables.listing import Row
from modex.core.text import Bilingual, _, joined, verbatim


class Subject(NamedTuple):
    name: Bilingual
    unit: Bilingual | None = None
    decimals: int = 2


_LEVELS = Subject(_("Indices"), _("Index, base year = 100."), 1)
_FAN = Subject(_("Percentiles"), _("Growth in per cent."))
# By column. Columns that share a subject stand line by line in one table, and any other is a subject of its own.
_SUBJECTS = {
    "index": _LEVELS,
    "growth": Subject(_("Growth"), _("Per cent from the year before.")),
    "reference": _LEVELS,
    "alternative": _LEVELS,
    "percent": Subject(_("Deviation of level"), _("Per cent of the reference.")),
    "points": Subject(
        _("Deviation of growth"),
        _("Percentage points from the reference."),
    ),
    "contribution": Subject(
        _("Contributions"),
        _("100 times the log deviation, or about per cent."),
    ),
    **dict.fromkeys(("p5", "p25", "p50", "p75", "p95"), _FAN),
    "volume": Subject(
        _("Volume"),
        _("In the unit of the trade matrix, at base-year prices."),
        1,
    ),
    "value": Subject(
        _("Value"),
        _("In the unit of the trade matrix, at current prices."),
        1,
    ),
}
_MEASURE = "measure"
_WORDS = {
    "reference": _("Reference"),
    "alternative": _("Alternative"),
    **{f"p{one}": Bilingual(f"{one}-persentil", f"{one}th percentile") for one in (5, 25, 75, 95)},
    "p50": verbatim("Median"),
    "coefficients": _("Coefficients"),
    "start": _("The start"),
    "add-factors": _("Add-factors"),
}
_KEY_HEADINGS = {
    **dict(zip(("variable", "country"), SERIES_HEADINGS, strict=True)),
    "source": _("Source"),
    "exporter": _("Exporter"),
    "importer": _("Importer"),
    _MEASURE: _("Measure"),
}
_DIRECTIONS = {"exporter": _("From {name}"), "importer": _("to {name}")}


def years_across(columns: Sequence[str], rows: Sequence[Row], base_year: int | None) -> list[Table]:
    """Columns of text are keys, and the others figures. No tables where that would lose a row."""
    records = [dict(zip(columns, row, strict=True)) for row in rows]
    if "year" not in columns or not all(isinstance(record["year"], int) for record in records):
        return []
    keys = [column for column in columns if any(isinstance(record[column], str) for record in records)]
    held: dict[tuple[str, ...], dict[object, Mapping[str, str | float | None]]] = {}
    for record in records:
        held.setdefault(tuple(str(record[key] or "") for key in keys), {})[record["year"]] = record
    if not records or sum(map(len, held.values())) < len(records):
        return []

    years = sorted({year for own in held.values() for year in own if isinstance(year, int)})
    subjects: dict[Subject, list[str]] = {}
    for column in columns:
        if column not in (*keys, "year"):
            subjects.setdefault(_SUBJECTS.get(column, Subject(verbatim(column))), []).append(column)
    shaded = (
        [_("Shaded years are up to the base year {year}.", year=base_year)]
        if base_year is not None and years[0] <= base_year
        else []
    )

    tables = []
    for subject, measures in subjects.items():
        labels = [*keys, _MEASURE] if len(measures) > 1 or not keys else keys
        lines = [
            _line(labels, (*codes, measure)[: len(labels)], [own.get(year, {}).get(measure) for year in years])
            for codes, own in held.items()
            for measure in measures
        ]
        key = joined([*filter(None, [subject.unit]), *shaded], " ")
        headings = [_KEY_HEADINGS.get(label, verbatim(label)) for label in labels]
        tables.append(Table(subject.name, years, _grouped(lines), key, None, headings, subject.decimals, base_year))
    return tables


def _line(labels: Sequence[str], codes: Sequence[str], cells: Sequence[str | float | None]) -> Line:
    """The last key names the line and the others its group, but series alone are grouped by country."""
    if list(labels) == ["variable", "country"]:
        return Line(
            variable_name(codes[0]), cells, codes, country_name(codes[1]) if codes[1] else None, symbol=codes[0]
        )
    *group, name = (_name(label, code) for label, code in zip(labels, codes, strict=True))
    if list(labels[:2]) == ["variable", "country"]:
        group[:2] = [series_name(Series(*codes[:2]))]
    return Line(name, cells, codes, joined(group) if group else None, symbol="" if codes[-1] in _WORDS else codes[-1])


def _name(label: str, code: str) -> Bilingual:
    if label in _DIRECTIONS:
        return _DIRECTIONS[label].format(name=country_name(code))
    if label in ("variable", "country"):
        return variable_name(code) if label == "variable" else country_name(code)
    series = stored_series(code)
    if series.variable in HEADINGS and series.country in COUNTRIES:
        return series_name(series)
    return _WORDS.get(code, verbatim(code))


def _grouped(lines: list[Line]) -> list[Line]:
    groups: dict[Bilingual | None, list[Line]] = {country_name(NORWAY): []}
    for line in lines:
        groups.setdefault(line.group, []).append(line)
    return [line for group in groups.values() for line in group]
