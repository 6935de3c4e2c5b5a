from dataclasses import replace

import pytest

from modex.core.brief.report import LONGEST_COMMENT, LONGEST_TITLE, MOST_COMMENT_LINES, NamedRun, brief_report
from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.provenance import Good
from modex.core.databanks.servers import Servers
from modex.core.estimation.update import UpdateRequest, prepare_update
from modex.core.forecast.assumptions_file import read_assumptions_file
from modex.core.forecast.outlook import outlook_assumptions
from modex.core.forecast.own_model_file import printed_model
from modex.core.forecast.simulation import simulate
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.series import parse_series
from modex.core.model.tariffs import tariff_between
from modex.core.model.versions import ModelVersion


def changed(assumptions, rates=(), pins=(), tariffs=()):
    """Each is a dictionary by name, as `{"R.SV": (1, 2)}`, `{"XEN": {2026: 3}}` and `{"US.NO": {2026: 15}}`."""
    return replace(
        assumptions,
        rates=assumptions.rates | {parse_series(name): path for name, path in dict(rates).items()},
        pins=FrozenDict((parse_series(name), FrozenDict(path)) for name, path in dict(pins).items()),
        tariffs=FrozenDict((tariff_between(name), FrozenDict(path)) for name, path in dict(tariffs).items()),
    )


@pytest.fixture(scope="session")
def older_databank(today_files):
    """A year before `today_databank`."""
    nowhere = Servers("not-in-tests", "not-in-tests", timeout=1)
    return prepare_update(UpdateRequest(nowhere, today_files, "older", 2024), lambda stage: None).databank


@pytest.fixture(scope="session")
def outlook(today_databank):
    """A forecast from the made-up outlook, with changes."""

    def run(horizon=2028, databank=today_databank, rates=(), pins=(), tariffs=(), **options):
        assumptions = changed(outlook_assumptions(databank), rates, pins, tariffs)
        return simulate(assumptions, horizon, databank=databank, **options)

    return run


@pytest.fixture(scope="session")
def example(note):
    """The example of 1981, with changes."""

    def run(horizon=1985, rates=(), pins=(), tariffs=(), **options):
        assumptions, __ = read_assumptions_file(note / "example-assumptions.csv", 1979)
        return simulate(changed(assumptions, rates, pins, tariffs), horizon, databank=builtin_databank(), **options)

    return run


@pytest.fixture(scope="session")
def edited():
    """A databank's model with further statements."""

    def model(databank, statements):
        return ModelVersion("own.inp", printed_model(databank, databank.coefficients) + statements)

    return model


@pytest.fixture(scope="session")
def brief():
    def report(run, earlier=None, **words):
        return brief_report(NamedRun("winter", run), NamedRun("autumn", earlier) if earlier else None, **words)

    return report


@pytest.fixture(scope="session")
def fullest(outlook, older_databank, today_databank, edited):
    """A brief with as much of everything as there can be."""
    provenance = today_databank.provenance
    sources = [provenance.sources[0]._replace(last_outcome=2024), provenance.sources[1]._replace(last_outcome=2027)]
    provenance = provenance._replace(
        sources=tuple(sources),
        official=tuple(growth._replace(last_outcome=2026) for growth in provenance.official),
        estimation=provenance.estimation._replace(wrong_signs=("A1.SV",)),
    )
    databank = replace(today_databank, provenance=provenance)
    rates = {"FX": (12.5, -10.5, 3, 0)}
    for number, series in enumerate(outlook_assumptions(databank).rates):
        rates[str(series)] = (10.5 + number % 3, -11.5, 4.5, -2.5, 1 + number % 2)
    pins = {"XEN": {2027: -13.5, 2028: 12.5, 2030: -10.5}, "PE": {2027: 14.5, 2028: -12.5, 2030: 11.5}}
    pins |= {f"B.{code}": {2026: 2} for code in CODES}
    steps = {2026: 12.5, 2027: 25.5, 2028: 17.5, 2029: 22.5}
    tariffs = dict.fromkeys(("US", "UK", "GE", "US.NO", "UK.NO", "GE.NO", "AU.US", "UK.US", "CA.US"), steps)
    model = edited(databank, "// edited\n")
    run = outlook(2075, databank, rates, pins, tariffs, coefficients={"SIGMA": 1.1}, model=model)

    of_other_goods = replace(older_databank, provenance=older_databank.provenance._replace(good=Good.USERS_OWN))
    words = "Ordrereservene i verkstedindustrien tyder på høyere vekst enn modellen gir. " * 20
    paragraph = words[: LONGEST_COMMENT // MOST_COMMENT_LINES - 1]
    comment = "\n".join([paragraph] * MOST_COMMENT_LINES)
    long_name = "x" * 16 + "/" + "x" * 64
    earlier = NamedRun(long_name, outlook(2074, of_other_goods))
    return brief_report(NamedRun(long_name, run), earlier, words[:LONGEST_TITLE], comment)
