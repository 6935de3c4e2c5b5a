"""Estimates the methods on actual trade, and scores their simulations as the survey's table 4.1 does."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, SolveError
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.weights import TradeMatrix
from modex.core.numbers import span
from modex.core.text import Bilingual, _
from modex.core.trade.estimators import estimate, without_data
from modex.core.trade.linkage import coefficients_of, floor_remarks, link
from modex.core.trade.methods import METHODS, Parameter, Parameters
from modex.core.trade.observations import Observations, observe
from modex.core.trade.world import Array, import_prices

MEASURES = ("exports", "import_price")


class Evaluation(NamedTuple):
    databank: Databank
    base_year: int
    parameters: Parameters
    scores: dict[str, Array]  # RMSPE by method, then by MEASURES and country. A method with no solution has none
    remarks: list[Bilingual]


def evaluate(
    source: str, flows: Mapping[int, TradeMatrix], databank: Databank, base_year: int, in_sample: bool = False
) -> Evaluation:
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            return _evaluate(source, flows, databank, base_year, in_sample)
    except FloatingPointError as error:
        raise InputError(
            _("The flows or the prices span too wide a range to calculate with. Look for a wrong unit or decimal mark.")
        ) from error


def rmspe(simulated: Array, actual: Array) -> Array:
    """The root mean square percentage error over the years."""
    return np.asarray(100 * np.sqrt(((simulated / actual - 1) ** 2).mean(0)))


def _evaluate(
    source: str, flows: Mapping[int, TradeMatrix], databank: Databank, base_year: int, in_sample: bool
) -> Evaluation:
    observed, stand_ins = observe(flows, databank, base_year)
    sample = observed if in_sample else observed.during(range(observed.years.start, base_year + 1))
    later = observed.during(range(base_year + 1, observed.years.stop))
    sigma = databank.coefficients["SIGMA"]
    parameters = Parameters(
        source, FrozenDict(one for method in METHODS for one in estimate(method, sample, sigma).items())
    )

    spans = {name: span(one.years[0], one.years[-1]) for name, one in (("sample", sample), ("simulated", later))}
    remarks = [
        _(
            "Estimated on {sample}. Simulated for {simulated} from the shares of {year}, given actual imports and "
            "export prices.",
            year=base_year,
            **spans,
        ),
        *(
            [
                _(
                    "The simulated years are among those estimated on, as in the paper. "
                    "That flatters the estimated methods."
                )
            ]
            if in_sample
            else []
        ),
        *stand_ins,
    ]
    remarks += _estimation_remarks(sample, parameters)
    scores = {}
    for method in METHODS:
        in_value = METHODS[method].in_value
        years = later.conditions_in_value if in_value else later.conditions
        try:
            volumes = link(method, later.base, coefficients_of(method, sigma, parameters), years, in_value)
        except SolveError as error:
            remarks.append(error.text)
            continue
        remarks += floor_remarks(method, later.base, volumes * years.prices[..., None])
        simulated, actual = ((one.sum(2), import_prices(one, years.prices)) for one in (volumes, later.volumes))
        scores[method] = np.array(list(map(rmspe, simulated, actual)))
    return Evaluation(databank, base_year, parameters, scores, remarks)


def _estimation_remarks(sample: Observations, parameters: Parameters) -> list[Bilingual]:
    known = {*parameters.values, *(one for method in METHODS for one in without_data(method, sample))}
    every = [Parameter(method, name, code) for method in METHODS for name in METHODS[method].neutral for code in CODES]
    lacking = [one for one in every if one not in known]
    # In the value equation, the price's coefficient is 1 + the elasticity of the volume.
    wrong = [
        one for one, value in parameters.values.items() if one.name == "price" and value > METHODS[one.method].in_value
    ]
    zeros = int((sample.volumes == 0).any(0).sum()) - len(CODES)
    return [
        *(
            [
                _(
                    "Too few years or too little variation to estimate {parameters}. The defaults stand in.",
                    parameters=_listed(lacking, True),
                )
            ]
            if lacking
            else []
        ),
        *(
            [
                _(
                    "Flows that are zero in some of the years are left out where shares are estimated: {count} of "
                    "them.",
                    count=zeros,
                )
            ]
            if zeros
            else []
        ),
        *(
            [_("Price elasticities above zero, which are kept: {parameters}.", parameters=_listed(wrong, False))]
            if wrong
            else []
        ),
    ]


def _listed(parameters: list[Parameter], with_names: bool) -> str:
    groups: dict[str, list[str]] = {}
    for method, name, country in parameters:
        groups.setdefault(f"{method} {name}" if with_names else method, []).append(country)
    return ", ".join(
        group if len(codes) == len(CODES) else f"{group} ({' '.join(codes)})" for group, codes in groups.items()
    )
