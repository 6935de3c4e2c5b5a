"""What the lists over the grid offer: rows to go to, tariffs to add or remove, and references."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain

from modex.core.errors import InputError
from modex.core.forecast.outlook import has_outlook
from modex.core.model.countries import CODES, NORWAY, country_name
from modex.core.model.tariffs import Tariff
from modex.core.text import Bilingual, _, joined, verbatim
from modex.screens.choice_window import Offer, among
from modex.screens.context import AppContext
from modex.sessions.archive.catalogue import kind_of, local_time
from modex.sessions.edits import tariff_named
from modex.sessions.grid import GridRow
from modex.sessions.grid_labels import TARIFFS, RowGroup, find_rows, row_name
from modex.sessions.reference import OUTLOOK, can_be_reference

_FIRST_MARKET = "US"


def row_offers(
    groups: Sequence[RowGroup], go_to: Callable[[GridRow], None], add_tariff: Callable[[], None], query: str
) -> list[Offer]:
    """The groups, until something is typed."""
    new_tariff = Offer(_("Add a tariff"), add_tariff, TARIFFS.long)
    if not query.strip():
        return [Offer(heading.long, partial(go_to, rows[0])) if rows else new_tariff for heading, rows in groups]
    offers = [Offer(row_name(row), partial(go_to, row), verbatim(str(row))) for row in find_rows(groups, query)]
    return [*offers, *among([new_tariff])(query)] if len(query) > 2 else offers


def tariff_offers(
    present: Sequence[Tariff], go_to: Callable[[Tariff], None], remove: Callable[[Tariff], None], query: str
) -> list[Offer]:
    """`go_to` adds the row if it is lacking. A removal never comes first, where a quick Enter would take it."""
    markets = sorted(CODES, key=lambda code: code != _FIRST_MARKET)
    tariffs = [Tariff(market, exporter) for market in markets for exporter in ("", *CODES) if exporter != market]
    tariffs.sort(key=lambda tariff: (tariff not in present, tariff.exporter not in ("", NORWAY)))
    offers: dict[Tariff, list[Offer]] = {}
    for tariff in tariffs:
        code = verbatim(str(tariff))
        words = _("Change {tariff}") if tariff in present else _("Add {tariff}")
        offers[tariff] = [Offer(words.format(tariff=_flow(tariff)), partial(go_to, tariff), code)]
        if tariff in present:
            offers[tariff].append(Offer(_("Remove {tariff}", tariff=_flow(tariff)), partial(remove, tariff), code))

    named = []
    with suppress(InputError):
        named = offers.pop(tariff_named(".".join(query.split())))
    return [*named, *among(list(chain(*offers.values())))(query)]


def reference_offers(context: AppContext, choose: Callable[[str], None]) -> list[Offer]:
    databank = context.dialogue.databank
    offers = []
    if has_outlook(databank):
        detail = _("of the databank {name}, for {years}", name=databank.name, years=databank.outlook_span)
        offers.append(Offer(_("The outlook"), partial(choose, OUTLOOK), detail))
    for dataset in context.datasets():
        if can_be_reference(dataset, databank):
            facts = [kind_of(dataset), verbatim(local_time(dataset.created)), verbatim(dataset.databank)]
            offers.append(Offer(verbatim(dataset.name), partial(choose, dataset.name), joined(facts)))
    return offers


def _flow(tariff: Tariff) -> Bilingual:
    market = country_name(tariff.market)
    if tariff.exporter:
        return _(
            "the tariff in {market} on goods from {exporter}", market=market, exporter=country_name(tariff.exporter)
        )
    return _("the tariff in {market} on all exporters", market=market)
