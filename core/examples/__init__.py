"""The examples that come with MODEX. Each is a folder of input files under `data/`."""
