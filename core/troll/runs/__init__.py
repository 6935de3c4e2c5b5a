"""Checks and simulates any model on a data set, for `modex model check` and `modex model solve`."""
