"""The decision as a sentence."""

import math

from engine.core import Card, Headline, Message, Result, template
from engine.methods.effort.labels import ACTION_TONES, ACTIONS

_SENTENCE = Message(
    "En {year} el esfuerzo {verdict}: en {first}-{last} la CPUE promedió el {rho} de su valor en el RMS, y los "
    "desembarques, el {phi} del RMS.",
    "In {year} effort {verdict}: in {first}-{last} CPUE averaged {rho} of its value at MSY, and landings {phi} of MSY.",
)
_VERDICTS = {
    "increase": Message("puede aumentar un {change}", "may rise by {change}"),
    "keep": Message("se mantiene", "stays as it is"),
    "decrease": Message("debe disminuir un {change}", "must fall by {change}"),
}
_SCALE = Message(
    "Los valores de referencia valen para esta serie de CPUE; si se vuelve a estandarizar, hay que recalcularlos.",
    "The reference values hold for this CPUE series; if it is restandardised, they must be worked out again.",
)


def headline(result: Result) -> Headline:
    values = result.values
    year, action, multiplier = values["year"], values["action"], values["multiplier"]
    sentence = _SENTENCE(
        year=year,
        verdict=_VERDICTS[action](change=_percent(abs(multiplier - 1), apart_from=0)),
        first=year - 2,
        last=year - 1,
        rho=_percent(values["rho"]),
        phi=_percent(values["phi"]),
    )
    cards = [
        Card(
            Message("Decisión para {year}", "Decision for {year}")(year=year),
            ACTIONS[action],
            Message("multiplicador: {x:.3f}", "multiplier: {x:.3f}")(x=multiplier),
            ACTION_TONES[action],
        ),
        Card(
            Message("CPUE relativa (ρ)", "Relative CPUE (ρ)"),
            template("{x:.3f}", x=values["rho"]),
            Message("CPUE en el RMS: {x}", "CPUE at MSY: {x}")(x=values["cpue_msy"]),
        ),
        Card(
            Message("Desembarque relativo (φ)", "Relative landings (φ)"),
            template("{x:.3f}", x=values["phi"]),
            Message("RMS: {x:,.0f} t", "MSY: {x:,.0f} t")(x=values["msy"]),
        ),
    ]
    if math.isfinite(values["effort"]):
        label = Message("Esfuerzo de {year}", "Effort of {year}")(year=year)
        before = Message("en {year}: {x}", "in {year}: {x}")(year=year - 1, x=result.settings["esfuerzo"])
        cards.insert(1, Card(label, template("{x}", x=values["effort"]), before))
    return Headline(sentence, cards, [_SCALE])


def _percent(share: float, apart_from: float = 1) -> Message:
    """With decimals where whole percents would hide on which side of the line it lies."""
    return template("{x:.2%}" if 1e-9 < abs(share - apart_from) < 0.005 else "{x:.0%}", x=share)
