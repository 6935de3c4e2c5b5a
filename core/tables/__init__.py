"""Figures laid out as printed tables, CSV and JSON."""
