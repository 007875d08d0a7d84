"""The answer in a sentence and four cards."""

import math

from engine.core import Card, Headline, Message, Result, Text, Tone, template
from engine.methods.mestock.labels import QUANTITIES
from engine.methods.mestock.uncertainty import BAND

_STATES = {
    "healthy": Message("sin sobreexplotación ni sobrepesca", "not overexploited, with no overfishing"),
    "overfishing": Message("en sobrepesca, sin sobreexplotación", "under overfishing, though not overexploited"),
    "overexploited": Message("sobreexplotado, sin sobrepesca", "overexploited, with no overfishing"),
    "overexploited_overfishing": Message("sobreexplotado y en sobrepesca", "overexploited and under overfishing"),
}
_SENTENCE = Message(
    "En {year} el stock está {state}: su biomasa desovante es el {depletion:.0%} de B₀, frente a un objetivo del "
    "{target:.0%}.",
    "In {year} the stock is {state}: its spawning biomass is {depletion:.0%} of B₀, against a target of {target:.0%}.",
)
_IMPLAUSIBLE = Message(
    "El modelo da una biomasa inverosímil: este resultado no dice nada del estado del stock.",
    "The model gives an implausible biomass: this result says nothing of the stock's status.",
)
_NOT_CONVERGED = Message(
    "El ajuste no convergió: no se puede decir el estado del stock.",
    "The fit did not converge: the stock's status cannot be told.",
)
_PROXY = Message(
    "El RMS es un sustituto: el rendimiento con la F que deja el {target:.0%} de B₀. Los riesgos reflejan sólo el "
    "error de los parámetros.",
    "MSY is a proxy: the yield at the F that leaves {target:.0%} of B₀. Risks reflect only the error of the "
    "parameters.",
)
_NOT_FITTED = Message(
    "Sin ajuste: se evaluaron los parámetros dados, y no hay errores ni riesgos.",
    "No fit: the given parameters were evaluated, and there are no errors or risks.",
)


def is_usable(result: Result) -> bool:
    return result.converged and not result.values["implausible"]


def headline(result: Result) -> Headline:
    values, target = result.values, result.settings["objetivo"]
    if is_usable(result):
        sentence = _SENTENCE(
            year=values["year"], state=_STATES[values["status"]], depletion=values["depletion"], target=target
        )
    else:
        sentence = _IMPLAUSIBLE if result.converged else _NOT_CONVERGED
    b_tone: Tone = "bad" if values["depletion"] < result.settings["limite"] else "warning"
    f_tone: Tone = "bad" if values["f"] > values["f_limit"] else "warning"
    cards = [
        Card(
            Message("Biomasa desovante {year}", "Spawning biomass {year}")(year=values["year"]),
            template("{ssb:about} t" if values["ssb"] < 1e10 else "{ssb:.1e} t", ssb=values["ssb"]),
            _interval(values["ssb"], result.tables["years"]["ssb_se"][-1]),
        ),
        Card(
            QUANTITIES["b_over_btarget"].label,
            template("{ratio:.2f}", ratio=values["b_over_btarget"]),
            _risk(result, "p_overexploited"),
            _tone(result, values["b_over_btarget"] < 1, b_tone),
        ),
        Card(
            QUANTITIES["f_over_ftarget"].label,
            template("{ratio:.2f}", ratio=values["f_over_ftarget"]),
            _risk(result, "p_overfishing"),
            "muted" if math.isnan(values["f_target"]) else _tone(result, values["f_over_ftarget"] > 1, f_tone),
        ),
        Card(
            QUANTITIES["msy"].label,
            template("{msy:.1e} t" if values["msy"] >= 1e10 else "{msy:about} t", msy=values["msy"]),
            Message("Frms = {target:.3f}; F = {f:.3f}", "Fmsy = {target:.3f}; F = {f:.3f}")(
                target=values["f_target"], f=values["f"]
            ),
        ),
    ]
    return Headline(sentence, cards, [_PROXY(target=target) if result.settings["ajustar"] else _NOT_FITTED])


def _tone(result: Result, is_wrong: bool, tone: Tone) -> Tone:
    return "muted" if not is_usable(result) else tone if is_wrong else "good"


def _interval(value: float, error: float) -> Text:
    if not value + BAND * error < 1e10:
        return ""
    interval = Message("IC 95 %: {low:about} a {high:about}", "95 % CI: {low:about} to {high:about}")
    return interval(low=max(value - BAND * error, 0.0), high=value + BAND * error)


def _risk(result: Result, name: str) -> Text:
    risk = result.values[name]
    return "" if math.isnan(risk) else template("{what}: {risk:.0%}", what=QUANTITIES[name].label, risk=risk)
