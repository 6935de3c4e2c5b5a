"""The former home of these names."""  # ALIAS

from modex.core.model.countries import country_name
from modex.core.model.series import series_name
from modex.core.model.variables import variable_name

__all__ = ["country_name", "series_name", "variable_name"]
