"""MODEX itself: its countries, series, weights, coefficients and equations."""
