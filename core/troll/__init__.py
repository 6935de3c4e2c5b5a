"""Any model in TROLL's notation: its language, its solver, and runs of it on data. It knows nothing of MODEX."""
