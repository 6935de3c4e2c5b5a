"""Each year's growth, or its revision, by groups of causes: in sentences, tables and charts."""

from collections.abc import Sequence

from modex.core.analysis.causes import Group, capitalized, cause_name, group_of
from modex.core.analysis.growth import GrowthSplit, Splits
from modex.core.analysis.layout import by_interest, headline_series, outcome_key, title_of
from modex.core.model.countries import NORWAY
from modex.core.model.series import Series, series_name
from modex.core.reports.charts import Curve, Stack, YearChart
from modex.core.reports.parts import Level, Note, Paragraph, Part, Table, TableRow, series_headings
from modex.core.text import Bilingual, _, joined, verbatim

_YEARS_IN_WORDS = 2
_CAUSES_IN_WORDS = 3
_ALSO_IN_WORDS = 0.3  # a further cause that is this large beside the largest
_VISIBLE = 0.005  # in points. Less is shown as 0.00
_WORTH_SAYING = 0.05


def growth_parts(splits: Splits, countries: Sequence[str], base_year: int) -> list[Part]:
    """Of a forecast itself."""
    headlines = headline_series(splits, countries)
    split = splits[headlines[0]]
    sentences = []
    for year in list(split.total)[:_YEARS_IN_WORDS]:
        growth = _(
            "{series} in {year}: growth of {rate:z.1f} %.",
            series=series_name(headlines[0]),
            rate=split.total[year],
            year=year,
        )
        sentences.append(_with_main_causes(growth, split, year))
    parts: list[Part] = [Paragraph(sentence) for sentence in sentences]
    total = _("Growth in per cent")
    key = _("Each cause's part of the year's growth, in points, against no growth in anything.")
    for series in headlines:
        caption = _("{series}, causes of growth", series=title_of(series))
        parts.append(_table(caption, splits[series], total, key, base_year))
        parts.append(causes_chart(title_of(series), _("growth by cause, in points"), splits[series], total, base_year))
    return [*parts, *_glossary(splits, headlines), _appendix(splits, countries, total, key, base_year)]


def revision_parts(splits: Splits, countries: Sequence[str], last_outcome: int) -> list[Part]:
    headlines = headline_series(splits, countries)
    split = splits[headlines[0]]
    forecast_years = [year for year in split.total if year > last_outcome]
    sentences = []
    for year in (forecast_years or list(split.total))[:_YEARS_IN_WORDS]:
        sentences.append(_revision_sentence(headlines[0], split, year))
    parts: list[Part] = [Paragraph(sentence) for sentence in sentences]
    total = _("Total")
    key = _("Each cause's part of the deviation of the year's growth, in points.")
    if min(split.total) <= last_outcome:
        key = joined([key, outcome_key()], " ")
    for series in headlines:
        caption = _("{series}, causes of the deviation", series=title_of(series))
        parts.append(_table(caption, splits[series], total, key, last_outcome))
        unit = _("deviation of growth by cause, in points")
        parts.append(causes_chart(title_of(series), unit, splits[series], total, last_outcome))
    return [*parts, *_glossary(splits, headlines), _appendix(splits, countries, total, key, last_outcome)]


def causes_chart(title: Bilingual, unit: Bilingual, split: GrowthSplit, total: Bilingual, base_year: int) -> YearChart:
    """A group has the same colour in every chart."""
    stacks = [Stack(group.title, split.by_group[group], list(Group).index(group)) for group in _visible(split)]
    return YearChart(title, unit, base_year, [Curve(total, split.total)], stacks=stacks)


def _visible(split: GrowthSplit) -> list[Group]:
    return [group for group, by_year in split.by_group.items() if max(map(abs, by_year.values())) >= _VISIBLE]


def _revision_sentence(series: Series, split: GrowthSplit, year: int) -> Bilingual:
    points = split.total[year]
    if abs(points) < _WORTH_SAYING:
        return _("{series} in {year}: growth is about the same.", series=series_name(series), year=year)
    revision = _(
        "{series} in {year}: growth differs by {points:+z.1f} points.",
        series=series_name(series),
        points=points,
        year=year,
    )
    return _with_main_causes(revision, split, year)


def _with_main_causes(opening: Bilingual, split: GrowthSplit, year: int) -> Bilingual:
    """The parts that are named add up to the whole, also as they are rounded."""
    causes = []
    rest = round(split.total[year], 1)
    ranked = split.ranked(year)
    for place, (group, points) in enumerate(ranked):
        is_main = place < _CAUSES_IN_WORDS or abs(points) >= _ALSO_IN_WORDS * abs(ranked[0][1])
        if is_main and abs(points) >= _WORTH_SAYING:
            causes.append(joined([group.words, verbatim(f"{points:+.1f}")], " "))
            rest -= round(points, 1)
    if not causes:
        return opening
    if abs(rest) >= _WORTH_SAYING:
        causes.append(_("all else {points:+.1f}", points=rest))
    return _("{opening} Of that, {causes}.", opening=opening, causes=joined(causes))


def _table(caption: Bilingual, split: GrowthSplit, total: Bilingual, key: Bilingual, last_outcome: int) -> Table:
    rows = [TableRow(group.title, list(split.by_group[group].values())) for group in _visible(split)]
    outcomes = [position for position, year in enumerate(split.total) if year <= last_outcome]
    rows.append(TableRow(total, list(split.total.values()), marked=outcomes))
    return Table(caption, None, list(split.total), rows, key, base_year=last_outcome)


def _glossary(splits: Splits, shown: Sequence[Series]) -> list[Note]:
    groups: set[Group] = set()
    for series in shown:
        groups.update(_visible(splits[series]))
    lines = [_("{name}: {meaning}.", name=group.title, meaning=group.meaning) for group in Group if group in groups]
    if any(series.country != NORWAY for series in shown):
        lines.append(_("Abroad means outside Norway, so it includes the country that is shown."))
    return [Note(Level.REMARK, line) for line in lines]


def _appendix(splits: Splits, countries: Sequence[str], total: Bilingual, key: Bilingual, last_outcome: int) -> Table:
    """Every result of the countries, with each single cause."""
    shown = by_interest(splits, countries)
    years = sorted({year for series in shown for year in splits[series].total})
    rows = []
    for series in shown:
        split = splits[series]
        for cause in sorted(split.by_cause, key=lambda cause: list(Group).index(group_of(cause))):
            by_year = split.by_cause[cause]
            if max(map(abs, by_year.values())) >= _VISIBLE:
                symbol = "" if isinstance(cause, str) else str(cause)
                cells = [by_year.get(year) for year in years]
                rows.append(TableRow(capitalized(cause_name(cause)), cells, symbol, series, title_of(series)))
        rows.append(TableRow(total, [split.total.get(year) for year in years], "", series, title_of(series)))
    return Table(
        _("Each cause of growth"),
        None,
        years,
        rows,
        joined([key, _("Causes that never reach 0.005 are left out.")], " "),
        base_year=last_outcome,
        code_headings=series_headings(),
        is_appendix=True,
    )
