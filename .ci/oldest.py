"""Prints the oldest version of each dependency that pyproject.toml allows, as constraints for pip."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for dependency in project["dependencies"]:
    minimum = re.match(r"([\w.-]+)>=([\d.]+)", dependency)
    if not minimum:
        sys.exit(f"{dependency} has no minimum in pyproject.toml. Write it as NAME>=VERSION.")
    sys.stdout.write(f"{minimum[1]}=={minimum[2]}\n")
