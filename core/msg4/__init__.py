"""Brings the estimated parts of a model like MSG-4 to a new base year. Knows nothing of MODEX."""
