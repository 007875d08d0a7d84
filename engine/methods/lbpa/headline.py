"""The answer of LBPA in a sentence and a few cards."""

import math
from dataclasses import replace

from engine.core import Card, Headline, Message, Result, Text, Tone, joined, template
from engine.fishery.kobe import STATUS_TONES

_SPR = Message(
    "La biomasa desovante es el {spr:.0%} de la virginal, frente a un objetivo del {target:.0%}",
    "The spawning biomass is {spr:.0%} of the unfished one, against a target of {target:.0%}",
)
_TOO_HIGH = Message(
    "; para alcanzarlo, la mortalidad por pesca debería bajar un {cut:.0%}.",
    "; to reach it, fishing mortality would have to fall by {cut:.0%}.",
)
_LOW_ENOUGH = Message(
    "; la mortalidad por pesca no supera su valor objetivo.", "; fishing mortality does not exceed its target."
)
_NO_ANSWER = Message("El modelo no llegó a un resultado.", "The model did not reach a result.")
_BOOTSTRAP = Message("IC 95 %: {low} a {high}", "95 % CI: {low} to {high}")
_ERROR = Message("error estándar {error}", "standard error {error}")
_EQUILIBRIUM = Message(
    "Supone una población en equilibrio: es un promedio del período muestreado, no una tendencia.",
    "It assumes a population in equilibrium: it is an average of the period sampled, not a trend.",
)
_NO_FIT = Message(
    "No hubo ajuste: los números salen de los valores iniciales, no de las tallas.",
    "There was no fit: the numbers come from the starting values, not from the lengths.",
)


def headline(result: Result) -> Headline:
    values, target = result.values, result.settings["objetivo"]
    spr, ratio = values["spr"], values["f_over_target"]
    ending: Text = "." if math.isnan(ratio) else _TOO_HIGH(cut=1 - 1 / ratio) if ratio > 1 else _LOW_ENOUGH
    sentence = joined([_SPR(spr=spr, target=target), ending], "") if math.isfinite(spr) else _NO_ANSWER
    tone: Tone = STATUS_TONES.get(values["status"], "ink") if result.converged else "ink"
    f_card = _card(result, "f", Message("Mortalidad por pesca", "Fishing mortality"))
    f_target = Message("F objetivo: {f:.2f} por año", "target F: {f:.2f} a year")(f=values["f_target"])
    no_target = Message("no existe una F objetivo", "there is no target F")
    cards = [
        replace(_card(result, "spr", "SPR (B/B₀)", "{x:.3f}"), tone=tone),
        replace(_card(result, "f_over_target", Message("F/F objetivo", "F/target F")), tone=tone),
        replace(f_card, detail=no_target if math.isnan(ratio) else f_target),
        _selectivity_card(result),
    ]
    if "p_below_target" in values:
        label = Message("Riesgo de SPR < {target:.0%}", "Risk of SPR < {target:.0%}")(target=target)
        detail = Message("en {count:,} réplicas", "in {count:,} replicates")(count=values["n_replicates"])
        cards.insert(2, Card(label, template("{risk:.0%}", risk=values["p_below_target"]), detail))
    return Headline(sentence, cards, [_EQUILIBRIUM if result.settings["ajustar"] else _NO_FIT])


def _card(result: Result, name: str, label: Text, style: str = "{x:.2f}") -> Card:
    """With the bootstrap's interval, or else the standard error."""
    detail: Text = ""
    if math.isfinite(error := result.values.get(f"{name}_se", math.nan)):
        detail = _ERROR(error=template(style, x=error))
    if (table := result.tables.get("bootstrap")) and math.isfinite(table["sd"][row := table["name"].index(name)]):
        detail = _BOOTSTRAP(low=template(style, x=table["low"][row]), high=template(style, x=table["high"][row]))
    return Card(label, template(style, x=result.values[name]), detail)


def _selectivity_card(result: Result) -> Card:
    unit = f" {unit}" if (unit := result.details.data.length_unit) else ""
    maturity = Message("madurez 50 %: {length:.5g}{unit}", "50 % maturity: {length:.5g}{unit}")
    return Card(
        Message("L50 de selectividad", "Selectivity L50"),
        template("{length:.1f}{unit}", length=result.values["l50"], unit=unit),
        maturity(length=result.settings["l50_madurez"], unit=unit),
    )
