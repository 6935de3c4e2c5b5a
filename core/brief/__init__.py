"""The brief: a forecast written up for a reader who has two minutes, and has never seen MODEX."""
