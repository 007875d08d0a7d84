"""The model's parameters as one vector of logarithms, under the names of the authors' .par file."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.core import Message, Settings, Text, template
from engine.fishery.growth import weight_at_length
from engine.fishery.selectivity import logistic
from engine.methods.mestock import priors
from engine.methods.mestock.stock import Array, Mask, Stock

_SPREAD_FLOOR = 1e-10  # so that a spread of 0 has a logarithm
_LOWEST_STEEPNESS = 0.20005
_LARGEST_DEVIATION = 10.0
_LOWEST_LOG_F = -20.0

LABELS: dict[str, Text] = {
    **{prior.name: prior.label for prior in priors.ALL_PRIORS},
    "log_Ro": "R₀",
    "dev_log_Ro": Message("Desvío de reclutas", "Recruit deviation"),
    "dev_log_No": Message("Desvío inicial", "Initial deviation"),
    "log_F": "F",
    "log_qflo": "q CPUE",
}


@dataclass(frozen=True)
class Part:
    """One parameter, or one for each year, block or age."""

    centre: float  # where it starts, and its prior's centre
    estimated: bool | Mask
    tags: tuple[int, ...] = ()  # the year, the block's first year or the age of each; none for a single parameter
    cv: float = 0
    lower: float = -math.inf
    upper: float = math.inf

    @property
    def size(self) -> int:
        return len(self.tags) or 1


class Parameters:
    def __init__(self, stock: Stock, settings: Settings) -> None:
        self.fleet_blocks = stock.blocks(settings, "bloques_flota")
        self.survey_blocks = stock.blocks(settings, "bloques_crucero")
        self.q_blocks = stock.blocks(settings, "bloques_q")
        self.has_cpue = self.q_blocks.holding(stock.series["cpue"].seen)  # by block
        years, ages = tuple(stock.years.tolist()), tuple(range(1, settings["edades"] + 1))
        has_initial = settings["iniciales_fase"] > 0 and settings["version"] != "2025"
        has_survey_biomass = bool(stock.series["survey"].seen.any())
        self.parts = {
            **{one.name: _with_prior(one, settings) for one in priors.BIOLOGY},
            **{one.name: _with_prior(one, settings, self.fleet_blocks.starts) for one in priors.FLEET},
            **{
                one.name: _with_prior(one, settings, self.survey_blocks.starts, stock.is_surveyed)
                for one in priors.SURVEY
            },
            "log_qcru": _with_prior(priors.SURVEY_Q, settings, has_data=has_survey_biomass),
            "log_qflo": Part(0, self.has_cpue, self.q_blocks.starts),
            "log_Ro": Part(math.log(settings["r0"]), settings["r0_fase"] > 0),
            "dev_log_Ro": Part(0, settings["desvios_fase"] > 0, years, 0, -_LARGEST_DEVIATION, _LARGEST_DEVIATION),
            "dev_log_No": Part(0, has_initial, ages, 0, -_LARGEST_DEVIATION, _LARGEST_DEVIATION),
            "log_F": Part(math.log(0.1), True, years, 0, _LOWEST_LOG_F, math.log(settings["f_max"])),
        }
        ends = np.cumsum([part.size for part in self.parts.values()]).tolist()
        self.at = {
            name: slice(end - part.size, end) for (name, part), end in zip(self.parts.items(), ends, strict=True)
        }
        self.size: int = ends[-1]
        self.centre, self.cv = self._along("centre"), self._along("cv")
        self.lower, self.upper = self._along("lower"), self._along("upper")
        self.free = self._along("estimated") > 0

    def _along(self, field: str) -> Array:
        return np.concatenate([np.full(part.size, getattr(part, field), float) for part in self.parts.values()])

    def mask(self, *names: str) -> Mask:
        return np.isin([name for name, _ in self.entries], names)

    def is_estimated(self, name: str) -> bool:
        return bool(self.free[self.at[name]].any())

    @cached_property
    def entries(self) -> list[tuple[str, int]]:
        """The name of each element of the vector, and its position under that name."""
        return [(name, index) for name, part in self.parts.items() for index in range(part.size)]

    def label(self, position: int) -> Text:
        name, index = self.entries[position]
        tags = self.parts[name].tags
        return template("{name} {tag}", name=LABELS[name], tag=tags[index]) if len(tags) > 1 else LABELS[name]


def weight_and_maturity(length: Array, settings: Settings) -> tuple[Array, Array]:
    l50, l95 = settings["l50_madurez"], settings["l95_madurez"]
    return weight_at_length(length, settings["ln_a"], settings["b_peso"]), logistic(length, l50, l95 - l50)


def prior_value(prior: priors.Prior, settings: Settings) -> float:
    value = settings["l50_madurez"] if settings[prior.key] is None else settings[prior.key]
    return float(value + _SPREAD_FLOOR if prior.key in ("de_a", "de_b") else value)


def _with_prior(prior: priors.Prior, settings: Settings, tags: tuple[int, ...] = (), has_data: bool = True) -> Part:
    _, cv, phase = prior.keys
    bounds = (math.log(_LOWEST_STEEPNESS), 0.0) if prior.key == "h" else ()
    return Part(math.log(prior_value(prior, settings)), has_data and settings[phase] > 0, tags, settings[cv], *bounds)
