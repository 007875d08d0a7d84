"""The survey's figures."""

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
    Quantity,
    Result,
    Rule,
    joined,
)
from engine.fishery.maps import COAST_CREDIT, bubble_sizes, map_panel
from engine.methods.acoustic.details import SurveyDetails
from engine.methods.acoustic.displays import displays
from engine.methods.acoustic.headline import CV_IS_A_FLOOR
from engine.methods.acoustic.labels import ABUNDANCE, BIOMASS, LENGTH
from engine.methods.acoustic.latitudes import latitude_bands
from engine.numerics.plots import SHARE_OF_REPLICATES, histogram

_ESTIMATE = Message("Estimación", "Estimate")
_LIMITS = Message("Límites del 95 %", "95 % limits")
_MOST_POINTS = 6000


def exhibits(result: Result) -> list[Exhibit]:
    return [*figures(result), *displays(result)]


def figures(result: Result) -> list[Figure]:
    details = result.details
    drawn = (
        _map(details),
        _by_length(result, "abundance", ABUNDANCE, Page.SUMMARY),
        _by_length(result, "biomass", BIOMASS, Page.ESTIMATES),
        _latitudes(result),
        _replicates(result),
        _length_weight(details),
    )
    return [figure for figure in drawn if figure]


def juvenile_line(length: float) -> Rule:
    return Rule(Message("Talla juvenil", "Juvenile length"), x=length, colour="muted")


def _map(details: SurveyDetails) -> Figure | None:
    intervals, hauls = details.survey.intervals, details.survey.hauls
    placed, hauled = ~np.isnan(intervals.latitude), ~np.isnan(hauls.latitude)
    if not placed.any():
        return None
    empty, echo = np.flatnonzero(placed & (intervals.nasc == 0)), np.flatnonzero(placed & (intervals.nasc > 0))
    x, y, sizes = intervals.longitude, intervals.latitude, bubble_sizes(intervals.nasc[echo], 2, 18)
    layers = [
        Points(x[empty], y[empty], Message("NASC cero", "Zero NASC"), colour="muted", size=2, faint=True),
        Points(x[echo], y[echo], "NASC", size=sizes, faint=True),
        Points(
            hauls.longitude[hauled],
            hauls.latitude[hauled],
            Message("Lances", "Hauls"),
            colour=1,
            symbol="triangle",
            size=5,
        ),
    ]
    caption = Message(
        "Intervalos del crucero y lances. El área de cada círculo es proporcional al NASC; el mayor es de "
        "{largest:,.0f} m²/mn².",
        "The survey's intervals and hauls. The area of each circle follows its NASC; the largest is {largest:,.0f} "
        "m²/nmi².",
    )(largest=intervals.nasc[placed].max())
    panel = map_panel([layer for layer in layers if len(layer.x)])
    title = Message("Mapa de ecos y lances", "Map of echoes and hauls")
    return Figure("map", Page.SUMMARY, title, joined([caption, COAST_CREDIT]), [panel], tall=True)


def _by_length(result: Result, name: str, quantity: Quantity, page: Page) -> Figure:
    table = result.tables["lengths"]
    layers: list[Layer] = [
        Band(table["length"], table[f"{name}_low"], _LIMITS, high=table[f"{name}_high"]),
        Line(table["length"], table[name], _ESTIMATE, markers=len(table["length"]) < 60),
        juvenile_line(result.settings["talla_juvenil"]),
    ]
    caption = Message(
        "{what} por clase de talla, con los percentiles 2,5 y 97,5 de {count:,} réplicas. Son juveniles las clases a "
        "la izquierda de la línea.",
        "{what} by length class, with the 2.5 and 97.5 percentiles of {count:,} replicates. Classes left of the line "
        "are juvenile.",
    )(what=quantity.label, count=result.settings["replicas"])
    title = Message("{what} por talla", "{what} by length")(what=quantity.label)
    panel = Panel(Axis(LENGTH.heading), Axis(quantity.heading, low=0), layers)
    return Figure(f"{name}_by_length", page, title, caption, [panel], compare=True)


def _latitudes(result: Result) -> Figure | None:
    if (bands := latitude_bands(result.details)) is None:
        return None
    middle, juveniles = bands.south + 0.5, bands.juvenile_biomass
    layers = [
        Bars(middle, juveniles, Message("Juveniles", "Juveniles"), colour=4, width=0.85, horizontal=True),
        Bars(middle, bands.biomass, Message("Adultos", "Adults"), base=juveniles, width=0.85, horizontal=True),
    ]
    caption = Message(
        "Biomasa de juveniles (menos de {length:g} cm) y de adultos por grado de latitud. Cada estrato cuenta entero "
        "en el grado de su posición media.",
        "Biomass of juveniles (under {length:g} cm) and adults by degree of latitude. Each stratum counts whole in "
        "the degree of its mean position.",
    )(length=result.settings["talla_juvenil"])
    panel = Panel(Axis(BIOMASS.heading, low=0), Axis(Message("Latitud", "Latitude"), "latitude"), layers)
    return Figure("latitudes", Page.ESTIMATES, Message("Biomasa por latitud", "Biomass by latitude"), caption, [panel])


def _replicates(result: Result) -> Figure:
    values = result.values
    layers: list[Layer] = [
        histogram(result.tables["replicates"]["biomass"], colour=5),
        Rule(_ESTIMATE, x=values["biomass"]),
        Rule(Message("2,5 %", "2.5 %"), x=values["biomass_low"], colour="muted"),
        Rule(Message("97,5 %", "97.5 %"), x=values["biomass_high"], colour="muted"),
    ]
    caption = Message(
        "Biomasa total en {count:,} réplicas, que sortean unidades de muestreo, lances y peces medidos. Su CV es de "
        "{cv:.1%}.",
        "Total biomass in {count:,} replicates, which redraw sampling units, hauls and measured fish. Its CV is "
        "{cv:.1%}.",
    )(count=result.settings["replicas"], cv=values["biomass_cv"])
    title = Message("Incertidumbre de la biomasa", "Uncertainty of the biomass")
    panel = Panel(Axis(BIOMASS.heading), SHARE_OF_REPLICATES, layers)
    return Figure("replicates", Page.ESTIMATES, title, joined([caption, CV_IS_A_FLOOR]), [panel])


def _length_weight(details: SurveyDetails) -> Figure:
    fish, a, b = details.survey.weighed, details.estimate.mean_a, details.length_weight.b
    shown = np.unique(np.column_stack([fish.length, fish.weight]), axis=0)
    thinned = shown[:: len(shown) // _MOST_POINTS + 1]
    reach = fish.length if len(shown) > 1 and np.ptp(fish.length) else details.survey.marks
    lengths = np.linspace(reach.min(), reach.max(), 80)
    layers: list[Layer] = [Line(lengths, a * lengths**b, Message("Curva media", "Mean curve"), colour=1)]
    if len(shown):
        layers.insert(0, Points(thinned[:, 0], thinned[:, 1], Message("Observado", "Observed"), size=4, faint=True))
    caption = Message(
        "Peso de un pez según su talla. La curva es peso = {a:.4g}·talla^{b:.3f}, con el factor a promediado sobre "
        "los peces del crucero.",
        "Weight of one fish by its length. The curve is weight = {a:.4g}·length^{b:.3f}, with the factor a averaged "
        "over the survey's fish.",
    )(a=a, b=b)
    if len(thinned) < len(shown):
        part = Message("Se muestran {some:,} de {every:,} puntos.", "{some:,} of {every:,} points are shown.")
        caption = joined([caption, part(some=len(thinned), every=len(shown))])
    panel = Panel(Axis(LENGTH.heading), Axis(Message("Peso (g)", "Weight (g)"), low=0), layers)
    title = Message("Relación talla-peso", "Length-weight relation")
    return Figure("length_weight", Page.FIT, title, caption, [panel], tall=True)
