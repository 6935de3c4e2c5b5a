"""The unit that flows are printed in, whatever the unit of the matrix."""

import math

from modex.core.text import Bilingual, _


def unit_for(largest: float) -> tuple[float, Bilingual]:
    """A power of 1000 that leaves the largest figure three to six digits before the point, and its name."""
    power = 0 if 100 <= largest < 1e6 else 3 * (math.floor(math.log10(largest) / 3) - 1)
    scale = f"{10.0**power:.{max(-power, 0)}f}" if abs(power) <= 6 else f"1e{power}"
    return 10.0**power, _("{scale} times the unit of the matrix", scale=scale) if power else _("the unit of the matrix")
