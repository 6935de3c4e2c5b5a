"""Splits the log deviation between two runs among its causes, in a way that no order of them affects.

The structure (coefficients, start, equations) and the inputs as one group get their Shapley values: the mean effect
over every order of changing them. Within the inputs, MODEX's effects add up as they are, since it is linear in logs.
"""

from dataclasses import dataclass
from itertools import combinations
from math import comb

import numpy as np

from modex.core.analysis.causes import Cause, Group
from modex.core.analysis.differences import Differences
from modex.core.errors import ModexError, SolveError
from modex.core.forecast.rates import UNCHANGED
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import check_reproduced
from modex.core.forecast.system import System
from modex.core.forecast.tariff_terms import flows_accounted_for, tariff_factors, tariff_terms
from modex.core.model.series import FX, Series
from modex.core.model.weights import TradeMatrix
from modex.core.text import _
from modex.core.troll.language.operators import Array

COEFFICIENTS = Group.COEFFICIENTS.value
START = Group.START.value
ADD_FACTORS = Group.ADD_FACTORS.value
EQUATIONS = Group.EQUATIONS.value

_Mixture = frozenset[str]  # the parts of the structure that are the alternative's. The others are the reference's

# The first scenarios of each mixture. After them come each input alone, and then all but each.
_NO_INPUTS = 0
_ALL_INPUTS = 1

_MOST_UNEXPLAINED = 1e-4  # in 100 x the log deviation: far above rounding, and far below the two decimals shown


@dataclass(frozen=True, eq=False)
class Contributions:
    series: tuple[Series, ...]  # those that are above zero throughout, so that they have a log
    by_source: dict[Cause, Array]  # 100 x the log deviation, by year and series


def contributions(differences: Differences) -> Contributions:
    """Of runs with the same base year."""
    structure = _changed_structure(differences)
    inputs: list[Cause] = [*differences.rates, *differences.tariffs]
    if differences.add_factors:
        inputs.append(ADD_FACTORS)
    logs = _solve_mixtures(differences, structure, inputs)

    has_log = np.all([np.isfinite(table).all(axis=(0, 2)) for table in logs.values()], axis=0)
    logs = {mixture: table[:, has_log] for mixture, table in logs.items()}
    with_log = tuple(series for series, is_kept in zip(differences.series, has_log, strict=True) if is_kept)
    last_year = differences.years[-1]
    _check_run(differences.reference, last_year, with_log, logs[frozenset()][-1, :, _NO_INPUTS])
    _check_run(differences.alternative, last_year, with_log, logs[frozenset(structure)][-1, :, _ALL_INPUTS])

    parts = _shapley_values(logs, structure, inputs)
    if parts:
        parts = _match_stored_figures(parts, differences, with_log)
    return Contributions(with_log, parts)


def _changed_structure(differences: Differences) -> list[str]:
    differs = {
        COEFFICIENTS: bool(differences.coefficients) or differences.weights,
        START: differences.start,
        EQUATIONS: differences.equations,
    }
    return [source for source in differs if differs[source]]


def _solve_mixtures(differences: Differences, structure: list[str], inputs: list[Cause]) -> dict[_Mixture, Array]:
    mixtures: list[_Mixture] = []
    for size in range(len(structure) + 1):
        mixtures += map(frozenset, combinations(structure, size))
    try:
        return {mixture: _log_indices(differences, mixture, inputs) for mixture in mixtures}
    except ModexError as error:
        raise SolveError(
            _(
                "The deviation cannot be split, because a mixture of the two runs cannot be solved. {cause}",
                cause=error.text,
            )
        ) from error


def _check_run(run: Result, year: int, with_log: tuple[Series, ...], logs: Array) -> None:
    indices = 100 * np.exp(logs / 100)
    check_reproduced(run, year, dict(zip(with_log, indices.tolist(), strict=True)))


def _shapley_values(logs: dict[_Mixture, Array], structure: list[str], inputs: list[Cause]) -> dict[Cause, Array]:
    causes = len(structure) + 1  # the inputs count as one
    years_and_series = logs[frozenset()].shape[:2]
    parts = {source: np.zeros(years_and_series) for source in (*inputs, *structure)}
    for mixture, table in logs.items():
        before = len(mixture)
        for source, effect in zip(inputs, _effects_of_inputs(table, len(inputs)), strict=True):
            parts[source] += _share_of_orders(causes, before) * effect
        for source in set(structure) - mixture:
            step = logs[mixture | {source}] - table
            parts[source] += _share_of_orders(causes, before) * step[..., _NO_INPUTS]
            parts[source] += _share_of_orders(causes, before + 1) * step[..., _ALL_INPUTS]
    return parts


def _share_of_orders(causes: int, before: int) -> float:
    """The share of all orders of the causes in which one comes right after a given set of so many others."""
    return 1 / (causes * comb(causes - 1, before))


def _match_stored_figures(
    parts: dict[Cause, Array], differences: Differences, with_log: tuple[Series, ...]
) -> dict[Cause, Array]:
    """Differences within the tolerance are no source, so their trace is shared out. A larger rest is a fault."""
    years = differences.years
    whole = stored_logs(differences.alternative, with_log, years) - stored_logs(differences.reference, with_log, years)
    effects = np.stack(list(parts.values()), axis=2)
    is_unexplained = np.abs(whole - effects.sum(axis=2)) > _MOST_UNEXPLAINED
    if is_unexplained.any():
        row, column = np.argwhere(is_unexplained)[0]
        raise SolveError(
            _(
                "The causes do not add up to the deviation of {series} in {year}. Run both forecasts again.",
                series=with_log[column],
                year=years[row],
            )
        )
    return dict(zip(parts, _share_rest(effects, whole[..., None]), strict=True))


def stored_logs(run: Result, with_log: tuple[Series, ...], years: range) -> Array:
    """By year and series. The krone is unchanged where it was not given."""
    indices = np.empty((len(years), len(with_log)))
    for column, series in enumerate(with_log):
        indices[:, column] = [index or 100.0 for index in run.figures.column(series, years).indices]
    logs: Array = 100 * np.log(indices / 100)
    return logs


def _run_with_the_text(differences: Differences, mixture: _Mixture) -> Result:
    """The weights are part of the model's text, but count as coefficients."""
    source_of_text = COEFFICIENTS if differences.weights else EQUATIONS
    return differences.alternative if source_of_text in mixture else differences.reference


def _mixed_system(differences: Differences, mixture: _Mixture) -> System:
    old = differences.reference
    new = differences.alternative
    version = _run_with_the_text(differences, mixture).version
    if COEFFICIENTS in mixture:
        coefficients = old.coefficients | new.coefficients
    else:
        coefficients = new.coefficients | old.coefficients
    beginning = new if START in mixture else old
    adjustable = tuple(series for series in old.add_factors | new.add_factors if series in version.solved)
    krone = FX in differences.series
    tariffs = bool(old.assumptions.tariffs or new.assumptions.tariffs)
    return System(version, beginning.databank, coefficients, beginning.start, krone, adjustable, tariffs)


def _log_indices(differences: Differences, mixture: _Mixture, inputs: list[Cause]) -> Array:
    """By year, series and scenario."""
    old = differences.reference
    new = differences.alternative
    years = differences.years
    system = _mixed_system(differences, mixture)

    # By input and scenario: whether it is the alternative's.
    none_and_all = np.tile([False, True], (len(inputs), 1))
    alone = np.eye(len(inputs), dtype=bool)
    switches = np.hstack([none_and_all, alone, ~alone])
    is_changed = dict(zip(inputs, switches, strict=True))
    never = np.zeros(switches.shape[1], dtype=bool)

    # A series that only one of the models takes is part of its equations, and keeps that run's rates.
    old_rates = {}
    for series in system.assumed:
        run = old if series in old.version.shiftable else new
        old_rates[series] = run.assumptions.rates.get(series, UNCHANGED)
    rates = np.where(
        [is_changed.get(series, never) for series in system.assumed],
        system.rates(new.assumptions.rates, years),
        system.rates(old_rates, years),
    )
    add_factors = np.where(
        is_changed.get(ADD_FACTORS, never),
        system.add_factors(new.add_factors, years),
        system.add_factors(old.add_factors, years),
    )
    terms = None
    if old.assumptions.tariffs or new.assumptions.tariffs:
        terms = _mixed_tariff_terms(differences, _run_with_the_text(differences, mixture).databank.trade, is_changed)
    columns = [system.series.index(series) for series in differences.series]
    levels = system.solve(rates, add_factors, tariff_terms=terms).levels[:, columns]
    with np.errstate(all="ignore"):
        logs: Array = 100 * (np.log(levels[1:]) - np.log(levels[0]))
    return logs


def _mixed_tariff_terms(differences: Differences, trade: TradeMatrix, is_changed: dict[Cause, np.ndarray]) -> Array:
    """By year, label and scenario. Each tariff has flows of its own, so the changes in the terms add up."""
    old = differences.reference.assumptions.tariffs
    new = differences.alternative.assumptions.tariffs
    old_factors = tariff_factors(old, differences.years)
    changes = tariff_factors(new, differences.years) / old_factors
    terms = tariff_terms(old_factors, trade)
    for tariff in differences.tariffs:
        its_changes = np.where(flows_accounted_for(old, new, tariff, differences.years), changes, 1.0)
        terms = terms + tariff_terms(its_changes, trade) * is_changed[tariff]
    return terms


def _effects_of_inputs(logs: Array, count: int) -> Array:
    """By input: the mean of its effect when it comes first and last.

    Only an edited model that is not linear in logs leaves a rest.
    """
    with_none = logs[..., [_NO_INPUTS]]
    with_all = logs[..., [_ALL_INPUTS]]
    when_first = logs[..., 2 : 2 + count] - with_none
    when_last = with_all - logs[..., 2 + count :]
    return _share_rest((when_first + when_last) / 2, with_all - with_none)


def _share_rest(effects: Array, whole: Array) -> Array:
    """From effects by year, series and source, to effects by source that share the rest by their size."""
    sizes = np.abs(effects) + np.finfo(float).tiny
    rest = whole - effects.sum(axis=2, keepdims=True)
    shared: Array = effects + rest * (sizes / sizes.sum(axis=2, keepdims=True))
    return shared.transpose(2, 0, 1)
