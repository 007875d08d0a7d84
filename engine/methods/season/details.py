"""What a season's result keeps for its figures and checks."""

from dataclasses import dataclass

from engine.core import Result
from engine.methods.acoustic.survey import Floats
from engine.methods.season.advice import Advice
from engine.methods.season.outcomes import Course, Row
from engine.methods.season.season import Scenario, Season
from engine.numerics.sensitivity import Sensitivity


@dataclass(frozen=True)
class Outlook:
    """One scenario. The course and the medians by length are those of the advised F."""

    scenario: Scenario
    by_f: list[Row]
    by_rate: list[Row]
    advice: Advice
    weekly_f: Floats  # weeks 0 … T
    course: Course
    initial: Floats
    final: Floats
    catch: Floats


@dataclass(frozen=True)
class SeasonDetails:
    season: Season
    outlooks: list[Outlook]
    initial_biomass: Floats  # of each replicate
    other_reading: Advice  # with F read the other way
    quota_error: float  # its Monte Carlo standard error
    survey: Result | None
    sensitivity: Sensitivity | None

    @property
    def chosen(self) -> Outlook:
        return next(outlook for outlook in self.outlooks if outlook.scenario is self.season.chosen)

    @property
    def chosen_first(self) -> list[Outlook]:
        return sorted(self.outlooks, key=lambda outlook: outlook.scenario is not self.season.chosen)
