"""ALIAS."""

from modex.app.options import load_model

__all__ = ["load_model"]
