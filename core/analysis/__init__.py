"""What if, why and how sure: shifts, comparisons, explanations and fans."""
