"""Where archives and databanks are kept."""

import os
from pathlib import Path


def data_folder() -> Path:
    if home := os.environ.get("MODEX_HOME"):
        return Path(home).expanduser()
    from platformdirs import user_data_path

    return user_data_path("modex", appauthor=False)
