"""The figures and printed tables of the effort rule."""

import numpy as np

from engine.core import (
    YEAR,
    Axis,
    Display,
    Exhibit,
    Figure,
    Layer,
    Line,
    Message,
    Page,
    Panel,
    Points,
    Quantity,
    Region,
    Result,
    Rule,
    Tone,
    template,
)
from engine.methods.effort.labels import ACTIONS, QUANTITIES
from engine.methods.effort.model import TIE_DECIMALS, Decision

_YEARS_BEFORE = 5
_YEARS_PRINTED = 10
# Whether ρ and φ are above 1, in the order of IPIAP's table.
_CONDITIONS = ((True, False), (True, True), (False, False), (False, True))
_TINTS: dict[str | None, Tone] = {"increase": "good", "keep": "caution", "decrease": "bad"}


def exhibits(result: Result) -> list[Exhibit]:
    return [_conditions(result), _series(result), _rule(result), _recent(result)]


def _action_when(rho_above: bool, phi_above: bool) -> str:
    return str(Decision(2 if rho_above else 0.5, 2 if phi_above else 0.5).action)


def _conditions(result: Result) -> Figure:
    values, table = result.values, result.tables["years"]
    rho, phi, years = np.array(table["rho"]), np.array(table["phi"]), table["year"]
    shown = (years <= values["year"]) & (years >= values["year"] - _YEARS_BEFORE)
    before = shown & (years < values["year"]) & np.isfinite(rho + phi)
    layers: list[Layer] = []
    for above in _CONDITIONS:
        x, y = ((1, None) if side else (None, 1) for side in above)
        layers.append(Region(x, y, _TINTS[_action_when(*above)], ACTIONS[_action_when(*above)]))
    layers += [Rule(x=1), Rule(y=1)]
    if before.any():
        names, label = [str(year) for year in years[before]], Message("Años anteriores", "Earlier years")
        layers.append(Line(rho[shown], phi[shown], colour="muted", thin=True))
        layers.append(Points(rho[before], phi[before], label, colour="muted", names=names))
    label = Message("Decisión de {year}", "Decision for {year}")(year=values["year"])
    layers.append(Points([values["rho"]], [values["phi"]], label, colour="ink", size=13, symbol="diamond"))
    axes = (
        Axis(QUANTITIES[name].label, low=0, high=max(2.0, 1.1 * np.nanmax(ratios[shown])))
        for name, ratios in (("rho", rho), ("phi", phi))
    )
    caption = Message(
        "El esfuerzo se multiplica por ρ cuando la CPUE supera su referencia y los desembarques no llegan al RMS, o "
        "cuando ocurre lo contrario. En los otros dos casos se mantiene.",
        "Effort is multiplied by ρ when CPUE is above its reference and landings are below MSY, or the other way "
        "round. In the other two cases it stays.",
    )
    title = Message("Las cuatro condiciones", "The four conditions")
    return Figure("conditions", Page.SUMMARY, title, caption, [Panel(next(axes), next(axes), layers)])


def _series(result: Result) -> Figure:
    table, year = result.tables["series"], result.values["year"]
    years = table["year"]
    used = (years == year - 2) | (years == year - 1)
    panels = []
    for column, symbol, name in (("cpue_over_msy", "ρ", "rho"), ("landings_over_msy", "φ", "phi")):
        layers: list[Layer] = [
            Line(years, table[column], markers=True),
            Points(years[used], table[column][used], Message("Años promediados", "Years averaged"), colour=1, size=10),
            Rule(Message("RMS", "MSY"), y=1),
        ]
        x = Axis(YEAR.label, "whole", low=years[0] - 1, high=years[-1] + 1)
        title = template("{symbol} = {value:.3f}", symbol=symbol, value=result.values[name])
        panels.append(Panel(x, Axis(QUANTITIES[column].label, low=0), layers, title))
    caption = Message(
        "CPUE y desembarques de cada año, divididos por su valor en el rendimiento máximo sostenido (RMS). ρ y φ son "
        "sus promedios de {first} y {last}.",
        "Each year's CPUE and landings, over their value at the maximum sustainable yield (MSY). ρ and φ are their "
        "means for {first} and {last}.",
    )(first=year - 2, last=year - 1)
    title = Message("CPUE y desembarques frente al RMS", "CPUE and landings against MSY")
    return Figure("series", Page.SUMMARY, title, caption, panels, columns=1, compare=True)


def _rule(result: Result) -> Display:
    ratios = [round(result.values[name], TIE_DECIMALS) for name in ("rho", "phi")]
    rows = []
    for above in _CONDITIONS:
        action, (rho, phi) = _action_when(*above), (">" if side else "<" for side in above)
        condition = Message("ρ {rho} 1 y φ {phi} 1", "ρ {rho} 1 and φ {phi} 1")(rho=rho, phi=phi)
        rows.append([condition, action, "1" if action == "keep" else "ρ"])
    return Display(
        "rule",
        Page.ESTIMATES,
        Message("Regla de control del esfuerzo", "Effort control rule"),
        [Quantity(Message("Condición", "Condition")), QUANTITIES["action"], QUANTITIES["multiplier"]],
        rows,
        Message(
            "Va resaltada la condición de {year}. Si ρ o φ es igual a 1, el esfuerzo se mantiene.",
            "The condition of {year} is marked. If ρ or φ equals 1, effort stays.",
        )(year=result.values["year"]),
        marked=None if 1 in ratios else _CONDITIONS.index((ratios[0] > 1, ratios[1] > 1)),
    )


def _recent(result: Result) -> Display:
    table = result.tables["years"]
    rows = [row for row in zip(*table.values(), strict=True) if row[0] <= result.values["year"]][-_YEARS_PRINTED:]
    return Display(
        "recent",
        Page.ESTIMATES,
        Message("La regla en los últimos años", "The rule in recent years"),
        [QUANTITIES[name] for name in table],
        rows,
        Message(
            "Lo que la regla habría indicado cada año con los valores de referencia de hoy, no lo que se decidió.",
            "What the rule would have said each year with today's reference values, not what was decided.",
        ),
        marked=len(rows) - 1,
    )
