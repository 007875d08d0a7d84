"""The figures of LBPA."""

import numpy as np

from engine.core import Axis, Bars, Exhibit, Figure, Layer, Line, Message, Page, Panel, Points, Result, Rule, template
from engine.fishery.kobe import kobe_panel
from engine.fishery.selectivity import logistic
from engine.methods.lbpa.analysis import Analysis
from engine.methods.lbpa.displays import displays
from engine.methods.lbpa.labels import QUANTITIES
from engine.numerics.plots import SHARE_OF_REPLICATES, bin_edges, histogram, qq_figure, qq_panel

_MOST_PANELS = 24
_MOST_CLOUD_POINTS = 1000
_MOST_AGES_DRAWN = 25

_PROPORTION = Axis(Message("Proporción de la captura", "Share of the catch"), "percent", low=0)
_MODEL = Message("Modelo", "Model")
_TARGET = Message("Objetivo", "Target")
_CURRENT = Message("Actual", "Current")
_ESTIMATE = Message("Estimación", "Estimate")


def exhibits(result: Result) -> list[Exhibit]:
    return [*_figures(result), *displays(result)]


def _figures(result: Result) -> list[Figure]:
    analysis: Analysis = result.details
    if not np.isfinite([analysis.spr, *analysis.predicted]).all():
        return []
    has_target = bool(np.isfinite(analysis.f_target))
    shown = [_fit(result), *([_kobe(result)] if has_target else [])]
    shown += [_curves(result, Page.ESTIMATES if has_target else Page.SUMMARY), _compositions(result), _ogives(result)]
    if analysis.bootstrap and len(analysis.bootstrap.outcomes):
        shown.append(_replicates(result))
    if len(analysis.data.samples):
        shown += [_by_sample(result), _residuals(result)]
    if analysis.is_testable.any() and len(analysis.data.samples):
        shown.append(_qq(analysis))
    if analysis.sensitivity and np.isfinite(analysis.sensitivity["spr"]).any():
        shown.append(_sensitivity(result))
    return shown


def _length_axis(result: Result) -> Axis:
    return Axis(result.quantities["length"].heading)


def _fit(result: Result) -> Figure:
    analysis: Analysis = result.details
    samples, lengths = analysis.data.samples, analysis.data.stock.midpoints
    by_age = result.tables["ages"]["catch"][:, None] * analysis.at_age.key
    layers: list[Layer] = [Line(lengths, analysis.predicted, _MODEL, colour=1)]
    layers += [
        Line(lengths, age / by_age.sum(), Message("Edades", "Ages"), colour=0, thin=True)
        for age in by_age[:_MOST_AGES_DRAWN]
    ]
    if len(samples) > 1:
        each = np.tile(lengths, len(samples)), samples.proportions.ravel()
        layers.append(Points(*each, Message("Muestras", "Samples"), colour="muted", size=4))
    if len(samples):
        layers.append(Points(lengths, samples.pooled, Message("Promedio", "Mean"), colour="ink"))
    title = Message("Ajuste a las tallas", "Fit to the lengths")
    caption = Message(
        "Composición de tallas de la captura: la observada (puntos), la del modelo y la parte que aporta cada edad.",
        "Length composition of the catch: observed (points), the model's, and the part that each age contributes.",
    )
    if not len(samples):
        title = Message("Tallas de la captura", "Lengths of the catch")
        caption = Message(
            "Composición de tallas de la captura según el modelo, y la parte que aporta cada edad.",
            "The model's length composition of the catch, and the part that each age contributes.",
        )
    return Figure("fit", Page.SUMMARY, title, caption, [Panel(_length_axis(result), _PROPORTION, layers)], compare=True)


def _kobe(result: Result) -> Figure:
    analysis: Analysis = result.details
    x, y = result.values["spr_over_target"], result.values["f_over_target"]
    layers: list[Layer] = []
    widest, highest = x, y
    caption = Message(
        "Biomasa desovante y mortalidad por pesca, cada una sobre su objetivo. A la izquierda de 1 hay "
        "sobreexplotación; por encima de 1, sobrepesca.",
        "Spawning biomass and fishing mortality, each over its target. Left of 1 the stock is overexploited; above 1 "
        "there is overfishing.",
    )
    if (bootstrap := analysis.bootstrap) and np.isfinite(bootstrap["f_over_target"]).any():
        cloud = bootstrap["spr"] / analysis.data.stock.target, bootstrap["f_over_target"]
        across, up = (along[:_MOST_CLOUD_POINTS] for along in cloud)
        layers.append(Points(across, up, Message("Réplicas", "Replicates"), colour=0, size=4, faint=True))
        widest, highest = max(x, np.nanquantile(cloud[0], 0.995)), max(y, np.nanquantile(cloud[1], 0.995))
    layers.append(Points([x], [y], _ESTIMATE, colour="ink", size=13, symbol="diamond"))
    panel = kobe_panel(QUANTITIES["spr_over_target"].label, QUANTITIES["f_over_target"].label, layers, widest, highest)
    return Figure("kobe", Page.SUMMARY, Message("Diagrama de Kobe", "Kobe plot"), caption, [panel])


def _curves(result: Result, page: Page) -> Figure:
    curve, values = result.tables["curve"], result.values
    relative_yield = curve["ypr"] / (curve["ypr"].max() or 1)
    layers: list[Layer] = [
        Line(curve["f"], curve["spr"], "SPR"),
        Line(curve["f"], relative_yield, Message("Rendimiento relativo", "Relative yield"), colour=1),
        Rule(Message("F actual", "Current F"), x=values["f"]),
    ]
    if np.isfinite(values["f_target"]):
        layers.append(Rule(QUANTITIES["f_target"].label, x=values["f_target"], colour="good"))
    return Figure(
        "per_recruit",
        page,
        Message("SPR y rendimiento", "SPR and yield"),
        Message(
            "En equilibrio y según la mortalidad por pesca: biomasa desovante como fracción de la virginal (SPR) y "
            "rendimiento como fracción del mayor de la curva.",
            "In equilibrium, against fishing mortality: spawning biomass as a fraction of the unfished one (SPR), and "
            "yield as a fraction of the curve's highest.",
        ),
        [Panel(Axis(QUANTITIES["f"].heading, low=0), Axis(Message("Fracción", "Fraction"), low=0, high=1.05), layers)],
        compare=True,
    )


def _compositions(result: Result) -> Figure:
    table = result.tables["lengths"]
    layers = [
        Line(table["length"], table["current"], _CURRENT, colour=1),
        Line(table["length"], table["target"], _TARGET, colour=2),
        Line(table["length"], table["unfished"], Message("Virginal", "Unfished"), colour=0, dashed=True),
    ]
    numbers = Axis(Message("Peces por recluta", "Fish per recruit"), low=0)
    return Figure(
        "compositions",
        Page.ESTIMATES,
        Message("Tallas de la población explotable", "Lengths of the exploitable population"),
        Message(
            "Peces al alcance del arte de pesca, por talla: con la mortalidad por pesca actual, con la objetivo y sin "
            "pesca.",
            "Fish within reach of the gear, by length: at the current fishing mortality, at the target one, and "
            "without fishing.",
        ),
        [Panel(_length_axis(result), numbers, [line for line in layers if np.isfinite(line.y).any()])],
        compare=True,
    )


def _ogives(result: Result) -> Figure:
    stock, parameters = result.details.data.stock, result.details.parameters
    lengths = np.linspace(stock.midpoints[0], stock.midpoints[-1], 200)
    layers = [
        Line(lengths, logistic(lengths, parameters.l50, parameters.slope), QUANTITIES["selectivity"].label, colour=1),
        Line(lengths, stock.maturity(lengths), QUANTITIES["maturity"].label, colour=2, dashed=True),
    ]
    return Figure(
        "selectivity",
        Page.ESTIMATES,
        Message("Selectividad y madurez", "Selectivity and maturity"),
        Message(
            "Proporción retenida por el arte y proporción madura, por talla. Si la selectividad queda a la izquierda, "
            "se capturan peces que aún no desovaron.",
            "The share kept by the gear and the share mature, by length. Where selectivity lies to the left, fish are "
            "caught before they spawn.",
        ),
        [Panel(_length_axis(result), Axis(Message("Proporción", "Proportion"), low=0, high=1.05), layers)],
        compare=True,
    )


def _replicates(result: Result) -> Figure:
    panels = []
    for name, target in (("spr", result.settings["objetivo"]), ("f_over_target", 1)):
        if np.isfinite(draws := result.details.bootstrap[name]).any() and np.isfinite(result.values[name]):
            bars = histogram(draws, bin_edges(draws, bins=25, trim=0.002))
            rules = [Rule(_ESTIMATE, x=result.values[name]), Rule(_TARGET, x=target, colour="good")]
            panels.append(Panel(Axis(QUANTITIES[name].label), SHARE_OF_REPLICATES, [bars, *rules]))
    caption = Message(
        "Resultados al remuestrear las muestras y los peces de cada una. Recogen las diferencias entre muestras, no el "
        "error de L∞, k ni M.",
        "Results on resampling the samples and the fish within each. They take in the differences between samples, "
        "not the error of L∞, k or M.",
    )
    return Figure(
        "bootstrap", Page.ESTIMATES, Message("Réplicas del bootstrap", "Bootstrap replicates"), caption, panels
    )


def _by_sample(result: Result) -> Figure:
    analysis: Analysis = result.details
    samples, lengths = analysis.data.samples, analysis.data.stock.midpoints
    highest = 1.05 * max(samples.proportions.max(), analysis.predicted.max())
    share = Axis(Message("Proporción", "Share"), "percent", low=0, high=highest)
    fitted = Line(lengths, analysis.predicted, _MODEL, colour=1)
    panels = [
        Panel(
            _length_axis(result), share, [Bars(lengths, row, Message("Observado", "Observed"), colour=5), fitted], name
        )
        for name, row in zip(samples.names, samples.proportions, strict=True)
    ]
    caption = Message(
        "Composición de tallas de cada muestra{which} frente a la del modelo, que es la misma para todas. Una moda que "
        "avanza de un año al siguiente contradice el equilibrio.",
        "The length composition of each sample{which} against the model's, which is the same for all. A mode that "
        "moves on from year to year contradicts equilibrium.",
    )
    last = Message(" (las últimas {count})", " (the last {count})")(count=_MOST_PANELS)
    caption = caption(which=last if panels[_MOST_PANELS:] else "")
    return Figure("samples", Page.FIT, Message("Ajuste por muestra", "Fit by sample"), caption, panels[-_MOST_PANELS:])


def _residuals(result: Result) -> Figure:
    analysis: Analysis = result.details
    names = analysis.data.samples.names
    x, y = np.meshgrid(analysis.data.stock.midpoints, np.arange(len(names)))
    residuals = analysis.residuals
    # One fish in a class where almost none are expected would otherwise shrink every other circle to a dot.
    largest = np.nanmax(np.abs(residuals[:, analysis.is_testable]), initial=1e-9)
    sizes = 2 + 16 * np.sqrt(np.minimum(np.abs(residuals) / largest, 1))
    layers = [
        Points(x[side], y[side], label, colour=colour, size=sizes[side])
        for side, label, colour in (
            (residuals > 0, Message("Más que el modelo", "More than the model"), 0),
            (residuals <= 0, Message("Menos que el modelo", "Fewer than the model"), 1),
        )
    ]
    caption = Message(
        "Residuos de Pearson por muestra y talla. El área del círculo crece con el residuo, hasta {largest:.1f}. Un "
        "mismo color en todas las muestras indica tallas que el modelo no reproduce.",
        "Pearson residuals by sample and length. A circle's area grows with the residual, up to {largest:.1f}. One "
        "colour in every sample marks lengths that the model does not reproduce.",
    )
    rows = Axis(QUANTITIES["sample"].label, low=-0.6, high=len(names) - 0.4, categories=names)
    title, panel = Message("Residuos", "Residuals"), Panel(_length_axis(result), rows, layers)
    return Figure("residuals", Page.FIT, title, caption(largest=largest), [panel], tall=len(names) > 15)


def _qq(analysis: Analysis) -> Figure:
    caption = Message(
        "Residuos de Pearson de las clases con al menos 5 peces esperados, frente a los cuantiles de una normal. Si "
        "son normales, siguen la recta.",
        "Pearson residuals of the classes with at least 5 fish expected, against the quantiles of a normal. If they "
        "are normal, they follow the line.",
    )
    panel = qq_panel(analysis.residuals[:, analysis.is_testable], label=QUANTITIES["residual"].label)
    return qq_figure([panel], caption=caption)


def _sensitivity(result: Result) -> Figure:
    grid, panels = result.tables["sensitivity"], []
    order = np.argsort(grid["mk"], kind="stable")
    for name, target in (("spr", result.settings["objetivo"]), ("f_over_target", 1)):
        layers: list[Layer] = [Rule(_TARGET, y=target)]
        for colour, linf in enumerate(np.unique(grid["linf"])):
            rows, label = order[grid["linf"][order] == linf], template("L∞ = {linf:.4g}", linf=linf)
            layers.append(Line(grid["mk"][rows], grid[name][rows], label, colour=colour, markers=True))
        base = [result.settings["m"] / result.settings["k"]], [result.values[name]]
        layers.append(Points(*base, Message("Caso base", "Base case"), colour="ink", symbol="ring", size=15))
        if np.isfinite(grid[name]).any():
            panels.append(Panel(Axis("M/k"), Axis(QUANTITIES[name].label, low=0), layers))
    caption = Message(
        "SPR y F/F objetivo al reajustar el modelo con otros valores de M/k (cambia M) y de L∞.",
        "SPR and F/target F on refitting the model with other values of M/k (M changes) and of L∞.",
    )
    title = Message("Sensibilidad a M/k y L∞", "Sensitivity to M/k and L∞")
    return Figure("sensitivity", Page.SENSITIVITY, title, caption, panels)
