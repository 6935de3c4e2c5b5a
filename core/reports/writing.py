"""ALIAS."""

from modex.core.reports.formats import ENDINGS as FORMATS
from modex.core.reports.formats import write_report

__all__ = ["FORMATS", "write_report"]
