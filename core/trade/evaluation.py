"""Estimates the methods on actual trade, and scores their simulations as the survey's table 4.1 does."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, SolveError
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.weights import TradeMatrix
from modex.core.reports.parts import Level, Note
from modex.core.text import _
from modex.core.trade.estimators import estimate, parameters_without_data
from modex.core.trade.linkage import floor_warnings, link, parameter_arrays
from modex.core.trade.methods import METHODS, Parameter, Parameters
from modex.core.trade.observations import Observations, observe
from modex.core.trade.world import Floats, flow_values, import_prices, span_of

MEASURES = ("exports", "import_price")


class Evaluation(NamedTuple):
    databank: Databank
    base_year: int
    parameters: Parameters
    scores: dict[str, Floats]  # each method's RMSPE, [measure, country]. A method with no solution has none
    notes: list[Note]


def evaluate_methods(
    source: str, flows: Mapping[int, TradeMatrix], databank: Databank, base_year: int, in_sample: bool = False
) -> Evaluation:
    """Estimate up to the base year, or on all the years if `in_sample`, and score the years after it."""
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            return _evaluate(source, flows, databank, base_year, in_sample)
    except FloatingPointError as error:
        raise InputError(
            _("The flows or the prices span too wide a range to calculate with. Look for a wrong unit or decimal mark.")
        ) from error


def _evaluate(
    source: str, flows: Mapping[int, TradeMatrix], databank: Databank, base_year: int, in_sample: bool
) -> Evaluation:
    observed, stand_ins = observe(flows, databank, base_year)
    sample = observed if in_sample else observed.during(range(observed.years.start, base_year + 1))
    actual = observed.during(range(base_year + 1, observed.years.stop))

    sigma = databank.coefficients["SIGMA"]
    estimates: dict[Parameter, float] = {}
    for method in METHODS:
        estimates |= estimate(method, sample, sigma)
    parameters = Parameters(source, FrozenDict(estimates))

    notes = [*_notes_on_periods(sample, actual, in_sample), *stand_ins, *_notes_on_estimates(sample, parameters)]
    scores = {}
    for method in METHODS:
        in_value = METHODS[method].in_value
        conditions = actual.conditions_in_value if in_value else actual.conditions
        try:
            volumes = link(method, actual.base, parameter_arrays(method, sigma, parameters), conditions, in_value)
        except SolveError as error:
            notes.append(Note(Level.WARNING, error.text))
            continue
        notes += floor_warnings(method, actual.base, flow_values(volumes, conditions.prices))
        scores[method] = _score(volumes, actual)
    return Evaluation(databank, base_year, parameters, scores, notes)


def _score(volumes: Floats, actual: Observations) -> Floats:
    """The errors [measure, country] of simulated volumes [year, exporter, market], in the order of `MEASURES`."""
    prices = actual.conditions.prices
    export_errors = _rmspe(volumes.sum(axis=2), actual.volumes.sum(axis=2))
    price_errors = _rmspe(import_prices(volumes, prices), import_prices(actual.volumes, prices))
    return np.array([export_errors, price_errors])


def _rmspe(simulated: Floats, actual: Floats) -> Floats:
    """The root mean square percentage error over the years, from [year, country] to [country]."""
    errors = simulated / actual - 1
    return np.asarray(100 * np.sqrt((errors**2).mean(axis=0)))


def _notes_on_periods(sample: Observations, actual: Observations, in_sample: bool) -> list[Note]:
    periods = _(
        "Estimated on {sample}. Simulated for {simulated} from the shares of {year}, given actual imports and "
        "export prices.",
        sample=span_of(sample.years),
        simulated=span_of(actual.years),
        year=sample.base.year,
    )
    notes = [Note(Level.REMARK, periods)]
    if in_sample:
        warning = _(
            "The simulated years are among those estimated on, as in the paper. That flatters the estimated methods."
        )
        notes.append(Note(Level.WARNING, warning))
    return notes


def _notes_on_estimates(sample: Observations, parameters: Parameters) -> list[Note]:
    notes = []
    undetermined = _undetermined_parameters(sample, parameters)
    if undetermined:
        remark = _(
            "Too few years or too little variation to estimate {parameters}. The defaults stand in.",
            parameters=_list_with_countries(undetermined),
        )
        notes.append(Note(Level.REMARK, remark))

    is_ever_zero = (sample.volumes == 0).any(axis=0)
    zero_flows = int(is_ever_zero.sum()) - len(CODES)  # no country sells to itself
    if zero_flows:
        remark = _(
            "Flows that are zero in some of the years are left out where shares are estimated: {count} of them.",
            count=zero_flows,
        )
        notes.append(Note(Level.REMARK, remark))

    positive = _positive_price_elasticities(parameters)
    if positive:
        remark = _(
            "Price elasticities above zero, which are kept: {parameters}.", parameters=_list_with_countries(positive)
        )
        notes.append(Note(Level.REMARK, remark))
    return notes


def _undetermined_parameters(sample: Observations, parameters: Parameters) -> dict[str, list[str]]:
    """Their countries, by method and parameter. Those without data are named with the stand-ins instead."""
    countries = defaultdict(list)
    for method in METHODS:
        accounted_for = {*parameters.values, *parameters_without_data(method, sample)}
        for name in METHODS[method].neutral:
            for code in CODES:
                if Parameter(method, name, code) not in accounted_for:
                    countries[f"{method} {name}"].append(code)
    return countries


def _positive_price_elasticities(parameters: Parameters) -> dict[str, list[str]]:
    """Their countries, by method."""
    countries = defaultdict(list)
    for parameter, value in parameters.values.items():
        if parameter.name == "price" and METHODS[parameter.method].price_elasticity(value) > 0:
            countries[parameter.method].append(parameter.country)
    return countries


def _list_with_countries(countries: Mapping[str, list[str]]) -> str:
    """As in `taplin lag, moriguchi price (NO SV)`. A name stands alone where it holds for all 15."""
    names = []
    for name, codes in countries.items():
        names.append(name if len(codes) == len(CODES) else f"{name} ({' '.join(codes)})")
    return ", ".join(names)
