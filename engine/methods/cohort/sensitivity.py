"""How the acceptable catch moves when one assumption at a time is changed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from engine.core import Message, Progress, Quantity, Settings, Text, template
from engine.methods.cohort.data import Stock
from engine.methods.cohort.fit import Fit, analyse
from engine.methods.cohort.projection import Projection
from engine.methods.cohort.projection_settings import PROJECTION, RISK
from engine.methods.cohort.recruitment import Scenario, given, scenarios_of
from engine.methods.cohort.risk import crossing, f_series, has_given_limits, limits_of, risk_of
from engine.methods.cohort.selectivity import selectivity_of
from engine.numerics.sensitivity import Sensitivity, Variation, vary

CHANGES = (-0.2, 0.2)
WIDEST_F = 5.0

_OWN = Message("del ajuste", "the fit's own")
_LABELS = {
    "m": Message("Mortalidad natural", "Natural mortality"),
    "given_q": Message("Capturabilidad dada (q)", "Given catchability (q)"),
    "recruitment_level": Message("Nivel del reclutamiento", "Level of recruitment"),
    "recruitment_sigma": Message("σ del reclutamiento", "σ of recruitment"),
    "recruitment_model": Message("Modelo de reclutamiento", "Recruitment model"),
    "ricker_curve": Message("Curva de Ricker", "Ricker curve"),
    "selectivity": Message("Patrón de selección", "Selectivity"),
    "limit": Message("Biomasa límite (BRL)", "Limit biomass (BRL)"),
    "risk_definition": Message("Definición del riesgo", "Definition of risk"),
    "first_year": Message("Pesca del último año", "Fishing in the last year"),
    "all_estimated": Message("Curva, selección y BRL", "Curve, selectivity and limit"),
    "terminal_f": Message("F dada del último año", "Given F of the last year"),
}
_CHOICES = {setting.key: setting.choices for setting in (*RISK, *PROJECTION)}


@dataclass(frozen=True)
class _Case:
    """The first scenario and limit. The starting CV stays as in the base case."""

    fit: Fit
    settings: Settings
    cv: float

    @property
    def scenario(self) -> Scenario:
        return scenarios_of(self.fit, self.settings)[0]

    def changed(self, changes: dict[str, Any]) -> "_Case":
        return replace(self, settings=self.settings.changed(changes))

    def refitted(self, stock: Stock, progress: Progress, *, if_identified: bool = False) -> float | None:
        fit = analyse(stock, self.settings, progress)
        return replace(self, fit=fit).abc(progress) if fit.converged and (fit.identified or not if_identified) else None

    def abc(self, progress: Progress) -> float:
        """As the risk curve gives it, on a series of F that goes on past its end until the risk is reached."""
        settings, scenario, limit = self.settings, self.scenario, limits_of(self.fit, self.settings)[0]
        projection = Projection(self.fit, settings, selectivity_of(self.fit, settings).used, self.cv)
        levels, risks = [], []
        for level in _widened(f_series(settings).tolist()):
            levels.append(level)
            risks.append(risk_of(projection.at(level, scenario, progress), limit, settings["tipo_riesgo"]))
            if risks[-1] > settings["riesgo_max"]:
                f_safe = crossing(np.array(levels), np.array(risks), settings["riesgo_max"]) if level else 0.0
                return float(projection.at(f_safe, scenario, progress).catch[1].mean())
        return np.nan


def sensitivity(fit: Fit, settings: Settings, cv: float, progress: Progress) -> Sensitivity:
    base = _Case(fit, settings, cv)
    variations = [
        Variation(assumption, _LABELS[assumption], case, outcome)
        for assumption, case, outcome in (*_of_the_fit(base), *_of_recruitment(base), *_of_the_advice(base))
    ]
    abc = Quantity(Message("CBA {year}", "ABC {year}")(year=fit.stock.years[-1] + 1), "t", decimals=0)
    return vary(abc, base.abc(progress), variations, progress)


_Variants = Iterator[tuple[str, Text, Callable[[Progress], float | None]]]


def _of_the_fit(base: _Case) -> _Variants:
    stock = base.fit.stock

    for change in CHANGES:
        yield "m", _percent(change), partial(base.refitted, replace(stock, m=stock.m * (1 + change)))
    if base.fit.starts is None:
        for change in CHANGES:
            case = base.changed({"f_terminal": tuple(f * (1 + change) for f in base.settings["f_terminal"])})
            yield "terminal_f", _percent(change), partial(case.refitted, stock)
    elif any(index.q and index.weighting for index in stock.indices):
        for change in CHANGES:
            scaled = tuple(replace(index, q=index.q and index.q * (1 + change)) for index in stock.indices)
            yield "given_q", _percent(change), partial(base.refitted, replace(stock, indices=scaled))
        # Without a given q the data may hold no scale at all, and then there is no catch to report.
        freed = replace(stock, indices=tuple(replace(index, q=None) for index in stock.indices))
        yield "given_q", Message("estimada", "estimated"), partial(base.refitted, freed, if_identified=True)


def _of_recruitment(base: _Case) -> _Variants:
    scenario = base.scenario
    is_ricker = scenario.model == "ricker"
    for change in CHANGES:
        level = (
            {"ricker_alfa": (scenario.alpha * (1 + change),)}
            if is_ricker
            else {"r_medio": (scenario.mean * (1 + change),)}
        )
        yield "recruitment_level", _percent(change), base.changed(level).abc
    for change in CHANGES if scenario.sigma else ():
        yield "recruitment_sigma", _percent(change), base.changed({"r_sigma": (scenario.sigma * (1 + change),)}).abc
    own_curve = base.changed({"reclutamiento": "ricker", "ricker_alfa": None, "ricker_beta": None})
    has_curve = own_curve.scenario.model == "ricker"
    if is_ricker:
        if has_curve and any(given(base.settings, key, 0) for key in ("ricker_alfa", "ricker_beta")):
            yield "ricker_curve", _OWN, own_curve.abc
            if has_given_limits(base.settings) and _has_given_selectivity(base):
                yield "all_estimated", _OWN, own_curve.changed({"seleccion": None, "brl": None}).abc
        yield "recruitment_model", Message("lognormal", "log-normal"), base.changed({"reclutamiento": "lognormal"}).abc
    elif has_curve:
        yield "recruitment_model", "Ricker", own_curve.abc


def _of_the_advice(base: _Case) -> _Variants:
    settings = base.settings
    for change in CHANGES:
        yield "limit", _percent(change), base.changed({"brl": (limits_of(base.fit, settings)[0] * (1 + change),)}).abc
    if _has_given_selectivity(base):
        yield "selectivity", _OWN, base.changed({"seleccion": None}).abc
    for assumption, key in (("risk_definition", "tipo_riesgo"), ("first_year", "f_primer_anio")):
        for choice, label in _CHOICES[key].items():
            if choice != settings[key]:
                yield assumption, label, base.changed({key: choice}).abc


def _has_given_selectivity(case: _Case) -> bool:
    return given(case.settings, "seleccion", 0) is not None


def _percent(change: float) -> Text:
    return template("{sign}{size:.0%}", sign="+" if change > 0 else "−", size=abs(change))


def _widened(levels: list[float]) -> Iterator[float]:
    yield from sorted({0.0, *levels})
    level = max(levels[-1], 0.01)
    while level < WIDEST_F:
        level = min(level * 1.05, WIDEST_F)
        yield level
