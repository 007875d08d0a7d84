"""Where the stock stands, and how it got there."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.core import (
    Axis,
    Band,
    Bars,
    Exhibit,
    Figure,
    Layer,
    Line,
    Message,
    Page,
    Panel,
    Points,
    Result,
    Rule,
    Text,
    template,
)
from engine.core.figure import PALETTE, Colour
from engine.fishery.kobe import kobe_panel
from engine.methods.mestock.exhibits.parts import (
    LENGTHS,
    LIMIT,
    TARGET,
    YEARS,
    axis_of,
    error_band,
    printed,
    rows_where,
)
from engine.methods.mestock.labels import QUANTITIES, SOURCES
from engine.methods.mestock.parameters import weight_and_maturity
from engine.methods.mestock.uncertainty import BAND

_ESTIMATE = Message("Estimación", "Estimate")
_LAST_YEAR = Message("Último año", "Last year")


def exhibits(result: Result) -> Iterator[Exhibit]:
    yield _biomass(result)
    if math.isfinite(result.values["f_over_ftarget"] + result.values["b_over_btarget"]):
        yield _kobe(result)
    yield from (_fishing(result), _selectivity(result), _depletion(result), _recruitment(result), _equilibrium(result))
    if panels := [*_risk_panel(result, "ssb", "b_target"), *_risk_panel(result, "f", "f_target")]:
        caption = Message(
            "Distribución del error de la biomasa desovante y de F en {year}, con sus objetivos tomados como exactos. "
            "El área sombreada es el riesgo.",
            "Distribution of the error of spawning biomass and F in {year}, with their targets taken as exact. The "
            "shaded area is the risk.",
        )(year=result.values["year"])
        yield Figure("risks", Page.ESTIMATES, Message("Riesgos del último año", "Last year's risks"), caption, panels)
    caption = Message(
        "Biomasa desovante, reclutamiento relativo, mortalidad por pesca e indicadores de estado. Frms es la de la "
        "selectividad del último año.",
        "Spawning biomass, relative recruitment, fishing mortality and indicators of status. Fmsy is that of the last "
        "year's selectivity.",
    )
    columns = ("year", "ssb", "recruits_over_r0", "f", "f_over_ftarget", "b_over_btarget", "depletion", "spr_dynamic")
    yield printed(result, "years", Page.ESTIMATES, columns, caption, Message("Estado por año", "Status by year"))


def _with_band(result: Result, name: str, *rules: Rule) -> Panel:
    years = result.tables["years"]
    drawn = [rule for rule in rules if math.isfinite(rule.y or 0)]
    return Panel(YEARS, axis_of(name), [*error_band(years, name), Line(years["year"], years[name], _ESTIMATE), *drawn])


def _biomass(result: Result) -> Figure:
    values = result.values
    target = Rule(TARGET, y=values["b_target"], colour="good")
    limit = Rule(LIMIT, y=result.settings["limite"] * values["b0"], colour="bad")
    caption = Message(
        "Biomasa desovante, con su intervalo del 95 %. El objetivo es el {target:.0%} de B₀, y el límite, el "
        "{limit:.0%}.",
        "Spawning biomass, with its 95 % interval. The target is {target:.0%} of B₀, and the limit {limit:.0%}.",
    )(target=result.settings["objetivo"], limit=result.settings["limite"])
    panel = _with_band(result, "ssb", target, limit)
    return Figure("biomass", Page.SUMMARY, QUANTITIES["ssb"].label, caption, [panel], compare=True)


def _fishing(result: Result) -> Figure:
    years = result.tables["years"]
    panel = _with_band(result, "f", Rule(Message("Frms", "Fmsy"), y=result.values["f_target"], colour="good"))
    if np.ptp(years["f_target_block"]) > 0:
        own = Line(years["year"], years["f_target_block"], QUANTITIES["f_target_block"].label, colour=4, thin=True)
        panel = replace(panel, layers=[*panel.layers, own])
    caption = Message(
        "Mortalidad por pesca, con su intervalo del 95 %. El estado se mide con la Frms de la selectividad del último "
        "año; cada bloque de selectividad tiene la suya.",
        "Fishing mortality, with its 95 % interval. Status is measured with the Fmsy of the last year's selectivity; "
        "each selectivity block has its own.",
    )
    title = Message("Mortalidad por pesca", "Fishing mortality")
    return Figure("fishing_mortality", Page.ESTIMATES, title, caption, [panel], compare=True)


def _selectivity(result: Result) -> Figure:
    classes, table = result.details.stock.classes, result.tables["selectivity"]
    layers: list[Layer] = []
    for source in dict.fromkeys(table["source"]):
        curves = rows_where(table, "source", source)
        starts = np.unique(curves["block"]).tolist()
        for start in starts:
            label = template("{source} {year}", source=SOURCES[source], year=start) if starts[1:] else SOURCES[source]
            curve, colour = rows_where(curves, "block", start)["selectivity"], len(layers)
            layers.append(Line(classes, curve, label, colour=colour, dashed=colour // len(PALETTE) % 2 == 1))
    maturity = weight_and_maturity(classes, result.settings)[1]
    layers.append(Line(classes, maturity, Message("Madurez", "Maturity"), colour="ink", markers=True))
    panel = Panel(LENGTHS, Axis(Message("Proporción", "Proportion"), low=0, high=1.05), layers)
    caption = Message(
        "Selectividad de cada bloque, nombrado por su primer año, y madurez. A cada edad le toca la selectividad de "
        "su talla media.",
        "Selectivity of each block, named by its first year, and maturity. Each age takes the selectivity of its mean "
        "length.",
    )
    title = Message("Selectividad y madurez", "Selectivity and maturity")
    return Figure("selectivity", Page.ESTIMATES, title, caption, [panel])


def last_point(result: Result, name: Text, colour: Colour) -> Points:
    """The last year on a Kobe plot, with its error bars if it has errors."""
    values, years = result.values, result.tables["years"]
    b, f = values["b_over_btarget"], values["f_over_ftarget"]
    wide, high = BAND * years["ssb_se"][-1] / values["b_target"], BAND * years["f_se"][-1] / values["f_target"]
    point = Points([b], [f], colour=colour, size=12, names=[name])
    if not math.isfinite(wide + high):
        return point
    return replace(point, x_range=([max(b - wide, 0)], [b + wide]), y_range=([max(f - high, 0)], [f + high]))


def ratios_panel(layers: Sequence[Layer]) -> Panel:
    """A Kobe plot that holds every point. A very wide error bar may run off it."""
    points = [layer for layer in layers if isinstance(layer, Points)]
    b, f = max(np.max(one.x) for one in points), max(np.max(one.y) for one in points)
    widest = max([b, *(min(one.x_range[1][0], 2 * b) for one in points if one.x_range)])
    highest = max([f, *(min(one.y_range[1][0], 2 * f) for one in points if one.y_range)])
    return kobe_panel(
        QUANTITIES["b_over_btarget"].label, QUANTITIES["f_over_ftarget"].label, layers, float(widest), float(highest)
    )


def _kobe(result: Result) -> Figure:
    years = result.tables["years"]
    b, f = years["b_over_btarget"], years["f_over_ftarget"]
    last = replace(last_point(result, str(years["year"][-1]), 0), label=_LAST_YEAR)
    layers: list[Layer] = [
        Line(b, f, Message("Trayectoria", "Trajectory"), colour="ink", thin=True),
        Points(b, f, colour="ink", size=4),
        Points(
            b[:1],
            f[:1],
            Message("Primer año", "First year"),
            colour="ink",
            symbol="square",
            names=[str(years["year"][0])],
        ),
        last,
    ]
    panel = ratios_panel(layers)
    caption = Message(
        "Biomasa desovante y F sobre sus valores en el RMS, con los intervalos del 95 % del último año. A la izquierda "
        "de 1 hay sobreexplotación; por encima de 1, sobrepesca.",
        "Spawning biomass and F over their values at MSY, with the last year's 95 % intervals. Left of 1 the stock is "
        "overexploited; above 1 there is overfishing.",
    )
    return Figure("kobe", Page.SUMMARY, Message("Diagrama de Kobe", "Kobe plot"), caption, [panel])


def _depletion(result: Result) -> Figure:
    settings = result.settings
    rules = Rule(TARGET, y=settings["objetivo"], colour="good"), Rule(LIMIT, y=settings["limite"], colour="bad")
    caption = Message(
        "Biomasa desovante sobre la virginal de largo plazo (B/B₀), y sobre la que habría ese año con los mismos "
        "reclutamientos y sin pesca (SPR dinámico).",
        "Spawning biomass over the long-term unfished one (B/B₀), and over what that year would hold with the same "
        "recruitments and no fishing (dynamic SPR).",
    )
    panels = [_with_band(result, name, *rules) for name in ("depletion", "spr_dynamic")]
    return Figure(
        "depletion", Page.ESTIMATES, Message("Reducción del stock", "Depletion"), caption, panels, compare=True
    )


def _recruitment(result: Result) -> Figure:
    years = result.tables["years"]
    deviations: list[Layer] = [Bars(years["year"], years["recruit_dev"]), Rule(y=0)]
    panels = [
        _with_band(result, "recruits", Rule("R₀", y=result.values["r0"])),
        Panel(YEARS, Axis(Message("Desvío (logaritmo)", "Deviation (logarithm)")), deviations),
    ]
    caption = Message(
        "Reclutas de cada año y sus desvíos respecto de la curva stock-recluta. Los últimos años se apoyan en pocos "
        "datos.",
        "Each year's recruits and their deviations from the stock-recruit curve. The last years rest on few data.",
    )
    return Figure("recruitment", Page.ESTIMATES, Message("Reclutamiento", "Recruitment"), caption, panels, compare=True)


def _equilibrium(result: Result) -> Figure:
    curve, values = result.tables["equilibrium"], result.values
    marks = [
        Rule(Message("Frms", "Fmsy"), x=values["f_target"], colour="good"),
        Rule(Message("F de {year}", "F of {year}")(year=values["year"]), x=values["f"], colour=1),
    ]
    rules = [rule for rule in marks if math.isfinite(rule.x or 0)]
    panels = [
        Panel(axis_of("f"), axis_of(name), [Line(curve["f"], curve[name]), *rules]) for name in ("depletion", "catch")
    ]
    caption = Message(
        "Biomasa desovante y captura de equilibrio con una F constante y la selectividad del último año.",
        "Equilibrium spawning biomass and catch at a constant F, with the last year's selectivity.",
    )
    title = Message("Análisis por recluta", "Per-recruit analysis")
    return Figure("per_recruit", Page.ESTIMATES, title, caption, panels, compare=True)


def _risk_panel(result: Result, name: str, target_name: str) -> Iterator[Panel]:
    value, target, error = result.values[name], result.values[target_name], result.tables["years"][f"{name}_se"][-1]
    if not (error > 0 and math.isfinite(target)):
        return
    x = np.linspace(max(value - 4 * error, 0), value + 4 * error, 161)
    x = np.sort(np.append(x, np.clip(target, x[0], x[-1])))
    density = np.exp(-0.5 * ((x - value) / error) ** 2)
    risk, is_wrong = ("p_overexploited", x <= target) if name == "ssb" else ("p_overfishing", x >= target)
    layers: list[Layer] = [Line(x, density, _ESTIMATE), Rule(TARGET, x=target, colour="good")]
    if is_wrong.sum() > 1:
        shade = Band(x[is_wrong], 0 * x[is_wrong], Message("Riesgo", "Risk"), high=density[is_wrong], colour="bad")
        layers.insert(0, shade)
    title = template("{what}: {risk:.0%}", what=QUANTITIES[risk].label, risk=result.values[risk])
    y = Axis(Message("Densidad relativa", "Relative density"), low=0)
    yield Panel(Axis(QUANTITIES[name].heading), y, layers, title)
