"""What is shown of a result, and the figures of biomass and of the adults."""

from collections.abc import Sequence

import numpy as np

from engine.core import Axis, Bars, Exhibit, Figure, Layer, Message, Page, Panel, Points, Result, Rule, Text, joined
from engine.methods.depm import displays, egg_figures
from engine.methods.depm.adults import specific_fecundity
from engine.methods.depm.bootstrap import headline_key
from engine.methods.depm.headline import bootstrap_rows
from engine.methods.depm.labels import (
    ADULT_QUANTITIES,
    BIOMASS,
    QUANTITIES,
    SCHEME_LABELS,
    STRATUM,
    TERMS,
    Z_MODES,
    biomass_unit,
)
from engine.methods.depm.model import Estimate, lognormal_interval
from engine.methods.depm.survey import Hauls
from engine.numerics.plots import SHARE_OF_REPLICATES, bin_edges, histogram

_TAIL_NOT_DRAWN = 0.002
_PARKER = Message("Estimación (Parker)", "Estimate (Parker)")


def exhibits(result: Result) -> list[Exhibit]:
    estimate: Estimate = result.details.estimate
    survey, fit = estimate.survey, estimate.production.fit
    shown: list[Exhibit]
    if result.details.replicates.give_intervals:
        shown = [_total_histogram(result), _resampled_by_stratum(result)]
        shown += [*displays.biomass_tables(result), displays.production_table(result), displays.basic_data(result)]
        if len(survey.strata) > 1:
            shown.append(_stratum_histograms(result))
        shown.append(_production_histograms(result))
    else:
        shown = [_delta_by_stratum(result), displays.basic_data(result)]
    if fit:
        shown += [*egg_figures.figures(result, fit), displays.estimators_table(result)]
    if survey.hauls and survey.hauls.values:
        shown.append(_haul_histograms(estimate, survey.hauls))
    if estimate.cv[-1] > 0:
        shown.append(_variance_shares(estimate))
    return shown


def _schemes(result: Result) -> dict[str, Text]:
    if result.details.estimate.survey.hauls:
        return dict(SCHEME_LABELS)
    return {"mean": Message("Remuestreo", "Bootstrap")}


def _histogram_panel(result: Result, column: int, title: Text = "") -> Panel:
    """Of one stratum or, with column −1, of the total."""
    biomass = result.details.estimate.biomass
    unit, label = biomass_unit(biomass.sum())
    z_mode, schemes = headline_key(result.settings)[1], _schemes(result)
    draws = [result.details.replicates.biomass[scheme, z_mode][:, column] / unit for scheme in schemes]
    edges = bin_edges(*draws, bins=50 if column < 0 else 35, trim=_TAIL_NOT_DRAWN)
    layers: list[Layer] = [
        histogram(values, edges, name, colour=colour, faint=True)
        for colour, (values, name) in enumerate(zip(draws, schemes.values(), strict=True))
    ]
    layers.append(Rule(_PARKER, x=float(biomass.sum() if column < 0 else biomass[column]) / unit))
    return Panel(Axis(label, low=0), SHARE_OF_REPLICATES, layers, title)


def _histogram_caption(result: Result, what: Message) -> Message:
    return Message(
        "{what} en {count:,} réplicas, con {mode}. La línea marca la estimación con las medias observadas.",
        "{what} in {count:,} replicates, with {mode}. The line marks the estimate from the observed means.",
    )(what=what, count=result.settings["replicas"], mode=Z_MODES[headline_key(result.settings)[1]])


def _total_histogram(result: Result) -> Figure:
    caption = _histogram_caption(result, Message("Biomasa reproductiva total", "Total spawning biomass"))
    title = Message("Distribución de la biomasa", "Distribution of the biomass")
    return Figure("biomass_distribution", Page.SUMMARY, title, caption, [_histogram_panel(result, -1)])


def _stratum_histograms(result: Result) -> Figure:
    strata = result.tables["strata"]["stratum"]
    panels = [_histogram_panel(result, at, STRATUM(name=name)) for at, name in enumerate(strata)]
    caption = _histogram_caption(result, Message("Biomasa reproductiva por estrato", "Spawning biomass by stratum"))
    title = Message("Distribución de la biomasa por estrato", "Distribution of the biomass by stratum")
    return Figure("stratum_distributions", Page.ESTIMATES, title, caption, panels)


def _resampled_by_stratum(result: Result) -> Figure:
    biomass = result.details.estimate.biomass
    unit, _ = biomass_unit(biomass.sum())
    schemes, layers = _schemes(result), []
    for colour, (scheme, name) in enumerate(schemes.items()):
        rows = bootstrap_rows(result, scheme, headline_key(result.settings)[1])
        centre = np.append(biomass, biomass.sum()) if scheme == "mean" else np.array(rows["mean"])
        x = np.arange(len(centre)) + 0.24 * (colour - (len(schemes) - 1) / 2)
        limits = (np.array(rows["low"]) / unit, np.array(rows["high"]) / unit)
        layers.append(Points(x, centre / unit, name, colour=colour, size=9, y_range=limits))
    caption = Message(
        "{what} por estrato y total, con intervalos del {level:.4g} % por remuestreo.",
        "{what} by stratum and in total, with {level:.4g} % bootstrap intervals.",
    )(what=BIOMASS.label, level=100 * result.settings["confianza"])
    points = Message(
        "El punto es la estimación de Parker para la media de lances, y la media de las réplicas para un solo lance.",
        "The point is Parker's estimate for the mean of hauls, and the mean of the replicates for a single haul.",
    )
    return _by_stratum(result, layers, joined([caption, points]) if len(schemes) > 1 else caption)


def _delta_by_stratum(result: Result) -> Figure:
    estimate, confidence = result.details.estimate, result.settings["confianza"]
    centre = np.append(estimate.biomass, estimate.biomass.sum()) / biomass_unit(estimate.biomass.sum())[0]
    low, high = np.transpose([lognormal_interval(*one, confidence) for one in zip(centre, estimate.cv, strict=True)])
    caption = Message(
        "{what} por estrato y total, con intervalos del {level:.4g} % por el método delta.",
        "{what} by stratum and in total, with {level:.4g} % intervals by the delta method.",
    )(what=BIOMASS.label, level=100 * confidence)
    return _by_stratum(result, [Points(np.arange(len(centre)), centre, _PARKER, size=9, y_range=(low, high))], caption)


def _by_stratum(result: Result, layers: Sequence[Layer], caption: Message) -> Figure:
    strata, (_, label) = result.tables["strata"]["stratum"], biomass_unit(result.values["biomass"])
    panel = Panel(Axis(QUANTITIES["stratum"].label, categories=[*strata, "Total"]), Axis(label, low=0), layers)
    title = Message("Biomasa por estrato", "Biomass by stratum")
    return Figure("biomass_by_stratum", Page.SUMMARY, title, caption, [panel], compare=True)


def _production_histograms(result: Result) -> Figure:
    p0, panels = result.details.replicates.p0, []
    for at, name in enumerate(result.tables["strata"]["stratum"]):
        edges = bin_edges(*(draws[:, at] for draws in p0.values()), bins=35, trim=_TAIL_NOT_DRAWN)
        layers = [
            histogram(p0[mode][:, at], edges, Z_MODES[mode], colour=colour, faint=True)
            for mode, colour in (("fixed", 2), ("random", 3))
        ]
        panels.append(Panel(Axis(result.quantities["p0"].heading), SHARE_OF_REPLICATES, layers, STRATUM(name=name)))
    caption = Message(
        "Producción diaria de huevos (P0) por estrato en {count:,} réplicas, con la mortalidad Z fija y aleatoria.",
        "Daily egg production (P0) by stratum in {count:,} replicates, with the mortality Z fixed and random.",
    )(count=result.settings["replicas"])
    return Figure(
        "p0_distributions", Page.ESTIMATES, Message("Distribución de P0", "Distribution of P0"), caption, panels
    )


def _haul_histograms(estimate: Estimate, hauls: Hauls) -> Figure:
    powers = estimate.survey.powers
    values = {name: hauls.values.get(name, estimate.adults.mean[name][hauls.stratum]) for name in powers}
    shown = [
        (ADULT_QUANTITIES[name], hauls.values[name]) for name in ("fr", "f", "r", "s", "w") if name in hauls.values
    ]
    shown.append((QUANTITIES["dsf"], specific_fecundity(values, powers)))
    bins = int(np.clip(1.5 * np.sqrt(len(hauls.stratum)), 5, 25))
    count = Axis(Message("Lances", "Hauls"), "whole", low=0)
    panels = [
        Panel(Axis(quantity.heading), count, [histogram(column, bin_edges(column, bins=bins), counts=True)])
        for quantity, column in shown
    ]
    caption = Message(
        "Parámetros reproductivos y fecundidad diaria específica (FDE) en los {count} lances, sin ponderar.",
        "Reproductive parameters and daily specific fecundity (DSF) in the {count} hauls, unweighted.",
    )(count=len(hauls.stratum))
    return Figure("hauls", Page.FIT, Message("Los adultos en los lances", "The adults in the hauls"), caption, panels)


def _variance_shares(estimate: Estimate) -> Figure:
    terms = {term: float(parts[-1]) for term, parts in estimate.variance.items() if parts[-1]}
    bars = Bars(np.arange(len(terms)), np.array(list(terms.values())) / sum(terms.values()), horizontal=True)
    panel = Panel(
        Axis(QUANTITIES["share"].label, "percent"), Axis("", categories=[TERMS[one] for one in terms]), [bars]
    )
    caption = Message(
        "Aporte de cada parámetro, y de la covarianza (Cov) de cada par, a la varianza de la biomasa total por el "
        "método delta. Una covarianza negativa la reduce. Los aportes mayores indican dónde conviene muestrear más.",
        "Share of each parameter, and of each pair's covariance (Cov), in the variance of the total biomass by the "
        "delta method. A negative covariance lowers it. The largest shares show where more sampling would pay.",
    )
    return Figure(
        "variance_shares", Page.DIAGNOSTICS, Message("Origen de la varianza", "Sources of variance"), caption, [panel]
    )
