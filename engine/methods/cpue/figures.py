"""The index, the effects and the residuals. No figure has more points than can be seen, however many the trips."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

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
from engine.methods.cpue.design import Factor, Floats
from engine.methods.cpue.displays import annex_displays, index_display
from engine.methods.cpue.estimable import FEW_ROWS
from engine.methods.cpue.index import Z_95
from engine.methods.cpue.labels import QUANTITIES
from engine.numerics.checks import listed
from engine.numerics.plots import bin_edges, histogram

MOST_POINTS = 1000
_MOST_NAMED_LEVELS = 40
_EFFECT = Axis(QUANTITIES["effect"].label)
_RESIDUAL = QUANTITIES["observed"].label
_ZERO = Rule(y=0, colour="muted")


def exhibits(result: Result) -> list[Exhibit]:
    data = result.details.data
    return [
        _index(result),
        *([_presence(result)] if data.with_zeros else []),
        _fixed_effects(result),
        *([_random_effects(result)] if data.random else []),
        index_display(result),
        *annex_displays(result),
        _normality(result),
        _residuals_by_time(result),
    ]


def _index(result: Result) -> Figure:
    table = result.tables["index"]
    axis, x = _time_axis(result)
    broken_x, scaled, low, high, nominal = _broken(
        x, *(table[name] for name in ("scaled", "low", "high", "nominal_scaled"))
    )
    layers: list[Layer] = [
        Band(broken_x, low, Message("IC 95 %", "95 % CI"), high=high),
        Line(broken_x, scaled, Message("Estandarizada", "Standardised"), markers=True),
        Line(broken_x, nominal, Message("Nominal", "Nominal"), colour=1, dashed=True, thin=True),
    ]
    # A year between two absent ones has no band and no line.
    present = np.pad(np.isfinite(scaled), 1)
    if (alone := present[1:-1] & ~present[:-2] & ~present[2:]).any():
        layers.append(Points(broken_x[alone], scaled[alone], y_range=(low[alone], high[alone])))
        layers.append(Points(broken_x[alone], nominal[alone], colour=1, symbol="ring", size=5))
    trips = Bars(x, table["n"], colour="muted")
    ceiling, off_scale = _ceiling(result)
    margin = 0.7 * float(np.diff(x).min())
    axis = replace(axis, low=x[0] - margin, high=x[-1] + margin)  # so that the two panels line up
    return Figure(
        "index",
        Page.SUMMARY,
        Message("CPUE estandarizada", "Standardised CPUE"),
        Message(
            "CPUE estandarizada, con su intervalo de confianza del 95 %, y CPUE nominal; ambas con media geométrica 1. "
            "Abajo, los viajes con captura. La línea se corta donde no hay datos.{off_scale}",
            "Standardised CPUE with its 95 % confidence interval, and nominal CPUE; both have geometric mean 1. "
            "Beneath, the trips with catch. The line breaks where there are no data.{off_scale}",
        )(off_scale=off_scale),
        [
            Panel(axis, Axis(Message("Índice (media = 1)", "Index (mean = 1)"), low=0, high=ceiling), layers),
            Panel(axis, Axis(QUANTITIES["n"].label, low=0), [trips], height=0.45),
        ],
        columns=1,
        compare=True,
    )


def _ceiling(result: Result) -> tuple[float | None, Text]:
    """The interval of a year with a trip or two must not flatten the rest. Gives the axis's top, and what it cuts."""
    table, levels = result.tables["index"], result.details.data.positive.time.levels
    tops, sampled = np.maximum(table["high"], table["nominal_scaled"]), table["n"] >= FEW_ROWS
    if not sampled.any() or tops.max() < 2 * tops[sampled].max():
        return None, ""
    ceiling = 1.2 * float(tops[sampled].max())
    cut = [
        template("{level} ({value:.2f})", level=levels[at], value=table["scaled"][at])
        for at in np.flatnonzero(tops > ceiling)
    ]
    note = Message(" Salen de la escala, con muy pocos viajes: {cut}.", " Off the scale, with very few trips: {cut}.")
    return ceiling, note(cut=listed(cut))


def _presence(result: Result) -> Figure:
    axis, x = _time_axis(result)
    data = result.details.data
    observed = data.positive.time.sums() / data.with_zeros.time.sums()
    broken_x, share = _broken(x, result.tables["index"]["p_positive"])
    layers = [
        Line(broken_x, share, Message("Estandarizada", "Standardised"), markers=True),
        Points(x, observed, Message("Observada", "Observed"), colour=1, symbol="ring"),
    ]
    return Figure(
        "presence",
        Page.ESTIMATES,
        Message("Viajes con captura", "Trips with catch"),
        Message(
            "Proporción de viajes con captura: la observada, y la del modelo binomial una vez descontados los demás "
            "factores fijos.",
            "Share of trips with catch: as observed, and from the binomial model with the other fixed "
            "factors taken out.",
        ),
        [Panel(axis, Axis(QUANTITIES["p_positive"].label, "percent", low=0), layers)],
    )


def _fixed_effects(result: Result) -> Figure:
    table, panels, start = result.tables["coefficients"], list[Panel](), 1
    for factor in result.details.data.positive.fixed:
        columns = slice(start, start + factor.size - 1)
        effect, margin = np.pad(table["estimate"][columns], (1, 0)), Z_95 * np.pad(table["se"][columns], (1, 0))
        axis, x = _level_axis(factor, factor.name) if panels else _time_axis(result)
        shown = _thinned(factor.size)
        points = Points(x[shown], effect[shown], y_range=((effect - margin)[shown], (effect + margin)[shown]))
        if factor.size > 1:
            panels.append(Panel(axis, _EFFECT, [_ZERO, points]))
        start = columns.stop
    return Figure(
        "fixed_effects",
        Page.ESTIMATES,
        Message("Efectos fijos", "Fixed effects"),
        Message(
            "Efecto de cada nivel sobre el logaritmo de la CPUE, respecto del primero, con ±1,96 errores estándar.",
            "Effect of each level on log CPUE, against the first, with ±1.96 standard errors.",
        ),
        panels,
    )


def _random_effects(result: Result) -> Figure:
    panels = []
    for factor, effects in zip(result.details.data.random, result.details.fit.effects, strict=True):
        order, ranks = np.argsort(effects, kind="stable"), _thinned(factor.size)
        if factor.size <= _MOST_NAMED_LEVELS:
            axis = Axis(factor.name, categories=[factor.levels[at] for at in order])
            points = Points(ranks, effects[order])
        else:
            axis = Axis(Message("{name}, de menor a mayor", "{name}, in rising order")(name=factor.name), "whole")
            points = Points(ranks + 1, effects[order[ranks]], size=4)
        panels.append(Panel(axis, _EFFECT, [_ZERO, points]))
    return Figure(
        "random_effects",
        Page.ESTIMATES,
        Message("Interceptos aleatorios", "Random intercepts"),
        Message(
            "Cuánto se aparta cada nivel del promedio, en el logaritmo de la CPUE, de menor a mayor.",
            "How far each level lies from the average, in log CPUE, in rising order.",
        ),
        panels,
    )


def _normality(result: Result) -> Figure:
    table, residuals = result.tables["qq"], result.details.fit.residuals
    ends, edges = table["theoretical"][[0, -1]], bin_edges(residuals)
    quantiles = [Line(ends, ends, colour="muted", dashed=True), Points(table["theoretical"], table["observed"], size=4)]
    x = np.linspace(edges[0], edges[-1], 200)
    normal = np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi) * (edges[1] - edges[0])
    bars = [histogram(residuals, edges), Line(x, normal, Message("Normal", "Normal"), colour=1)]
    return Figure(
        "residuals_qq",
        Page.DIAGNOSTICS,
        Message("Normalidad de los residuos", "Normality of residuals"),
        Message(
            "Cuantiles de los residuos escalados frente a los de una normal, y su histograma. Si son normales, siguen "
            "la recta y la curva.",
            "Quantiles of the scaled residuals against those of a normal, and their histogram. If they are normal, "
            "they follow the line and the curve.",
        ),
        [
            Panel(Axis(QUANTITIES["theoretical"].label), Axis(_RESIDUAL), quantiles),
            Panel(Axis(_RESIDUAL), Axis(QUANTITIES["n"].label, "percent", low=0), bars),
        ],
    )


def _residuals_by_time(result: Result) -> Figure:
    time, residuals = result.details.data.positive.time, result.details.fit.residuals
    axis, x = _time_axis(result)
    by_level = np.split(residuals[np.argsort(time.codes, kind="stable")], np.cumsum(result.tables["index"]["n"])[:-1])
    probabilities = [0, 0.025, 0.25, 0.5, 0.75, 0.975, 1]
    least, low, q1, median, q3, high, most = np.array([np.quantile(part, probabilities) for part in by_level]).T
    layers: list[Layer] = [
        _ZERO,
        Bars(x, q3, Message("50 % central", "Middle 50 %"), base=q1, faint=True),
        Points(x, median, Message("Mediana y 95 %", "Median and 95 %"), size=5, y_range=(low, high)),
        Points(
            np.tile(x, 2),
            np.append(least, most),
            Message("Extremos", "Extremes"),
            colour="muted",
            symbol="ring",
            size=4,
        ),
    ]
    return Figure(
        "residuals_by_time",
        Page.DIAGNOSTICS,
        Message("Residuos en el tiempo", "Residuals over time"),
        Message(
            "Distribución de los residuos escalados en cada nivel del tiempo. Debe ser parecida en todos.",
            "Distribution of the scaled residuals at each level of time. It should be alike at all of them.",
        ),
        [Panel(axis, Axis(_RESIDUAL), layers)],
    )


def _time_axis(result: Result) -> tuple[Axis, Floats]:
    time, label = result.details.data.positive.time, result.quantities["time"].label
    if time.numbers is None:
        return _level_axis(time, label)
    return Axis(label, "number" if (time.numbers % 1).any() else "whole"), time.numbers


def _level_axis(factor: Factor, label: Text) -> tuple[Axis, Floats]:
    return Axis(label, categories=factor.levels), np.arange(factor.size, dtype=float)


def _broken(x: Floats, *series: Floats) -> list[Floats]:
    """With a NaN wherever times that are whole numbers skip a step."""
    steps = np.diff(x)
    gaps = np.flatnonzero((steps > 1.5 * steps.min()) & ~(x % 1).any()) + 1
    return [np.insert(x, gaps, x[gaps - 1] + steps.min()), *(np.insert(values, gaps, np.nan) for values in series)]


def _thinned(count: int) -> NDArray[np.intp]:
    """Evenly spread positions, with both ends."""
    return np.linspace(0, count - 1, min(count, MOST_POINTS)).round().astype(np.intp)
