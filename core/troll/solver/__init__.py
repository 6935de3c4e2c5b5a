"""Orders a model's equations into blocks and solves them. Knows nothing of MODEX."""
