"""Where the publishers are. An environment variable can name a mirror instead, for the dialogues too."""

import os
from typing import NamedTuple

TIMEOUT = 30  # seconds

_AMECO_URL = "https://ec.europa.eu/economy_finance/db_indicators/ameco/documents/ameco0.zip"
_STATBANK_URL = "https://data.ssb.no/api/pxwebapi/v2"


class Servers(NamedTuple):
    ameco_url: str
    statbank_url: str  # what stands before /tables/
    timeout: float


def chosen_servers(ameco_url: str | None = None, statbank_url: str | None = None, timeout: float = TIMEOUT) -> Servers:
    if ameco_url is None:
        ameco_url = os.environ.get("MODEX_AMECO_URL") or _AMECO_URL
    if statbank_url is None:
        statbank_url = os.environ.get("MODEX_STATBANK_URL") or _STATBANK_URL
    return Servers(ameco_url, statbank_url, timeout)
