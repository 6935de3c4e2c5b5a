"""From assumptions to a result."""
