"""The scenarios, and another assessment beside this one."""

from collections.abc import Iterator

from engine.core import Exhibit, Figure, Layer, Line, Message, Page, Panel, Result, joined
from engine.methods.mestock.exhibits.parts import YEARS, axis_of, error_band, printed, rows_where
from engine.methods.mestock.labels import TABLES

_SCENARIOS = Message(
    "S1 es el modelo dado; S2 estima además k y la talla del recluta; S3, también M; S4, también h.",
    "S1 is the model as given; S2 also estimates k and the recruit's length; S3 also M; S4 also h.",
)
_NOT_DRAWN = Message(
    "No se dibuja, por su escala inverosímil: {names}.", "Not drawn, for its implausible scale: {names}."
)


def exhibits(result: Result) -> Iterator[Exhibit]:
    if "scenarios" in result.tables:
        yield from _scenarios(result)
    if "comparison" in result.tables:
        yield from _comparison(result)


def _scenarios(result: Result) -> Iterator[Exhibit]:
    table = result.tables["scenarios"]
    hidden = [name for name, implausible in zip(table["scenario"], table["implausible"], strict=True) if implausible]
    paths = {
        colour: (name, rows_where(result.tables["scenario_years"], "scenario", name))
        for colour, name in enumerate(table["scenario"])
        if name not in hidden
    }
    panels = [
        Panel(
            YEARS,
            axis_of(series),
            [Line(path["year"], path[series], name, colour=at) for at, (name, path) in paths.items()],
        )
        for series in ("ssb", "depletion")
    ]
    if paths:
        caption = joined([_SCENARIOS, _NOT_DRAWN(names=hidden)]) if hidden else _SCENARIOS
        yield Figure("scenarios", Page.SENSITIVITY, TABLES["scenarios"], caption, panels)
    yield printed(result, "scenarios", Page.SENSITIVITY, list(table), _SCENARIOS)


def _comparison(result: Result) -> Iterator[Exhibit]:
    table, name = result.tables["comparison"], result.details.other
    runs = [
        ("ssb", Message("Esta corrida", "This run"), result.values["implausible"]),
        ("ssb_other", name, result.values["other_implausible"]),
    ]
    layers: list[Layer] = []
    for colour, (column, label, implausible) in enumerate(runs):
        if not implausible:
            layers += [*error_band(table, column, colour, ""), Line(table["year"], table[column], label, colour=colour)]
    caption = Message(
        "Biomasa desovante de esta corrida y de {name} en sus años comunes, con intervalos del 95 %.",
        "Spawning biomass of this run and of {name} in their common years, with 95 % intervals.",
    )(name=name)
    if hidden := [label for _, label, implausible in runs if implausible]:
        caption = joined([caption, _NOT_DRAWN(names=hidden)])
    if layers and len(table["year"]):
        title = Message("Comparación con otro archivo", "Comparison with another file")
        yield Figure("comparison", Page.SENSITIVITY, title, caption, [Panel(YEARS, axis_of("ssb"), layers)])
    caption = Message(
        "Log-verosimilitud negativa de esta corrida y de {name}. Una diferencia mayor que 2 es significativa sólo si "
        "ese componente tiene los mismos datos y ponderaciones en ambas.",
        "Negative log-likelihood of this run and of {name}. A difference above 2 is significant only if that "
        "component has the same data and weights in both.",
    )(name=name)
    yield printed(result, "comparison_nll", Page.SENSITIVITY, list(result.tables["comparison_nll"]), caption)
