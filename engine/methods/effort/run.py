"""The reference values, from MESTOCK if need be, and the decision of every year."""

import math
from collections.abc import Iterator

from engine.core import InputError, Message, Progress, Result, Settings
from engine.methods.effort.checks import LARGEST_CHANGE, checklist, is_large, is_near_one
from engine.methods.effort.model import Decision, decisions
from engine.methods.effort.read import EffortData
from engine.methods.effort.settings import REFERENCE_KEYS
from engine.methods.mestock import METHOD as MESTOCK
from engine.methods.mestock.settings import EXTRAS_OFF

_NOT_ESTIMATED = Message(
    "el ajuste de MESTOCK no da un valor positivo para este dato. Revise ese ajuste, o escriba el valor.",
    "the MESTOCK fit gives no positive value for this. Check that fit, or type the value.",
)
_OVERFLOW = Message("es demasiado pequeño frente a la serie.", "it is too small beside the series.")
_NEAR = Message(
    "{name} = {value:.3f} está cerca de 1: una revisión pequeña de los datos o de `{key}` cambiaría la condición.",
    "{name} = {value:.3f} is near 1: a small revision of the data or of `{key}` would change the condition.",
)
_LARGE = Message(
    "El multiplicador es {multiplier:.2f}: la regla no tiene tope, y el esfuerzo cambia más de un {most:.0%}.",
    "The multiplier is {multiplier:.2f}: the rule has no cap, and effort changes by more than {most:.0%}.",
)


def run(data: EffortData, settings: Settings, progress: Progress) -> Result:
    fit = None if data.model is None else _fit(data, settings, progress)
    derived = {key: _estimated(fit, key) for key in REFERENCE_KEYS if fit and settings[key] is None}
    cpue_msy, msy = (derived.get(key, settings[key]) for key in REFERENCE_KEYS)
    if settings["año_decision"] is None:
        derived["año_decision"] = data.decision_year
    years, yearly = data.years[1:] + 1, decisions(data.cpue, data.landings, cpue_msy, msy)
    decision = yearly[data.decision_year - years[0]]
    for key, ratio in zip(REFERENCE_KEYS, (decision.rho, decision.phi), strict=True):
        if not math.isfinite(ratio):
            raise InputError(_OVERFLOW, key=key)
    names = ("rho", "phi", "action", "multiplier")
    values = {"year": data.decision_year, **{name: getattr(decision, name) for name in names}}
    values["effort"] = math.nan if settings["esfuerzo"] is None else decision.multiplier * settings["esfuerzo"]
    series = {"year": data.years, "landings": data.landings, "cpue": data.cpue}
    return Result(
        values | {"cpue_msy": cpue_msy, "msy": msy},
        {
            "years": {"year": years, **{name: [getattr(one, name) for one in yearly] for name in names}},
            "series": series | {"landings_over_msy": data.landings / msy, "cpue_over_msy": data.cpue / cpue_msy},
        },
        converged=fit is None or fit.converged,
        warnings=[*(fit.warnings if fit else ()), *_warnings(decision)],
        checks=checklist(decision, data.cpue / cpue_msy, data.landings / msy, settings, fit),
        derived=(fit.derived if fit else {}) | derived,
    )


def _fit(data: EffortData, settings: Settings, progress: Progress) -> Result:
    """Without its refits, which take most of its time and leave its reference values as they are."""
    return MESTOCK.run(data.model, settings.changed(EXTRAS_OFF), progress.split((MESTOCK.name, 1))[0])


def _estimated(fit: Result, key: str) -> float:
    value = fit.values[REFERENCE_KEYS[key]]
    if value is None or not 0 < value < math.inf:
        raise InputError(_NOT_ESTIMATED, key=key)
    return float(value)


def _warnings(decision: Decision) -> Iterator[Message]:
    for name, value, key in zip("ρφ", (decision.rho, decision.phi), REFERENCE_KEYS, strict=True):
        if is_near_one(value):
            yield _NEAR(name=name, value=value, key=key)
    if is_large(decision.multiplier):
        yield _LARGE(multiplier=decision.multiplier, most=LARGEST_CHANGE)
