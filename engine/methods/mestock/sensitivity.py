"""The status under other assumptions, one at a time. Each is the run that typing that value would give."""

import math
from collections.abc import Iterator, Sequence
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
from engine.numerics.refits import share_refits
from engine.numerics.sensitivity import Sensitivity, Variation, vary

_NOTE = Message(
    "Si el parámetro se estima, lo que cambia es el centro de su prior.",
    "Where the parameter is estimated, it is its prior's centre that changes.",
)


@dataclass(frozen=True, eq=False)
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


def _ratios(model: Model, case: Case, progress: Progress) -> tuple[float, float] | None:
    """The last year's biomass and F over their targets."""
    # Modes that follow maturity stay where they were, so that one thing changes at a time.
    modes = {one.key: prior_value(one, model.settings) for one in (priors.FLEET[0], priors.SURVEY[0])}
    stock = model.stock.with_sample_sizes(case.sample_factor)
    solution = Model(stock, model.settings.changed(modes | case.changes)).fit(progress)
    if not solution.converged or solution.implausible:
        return None
    points = reference_points(solution)
    return float(points.b_ratio[-1]), float(points.f_ratio[-1])


def _varied(name: str, base: float, cases: list[Case], values: Sequence[float]) -> Sensitivity:
    """One refit answers for both ratios, so each variation only hands over its value."""
    variations = [
        Variation(case.assumption, case.label, case.text, partial(lambda found, _: found, value))
        for case, value in zip(cases, values, strict=True)
    ]
    return vary(QUANTITIES[name], base, variations, Progress())


def sensitivity(base: Solution, reference: ReferencePoints, progress: Progress) -> Findings:
    cases = list(_cases(base))
    done = share_refits(cases, partial(_ratios, base.model), progress).done
    b_ratios, f_ratios = zip(*(done.get(case, (math.nan, math.nan)) for case in cases), strict=True)
    biomass = _varied("b_over_btarget", reference.b_ratio[-1], cases, b_ratios)
    fishing = _varied("f_over_ftarget", reference.f_ratio[-1], cases, f_ratios)
    title = Message("Sensibilidad de {what}", "Sensitivity of {what}")
    figures = [
        replace(one.figure(_NOTE), name=name, title=title(what=one.quantity.label))
        for name, one in (("sensitivity", biomass), ("sensitivity_f", fishing))
        if math.isfinite(one.base) and any(map(math.isfinite, one.values))
    ]
    table = {**biomass.table, "f_over_ftarget": list(f_ratios)}
    return Findings({"sensitivity": table}, [], figures, biomass.warnings, quantities=biomass.quantities)
