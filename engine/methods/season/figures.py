"""The season's figures, and everything that it shows."""

from dataclasses import replace

import numpy as np

from engine.core import (
    Axis,
    Band,
    Bars,
    Display,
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
)
from engine.methods import acoustic
from engine.methods.acoustic.figures import juvenile_line
from engine.methods.acoustic.labels import ABUNDANCE, BIOMASS, LENGTH
from engine.methods.season.details import SeasonDetails
from engine.methods.season.displays import displays, tradeoffs, with_advice
from engine.methods.season.labels import OF_SURVEY, QUANTITIES, QUOTA, RISK, SSB, SURVEY_PREFIX, WEEK

_ADVISED = Message("Recomendada", "Advised")
_REFERENCE = Message("Referencia", "Reference")
_SWAPPED_COLOURS = {1: 2, 2: 1}  # so that the protocol's favourable scenario is green and its unfavourable one orange


def exhibits(result: Result) -> list[Exhibit]:
    details: SeasonDetails = result.details
    shown: list[Exhibit] = [
        *tradeoffs(result),
        *_against_quota(result),
        _weeks(result),
        _lengths(result),
        *displays(result),
    ]
    if details.sensitivity:
        note = Message(
            "Un supuesto sin barra no cambia la cuota, como ocurre cuando actúa sobre un límite que no se alcanza.",
            "An assumption without a bar does not change the quota, as when it acts on a limit that is not reached.",
        )
        shown.append(details.sensitivity.figure(note))
    if details.survey:
        shown += [_of_survey(exhibit) for exhibit in acoustic.METHOD.exhibits(details.survey)]
    return shown


def _of_survey(exhibit: Exhibit) -> Exhibit:
    """The survey's exhibits share one page, behind the season's own."""
    if isinstance(exhibit, Figure):
        exhibit = replace(exhibit, compare=False)
    elif not isinstance(exhibit, Display):
        return exhibit
    page = Page.TABLES if exhibit.page is Page.TABLES else Page.ESTIMATES
    return replace(exhibit, name=SURVEY_PREFIX + exhibit.name, title=OF_SURVEY(label=exhibit.title), page=page)


def _against_quota(result: Result) -> list[Figure]:
    details: SeasonDetails = result.details
    settings, spawners, risks = result.settings, list[Layer](), list[Layer]()
    for outlook in details.chosen_first:
        position = details.season.scenarios.index(outlook.scenario)
        colour = _SWAPPED_COLOURS.get(position, position)
        rows, name = with_advice(outlook.by_f, outlook.advice.row)[0], outlook.scenario.name
        quota = [row.quota for row in rows]
        spawners.append(Band(quota, [row.ssb_low for row in rows], high=[row.ssb_high for row in rows], colour=colour))
        spawners.append(Line(quota, [row.ssb for row in rows], name, colour=colour))
        risks.append(Line(quota, [row.risk for row in rows], name, colour=colour))
    advised = [outlook.advice.row for outlook in details.outlooks]
    quotas, x = [row.quota for row in advised], Axis(QUOTA.heading, low=0)
    spawners.append(Points(quotas, [row.ssb for row in advised], _ADVISED, colour="ink", symbol="diamond", size=10))
    spawners.append(Rule(_REFERENCE, y=settings["pbr"], colour="bad"))
    risks.append(Points(quotas, [row.risk for row in advised], _ADVISED, colour="ink", symbol="diamond", size=10))
    risks.append(Rule(Message("Riesgo aceptado", "Accepted risk"), y=settings["riesgo_max"], colour="bad"))
    return [
        Figure(
            "ssb_by_quota",
            Page.PROJECTION,
            Message("Biomasa desovante según la cuota", "Spawning biomass by quota"),
            Message(
                "Biomasa desovante que queda al desove en cada escenario: mediana y percentiles 2,5 y 97,5. La "
                "referencia es de {pbr:,.0f} t.",
                "Spawning biomass left at spawning in each scenario: median, and 2.5 and 97.5 percentiles. The "
                "reference is {pbr:,.0f} t.",
            )(pbr=settings["pbr"]),
            [Panel(x, Axis(SSB.heading, low=0), spawners)],
            compare=True,
        ),
        Figure(
            "risk_by_quota",
            Page.PROJECTION,
            Message("Riesgo según la cuota", "Risk by quota"),
            Message(
                "Probabilidad de que la biomasa desovante quede bajo {pbr:,.0f} t al desove, en cada escenario.",
                "Chance that the spawning biomass is below {pbr:,.0f} t at spawning, in each scenario.",
            )(pbr=settings["pbr"]),
            [Panel(x, Axis(RISK.label, "percent", low=0), risks)],
            compare=True,
        ),
    ]


def _weeks(result: Result) -> Figure:
    outlook = result.details.chosen
    course, weeks = outlook.course, np.arange(len(outlook.weekly_f))
    layers: list[Layer] = [
        Line(weeks, course.biomass, BIOMASS.label),
        Line(weeks, course.ssb, SSB.label, colour=2),
        Line(weeks, course.cumulative_catch, QUANTITIES["cumulative_catch"].label, colour=1),
        Rule(_REFERENCE, y=result.settings["pbr"], colour="bad"),
    ]
    caption = Message(
        "Medianas al final de cada semana desde el crucero, en el escenario {name} y con la F recomendada. No hay "
        "reclutamiento.",
        "Medians at the end of each week from the survey, in the scenario {name} and at the advised F. There is no "
        "recruitment.",
    )(name=outlook.scenario.name)
    panel = Panel(Axis(WEEK.label, "whole"), Axis(Message("Toneladas", "Tonnes"), low=0), layers)
    title = Message("Biomasa y captura por semana", "Biomass and catch by week")
    return Figure("weeks", Page.PROJECTION, title, caption, [panel], compare=True)


def _lengths(result: Result) -> Figure:
    outlook, marks = result.details.chosen, result.details.season.marks
    layers: list[Layer] = [
        Bars(marks, outlook.catch, QUANTITIES["lengths.catch"].label, colour=1),
        Line(marks, outlook.initial, QUANTITIES["initial"].label),
        Line(marks, outlook.final, QUANTITIES["final"].label, colour=2),
        juvenile_line(result.settings["talla_juvenil"]),
    ]
    caption = Message(
        "Peces por clase de talla al inicio y al desove, y los capturados en toda la temporada: medianas en el "
        "escenario {name}, con la F recomendada.",
        "Fish by length class at the start and at spawning, and those caught in the whole season: medians in the "
        "scenario {name}, at the advised F.",
    )(name=outlook.scenario.name)
    panel = Panel(Axis(LENGTH.heading), Axis(ABUNDANCE.heading, low=0), layers)
    return Figure(
        "lengths",
        Page.PROJECTION,
        Message("Tallas al inicio y al desove", "Lengths at the start and at spawning"),
        caption,
        [panel],
    )
