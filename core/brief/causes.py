"""The causes of growth and of the revision, few enough to take in at a glance."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from modex.core.analysis.causes import Group, capitalized
from modex.core.analysis.growth import GrowthSplit, Points, Splits
from modex.core.brief.facts import WORTH_SAYING, Facts
from modex.core.brief.periods import Period, cells_of, headings_of, mean_in, mean_key, periods_of, single_years
from modex.core.brief.wording import TITLES, sentences, the_tariff
from modex.core.model.series import Series
from modex.core.model.tariffs import Tariff
from modex.core.reports.charts import NEUTRAL_TONE, Curve, Stack, YearChart
from modex.core.reports.parts import Level, Note, Part, Table, TableRow
from modex.core.text import Bilingual, _, joined

_MOST_ROWS = 7  # for one series, with "all else"
_TARIFF_TONES = (list(Group).index(Group.TARIFFS), len(Group), len(Group) + 1)  # one for each row that they may have

# Where the analyst's word would mean nothing to this reader. These need no gloss.
_PLAIN_WORDS = {
    Group.START: _("after-effects of earlier years"),
    Group.ADD_FACTORS: _("the analyst's judgement"),
    Group.COEFFICIENTS: _("changed responses in the model"),
    Group.EQUATIONS: _("changes in the model"),
    Group.NEW_DATA_AND_EQUATIONS: _("new data and changes in the model"),
    Group.OTHER_ASSUMPTIONS: _("the analyst's other assumptions"),
}


class Contribution(NamedTuple):
    """Of a group of causes, or of one tariff."""

    title: Bilingual
    words: Bilingual  # for the inside of a sentence
    group: Group | None  # None for a mixture
    points: Points
    tone: int


def contributions_of(split: GrowthSplit) -> list[Contribution]:
    """They add up to the total."""
    found = []
    for group, points in split.by_group.items():
        if group is not Group.TARIFFS:
            words = _PLAIN_WORDS.get(group, group.words)
            found.append(Contribution(capitalized(words), words, group, points, list(Group).index(group)))
    for cause, points in split.by_cause.items():
        if isinstance(cause, Tariff):
            found.append(Contribution(capitalized(cause.name), the_tariff(cause), Group.TARIFFS, points, 0))
    return found


def cause_parts(facts: Facts) -> list[Part]:
    growth = _Section(
        _("What drives growth"),
        _("Each cause's part of the year's growth, in percentage points."),
        _("Every cause of growth"),
        _("growth by cause, percentage points"),
        _only(facts.series, facts.growth_causes),
        list(facts.run.forecast_years),
    )
    revised = [series for series in facts.series if _matters(facts.revision(series))]
    revision = _Section(
        _("Why the forecast has changed"),
        _("Each cause's part of the revision of growth, in percentage points."),
        _("Every cause of the revision"),
        _("revision by cause, percentage points"),
        _only(revised, facts.revision_causes),
        list(facts.revision(revised[0])) if revised else [],
    )
    parts: list[Part] = []
    shown: set[Group | None] = set()
    for section in (growth, revision):
        if section.splits:
            parts += section.parts(facts.base_year)
            shown.update(section.groups_shown())
    if not growth.splits or (revised and not revision.splits):
        parts.append(Note(Level.REMARK, _("Some causes are left out, since this model could not tell them apart.")))
    return parts + _glossary(shown)


class _Section(NamedTuple):
    caption: Bilingual
    key: Bilingual
    appendix_caption: Bilingual
    unit: Bilingual
    splits: Splits
    years: Sequence[int]

    def parts(self, base_year: int) -> list[Part]:
        """The table has the largest causes, the chart those of its first series, and the appendix has them all."""
        periods = periods_of(self.years)
        largest = {series: self._largest(series) for series in self.splits}
        everything = {series: contributions_of(split) for series, split in self.splits.items()}
        key = sentences(self.key, mean_key(periods))
        every_year = single_years(self.years)
        return [
            Table(self.caption, None, headings_of(periods), self._rows(largest, periods), key, 1),
            self._chart(next(iter(self.splits)), base_year),
            Table(
                self.appendix_caption, None, self.years, self._rows(everything, every_year), self.key, is_appendix=True
            ),
        ]

    def groups_shown(self) -> set[Group | None]:
        return {cause.group for series in self.splits for cause in self._largest(series)}

    def _rows(self, causes: Mapping[Series, Sequence[Contribution]], periods: Sequence[Period]) -> list[TableRow]:
        rows = []
        for series, split in self.splits.items():
            rows.append(TableRow(TITLES[series], cells_of(periods, split.total), is_main=True))
            rows += [TableRow(cause.title, cells_of(periods, cause.points)) for cause in causes[series]]
        return rows

    def _chart(self, series: Series, base_year: int) -> YearChart:
        years = [period[0] for period in periods_of(self.years) if len(period) == 1]
        stacks = []
        for cause in self._largest(series):
            stacks.append(Stack(cause.title, {year: cause.points[year] for year in years}, cause.tone))
        total = Curve(_("Total"), {year: self.splits[series].total[year] for year in years})
        return YearChart(TITLES[series], self.unit, base_year, [total], stacks=stacks)

    def _largest(self, series: Series) -> list[Contribution]:
        """Each year's largest cause goes first. A tariff is always named: that its part is small is often the news."""
        periods = periods_of(self.years)

        def size(cause: Contribution) -> float:
            return max(abs(mean_in(period, cause.points)) for period in periods)

        causes = contributions_of(self.splits[series])
        by_size = sorted(causes, key=size, reverse=True)
        tariffs = _few_tariffs([cause for cause in by_size if cause.group is Group.TARIFFS])
        others = [cause for cause in by_size if cause.group is not Group.TARIFFS]
        named = [cause for cause in others if size(cause) >= WORTH_SAYING]
        room = _MOST_ROWS - len(tariffs)
        if len(others) > room:
            leaders = [_leader(others, period) for period in periods]
            leaders_first = sorted(named, key=lambda cause: cause not in leaders)
            named = leaders_first[: room - 1]
        rows = [cause for cause in causes if cause in named] + tariffs
        unnamed = [cause for cause in others if cause not in named]
        if unnamed:
            rest = _together(_("all else"), unnamed, NEUTRAL_TONE)
            if size(rest) >= WORTH_SAYING:
                rows.append(rest)
        return rows


def _leader(causes: Sequence[Contribution], period: Period) -> Contribution:
    return max(causes, key=lambda cause: abs(mean_in(period, cause.points)))


def _few_tariffs(by_size: list[Contribution]) -> list[Contribution]:
    most = len(_TARIFF_TONES)
    if len(by_size) > most:
        by_size = [*by_size[: most - 1], _together(_("other tariffs"), by_size[most - 1 :], 0)]
    return [tariff._replace(tone=tone) for tariff, tone in zip(by_size, _TARIFF_TONES, strict=False)]


def _together(words: Bilingual, causes: Sequence[Contribution], tone: int) -> Contribution:
    points = {year: sum(cause.points[year] for cause in causes) for year in causes[0].points}
    return Contribution(capitalized(words), words, None, points, tone)


def _only(wanted: Sequence[Series], splits: Splits) -> Splits:
    return {series: splits[series] for series in wanted if series in splits}


def _matters(points: Points) -> bool:
    return any(abs(figure) >= WORTH_SAYING for figure in points.values())


def _glossary(shown: set[Group | None]) -> list[Note]:
    lines = []
    for group in Group:
        if group in shown and group not in _PLAIN_WORDS and group is not Group.TARIFFS:
            lines.append(_("{name}: {meaning}.", name=group.title, meaning=group.meaning))
    if not lines:
        return []
    opening = _("The causes of growth are measured against no growth in anything, and may not add up when rounded.")
    return [Note(Level.REMARK, joined([opening, *lines], " "))]
