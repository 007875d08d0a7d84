"""The clean data of an egg survey. Strata are positions in `Survey.strata`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Positions = NDArray[np.intp]
Mask = NDArray[np.bool_]

# The adult parameters, from their name in results to their label in the sheets.
PARAMETERS = {"w": "W", "f": "F", "fr": "Fr", "r": "R", "s": "S"}
SQUARE_METRES = {"mn2": 1852.0**2, "km2": 1e6}

MAX_STRATA = 200
MAX_HAULS = 10_000
MAX_STATIONS = 10_000
MAX_AGE = 1000  # hours
MAX_DAYS = 42
MAX_STRATUM_REPLICATES = 4_000_000


@dataclass(frozen=True)
class Given:
    """A mean and its CV for each stratum. The mean is NaN where it was left out."""

    mean: Array
    cv: Array


@dataclass(frozen=True)
class GivenProduction:
    p0: Array
    cv_fixed: Array  # with Z fixed
    cv_random: Array


@dataclass(frozen=True)
class Hauls:
    stratum: Positions
    values: Mapping[str, Array]  # by parameter; NaN is a gap
    weights: Mapping[str, Array]  # by parameter; 0 at a gap
    weighting: str


@dataclass(frozen=True)
class Observations:
    """The daily cohorts of the positive stations, by station and day."""

    station: Positions
    day: Positions
    age: Array  # hours
    density: Array

    @property
    def age_class(self) -> Positions:
        return np.floor(self.age + 0.5).astype(np.intp)


@dataclass(frozen=True)
class Stations:
    names: Sequence[str]
    stratum: Positions
    latitude: Array
    longitude: Array
    weight: Array
    density: Array  # of all eggs, whatever their age
    counted: Mask  # those inside the strata's areas
    eggs: Observations

    @property
    def positive(self) -> Mask:
        return self.density > 0


@dataclass(frozen=True)
class Group:
    """Hauls that are averaged together, and the strata that their means serve."""

    hauls: Positions
    strata: Positions


@dataclass(frozen=True)
class Survey:
    strata: Sequence[str]
    area: Array  # in the analyst's unit
    given: Mapping[str, Given]
    hauls: Hauls | None
    groups: Sequence[Group]
    production: Stations | GivenProduction

    @property
    def stations(self) -> Stations | None:
        return self.production if isinstance(self.production, Stations) else None

    @property
    def sampled(self) -> Mapping[str, Array]:
        return self.hauls.values if self.hauls else {}

    @property
    def parameters(self) -> list[str]:
        return [name for name in PARAMETERS if name in self.given or name in self.sampled]

    @property
    def powers(self) -> dict[str, int]:
        return fecundity_powers(self.parameters)


def fecundity_powers(known: Sequence[str]) -> dict[str, int]:
    """Daily specific fecundity as powers of its parameters: D = Fr·R·S, or else F·R·S/W."""
    return {"fr": 1, "r": 1, "s": 1} if "fr" in known else {"w": -1, "f": 1, "r": 1, "s": 1}
