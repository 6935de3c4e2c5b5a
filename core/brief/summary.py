"""The two or three sentences that open a brief."""

from collections.abc import Sequence

from modex.core.analysis.causes import Group
from modex.core.brief.causes import Contribution, contributions_of
from modex.core.brief.facts import PRICE, VOLUME, WORTH_SAYING, Facts
from modex.core.brief.wording import enumerated, goods_of, number, percent, sentences
from modex.core.model.series import Series
from modex.core.text import Bilingual, _, pgettext

_FIRST_YEARS = 2

_GROWTH_IN = {VOLUME: _("volume growth"), PRICE: _("price growth")}


def summary(facts: Facts) -> Bilingual:
    told = []
    if VOLUME in facts.series:
        volume = _("The volume of Norway's exports of {goods} is forecast to {move}.")
        told.append(volume.format(goods=goods_of(facts.run), move=_first_years(facts, VOLUME)))
    if PRICE in facts.series:
        told.append(_("Export prices in kroner are forecast to {move}.", move=_first_years(facts, PRICE)))
    return sentences(*told, _revision(facts) if facts.earlier else _main_forces(facts))


def _first_years(facts: Facts, series: Series) -> Bilingual:
    """`rise by 2.0 % in 2026 and by 1.0 % in 2027`."""
    moves = []
    last_direction = None
    for year, rate in list(facts.forecast(series).items())[:_FIRST_YEARS]:
        direction = _direction(rate)
        if direction == last_direction:
            move = _("by {rate} in {year}") if direction else pgettext("after be unchanged", "in {year}")
        elif direction:
            move = _("rise by {rate} in {year}") if direction > 0 else _("fall by {rate} in {year}")
        else:
            move = _("be unchanged in {year}")
        move = move.format(rate=percent(abs(rate)), year=year)
        if year in facts.given_years(series):
            move = _("{figure} (set by the analyst)", figure=move)
        moves.append(move)
        last_direction = direction
    return enumerated(moves)


def _direction(rate: float) -> int:
    """As the figure is shown."""
    shown = round(rate, 1)
    return (shown > 0) - (shown < 0)


def _main_forces(facts: Facts) -> Bilingual | None:
    if VOLUME not in facts.growth_causes:
        return None
    year = facts.base_year + 1
    ranked = _ranked(contributions_of(facts.growth_causes[VOLUME]), year)
    forces = []
    for direction, force in ((1, _("lifted most by {cause}")), (-1, _("held back most by {cause}"))):
        pulling = [cause for cause in ranked if _direction(cause.points[year]) == direction]
        if pulling:
            forces.append(force.format(cause=pulling[0].words))
    if not forces:
        return None
    return _("In {year} the volume is {forces}.", year=year, forces=enumerated(forces))


def _revision(facts: Facts) -> Bilingual:
    if not any(facts.revision(series) for series in facts.series):
        return _("The earlier forecast has no figures for these years, so there is no revision.")
    revised = [series for series in facts.series if _year_of_revision(facts, series)]
    if not revised:
        return _("That is practically the same as in the earlier forecast.")
    changes = [_revision_of(facts, series) for series in revised]
    if len(changes) == 1:
        return _(
            "Against the earlier forecast, {growth} is {change}.", growth=_GROWTH_IN[revised[0]], change=changes[0]
        )
    both = _("Against the earlier forecast, volume growth is {volume}, and price growth is {price}.")
    return both.format(volume=changes[0], price=changes[1])


def _year_of_revision(facts: Facts, series: Series) -> int | None:
    """The one of the first years that is revised most. If neither is revised, the first later year that is."""
    revision = facts.revision(series)
    revised = [year for year, points in revision.items() if abs(points) >= WORTH_SAYING]
    first_years = [year for year in revised if year <= facts.base_year + _FIRST_YEARS]
    return max(first_years or revised[:1], key=lambda year: round(abs(revision[year]), 1), default=None)


def _revision_of(facts: Facts, series: Series) -> Bilingual:
    year = _year_of_revision(facts, series) or 0
    points = facts.revision(series)[year]
    if points > 0:
        clause = _("{points} percentage points higher in {year}")
    else:
        clause = _("{points} percentage points lower in {year}")
    clause = clause.format(year=year, points=number(abs(points)))
    if series not in facts.revision_causes:
        return clause

    # The largest cause of all may pull the other way, and would then explain nothing.
    ranked = _ranked(contributions_of(facts.revision_causes[series]), year)
    main = next(cause for cause in ranked if cause.points[year] * points > 0)
    words = main.words
    if main.group is Group.TARIFFS:  # it may as well have been lifted as laid on
        words = _("a change in {tariff}", tariff=words)
    if main.points[year] / points > 0.5:
        return _("{revision}, mainly because of {cause}", revision=clause, cause=words)
    return _("{revision}, with {cause} as the largest of several causes", revision=clause, cause=words)


def _ranked(causes: Sequence[Contribution], year: int) -> list[Contribution]:
    return sorted(causes, key=lambda cause: -abs(cause.points[year]))
