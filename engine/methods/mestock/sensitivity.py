"""The status under other assumptions, one at a time. Each is the run that typing that value would give."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from engine.core import Message, Progress, Settings, Text, template
from engine.methods.mestock import priors
from engine.methods.mestock.diagnostics import Findings
from engine.methods.mestock.fit import Model, Solution
from engine.methods.mestock.labels import QUANTITIES
from engine.methods.mestock.parameters import prior_value
from engine.methods.mestock.reference_points import ReferencePoints, reference_points
from engine.numerics.sensitivity import Variation, vary

_NOTE = Message(
    "Si el parámetro se estima, lo que cambia es el centro de su prior.",
    "Where the parameter is estimated, it is its prior's centre that changes.",
)


@dataclass(frozen=True)
class Case:
    assumption: str
    label: Text
    text: Text
    changes: dict[str, Any]
    sample_factor: float = 1


def _scaled(settings: Settings, assumption: str, label: Text, share: float, *keys: str) -> Iterator[Case]:
    for change in (-share, share):
        changes = {key: settings[key] * (1 + change) for key in keys}
        yield Case(assumption, label, template("{change:+.0%}", change=change), changes)


def _valued(assumption: str, label: Text, key: str, *values: float) -> Iterator[Case]:
    return (Case(assumption, label, template("{value:.3g}", value=value), {key: value}) for value in values)


def _cases(base: Solution) -> Iterator[Case]:
    settings, indices = base.model.settings, base.model.stock.indices
    yield from _scaled(settings, "m", Message("Mortalidad natural", "Natural mortality"), 0.2, "m")
    yield from (one for one in _scaled(settings, "linf", "L∞", 0.05, "linf") if one.changes["linf"] > settings["lr"])
    yield from _scaled(settings, "k", Message("Crecimiento (k)", "Growth (k)"), 0.2, "k")
    yield from _scaled(settings, "maturity", Message("Madurez", "Maturity"), 0.1, "l50_madurez", "l95_madurez")
    steepness = {max(settings["h"] - 0.2, 0.25), min(settings["h"] + 0.2, 1.0)} - {settings["h"]}
    yield from _valued("h", Message("Escarpamiento (h)", "Steepness (h)"), "h", *sorted(steepness))
    yield from _scaled(settings, "sigma_r", Message("σ del reclutamiento", "Recruitment σ"), 0.3, "sigma_r")
    if "survey" in indices and (settings["q_crucero_fase"] <= 0 or settings["q_crucero_cv"] > 0):
        yield from _scaled(settings, "q_survey", Message("q del crucero", "Survey q"), 0.3, "q_crucero")
    if "cpue" in indices:
        yield from _scaled(settings, "b_cpue", Message("Exponente de la CPUE", "CPUE exponent"), 0.2, "b_cpue")
    if any(lengths.seen.any() for lengths in base.model.stock.lengths.values()):
        weight = Message("Ponderación de tallas", "Weight of the lengths")
        yield from (Case("sample_sizes", weight, template("×{x:g}", x=factor), {}, factor) for factor in (0.5, 2.0))
    targets = [share for change in (-0.05, 0.05) if 0 < (share := settings["objetivo"] + change) < 1]
    yield from _valued("target", Message("Objetivo", "Target"), "objetivo", *targets)


def sensitivity(base: Solution, reference: ReferencePoints, progress: Progress) -> Findings:
    # Modes that follow maturity stay where they were, so that one thing changes at a time.
    modes = {one.key: prior_value(one, base.model.settings) for one in (priors.FLEET[0], priors.SURVEY[0])}
    settings, cases = base.model.settings.changed(modes), list(_cases(base))
    f_ratios = [math.nan] * len(cases)

    def b_ratio(at: int, part: Progress) -> float | None:
        stock = base.model.stock.with_sample_sizes(cases[at].sample_factor)
        solution = Model(stock, settings.changed(cases[at].changes)).fit(part)
        if not solution.converged or solution.implausible:
            return None
        points = reference_points(solution)
        f_ratios[at] = points.f_ratio[-1]
        return float(points.b_ratio[-1])

    variations = [Variation(one.assumption, one.label, one.text, partial(b_ratio, at)) for at, one in enumerate(cases)]
    biomass = vary(QUANTITIES["b_over_btarget"], reference.b_ratio[-1], variations, progress)
    fishing = replace(biomass, quantity=QUANTITIES["f_over_ftarget"], base=reference.f_ratio[-1], values=f_ratios)
    title = Message("Sensibilidad de {what}", "Sensitivity of {what}")
    figures = [
        replace(one.figure(_NOTE), name=name, title=title(what=one.quantity.label))
        for name, one in (("sensitivity", biomass), ("sensitivity_f", fishing))
        if math.isfinite(one.base) and any(map(math.isfinite, one.values))
    ]
    table = {**biomass.table, "f_over_ftarget": f_ratios}
    return Findings({"sensitivity": table}, [], figures, biomass.warnings, quantities=biomass.quantities)
