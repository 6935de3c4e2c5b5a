"""Turns a databank of format version 1, which MODEX 0.1.0 wrote, into version 2.

Version 1 says where its parts come from in sentences. This is the only code that reads them. The patterns and lists
here are part of that format, so they must not follow today's wording or model.
"""

import re
from collections.abc import Callable
from typing import Any

Json = dict[str, Any]

_COUNTRIES = ["CA", "US", "JA", "BL", "NL", "GE", "FR", "IT", "UK", "NO", "SV", "DA", "SF", "AU", "CH"]
_NATIONAL_COEFFICIENTS = ["SIGMA", "ETABEN", "RONE", "ETAX", "ETAK", "ETAV", "RONP", "ALFA0", "ALFA1", "ALFA2", "ALFA3"]
_COEFFICIENT_FAMILIES = ["A1", "A2", "RO", "D1", "D2", "ROB"]
_OBSERVED = "PE.all, B.all, V.all, R.all, PA.all, XEN.NO, KAP.NO"
_FORECAST_COLUMNS = 3

_SERIES = r"((?:[A-Z]+\.(?:[A-Z]{2}|all)(?:, )?)+)"
_NAMES = r"((?:[A-Z0-9]+(?:\.[A-Z]{2})?(?:, )?)+)"
_STAND_IN = r"([A-Z]{2}) (\d+)(?:-(\d+))? ([\w.]+)"

# What follows the first sentence of an estimation's note, in this order, with the field that each fills.
_ESTIMATION_REMARKS = [
    ("held", rf"Wrong sign, held at zero: {_NAMES}\."),
    ("held", r"(SIGMA) did not come out above 0, as the model needs, and is held at its 1981 value\."),
    ("wrong_signs", rf"Wrong sign: {_NAMES}\. --restrict holds them at zero\."),
    ("at_bound", rf"At the bound of 0\.99 in absolute value: {_NAMES}\."),
    (
        "weak_instruments",
        rf"Weak instruments, so estimates and standard errors are unreliable: the equations for {_SERIES}\.",
    ),
    ("too_few_years", rf"Too few years of data, so the 1981 values stay: the equations for {_SERIES}\."),
    ("without_data", rf"No year has the data needed, so the 1981 values stay: the equations for {_SERIES}\."),
    ("absent_series", rf"The databank has no figures at all for {_SERIES}\."),
    (
        "unidentified",
        rf"The data cannot tell the coefficients apart, so the 1981 values stay: the equations for {_SERIES}\.",
    ),
]
_ESTIMATION_ENDING = "The helper price's A1.NO, A2.NO and RO.NO, and ALFA0-3, are as in 1981."


def upgrade_version_1(stored: Json) -> Json:
    _check_coefficients(stored["coefficients"])
    reader = _NoteReader(list(stored["history"]))
    caveats = stored.get("caveats", [])
    only_caveats = [caveat for caveat in caveats if caveat not in stored["notes"]]
    free_notes = []
    for note in [*stored["notes"], *only_caveats]:
        if not reader.read(note["en"]):
            free_notes.append({"text": {"no": note["no"], "en": note["en"]}, "is_caveat": note in caveats})
    figures = {key: part for key, part in stored.items() if key not in ("notes", "caveats")}
    provenance = reader.provenance() | {"free_notes": free_notes}
    return figures | {"version": 2, "edition": "1981", "countries": _COUNTRIES, "provenance": provenance}


def _check_coefficients(coefficients: Json) -> None:
    """Every sound file of this version has the same ones."""
    names = list(_NATIONAL_COEFFICIENTS)
    for family in _COEFFICIENT_FAMILIES:
        names += [f"{family}.{country}" for country in _COUNTRIES]
    if not set(names) <= set(coefficients):
        raise ValueError("a coefficient is missing")


class _NoteReader:
    """Gathers the facts in a databank's notes. Each method gives False for a note that it cannot take in whole."""

    def __init__(self, history: list[str]) -> None:
        self._history = [series for series in _names(_OBSERVED) if series in history]
        self._ameco: Json = {}
        self._download: Json | None = None
        self._sources: list[Json] = []  # other than AMECO
        self._other_fields: Json = {}

    def read(self, note: str) -> bool:
        for pattern, take in self._patterns():
            match = re.fullmatch(pattern, note, re.DOTALL)
            if match:
                return take(*match.groups())
        return False

    def provenance(self) -> Json:
        sources = self._sources
        if self._ameco:
            from_user = set().union(*(source.get("series", ()) for source in sources))
            series = [name for name in self._history if name not in from_user]
            sources = [self._ameco | {"series": series, "download": self._download}, *sources]
        elif len(sources) == 1 and sources[0]["publisher"] == "user":
            sources = [{"series": self._history} | sources[0]]
        return {"sources": sources, **self._other_fields}

    def _patterns(self) -> list[tuple[str, Callable[..., bool]]]:
        patterns: list[tuple[str, Callable[..., bool]]] = [
            (r"The weights are those of the 1981 note\.", _says_the_default),
            (r"The coefficients are as published in 1981\.", _says_the_default),
            (
                r"The history is Norway's figures for 1976-79, as the note prints them\. "
                r"They are shown, but every equation starts at rest\.",
                self._printed_history,
            ),
            (r"Weights from (.+?)(?:, the trade of (\d+))?\.", self._weights),
            (r"History from (.+)\.", self._users_files),
            (rf"From (.+): {_SERIES}\.", self._taken_from_file),
            (rf"Not taken from (.+), since a later file has them: {_SERIES}\.", self._overridden_in_file),
            (r"Downloaded on (\d{4}-\d\d-\d\d) from (.+)\.", self._downloaded),
            (
                r"History and outlook from the European Commission's AMECO, with columns to (\d+): (.+)\.",
                self._ameco_files,
            ),
            (
                r"The coefficients are estimated on (\S+), (\d+)(?:-(\d+))?, by two-stage least squares with AR\(1\) "
                r"residuals, with signs (restricted|left free)\. (.+)",
                self._estimation,
            ),
        ]
        if not self._ameco:
            return patterns
        return [
            *patterns,
            (
                r"AMECO's series are for all goods or the whole economy, not manufactures\. "
                r"Prices are in kroner, currency moves included\.",
                _says_the_default,
            ),
            (
                r"The base year \d+ is among AMECO's last three columns, so the history may include forecasts\.",
                _says_the_default,
            ),
            (
                r"AMECO series: ((?:[A-Z]+ [\w.]+(?:, )?)+)\. Prices are converted to kroner with ([\w.]+)\.",
                self._codes,
            ),
            (r"Growth from stand-ins for ([A-Z]+|the exchange rates): (.+)\.", self._stand_ins),
            (rf"Where your own figures end, the outlook grows as in AMECO: {_SERIES}\.", self._borrowed_outlook),
            (
                r"The AMECO files end in different years \((\d+(?:, \d+)+)\), "
                r"so they are probably of different editions\.",
                self._last_years,
            ),
            (
                r"The AMECO files lack the first choice for ([A-Z]+), ([\w.]+), so \1 is .+ for every country and year "
                r"taken from them\. Import again with the whole of ([\w.]+)\.",
                self._lacking_code,
            ),
            (
                rf"Norway's exports in AMECO include oil and gas, so it does not supply {_SERIES}\. Norway's two "
                r"equations start at rest until you lay your own XEN, PE and KAP on top, as a later file in the same "
                r"import\.",
                self._unsuitable,
            ),
        ]

    def _printed_history(self) -> bool:
        self._sources.append({"publisher": "1981"})
        return True

    def _weights(self, file: str, year: str | None) -> bool:
        self._other_fields["weights"] = {"publisher": "user", "file": file, "year": int(year) if year else None}
        return True

    def _users_files(self, files: str) -> bool:
        self._sources += [{"publisher": "user", "files": [file]} for file in _split_files(files)]
        return True

    def _taken_from_file(self, file: str, series: str) -> bool:
        self._users_file(file, "series")["series"] = _names(series)
        return True

    def _overridden_in_file(self, file: str, series: str) -> bool:
        self._users_file(file, "overridden")["overridden"] = _names(series)
        return True

    def _users_file(self, file: str, empty_field: str) -> Json:
        """Files from different folders can have the same name."""
        for source in self._sources:
            if source.get("files") == [file] and empty_field not in source:
                return source
        self._sources.append({"publisher": "user", "files": [file]})
        return self._sources[-1]

    def _downloaded(self, day: str, address: str) -> bool:
        self._download = {"date": day, "address": address}
        return True

    def _ameco_files(self, last_year: str, files: str) -> bool:
        self._ameco = {"publisher": "ameco", "files": _split_files(files), "stand_ins": [], "lacking_codes": []}
        return self._last_years(last_year)

    def _last_years(self, years: str) -> bool:
        last_years = [int(year) for year in years.split(", ")]
        self._ameco |= {"last_years": last_years, "last_outcome": last_years[0] - _FORECAST_COLUMNS}
        return True

    def _codes(self, codes: str, exchange_rate: str) -> bool:
        by_variable = dict(pair.split(" ") for pair in codes.split(", "))
        self._ameco["codes"] = by_variable | {"FX": exchange_rate}
        return True

    def _stand_ins(self, variable: str, uses: str) -> bool:
        if variable == "the exchange rates":
            variable = "FX"
        stand_ins = []
        for use in uses.split("; "):
            match = re.fullmatch(_STAND_IN, use)
            if not match:
                return False
            country, first, last, row = match.groups()
            years = {"first_year": int(first), "last_year": int(last or first)}
            stand_ins.append({"series": f"{variable}.{country}", "row": row, **years})
        self._ameco["stand_ins"] += stand_ins
        return True

    def _borrowed_outlook(self, series: str) -> bool:
        self._other_fields["borrowed_outlook"] = _names(series)
        return True

    def _lacking_code(self, variable: str, code: str, file: str) -> bool:
        self._ameco["lacking_codes"].append({"variable": variable, "code": code, "file": file})
        return True

    def _unsuitable(self, series: str) -> bool:
        self._ameco["unsuitable"] = _names(series)
        return True

    def _estimation(self, databank: str, first: str, last: str | None, signs: str, remarks: str) -> bool:
        lists: dict[str, list[str]] = {field: [] for field, __ in _ESTIMATION_REMARKS}
        for field, pattern in _ESTIMATION_REMARKS:
            match = re.match(pattern + " ", remarks)
            if match:
                lists[field] += _names(match[1])
                remarks = remarks[match.end() :]
        not_estimated = lists["too_few_years"] + lists["without_data"] + lists["unidentified"]
        foreign_prices = [series for series in _names("PE.all") if series != "PE.NO"]
        equations = foreign_prices + _names("B.all, XEN.NO, PE.NO")
        self._other_fields["estimation"] = {
            "method": "2sls-ar1",
            "databank": databank,
            "first_year": int(first),
            "last_year": int(last or first),
            "signs_restricted": signs == "restricted",
            "estimated": [series for series in equations if series not in not_estimated],
            **lists,
        }
        return remarks == _ESTIMATION_ENDING


def _says_the_default() -> bool:
    """The note follows from other fields, or from their being left out."""
    return True


def _names(listing: str) -> list[str]:
    """`V.all` stands for every country."""
    names = []
    for name in listing.split(", "):
        if name.endswith(".all"):
            names += [name.removesuffix("all") + country for country in _COUNTRIES]
        else:
            names.append(name)
    return names


def _split_files(files: str) -> list[str]:
    """A comma parts two names only after a file's ending, since a name can hold one too."""
    return re.sub(r"(\.\w{1,4}), ", "\\1\0", files).split("\0")
