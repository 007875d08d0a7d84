"""What the advised quota rests on: the assumptions varied one at a time, and the luck of the draws."""

import math
from dataclasses import dataclass, replace
from typing import Any

from engine.core import Message, Progress, Settings, Text, template
from engine.methods.acoustic.survey import Floats
from engine.methods.season.advice import Advice, advise
from engine.methods.season.model import Start, Stock, stock_under
from engine.methods.season.outcomes import project
from engine.methods.season.season import Scenario
from engine.methods.season.settings import F_READING
from engine.numerics.resampling import quantile_error, share_error
from engine.numerics.sensitivity import Variation

_PERCENT = template("{change:+.0%}")
_CENTIMETRES = template("{change:+g} cm")


@dataclass(frozen=True)
class Assumptions:
    """Everything that the advice follows from."""

    start: Start
    scenario: Scenario
    relative_f: Floats
    settings: Settings

    def stock(self) -> Stock:
        return stock_under(self.start, self.scenario, self.relative_f, self.settings)

    def advice(self, progress: Progress) -> Advice:
        return advise(self.stock(), self.settings, progress)

    def quota(self, progress: Progress) -> float:
        return self.advice(progress).row.quota

    def with_settings(self, **changes: Any) -> "Assumptions":
        return replace(self, settings=self.settings.changed(changes))

    def with_other_reading(self) -> "Assumptions":
        other = next(reading for reading in F_READING.choices if reading != self.settings["f_referido_a"])
        return self.with_settings(f_referido_a=other)


def variations(base: Assumptions, scenarios: tuple[Scenario, ...]) -> list[Variation]:
    settings, scenario, listed = base.settings, base.scenario, list[Variation]()

    def add(name: str, label: Message, case: Text, changed: Assumptions) -> None:
        listed.append(Variation(name, label, case, changed.quota))

    for sign in (-1, 1):
        fifth, case = 1 + sign * 0.2, _PERCENT(change=sign * 0.2)
        mortality = replace(
            scenario,
            m_adults=scenario.m_adults * fifth,
            m_recruits=scenario.m_recruits * fifth,
            m_pre_recruits=scenario.m_pre_recruits * fifth,
        )
        add(
            "natural_mortality",
            Message("Mortalidad natural", "Natural mortality"),
            case,
            replace(base, scenario=mortality),
        )
        growth = replace(scenario, k=scenario.k * fifth)
        add("growth", Message("Crecimiento (k)", "Growth (k)"), case, replace(base, scenario=growth))
        # A decibel more in every size range is a tenth of a decade fewer fish.
        fewer = replace(base, start=replace(base.start, numbers=base.start.numbers * 10 ** (-sign / 10)))
        add("target_strength", Message("Fuerza de blanco", "Target strength"), template("{x:+d} dB", x=sign), fewer)
        reference = base.with_settings(pbr=settings["pbr"] * fifth)
        add("reference_biomass", Message("Biomasa de referencia", "Reference biomass"), case, reference)
        rate = min(max(settings["tasa_max"] + sign * 0.05, 0), 1)
        label = Message("Tasa de explotación máx.", "Highest exploitation rate")
        add("exploitation_rate", label, template("{x:.2f}", x=rate), base.with_settings(tasa_max=rate))
        risk = min(settings["riesgo_max"] * 2.0**sign, 1)
        label = Message("Riesgo aceptado", "Accepted risk")
        add("accepted_risk", label, template("{x:.3g} %", x=100 * risk), base.with_settings(riesgo_max=risk))
        selectivity = base.with_settings(l50=settings["l50"] + sign, l75=settings["l75"] + sign)
        add("selectivity", Message("Talla de selección", "Length at selection"), _CENTIMETRES(change=sign), selectivity)
        maturity = base.with_settings(madurez_a=settings["madurez_a"] + sign * settings["madurez_b"])
        add("maturity", Message("Talla de madurez", "Length at maturity"), _CENTIMETRES(change=sign), maturity)
    wider = base.with_settings(cv_abundancia=settings["cv_abundancia"] + 0.1)
    label = Message("CV de la abundancia", "CV of abundance")
    add("survey_error", label, template("{x:.2f}", x=wider.settings["cv_abundancia"]), wider)
    other = base.with_other_reading()
    add("f_reading", Message("Lectura de F", "Reading of F"), F_READING.choices[other.settings["f_referido_a"]], other)
    for one in scenarios:
        if one is not scenario:
            add("scenario", Message("Escenario", "Scenario"), one.name, replace(base, scenario=one))
    order = [one.assumption for one in listed]
    return sorted(listed, key=lambda one: order.index(one.assumption))


def quota_error(base: Assumptions, advice: Advice, progress: Progress) -> float:
    """The Monte Carlo standard error of the advised quota: that of its median and, if risk sets F, that of the risk."""
    stock, accepted = base.stock(), base.settings["riesgo_max"]
    of_median = quantile_error(stock.biomass(project(stock, advice.row.f, progress)[0]), 0.5)
    # A risk is never known to better than one replicate.
    noise = max(share_error(accepted, len(stock)), 1 / len(stock))
    if abs(advice.row.risk - accepted) > noise:
        return of_median
    risks = (max(accepted - noise, 0), min(accepted + noise, 1))
    low, high = (advise(stock, base.settings.changed({"riesgo_max": risk}), progress).row.quota for risk in risks)
    return math.hypot(of_median, (high - low) / 2)
