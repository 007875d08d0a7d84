"""How well the model follows the series and the lengths."""

import math
from collections.abc import Iterator

import numpy as np

from engine.core import (
    Axis,
    Bars,
    Display,
    Exhibit,
    Figure,
    Line,
    Message,
    Page,
    Panel,
    Points,
    Quantity,
    Result,
    Rule,
    Text,
    template,
)
from engine.methods.mestock.exhibits.parts import LENGTHS, YEARS, axis_of, rows_where
from engine.methods.mestock.labels import COMPONENTS, QUANTITIES, SOURCES
from engine.methods.mestock.stock import Array, Stock
from engine.methods.mestock.uncertainty import BAND
from engine.numerics.plots import qq_figure, qq_panel

MOST_PANELS = 48  # of yearly compositions in one figure

_OBSERVED, _MODEL = Message("Observado", "Observed"), Message("Modelo", "Model")
_PROPORTION = Axis(Message("Proporción", "Proportion"), "percent", low=0)
_STANDARDISED = Message("Residuo estandarizado", "Standardised residual")


class Samples:
    """One source's compositions, shaped (year, class)."""

    def __init__(self, result: Result, source: str) -> None:
        stock: Stock = result.details.stock
        lengths, self.source, self.classes = stock.lengths[source], source, stock.classes
        self.years, self.sizes = stock.years[lengths.seen], lengths.sample_sizes[lengths.seen]
        self.observed = lengths.proportions[lengths.seen]
        self.predicted = rows_where(result.tables["lengths"], "source", source)["predicted"].reshape(
            self.observed.shape
        )
        self.observed_mean, self.predicted_mean = self.observed @ self.classes, self.predicted @ self.classes
        variance = self.predicted @ self.classes**2 - self.predicted_mean**2
        self.error_of_mean = np.sqrt(np.maximum(variance, 0) / np.where(self.sizes > 0, self.sizes, np.nan))


def exhibits(result: Result) -> Iterator[Exhibit]:
    stock: Stock = result.details.stock
    samples = [Samples(result, source) for source, lengths in stock.lengths.items() if lengths.seen.any()]
    yield _series(result)
    if samples:
        yield from (_mean_lengths(samples), _summed(samples))
    for one in samples:
        yield from _yearly(one)
    yield _likelihood(result)
    years = result.tables["years"]
    residuals: dict[Text, tuple[np.ndarray, Array]] = {
        COMPONENTS[name]: (stock.years, np.log(years[name] / years[f"{name}_fit"]) / stock.series[name].cv)
        for name in stock.indices
    }
    for one in samples:
        label = Message("Talla media: {source}", "Mean length: {source}")(source=SOURCES[one.source])
        residuals[label] = one.years, (one.observed_mean - one.predicted_mean) / one.error_of_mean
    if residuals := {label: pair for label, pair in residuals.items() if np.isfinite(pair[1]).any()}:
        yield from _residuals(residuals)


def _series(result: Result) -> Figure:
    stock, years, panels = result.details.stock, result.tables["years"], []
    for name in ("landings", *stock.indices):
        series = stock.series[name]
        observed, factor = series.values[series.seen], np.exp(BAND * np.minimum(series.cv[series.seen], 1))
        bars = None if name == "landings" else (observed / factor, observed * factor)
        points = Points(stock.years[series.seen], observed, _OBSERVED, colour="ink", size=5, y_range=bars)
        since = max(int(series.seen.argmax()) - 1, 0)
        fitted = Line(stock.years[since:], years[f"{name}_fit"][since:], _MODEL)
        panels.append(Panel(YEARS, axis_of(name), [points, fitted]))
    caption = Message(
        "Series observadas y predichas. Las barras de los índices son intervalos del 95 % según su CV.",
        "Observed and predicted series. The bars of the indices are 95 % intervals from their CVs.",
    )
    return Figure(
        "series_fit", Page.FIT, Message("Ajuste a las series", "Fit to the series"), caption, panels, compare=True
    )


def _mean_lengths(samples: list[Samples]) -> Figure:
    panels = []
    for one in samples:
        reach = BAND * np.nan_to_num(one.error_of_mean)
        bars = one.observed_mean - reach, one.observed_mean + reach
        layers = [
            Points(one.years, one.observed_mean, _OBSERVED, colour="ink", size=5, y_range=bars),
            Line(one.years, one.predicted_mean, _MODEL, markers=len(one.years) < 3),
        ]
        panels.append(Panel(YEARS, Axis(Message("Talla media", "Mean length")), layers, SOURCES[one.source]))
    caption = Message(
        "Talla media observada y predicha. Las barras son intervalos del 95 % según el tamaño de muestra dado.",
        "Observed and predicted mean length. The bars are 95 % intervals from the given sample size.",
    )
    return Figure("mean_length", Page.FIT, Message("Talla media por año", "Mean length by year"), caption, panels)


def _composition(classes: Array, observed: Array, predicted: Array, title: Text, y: Axis = _PROPORTION) -> Panel:
    layers = [Bars(classes, observed, _OBSERVED, colour="muted"), Line(classes, predicted, _MODEL)]
    return Panel(LENGTHS, y, layers, title)


def _summed(samples: list[Samples]) -> Figure:
    panels = [
        _composition(one.classes, one.observed.mean(axis=0), one.predicted.mean(axis=0), SOURCES[one.source])
        for one in samples
    ]
    caption = Message(
        "Composición de tallas observada y predicha, promediada entre los años con muestra.",
        "Observed and predicted length composition, averaged over the years with a sample.",
    )
    return Figure(
        "lengths_summed", Page.FIT, Message("Tallas de todos los años", "Lengths of all years"), caption, panels
    )


def _yearly(samples: Samples) -> Iterator[Figure]:
    caption = Message(
        "Composiciones de tallas observadas y predichas en cada año con muestra, todas a la misma escala.",
        "Observed and predicted length compositions in each year with a sample, all on one scale.",
    )
    highest = 1.05 * np.nanmax([samples.observed, samples.predicted])
    y = Axis(_PROPORTION.label, "percent", low=0, high=highest)
    groups = np.array_split(np.arange(len(samples.years)), math.ceil(len(samples.years) / MOST_PANELS))
    for number, group in enumerate(groups, start=1):
        years = samples.years[group]
        panels = [
            _composition(samples.classes, samples.observed[at], samples.predicted[at], str(year), y)
            for at, year in zip(group, years, strict=True)
        ]
        title = template(
            "{what}, {first}-{last}" if len(years) > 1 else "{what}, {first}",
            what=COMPONENTS[f"lengths_{samples.source}"],
            first=years[0],
            last=years[-1],
        )
        yield Figure(
            f"lengths_{samples.source}" + (f"_{number}" if number > 1 else ""), Page.FIT, title, caption, panels
        )


def _likelihood(result: Result) -> Display:
    values = result.values
    rows = [[label, values[f"nll_{name}"]] for name, label in COMPONENTS.items()]
    caption = Message(
        "Términos de la función objetivo, sin constantes, con {count} parámetros.",
        "Terms of the objective, without constants, with {count} parameters.",
    )(count=values["n_parameters"])
    columns = [
        QUANTITIES["component"],
        Quantity(Message("Log-verosimilitud negativa", "Negative log-likelihood"), decimals=2),
    ]
    title = QUANTITIES["objective"].label
    return Display(
        "likelihood", Page.FIT, title, columns, [*rows, ["Total", values["objective"]]], caption, marked=len(rows)
    )


def _residuals(residuals: dict[Text, tuple[np.ndarray, Array]]) -> Iterator[Figure]:
    panels = []
    for label, (years, values) in residuals.items():
        seen = np.isfinite(values)
        panels.append(Panel(YEARS, Axis(_STANDARDISED), [Bars(years[seen], values[seen], width=0.8), Rule(y=0)], label))
    caption = Message(
        "Observado menos predicho, en desviaciones estándar; los índices, en logaritmos. Una racha de un mismo signo "
        "indica que el modelo no sigue la serie.",
        "Observed less predicted, in standard deviations; the indices in logarithms. A run of one sign shows that the "
        "model does not follow the series.",
    )
    yield Figure("residuals", Page.DIAGNOSTICS, Message("Residuos por año", "Residuals by year"), caption, panels)
    yield qq_figure([qq_panel(values, label, _STANDARDISED) for label, (_, values) in residuals.items()])
