"""The figures of the plankton stations and of the mortality curve."""

import numpy as np

from engine.core import Axis, Figure, Layer, Line, Message, Page, Panel, Points, Region, Result, Text, joined
from engine.fishery.maps import COAST_CREDIT, bubble_sizes, map_panel
from engine.methods.depm.eggs import EggFit
from engine.methods.depm.labels import QUANTITIES, STRATUM, TABLES, biomass_unit
from engine.methods.depm.settings import ESTIMATORS
from engine.methods.depm.survey import Array
from engine.numerics.plots import qq_figure, qq_panel


def figures(result: Result, fit: EggFit) -> list[Figure]:
    placed = np.isfinite(fit.stations.latitude + fit.stations.longitude).any()
    shown = [_mortality_curves(result, fit), _biomass_against_z(result, fit), _residuals(fit)]
    return [*shown, _station_map(result, fit)] if placed else shown


def _mortality_curves(result: Result, fit: EggFit) -> Figure:
    eggs, outlier = fit.stations.eggs, result.tables["eggs"]["outlier"]
    intercepts = {name: fit.intercepts(name) for name in fit.mortalities}
    age = np.linspace(0, eggs.age.max(), 50)
    # Densities span orders of magnitude, and a logarithmic axis has no zero: empty cohorts get a row of their own.
    floor = eggs.density[eggs.density > 0].min() / 2
    panels = []
    for at, stratum in enumerate(result.tables["strata"]["stratum"]):
        here = fit.stations.stratum[eggs.station] == at
        found, empty, odd = here & (eggs.density > 0), here & (eggs.density == 0), here & outlier
        layers: list[Layer] = [
            Points(eggs.age[found], eggs.density[found], Message("Cohorte", "Cohort"), colour="muted", size=5)
        ]
        if empty.any():
            label = Message("Vacía", "Empty")
            layers.append(Points(eggs.age[empty], np.full(empty.sum(), floor), label, colour="muted", symbol="cross"))
        if odd.any():
            label = Message("Atípica", "Outlier")
            layers.append(Points(eggs.age[odd], eggs.density[odd], label, colour="bad", symbol="ring", size=12))
        for colour, (name, mortality) in enumerate(fit.mortalities.items()):
            curve = intercepts[name][at] * np.exp(-mortality.z * age / 24)
            layers.append(Line(age, curve, ESTIMATORS[name], colour=colour, dashed=name != fit.estimator))
        y = Axis(result.quantities["density"].heading, log=True)
        panels.append(Panel(Axis(QUANTITIES["age"].heading, low=0), y, layers, STRATUM(name=stratum)))
    caption = Message(
        "Densidad de cada cohorte diaria según su edad, en escala logarítmica, y curva de cada estimador; la continua "
        "es la elegida. Las curvas siguen la media, que queda por encima de la mayoría de los puntos. Las cohortes "
        "vacías se dibujan al pie, y las atípicas se excluyen sólo de la regresión de INIDEP.",
        "Density of each daily cohort against its age, on a logarithmic scale, and each estimator's curve; the solid "
        "one is chosen. The curves follow the mean, which lies above most points. Empty cohorts are drawn at the "
        "foot, and outliers are left out of INIDEP's regression only.",
    )
    return Figure("mortality", Page.FIT, Message("Mortalidad de los huevos", "Egg mortality"), caption, panels)


def _biomass_against_z(result: Result, fit: EggFit) -> Figure:
    profile, z, se = result.tables["z_profile"], fit.mortality.z, fit.mortality.se
    unit, label = biomass_unit(result.values["biomass"])
    layers: list[Layer] = [Region((z - 2 * se, z + 2 * se), (None, None), "muted")] if se > 0 else []
    layers.append(Line(profile["z"], np.array(profile["biomass"]) / unit, ESTIMATORS[fit.estimator]))
    used = Message("Z usada", "Z in use")
    layers.append(Points([z], [result.values["biomass"] / unit], used, colour=1, size=10))
    caption = Message(
        "Biomasa reproductiva total al fijar la mortalidad de los huevos en cada valor.",
        "Total spawning biomass with the egg mortality held at each value.",
    )
    band = Message(
        "La franja abarca dos errores estándar de Z a cada lado.", "The band spans two standard errors of Z each way."
    )
    panel = Panel(Axis(QUANTITIES["z"].heading), Axis(label, low=0), layers)
    caption = joined([caption, band]) if se > 0 else caption
    return Figure("biomass_against_z", Page.DIAGNOSTICS, TABLES["z_profile"], caption, [panel], compare=True)


def _residuals(fit: EggFit) -> Figure:
    eggs = fit.stations.eggs
    h, w, mu = eggs.density, fit.stations.weight[eggs.station], fit.fitted("glm")
    deviance = 2 * w * (h * np.log(np.where(h > 0, h / mu, 1)) - (h - mu))
    residuals = {
        "glm": np.sign(h - mu) * np.sqrt(np.maximum(deviance, 0)),
        "nls": np.sqrt(w) * (h - fit.fitted("nls")),
        "informe": fit.mortalities["informe"].residuals,
    }
    label = Message("Residuo tipificado", "Scaled residual")
    panels = [qq_panel(_scaled(values), ESTIMATORS[name], label) for name, values in residuals.items() if len(values)]
    caption = Message(
        "Residuos de la curva de mortalidad frente a los cuantiles de una normal: de devianza en el GLM, y por clase "
        "de edad en la regresión de INIDEP. Los huevos se distribuyen en manchas, así que una cola derecha larga es lo "
        "habitual; el remuestreo de estaciones no supone normalidad.",
        "Residuals of the mortality curve against the quantiles of a normal: deviance residuals for the GLM, and by "
        "age class for INIDEP's regression. Eggs are patchy, so a long right tail is usual; resampling the stations "
        "does not assume normality.",
    )
    return qq_figure(panels, caption=caption)


def _scaled(residuals: Array) -> Array:
    return residuals / (np.sqrt(np.mean(residuals**2)) or 1)


def _station_map(result: Result, fit: EggFit) -> Figure:
    stations = fit.stations
    x, y, sizes = stations.longitude, stations.latitude, bubble_sizes(stations.density)
    placed = np.isfinite(x + y)
    layers: list[Layer] = []
    for at, name in enumerate(result.tables["strata"]["stratum"]):
        if (here := placed & stations.positive & (stations.stratum == at)).any():
            layers.append(Points(x[here], y[here], STRATUM(name=name), colour=at, size=sizes[here]))
    if (empty := placed & ~stations.positive).any():
        layers.append(
            Points(x[empty], y[empty], Message("Sin huevos", "No eggs"), colour="ink", symbol="cross", size=6)
        )
    caption: list[Text] = [
        Message(
            "Estaciones de plancton. El área de cada círculo es proporcional a la densidad de huevos de toda edad; la "
            "mayor es de {largest} {unit}.",
            "Plankton stations. Each circle's area is proportional to the density of eggs of all ages; the largest is "
            "{largest} {unit}.",
        )(largest=float(stations.density.max()), unit=result.quantities["density"].unit),
        COAST_CREDIT,
    ]
    title = Message("Distribución de los huevos", "Distribution of the eggs")
    return Figure("station_map", Page.FIT, title, joined(caption), [map_panel(layers)], tall=True)
