"""The figures of the estimates and of their fit to the indices."""

from dataclasses import replace

import numpy as np

from engine.core import (
    AGE,
    YEAR,
    Axis,
    Band,
    Bars,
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
    joined,
)
from engine.methods.cohort.data import Array
from engine.methods.cohort.fit import Fit
from engine.methods.cohort.labels import QUANTITIES, age_label
from engine.methods.cohort.likelihood import model_value
from engine.methods.cohort.outcome import Outcome
from engine.numerics.plots import RESIDUAL, qq_figure, qq_panel

YEARS = Axis(YEAR.label, "whole")
AGES = Axis(AGE.label, "whole")
_OBSERVED, _PREDICTED = Message("Observado", "Observed"), Message("Predicho", "Predicted")
_BANDS = Message("Las bandas son intervalos bootstrap del 90 %.", "Bands are 90 % bootstrap intervals.")
_MOST_QQ_PANELS = 12


def limit_rules(outcome: Outcome, *, upright: bool = False) -> list[Rule]:
    limits = outcome.outlook.limits if outcome.outlook else []
    label = Message("BRL", "Limit")
    return [
        Rule(
            label if limit == max(limits) else "",
            x=limit if upright else None,
            y=None if upright else limit,
            colour="bad",
        )
        for limit in limits
    ]


def band(outcome: Outcome, name: str, colour: int) -> list[Layer]:
    spread = outcome.bootstrap
    return [Band(outcome.fit.stock.years, spread.low[name], high=spread.high[name], colour=colour)] if spread else []


def biomass_figure(outcome: Outcome) -> Figure:
    fit, years = outcome.fit, outcome.fit.stock.years
    layers: list[Layer] = [*band(outcome, "biomass", 1), *band(outcome, "ssb", 0)]
    layers.append(Line(years, fit.series["ssb"], Message("Reproductora", "Spawning"), colour=0))
    layers.append(Line(years, fit.series["biomass"], "Total", colour=1))
    absolute = [index for index in fit.stock.indices if index.kind == "biomass" and index.q == 1]
    for colour, index in enumerate(absolute, start=2):
        layers.append(Points(index.rows + years[0], index.observed, index.name, colour=colour, symbol="diamond"))
    caption: list[Text] = [
        Message(
            "Biomasa total al 1 de enero y biomasa reproductora en el desove.",
            "Total biomass on 1 January, and spawning biomass at spawning time.",
        )
    ]
    caption += [_BANDS] if outcome.bootstrap else []
    if absolute:
        caption.append(
            Message("Los puntos son campañas tomadas como absolutas.", "Points are surveys taken as absolute.")
        )
    panel = Panel(YEARS, Axis(Message("Biomasa (t)", "Biomass (t)"), low=0), [*layers, *limit_rules(outcome)])
    return Figure("biomass", Page.SUMMARY, Message("Biomasa", "Biomass"), joined(caption), [panel], compare=True)


def fishing_figure(outcome: Outcome, page: Page) -> Figure:
    fit, years = outcome.fit, outcome.fit.stock.years
    ages = fit.stock.ages[fit.design.fbar_ages]
    layers = [
        Bars(years, fit.stock.catch_tonnes, QUANTITIES["catch"].label, colour="muted", right=True, faint=True),
        *band(outcome, "fbar", 1),
        Line(years, fit.series["fbar"], QUANTITIES["fbar"].label, colour=1),
    ]
    caption = Message(
        "Mortalidad por pesca media de las edades {first} a {last}, y captura (números por pesos). {bands}",
        "Mean fishing mortality of ages {first} to {last}, and the catch (numbers times weights). {bands}",
    )(first=ages[0], last=age_label(ages[-1], fit.stock.ages), bands=_BANDS if outcome.bootstrap else "")
    panel = Panel(
        YEARS, Axis(QUANTITIES["fbar"].heading, low=0), layers, right=Axis(QUANTITIES["catch"].heading, low=0)
    )
    title = Message("Mortalidad por pesca y captura", "Fishing mortality and catch")
    return Figure("fishing_mortality", page, title, caption, [panel], compare=True)


def recruits_figure(result: Result) -> Figure:
    outcome: Outcome = result.details
    years, recruits = outcome.fit.stock.years, outcome.fit.series["recruits"]
    layers: list[Layer] = [Bars(years, recruits, colour=5)]
    if spread := outcome.bootstrap:
        layers.append(
            Points(years, recruits, colour="ink", size=3, y_range=(spread.low["recruits"], spread.high["recruits"]))
        )
    caption = Message(
        "Número de peces de edad {age} al 1 de enero{interval}. Los últimos años son los más inciertos.",
        "Numbers of age {age} on 1 January{interval}. The last years are the least certain.",
    )(
        age=outcome.fit.stock.ages[0],
        interval=Message(", con su intervalo bootstrap del 90 %", ", with their 90 % bootstrap interval")
        if spread
        else "",
    )
    panel = Panel(YEARS, Axis(result.quantities["recruits"].heading, low=0), layers)
    return Figure("recruits", Page.ESTIMATES, Message("Reclutamiento", "Recruitment"), caption, [panel], compare=True)


def age_structure_figure(fit: Fit) -> Figure:
    def mean_share(at_age: Array) -> Array:
        return at_age.mean(axis=0) / at_age.mean(axis=0).sum()

    ages = np.array(fit.stock.ages)
    layers = [
        Bars(ages - 0.2, mean_share(fit.n), Message("En número", "In numbers"), colour=0, width=0.4),
        Bars(
            ages + 0.2, mean_share(fit.n * fit.stock.stock_weight), Message("En peso", "In weight"), colour=4, width=0.4
        ),
    ]
    caption = Message(
        "Composición media del stock al 1 de enero, {first}–{last}. La edad {plus} incluye a las mayores.",
        "Mean composition of the stock on 1 January, {first}–{last}. Age {plus} includes the older ones.",
    )(first=fit.stock.years[0], last=fit.stock.years[-1], plus=fit.stock.ages[-1])
    panel = Panel(AGES, Axis(Message("Parte del stock", "Share of the stock"), "percent", low=0), layers)
    return Figure("age_structure", Page.ESTIMATES, Message("Estructura de edades", "Age structure"), caption, [panel])


def index_figures(fit: Fit) -> list[Figure]:
    if not fit.stock.indices:
        return []
    fitted, residual, normal = [], [], []
    for index, one in zip(fit.stock.indices, fit.indices, strict=True):
        years = index.rows + fit.stock.years[0]
        spanned = np.arange(index.rows[0], index.rows[-1] + 1)
        predicted = one.q * model_value(replace(index, rows=spanned), fit.cells, fit.tuning.m)[:, 0]
        layers = [
            Line(spanned + fit.stock.years[0], predicted, _PREDICTED, colour=1),
            Points(years, index.observed, _OBSERVED, colour="ink", size=6),
        ]
        label = Message("Proporción", "Proportion") if index.kind == "proportion" else Message("Índice", "Index")
        fitted.append(Panel(YEARS, Axis(label, low=0), layers, index.name))
        residual.append(
            Panel(YEARS, Axis(RESIDUAL), [Bars(years, one.residuals[:, 0], width=0.7), Rule(y=0)], index.name)
        )
        normal.append(qq_panel(one.residuals[:, 0], index.name))
    if len(normal) > _MOST_QQ_PANELS:
        pooled = np.concatenate([one.residuals[:, 0] / (one.sigma[0] or 1) for one in fit.indices])
        normal = [qq_panel(pooled, Message("Todos los índices", "All indices"), Message("Residuo / σ", "Residual / σ"))]
    fit_caption = Message(
        "Valores observados de cada índice, en sus propias unidades, y los que predice el análisis.",
        "Observed values of each index, in its own units, and those that the analysis predicts.",
    )
    residual_caption = Message(
        "Logaritmo de observado sobre predicho; en las proporciones, su diferencia. Varios años seguidos del mismo "
        "signo indican que el modelo no sigue al índice.",
        "Logarithm of observed over predicted; for proportions, their difference. Several years running of one sign "
        "mean that the model does not follow the index.",
    )
    return [
        Figure("index_fit", Page.FIT, Message("Ajuste a los índices", "Fit to the indices"), fit_caption, fitted),
        Figure("index_residuals", Page.FIT, Message("Residuos", "Residuals"), residual_caption, residual),
        qq_figure(normal),
    ]
