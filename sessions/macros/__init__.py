"""The macros: what each prompt does with its answer."""
