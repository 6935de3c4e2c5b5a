"""What a projection's report says in words: the method and its parameters, and why Norway's total is not XEN."""

from modex.core.forecast.result import Result
from modex.core.model.countries import CODES, NORWAY
from modex.core.reports.parts import Level, Note, Paragraph
from modex.core.text import Bilingual, _, joined
from modex.core.trade.linkage import floor_warnings
from modex.core.trade.methods import METHODS, Parameter, Parameters
from modex.core.trade.projection import XEN, Projection, coinciding_methods, sigma_of
from modex.core.trade.world import Floats

_GAP_WORTH_SAYING = 0.05  # in points of growth


def projection_notes(projection: Projection, result: Result, method: str, parameters: Parameters | None) -> list[Note]:
    description = _("{method}: {description}.", method=method, description=METHODS[method].description)
    notes = [Note(Level.REMARK, description)]
    if parameters is None:
        notes += _notes_on_defaults(result)
    else:
        notes += _notes_on_parameters(method, sigma_of(result), parameters)
    notes += floor_warnings(method, projection.base, projection.values_with_tariffs)
    coverage = _(
        "The databank's matrix stands for the trade of {year}, and covers the 15 countries only.",
        year=projection.base.year,
    )
    return [*notes, Note(Level.REMARK, coverage)]


def explain_effects(projection: Projection, result: Result) -> Paragraph:
    sentences = [
        _("The market effect is growth at the base year's shares. The price effect is what the export prices add.")
    ]
    if result.assumptions.tariffs:
        sentences.append(
            _("A tariff shrinks its market, and is part of each flow's price. Values are what the exporter gets.")
        )
    if projection.has_other_effects:
        sentences.append(_("Other is what capacity, trend and market elasticities give at unchanged prices."))
    if projection.is_scaled:
        sentences.append(_("Scaling is what it takes to reach XEN, or to make room for Norway's exports."))
    return Paragraph(joined(sentences, " "))


def explain_xen(projection: Projection, result: Result, offer: Bilingual | None) -> list[Paragraph | Note]:
    """Why the method's total for Norway is not XEN. `offer` says how to get flows that are scaled to it."""
    totals = projection.unscaled[:, CODES.index(NORWAY)].sum(axis=1)
    sentences = []
    if projection.is_scaled:
        sentences.append(
            _(
                "Norway's flows are scaled to add up to the forecast, XEN, by the same factor in every market. "
                "The other exporters give way, so that each market keeps its size."
            )
        )
    else:
        sentences += _describe_gap(totals, result)
        sentences += _describe_levels(float(totals[-1] / totals[0] * 100), result)
        sentences += [offer] if offer else []
    parts: list[Paragraph | Note] = [Paragraph(joined(sentences, " "))]
    if XEN in result.version.solved and not (result.version.is_edited or projection.is_scaled):
        parts.append(Note(Level.BASIS, _describe_xen_equation(result)))
    return parts


def _describe_gap(totals: Floats, result: Result) -> list[Bilingual]:
    """In the year in which growth is furthest from XEN's. A pinned year goes first, since its figure is known."""
    growth = dict(zip(result.forecast_years, ((totals[1:] / totals[:-1] - 1) * 100).tolist(), strict=True))
    own = {year: rate for year, rate in result.growth("XEN").items() if rate is not None and year in growth}
    apart = [year for year in own if abs(growth[year] - own[year]) >= _GAP_WORTH_SAYING]
    if not apart:
        return []
    pinned = [year for year in apart if year in result.assumptions.pins.get(XEN, ())]
    year = max(pinned or apart, key=lambda year: abs(growth[year] - own[year]))
    if pinned:
        gap = _(
            "Norway's flows add up to growth of {total:z.1f} % in {year}, but XEN is pinned to {own:z.1f} %. "
            "A pin does not reach the flows."
        )
    else:
        gap = _("Norway's flows add up to growth of {total:z.1f} % in {year}, but the forecast, XEN, has {own:z.1f} %.")
    return [gap.format(total=growth[year], year=year, own=own[year])]


def _describe_levels(total: float, result: Result) -> list[Bilingual]:
    """`total` is the index of Norway's projected exports at the horizon."""
    xen = result.index("XEN")[result.horizon]
    if XEN not in result.version.solved:
        as_assumption = _(
            "The total is {total:.1f} in {year}, and XEN is {own:.1f}. "
            "In {name} XEN is an assumption, with no equation. The total follows from the markets and the prices, and "
            "is not tied to it.",
            total=total,
            year=result.horizon,
            own=xen,
            name=result.version.name,
        )
        return [as_assumption]
    comparison = _(
        "As an index the total is {total:.1f} in {year}, and MODEX's own XEN is {own:.1f}. "
        "They differ because the flows share out each country's imports by prices, while XEN has its own equation.",
        total=total,
        year=result.horizon,
        own=xen,
    )
    if result.version.is_edited:
        return [comparison, _("That equation is the one in {name}.", name=result.version.name)]
    return [comparison]


def _describe_xen_equation(result: Result) -> Bilingual:
    coefficients = result.coefficients
    lag_weights = [coefficients[f"ALFA{lag}"] for lag in range(4)]
    own_price_effect = result.databank.trade.price_effects[NORWAY][NORWAY]
    elasticities = _(
        "XEN grows ETABEN = {market:z.4g} % when the market grows 1 %, against 1 % in the market effect here. "
        "It changes by {price:z.3g} % when Norway's price rises 1 % against its competitors'{lag}, with fixed "
        "weights. Here the method gives the price effect, market by market.",
        market=coefficients["ETABEN"],
        price=coefficients["SIGMA"] * own_price_effect * sum(lag_weights),
        lag=_(", spread over several years") if any(lag_weights[1:]) else "",
    )
    sentences = [elasticities]
    if coefficients["RONE"] and "XEN" not in result.at_rest:
        sentences.append(_("XEN also carries a residual from the base year."))
    if XEN in result.add_factors:
        sentences.append(_("XEN's equation also has add-factors, which the total does not follow."))
    return joined(sentences, " ")


def _notes_on_defaults(result: Result) -> list[Note]:
    defaults = _(
        "The parameters are not estimated: price elasticities are -SIGMA = {price:z.6g}, and the others are neutral.",
        price=-sigma_of(result),
    )
    sentences = [defaults]
    groups = [" = ".join(group) for group in coinciding_methods(result)]
    if groups:
        sentences.append(_("These methods then coincide: {groups}.", groups="; ".join(groups)))
    return [Note(Level.REMARK, joined(sentences, " "))]


def _notes_on_parameters(method: str, sigma: float, parameters: Parameters) -> list[Note]:
    defaults = METHODS[method].defaults(sigma)
    if not defaults:
        warning = _("{method} has no parameters, so {source} is not used.", method=method, source=parameters.source)
        return [Note(Level.WARNING, warning)]
    remarks = [_("Parameters from {source}.", source=parameters.source)]
    for name, default in defaults.items():
        lacking = [code for code in CODES if Parameter(method, name, code) not in parameters.values]
        if lacking:
            remark = _(
                "{name} is not given for {countries}, and is taken as {value:z.6g}.",
                name=f"{method} {name}",
                countries=" ".join(lacking),
                value=default,
            )
            remarks.append(remark)
    if method == "moriguchi":
        remarks.append(_("GDP volume R stands in for export capacity."))
    if method == "klein-van-peetersen":
        currency = _(
            "The equation depends on the currency. If it was estimated in dollars, the dollar rate is taken as "
            "constant here."
        )
        remarks.append(currency)
    return [Note(Level.REMARK, remark) for remark in remarks]
