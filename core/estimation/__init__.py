"""Re-estimation of the coefficients, and the track record of forecasts from past years."""
