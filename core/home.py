"""The former home of this name."""  # ALIAS

from modex.core.names import data_folder

__all__ = ["data_folder"]
