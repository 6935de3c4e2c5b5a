"""REGARD: what a national scenario means for each region's jobs, migration and population. Knows nothing of MODEX."""
