"""The population, what it predicts, and the objective, as CasADi expressions. Matrices are (age, year)."""

from functools import cached_property
from typing import Any

import casadi as ca
import numpy as np

from engine.core import Settings
from engine.fishery import beverton_holt
from engine.fishery.growth import length_key, mean_lengths
from engine.fishery.per_recruit import survivorship
from engine.fishery.selectivity import double_normal
from engine.methods.mestock.parameters import Parameters, weight_and_maturity
from engine.methods.mestock.stock import Blocks, Stock

_KEY_PADDING = 1e-14  # an age wholly outside the classes would make the key 0/0
_LARGEST_UNROLLED = 10_000  # ages × years; unrolled years evaluate faster, and take longer to build


class Population:
    """Every quantity of the model as an expression of the vector `x`."""

    def __init__(self, x: Any, stock: Stock, settings: Settings, parameters: Parameters) -> None:
        self.x, self.stock, self.settings, self.parameters = x, stock, settings, parameters
        self.ages, self.years = settings["edades"], len(stock.years)
        self.m, self.h, self.r0 = self.value("log_M"), self.value("log_h"), self.value("log_Ro")
        self.initial_deviations, self.deviations = x[parameters.at["dev_log_No"]], x[parameters.at["dev_log_Ro"]]
        self.offset = 0
        if settings["suma_cero"] and settings["ajustar"]:
            self.offset = ca.sum1(self.deviations) / self.years
            self.deviations -= self.offset
        self._later_years = _one_year(self.ages, settings["desfase"]).mapaccum(self.years - 1, {"base": -1})
        if self.ages * self.years <= _LARGEST_UNROLLED:
            self._later_years = self._later_years.expand()
        self._grow()
        self._fish()
        self._live()
        self._observe()

    def value(self, name: str) -> Any:
        return ca.exp(self.x[self.parameters.at[name]])

    def _grow(self) -> None:
        settings, classes = self.settings, self.stock.classes
        self.mean_length = mean_lengths(self.value("log_Linf"), self.value("log_k"), self.value("log_Lo"), self.ages)
        self.sd_length = self.value("log_aedad") + self.value("log_bedad") * self.mean_length
        self.key = length_key(self.mean_length, self.sd_length, classes, _KEY_PADDING)
        weight, maturity = weight_and_maturity(classes, settings)
        self.weight, self.mature_weight = self.key @ weight, self.key @ (weight * maturity)

    def _selectivity(self, suffix: str, blocks: Blocks) -> Any:
        shape = [
            ca.repmat(self.value(name + suffix).T, self.ages, 1) for name in ("log_L50", "log_sigma1", "log_sigma2")
        ]
        by_block = double_normal(ca.repmat(self.mean_length, 1, len(blocks.starts)), *shape)
        return by_block[:, blocks.of_year.tolist()]

    def _fish(self) -> None:
        self.selectivity = self._selectivity("", self.parameters.fleet_blocks)
        self.survey_selectivity = self._selectivity("c", self.parameters.survey_blocks)
        self.f = self.value("log_F")
        self.f_at_age = self.selectivity * ca.repmat(self.f.T, self.ages, 1)
        self.z = self.m + self.f_at_age
        self.survival = ca.exp(-self.z)

    def _live(self) -> None:
        version, moment = self.settings["version"], self.settings["momento_desove"]
        unfished, fished = survivorship(ca.repmat(self.m, self.ages, 1)), survivorship(self.z[:, 0])
        self.unfished_spawning = ca.exp(-moment * self.m) * self.mature_weight
        self.unfished_b0 = self.r0 * ca.dot(unfished, self.unfished_spawning)
        self.b0 = self.r0 * ca.dot(fished, self.unfished_spawning) if version == "2022" else self.unfished_b0
        strength = ca.exp(self.deviations)
        if version == "2025":
            first = self.r0 * strength[0] * fished
        else:
            first = self.r0 * (unfished if version == "2024" else fished) * ca.exp(self.initial_deviations)
        spawning = ca.exp(-moment * self.z) * self.mature_weight
        self.numbers = self._cohorts(first, self.survival, spawning, strength.T, self.h)
        self.ssb = ca.sum1(self.numbers * spawning).T

    def _cohorts(self, first: Any, survival: Any, spawning: Any, strength: Any, h: Any) -> Any:
        """Numbers from the first year on. Recruits are `strength` times what the stock-recruit curve gives."""
        # Before the first year the spawners count as B₀, which gives R₀.
        start = ca.vertcat(first, ca.repmat(self.b0, self.settings["desfase"], 1))
        states = self._later_years(start, survival[:, :-1], spawning[:, :-1], strength[:, 1:], self.r0, self.b0, h)
        return ca.horzcat(first, states[: self.ages, :])

    def _observe(self) -> None:
        settings = self.settings
        catch = self.numbers * self.f_at_age / self.z * (1 - self.survival)
        vulnerable = self.numbers * self.selectivity * ca.exp(-settings["momento_cpue"] * self.z)
        surveyed = self.numbers * self.survey_selectivity * ca.exp(-settings["momento_crucero"] * self.z)
        q = self.value("log_qflo")[self.parameters.q_blocks.of_year.tolist(), 0]
        self.predicted = {
            "landings": catch.T @ self.weight,
            "cpue": q * (vulnerable.T @ self.weight) ** self.value("log_b"),
            "survey": self.value("log_qcru") * (surveyed.T @ self.weight),
        }
        self.sampled = {"fleet": catch, "survey": surveyed}

    def compositions(self, source: str) -> Any:
        """Predicted proportions (year, class) in the years that have a sample."""
        at_length = self.key.T @ self.sampled[source][:, np.flatnonzero(self.stock.lengths[source].seen).tolist()]
        return at_length.T / ca.sum1(at_length).T

    @cached_property
    def unfished_ssb(self) -> Any:
        """Dynamic B₀: the same first year and the same recruits, never fished."""
        survival = ca.repmat(ca.exp(-self.m), self.ages, self.years)
        spawning = ca.repmat(self.unfished_spawning, 1, self.years)
        numbers = self._cohorts(self.numbers[:, 0], survival, spawning, self.numbers[0, :] / self.r0, h=1)
        return numbers.T @ self.unfished_spawning

    def terms(self) -> dict[str, Any]:
        """The negative log-likelihoods and penalties, without constants."""
        terms = {}
        for name in ("cpue", "survey", "landings"):
            series = self.stock.series[name]
            fitted = self.predicted[name][np.flatnonzero(series.seen).tolist(), 0]
            terms[name] = _half_squares((np.log(series.values[series.seen]) - ca.log(fitted)) / series.cv[series.seen])
        for name, lengths in self.stock.lengths.items():
            fish = (lengths.sample_sizes[:, None] * lengths.proportions)[lengths.seen]
            terms[f"lengths_{name}"] = -ca.dot(fish, ca.log(self.compositions(name) + 1e-10)) if fish.size else 0
        terms["recruitment"] = _half_squares(self.deviations / self.settings["sigma_r"])
        terms["initial"] = _half_squares(self.initial_deviations / self.settings["sigma_r"])
        cv = self.parameters.cv
        terms["priors"] = _half_squares((self.x - self.parameters.centre) / np.where(cv > 0, cv, np.inf))
        return terms

    def objective(self) -> Any:
        # Centred deviations leave their mean without effect. This holds it at zero, where it adds nothing.
        return sum(self.terms().values()) + 0.5 * self.years * self.offset**2

    def report(self) -> dict[str, Any]:
        return {
            **{f"nll_{name}": term for name, term in self.terms().items()},
            **{f"{name}_fit": predicted for name, predicted in self.predicted.items()},
            **{
                f"{name}_lengths": self.compositions(name) for name, one in self.stock.lengths.items() if one.seen.any()
            },
            **self.state(),
            "recruit_dev": self.deviations,
            "ssb_unfished": self.unfished_ssb,
            "unfished_b0": self.unfished_b0,
            "numbers": self.numbers.T,
            "f_at_age": self.f_at_age.T,
            "selectivity": self.selectivity.T,
            "survey_selectivity": self.survey_selectivity.T,
            "mean_length": self.mean_length,
            "sd_length": self.sd_length,
        }

    def state(self) -> dict[str, Any]:
        """What has a standard error, and what a projection starts from."""
        return {
            "ssb": self.ssb,
            "biomass": self.numbers.T @ self.weight,
            "recruits": self.numbers[0, :].T,
            "f": self.f,
            "depletion": self.ssb / self.b0,
            "spr_dynamic": self.ssb / self.unfished_ssb,
            "b0": self.b0,
            "r0": self.r0,
            "m": self.m,
            "h": self.h,
            "weight": self.weight,
            "mature_weight": self.mature_weight,
            "last_numbers": self.numbers[:, -1],
            "last_f": self.f_at_age[:, -1],
        }


def _one_year(ages: int, lag: int) -> Any:
    """From one year's state to the next: the numbers at age, then the spawners of the `lag` years before."""
    state, survival, spawning = ca.SX.sym("state", ages + lag), ca.SX.sym("survival", ages), ca.SX.sym("spawning", ages)
    strength, r0, b0, h = map(ca.SX.sym, ("strength", "r0", "b0", "h"))
    numbers = state[:ages]
    spawners = ca.vertcat(state[ages:], ca.dot(numbers, spawning))
    survivors = numbers * survival
    aged = ca.vertcat(strength * beverton_holt.recruits(spawners[0], r0, b0, h), survivors[:-1])
    aged[-1] += survivors[-1]
    return ca.Function("year", [state, survival, spawning, strength, r0, b0, h], [ca.vertcat(aged, spawners[1:, 0])])


def _half_squares(residuals: Any) -> Any:
    return 0.5 * ca.sumsqr(residuals)
