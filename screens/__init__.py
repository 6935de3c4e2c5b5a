"""Textual screens, widgets and their stylesheet."""
