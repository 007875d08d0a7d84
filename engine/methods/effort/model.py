"""The rule: effort follows the CPUE, but only when CPUE and landings point the same way."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

# Sums of decimals that are 1 on paper must tie, whatever floating point makes of them.
TIE_DECIMALS = 9


@dataclass(frozen=True)
class Decision:
    """ρ is recent CPUE, and φ recent landings, over their values at MSY. NaN where a year has no data."""

    rho: float
    phi: float

    @property
    def action(self) -> str | None:
        if math.isnan(self.rho + self.phi):
            return None
        rho, phi = round(self.rho, TIE_DECIMALS), round(self.phi, TIE_DECIMALS)
        return "increase" if rho > 1 > phi else "decrease" if rho < 1 < phi else "keep"

    @property
    def multiplier(self) -> float:
        return {None: math.nan, "keep": 1.0}.get(self.action, self.rho)


def decisions(cpue: NDArray[np.float64], landings: NDArray[np.float64], cpue_msy: float, msy: float) -> list[Decision]:
    """One for each year that follows two of the series."""
    rho = (cpue[1:] + cpue[:-1]) / (2 * cpue_msy)
    phi = (landings[1:] + landings[:-1]) / (2 * msy)
    return [Decision(*pair) for pair in zip(rho.tolist(), phi.tolist(), strict=True)]
