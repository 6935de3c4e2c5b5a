"""The former home of these names."""  # ALIAS

from modex.core.numbers import same, same_path

__all__ = ["same", "same_path"]
