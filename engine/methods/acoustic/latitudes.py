"""The survey's fish by degree of latitude."""

from dataclasses import dataclass

import numpy as np

from engine.methods.acoustic.details import SurveyDetails
from engine.methods.acoustic.survey import Floats


@dataclass(frozen=True)
class LatitudeBands:
    """From south to north. A stratum counts whole in the degree of its mean position."""

    south: Floats  # each band's southern edge
    area: Floats
    abundance: Floats
    juvenile_biomass: Floats
    biomass: Floats


def latitude_bands(details: SurveyDetails) -> LatitudeBands | None:
    """None unless every stratum with fish has a position, since the bands must add up to the total."""
    strata, estimate = details.survey.strata, details.estimate
    placed = ~np.isnan(strata.latitude)
    if estimate.abundance[~placed].any():
        return None
    south, band = np.unique(np.floor(strata.latitude[placed]), return_inverse=True)
    juveniles = estimate.biomass[:, details.juvenile]
    totals = (strata.area, *(values.sum(axis=1) for values in (estimate.abundance, juveniles, estimate.biomass)))
    return LatitudeBands(south, *(np.bincount(band, total[placed]).astype(float) for total in totals))
