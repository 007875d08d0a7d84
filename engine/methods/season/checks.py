"""How far a season's advice can be trusted: its warnings and its checklist."""

import numpy as np

from engine.core import Check, Message, Settings, Status, Text, joined
from engine.methods.acoustic.checks import check_line
from engine.methods.season.details import SeasonDetails
from engine.numerics import checks
from engine.numerics.resampling import cv

OUT_OF_RANGE = 0.01  # share of the fish
LOW_SURVEY_CV = 0.05
READINGS_DIFFER = 0.10
SCENARIOS_DIFFER = 0.20

_SCALE = Message(
    "La biomasa inicial ({biomass:about} t) es {ratio} veces la de referencia ({reference:,.0f} t).",
    "The initial biomass ({biomass:about} t) is {ratio} times the reference ({reference:,.0f} t).",
)
_CHECK_UNITS = Message(
    "Revise las unidades: `unidad_abundancia`, la relación talla-peso (g y cm) y `pbr` (t).",
    "Check the units: `unidad_abundancia`, the length-weight relation (g and cm) and `pbr` (t).",
)
_CLOSED = Message(
    "Escenario {name}: aun sin pesca el riesgo es de {risk:.1%}, más que el aceptado. La temporada queda cerrada.",
    "Scenario {name}: even without fishing the risk is {risk:.1%}, above the accepted. The season is closed.",
)
_ABOVE_LINF = Message(
    "Escenario {name}: el {share:.1%} de los peces supera L∞ ({linf:g} cm), y la proyección los achica.",
    "Scenario {name}: {share:.1%} of the fish are above L∞ ({linf:g} cm), and the projection shrinks them.",
)
_IN_LAST_CLASS = Message(
    "Escenario {name}: el {share:.1%} de los peces termina en la última clase, donde ya no crece. Suba `talla_max`.",
    "Scenario {name}: {share:.1%} of the fish end in the last class, where they grow no more. Raise `talla_max`.",
)


def season_warnings(details: SeasonDetails, settings: Settings) -> list[Message]:
    scale = _scale(details, settings)
    closed = [one.advice.row for one in details.outlooks if one.advice.limited_by == "closed"]
    return [
        *([] if scale.status == "passed" else [scale.detail]),
        *(_CLOSED(name=row.scenario, risk=row.risk) for row in closed),
        *_beyond_growth(details),
    ]


def season_checks(details: SeasonDetails, settings: Settings) -> list[Check]:
    exact: list[Text] = [
        Message("crecimiento", "growth"),
        Message("selectividad", "selectivity"),
        Message("madurez", "maturity"),
        Message("reparto semanal de la pesca", "weekly spread of the fishing"),
        *(["M"] if settings["cv_m"] == 0 else []),
    ]
    quota, count = details.chosen.advice.row.quota, len(details.initial_biomass)
    return [
        _scale(details, settings),
        _survey_error(details),
        _reading_of_f(details),
        _other_scenarios(details),
        _growth(details),
        checks.monte_carlo(quota, details.quota_error, count, Message("cuota", "quota")),
        checks.given(exact),
    ]


def _scale(details: SeasonDetails, settings: Settings) -> Check:
    biomass, reference = float(np.median(details.initial_biomass)), settings["pbr"]
    detail = _SCALE(biomass=biomass, reference=reference, ratio=biomass / reference if reference else None)
    return checks.line(
        "scale", "passed" if reference / 10 <= biomass <= 10 * reference else "failed", detail, _CHECK_UNITS
    )


def _survey_error(details: SeasonDetails) -> Check:
    spread = float(np.nan_to_num(cv(details.initial_biomass)))
    status: Status = "passed" if spread >= LOW_SURVEY_CV else "doubtful" if spread > 1e-9 else "failed"
    detail = Message(
        "La biomasa inicial entra con un CV de {spread:.1%}.", "The initial biomass enters with a CV of {spread:.1%}."
    )
    advice = Message(
        "Un crucero rara vez es tan preciso, y el riesgo queda subestimado. Sume el error que falta "
        "con `cv_abundancia`.",
        "A survey is seldom so precise, and the risk is understated. Add the missing error with `cv_abundancia`.",
    )
    return check_line(
        "survey_error", Message("Error del crucero", "Survey error"), status, detail(spread=spread), advice
    )


def _reading_of_f(details: SeasonDetails) -> Check:
    quota, other = details.chosen.advice.row.quota, details.other_reading.row.quota
    detail = Message(
        "Con la otra lectura de F la cuota sería de {other:about} t, en lugar de {quota:about} t.",
        "With the other reading of F the quota would be {other:about} t, against {quota:about} t.",
    )(other=other, quota=quota)
    advice = Message(
        "El protocolo no dice cuál vale: confirme `f_referido_a` con su institución.",
        "The protocol does not say which holds: confirm `f_referido_a` with your institute.",
    )
    status: Status = "doubtful" if abs(other - quota) > READINGS_DIFFER * quota else "passed"
    return check_line("f_reading", Message("Lectura de F", "Reading of F"), status, detail, advice)


def _other_scenarios(details: SeasonDetails) -> Check:
    label, (chosen, *others) = Message("Otros escenarios", "Other scenarios"), details.chosen_first
    if not others:
        alone = Message(
            "Hay un solo escenario. Agregue otros en la hoja Escenarios.",
            "There is only one scenario. Add others in the sheet Escenarios.",
        )
        return Check("scenarios", label, "not_run", alone)
    lowest = min((one.advice.row for one in others), key=lambda row: row.quota)
    detail = Message(
        "Entre los demás escenarios, la menor cuota es de {quota:about} t ({name}).",
        "Among the other scenarios, the lowest quota is {quota:about} t ({name}).",
    )(quota=lowest.quota, name=lowest.scenario)
    advice = Message(
        "La recomendación depende del ambiente que se espere: justifique el `escenario` elegido.",
        "The advice depends on the environment expected: justify the `escenario` chosen.",
    )
    status: Status = "doubtful" if lowest.quota < (1 - SCENARIOS_DIFFER) * chosen.advice.row.quota else "passed"
    return check_line("scenarios", label, status, detail, advice)


def _growth(details: SeasonDetails) -> Check:
    beyond = _beyond_growth(details)
    fits = Message(
        "Casi ningún pez supera L∞ ni termina en la última clase.",
        "Hardly any fish is above L∞ or ends in the last class.",
    )
    label = Message("Tallas y crecimiento", "Lengths and growth")
    return Check("growth", label, "doubtful" if beyond else "passed", joined([*beyond]) if beyond else fits)


def _beyond_growth(details: SeasonDetails) -> list[Message]:
    found = []
    for outlook in details.outlooks:
        name, linf = outlook.scenario.name, outlook.scenario.linf
        above = outlook.initial[details.season.marks > linf].sum() / (outlook.initial.sum() or 1)
        if above > OUT_OF_RANGE:
            found.append(_ABOVE_LINF(name=name, share=above, linf=linf))
        if (last := outlook.final[-1] / (outlook.final.sum() or 1)) > OUT_OF_RANGE:
            found.append(_IN_LAST_CLASS(name=name, share=last))
    return found
