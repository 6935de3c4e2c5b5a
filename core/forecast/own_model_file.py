"""MODEX as a file that an analyst can edit, and such a file read back."""

from pathlib import Path

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.definitions import identities
from modex.core.model.coefficients import Coefficients
from modex.core.model.countries import COUNTRIES
from modex.core.model.editions import Edition, edition_named, parameter_statements
from modex.core.model.equations import flow_parameters
from modex.core.model.variables import variable_of
from modex.core.model.versions import ModelVersion, model_text
from modex.core.model.weights import TradeMatrix
from modex.core.text import _, joined, printable, verbatim
from modex.core.troll.language.model import Model
from modex.core.troll.language.statements import parse_texts
from modex.core.troll.runs.model_file import read_model_text
from modex.core.troll.solver.blocks import order_blocks

_HEADER = """\
// MODEX, with the coefficients and trade weights of the databank {name}, base year {base_year}.
// Edit it, and run it with: modex run ASSUMPTIONS --horizon YEAR --databank {name} --model THIS-FILE
// A country is its number here:
// {countries}.
// Keep the labels before the colons: pins, FX, tariffs and base-year residuals find their equations by them.
"""
_TREND = (
    "// {trend} is the calendar year, and needs no assumption as long as you keep the line that names the edition.\n"
)
_FLOWS = "// FLOW.i.j is the exports from i to j, in the unit of the trade matrix.\n"


def printed_model(databank: Databank, coefficients: Coefficients) -> str:
    countries = ", ".join(f"{country.number} {code}" for code, country in COUNTRIES.items())
    header = _HEADER.format(name=databank.name, base_year=databank.base_year, countries=countries)
    edition = edition_named(databank.edition)
    if edition.trend:
        header += _TREND.format(trend=edition.trend)
    return header + "\n" + model_text(edition, databank.trade, coefficients)


def with_statements(printed: str, path: Path, trade: TradeMatrix) -> str:
    """The printed model followed by the file's statements, with the values of any trade flows that they use."""
    statements = read_model_text(path)
    model = parse_texts([("MODEX", printed), (printable(path.name), statements)])
    flows = {name: flow for name, flow in flow_parameters(trade).items() if name in model.used_names}
    texts = [printed]
    if flows:
        texts.append(_FLOWS + parameter_statements(flows))
    return "\n".join([*texts, statements])


def read_model_version(path: Path) -> ModelVersion:
    """An edited MODEX that can be solved, as far as its text alone can tell."""
    version = ModelVersion(printable(path.name).replace("\n", " "), read_model_text(path))
    model = version.model  # a fault in the notation names the file itself
    try:
        _check_series(model, version.edition)
        order_blocks(model)
        identities(model, version.edition)
    except InputError as error:
        raise InputError(joined([verbatim(version.name), error.text], ": ")) from error
    return version


def _check_series(model: Model, edition: Edition) -> None:
    if not any(series.symbol in model.endogenous for series in edition.series):
        raise InputError(
            _(
                "This is not a version of MODEX, for it solves for none of MODEX's series. "
                "Begin with modex model print, or use modex model solve."
            )
        )
    if model.longest_lead:
        raise InputError(_("A version of MODEX cannot have leads. Solve a model with leads by modex model solve."))
    for name in model.variables:
        if variable_of(name).by_country:
            raise InputError(
                _(
                    "{name} lacks a country's number, as in {name}10 for Norway. Give a new series another name.",
                    name=name,
                )
            )
