"""What a dialogue is started on, and keeps to its end."""

from typing import NamedTuple

from modex.core.databanks.databank import Databank
from modex.core.model.coefficients import Coefficients
from modex.core.model.series import Series
from modex.core.model.versions import ModelVersion


class Basis(NamedTuple):
    databank: Databank
    model: ModelVersion | None = None  # an edited MODEX

    @property
    def coefficients(self) -> Coefficients:
        """Those that apply where ELAST has changed nothing."""
        return self.databank.coefficients | (self.model.coefficients if self.model else {})

    @property
    def extra_series(self) -> tuple[Series, ...]:
        """The series that an edited model needs rates for, beyond MODEX's own."""
        return self.model.extra_series if self.model else ()
