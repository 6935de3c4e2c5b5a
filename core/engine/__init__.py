"""Parses equations in TROLL's notation, orders them into blocks and solves them. Knows nothing of MODEX."""
