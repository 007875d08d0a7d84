"""The checklist of the effort rule."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from engine.core import Check, Message, Result, Settings, Status
from engine.methods.effort.model import TIE_DECIMALS, Decision
from engine.methods.effort.settings import REFERENCE_KEYS
from engine.numerics import checks

NEAR = 0.05
LARGEST_CHANGE = 0.5
_OTHER_UNIT = 10  # a reference this many times past every year of its series


def is_near_one(ratio: float) -> bool:
    return round(abs(ratio - 1), TIE_DECIMALS) <= NEAR


def is_large(multiplier: float) -> bool:
    return round(abs(multiplier - 1), TIE_DECIMALS) > LARGEST_CHANGE


def checklist(
    decision: Decision,
    cpue_ratios: NDArray[np.float64],
    landings_ratios: NDArray[np.float64],
    settings: Settings,
    fit: Result | None,
) -> list[Check]:
    lines = [_margin(decision), _change(decision), _scale(cpue_ratios, landings_ratios), _given(settings)]
    return [_fit(fit, settings), *lines] if fit else lines


def _fit(fit: Result, settings: Settings) -> Check:
    """The worst of the fit's own checklist."""
    label = Message("Ajuste de MESTOCK", "MESTOCK fit")
    for status in ("failed", "doubtful"):
        if worst := [check for check in fit.checks if check.status == status]:
            detail = Message(
                "El ajuste que da los valores de referencia no aprueba: {names}. Revíselo en MESTOCK.",
                "The fit that gives the reference values does not pass: {names}. Look at it in MESTOCK.",
            )
            return Check("fit", label, worst[0].status, detail(names=checks.listed([check.label for check in worst])))
    if not settings["ajustar"]:
        return Check("fit", label, "not_run", checks.NO_FIT)
    detail = Message(
        "El ajuste que da los valores de referencia aprueba sus verificaciones.",
        "The fit that gives the reference values passes its checks.",
    )
    return Check("fit", label, "passed", detail)


def _margin(decision: Decision) -> Check:
    """Effort is continuous in ρ, so only a φ that crosses 1 makes it jump."""
    revised = (replace(decision, phi=phi).multiplier for phi in (1 - NEAR, 1 + NEAR))
    other = max(revised, key=lambda multiplier: abs(multiplier - decision.multiplier))
    status: Status = "passed"
    if is_near_one(decision.phi) and abs(other - decision.multiplier) > NEAR:
        status = "doubtful"
        detail = Message(
            "Si el RMS fuera un {gap:.1%} {direction}, φ cruzaría 1 y el multiplicador pasaría de {now:.2f} a "
            "{other:.2f}. Informe las dos posibilidades.",
            "If MSY were {gap:.1%} {direction}, φ would cross 1 and the multiplier would go from {now:.2f} "
            "to {other:.2f}. Report both outcomes.",
        )
        crosses_up = other == replace(decision, phi=1 + NEAR).multiplier
        direction = Message("menor", "lower") if crosses_up else Message("mayor", "higher")
        gap = (math.floor(1000 * round(abs(decision.phi - 1), TIE_DECIMALS)) + 1) / 1000  # past the line, not on it
        detail = detail(gap=gap, direction=direction, now=decision.multiplier, other=other)
    else:
        detail = Message(
            "Una revisión del {near:.0%} en los datos o en los valores de referencia no haría saltar el esfuerzo.",
            "A revision of {near:.0%} in the data or the reference values would not make effort jump.",
        )(near=NEAR)
    return Check("margin", Message("Margen de la decisión", "Margin of the decision"), status, detail)


def _change(decision: Decision) -> Check:
    if large := is_large(decision.multiplier):
        detail = Message(
            "El esfuerzo cambia más de un {most:.0%} en un año. Revise la CPUE de los dos últimos y `cpue_rms`.",
            "Effort changes by more than {most:.0%} in a year. Check the last two years' CPUE, and `cpue_rms`.",
        )
    else:
        detail = Message("El esfuerzo no cambia más de un {most:.0%}.", "Effort changes by no more than {most:.0%}.")
    label = Message("Tamaño del cambio", "Size of the change")
    return Check("change", label, "doubtful" if large else "passed", detail(most=LARGEST_CHANGE))


def _scale(*ratios: NDArray[np.float64]) -> Check:
    far = [
        f"`{key}`"
        for key, series in zip(REFERENCE_KEYS, ratios, strict=True)
        if np.nanmin(series) > _OTHER_UNIT or np.nanmax(series) < 1 / _OTHER_UNIT
    ]
    if far:
        detail = Message(
            "Más de {times} veces por encima o por debajo de toda su serie: {keys}. Revise las unidades.",
            "More than {times} times above or below the whole of its series: {keys}. Check the units.",
        )
        return checks.line("scale", "failed", detail(times=_OTHER_UNIT, keys=far))
    detail = Message(
        "Los valores de referencia son del orden de sus series.",
        "The reference values are of the order of their series.",
    )
    return checks.line("scale", "passed", detail)


def _given(settings: Settings) -> Check:
    if given := [f"`{key}`" for key in REFERENCE_KEYS if settings[key] is not None]:
        detail = Message(
            "Se toman como exactos: {keys}. Deben provenir de una evaluación con estas mismas series.",
            "Taken as exact: {keys}. They must come from an assessment with these same series.",
        )(keys=given)
    else:
        detail = Message(
            "Los dos valores de referencia salen del modelo de MESTOCK; la regla no considera su error.",
            "Both reference values come from the MESTOCK model; the rule takes no account of their error.",
        )
    return checks.line("given", "passed", detail)
