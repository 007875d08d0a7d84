"""What a survey's result keeps for its figures and checks, and for the season that builds on it."""

from dataclasses import dataclass

import numpy as np

from engine.methods.acoustic.model import Estimate, LengthWeight, Units
from engine.methods.acoustic.resampling import Replicates
from engine.methods.acoustic.survey import Floats, Mask, Survey


@dataclass(frozen=True)
class SurveyDetails:
    survey: Survey
    length_weight: LengthWeight
    haul_weights: Floats
    units: Units
    estimate: Estimate
    replicates: Replicates
    juvenile: Mask  # by length class

    @property
    def biomass_shares(self) -> Floats:
        """Of each stratum."""
        return self.estimate.biomass.sum(axis=1) / self.estimate.biomass.sum()

    @property
    def interval_shares(self) -> Floats:
        """Of the biomass, which a stratum splits among its intervals as their NASC."""
        intervals = self.survey.intervals
        stratum_nasc = np.bincount(intervals.stratum, intervals.nasc)
        return intervals.nasc * (self.biomass_shares / np.where(stratum_nasc > 0, stratum_nasc, 1))[intervals.stratum]

    @property
    def borrowed_share(self) -> float:
        """Of the biomass: each stratum's share, times the weight that its borrowed hauls have in it."""
        strata = zip(self.biomass_shares, self.survey.members, self.survey.borrowed, strict=True)
        weights = self.haul_weights
        return float(sum(share * weights[near].sum() / weights[own].sum() for share, own, near in strata if len(near)))

    @property
    def one_unit(self) -> Mask:
        """Strata with fish and a single sampling unit."""
        return (self.units.per_stratum == 1) & (self.survey.strata.nasc > 0)

    @property
    def one_haul(self) -> Mask:
        return np.array([len(hauls) == 1 for hauls in self.survey.members]) & (self.survey.strata.nasc > 0)
