"""TROLL's notation: from a model's text to its equations, and back. Knows nothing of MODEX."""
