"""Databanks: a base year with its history, trade matrix and coefficients."""
