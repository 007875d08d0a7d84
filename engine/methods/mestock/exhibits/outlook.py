"""What each multiple of the last F leads to."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.core import Band, Exhibit, Figure, Layer, Line, Message, Page, Panel, Result, Rule, Text, joined, template
from engine.methods.mestock.exhibits.parts import INTERVAL, LIMIT, TARGET, YEARS, axis_of, printed

_PAST_YEARS = 15
_PAST = Message("Historia", "History")
_ONLY_PARAMETERS = Message(
    "Los riesgos reflejan sólo el error de los parámetros, sin variabilidad del reclutamiento; para incluirla, use "
    "`proyeccion_estocastica`.",
    "The risks carry only the error of the parameters, with no recruitment variability; to include it, use "
    "`proyeccion_estocastica`.",
)
_DECISION = Message(
    "B/B₀ y riesgos en {year}, con múltiplos de la F de {last}. La captura a largo plazo es el promedio de los últimos "
    "cinco años.",
    "B/B₀ and risks in {year}, under multiples of the F of {last}. Long-term catch is the mean of the last five years.",
)
_BOTH_ERRORS = Message(
    "Cada una de las {count:,} réplicas sortea los parámetros y los reclutamientos futuros (σ = {sigma:.3g}).",
    "Each of the {count:,} replicates draws the parameters and the future recruitments (σ = {sigma:.3g}).",
)
_MEDIANS = Message(
    "B/B₀ y las capturas son medianas. Como en el ajuste, la curva stock-recluta es la mediana del reclutamiento: su "
    "promedio es un {excess:.0%} mayor que en la proyección sin desvíos.",
    "B/B₀ and catches are medians. As in the fit, the stock-recruit curve is the median of recruitment: its mean is "
    "{excess:.0%} higher than in the projection without deviations.",
)


def exhibits(result: Result) -> Iterator[Exhibit]:
    settings, last = result.settings, result.values["year"]
    decision = _DECISION(year=last + settings["años_proyeccion"], last=last)
    columns = ("multiplier", "depletion", "risk_target", "risk_limit", "catch_first", "catch_long")
    yield printed(result, "decision", Page.PROJECTION, columns, joined([decision, _ONLY_PARAMETERS]))
    yield _projection(result)
    if "stochastic_decision" in result.tables:
        drawn = _BOTH_ERRORS(count=settings["replicas"], sigma=settings["sigma_r"])
        caption = joined([decision, drawn, _MEDIANS(excess=np.expm1(settings["sigma_r"] ** 2 / 2))])
        columns_drawn = ("multiplier", "depletion_median", *columns[2:4], "risk_limit_ever", *columns[4:])
        yield printed(result, "stochastic_decision", Page.PROJECTION, columns_drawn, caption)
        yield from _stochastic(result, drawn)


def _by_multiplier(result: Result, table: str) -> Iterator[tuple[Text, dict[str, np.ndarray]]]:
    multipliers = result.settings["multiplicadores"]
    parts = {name: np.split(np.asarray(cells), len(multipliers)) for name, cells in result.tables[table].items()}
    for at, multiplier in enumerate(multipliers):
        yield template("F × {x:g}", x=round(multiplier, 4)), {name: cells[at] for name, cells in parts.items()}


def _projection(result: Result) -> Figure:
    years, values, panels = result.tables["years"], result.values, []
    limit = result.settings["limite"] * values["b0"]
    references = {
        "ssb": [Rule(TARGET, y=values["b_target"], colour="good"), Rule(LIMIT, y=limit, colour="bad")],
        "catch": [Rule(Message("RMS", "MSY"), y=values["msy"], colour="muted")] if values["msy"] > 0 else [],
    }
    for name, past in (("ssb", years["ssb"]), ("catch", years["landings"])):
        layers: list[Layer] = [Line(years["year"][-_PAST_YEARS:], past[-_PAST_YEARS:], _PAST, colour="ink")]
        for colour, (label, path) in enumerate(_by_multiplier(result, "projection")):
            layers.append(Line([values["year"], *path["year"]], [past[-1], *path[name]], label, colour=colour))
        panels.append(Panel(YEARS, axis_of(name), [*layers, *references[name]]))
    caption = Message(
        "Biomasa desovante y captura con múltiplos de la F de {year} y reclutamientos sin desvíos.",
        "Spawning biomass and catch under multiples of the F of {year}, with recruitments free of deviations.",
    )(year=values["year"])
    return Figure("projection", Page.PROJECTION, Message("Proyección", "Projection"), caption, panels)


def _stochastic(result: Result, drawn: Message) -> Iterator[Figure]:
    settings, paths = result.settings, list(_by_multiplier(result, "stochastic_projection"))
    rules = Rule(TARGET, y=settings["objetivo"], colour="good"), Rule(LIMIT, y=settings["limite"], colour="bad")
    highest = max(1.05 * result.tables["stochastic_projection"]["depletion_high"].max(), 1.0)
    fans, shared = [], replace(axis_of("depletion"), high=highest)
    for label, path in paths:
        band = Band(path["year"], path["depletion_low"], INTERVAL, high=path["depletion_high"])
        median = Line(path["year"], path["depletion_median"], Message("Mediana", "Median"))
        fans.append(Panel(YEARS, shared, [band, median, *rules], label))
    caption = Message("B/B₀ proyectada con cada múltiplo de F.", "Projected B/B₀ under each multiple of F.")
    title = Message("Proyección estocástica", "Stochastic projection")
    yield Figure("stochastic_projection", Page.PROJECTION, title, joined([caption, drawn]), fans)
    risks = [
        Panel(
            YEARS,
            axis_of(name),
            [Line(path["year"], path[name], label, colour=at) for at, (label, path) in enumerate(paths)],
        )
        for name in ("risk_target", "risk_limit")
    ]
    caption = Message(
        "Probabilidad de que la biomasa desovante de cada año quede bajo el objetivo y bajo el límite.",
        "Chance that each year's spawning biomass is below the target and below the limit.",
    )
    yield Figure(
        "stochastic_risks", Page.PROJECTION, Message("Riesgo por año", "Risk by year"), joined([caption, drawn]), risks
    )
