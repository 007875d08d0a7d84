"""A season's clean data. Lengths are in cm, rates per year and numbers in millions."""

from dataclasses import dataclass

from engine.methods.acoustic.survey import Floats, Survey


@dataclass(frozen=True)
class Scenario:
    name: str
    m_adults: float
    m_recruits: float
    m_pre_recruits: float
    k: float
    linf: float


# Table 1 of IMARPE's protocol (Oliveros-Ramos and Díaz 2015).
PROTOCOL_SCENARIOS = (
    Scenario("neutro", 0.83, 0.92, 1.29, 0.83, 19.21),
    Scenario("favorable", 0.83, 0.92, 1.29, 0.95, 19.98),
    Scenario("desfavorable", 1.00, 1.08, 1.28, 0.64, 18.60),
)


@dataclass(frozen=True)
class Season:
    marks: Floats
    fish: Survey | Floats  # the survey to run, or the sheet's numbers shaped (column, length class)
    scenarios: tuple[Scenario, ...]
    chosen: Scenario  # that of the headline
    relative_f: Floats  # of weeks 1 … T, on any scale; 0 is closed
