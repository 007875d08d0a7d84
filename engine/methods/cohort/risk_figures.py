"""The figures of the projection and its advice."""

import numpy as np

from engine.core import (
    Axis,
    Band,
    Choice,
    Figure,
    Layer,
    Line,
    Message,
    Page,
    Panel,
    Period,
    Points,
    Result,
    Rule,
    Text,
    Tradeoff,
)
from engine.fishery.ricker import fit_ricker, ricker_recruits
from engine.methods.cohort.figures import AGES, YEARS, band, limit_rules
from engine.methods.cohort.headline import risk_means
from engine.methods.cohort.labels import QUANTITIES, age_label
from engine.methods.cohort.outcome import Outcome
from engine.methods.cohort.recruitment import given, parents_and_recruits
from engine.methods.cohort.risk import Advice, Outlook

_SCENARIO = Message("Escenario {number}", "Scenario {number}")
_RISK = Axis(QUANTITIES["risk"].label, "percent", low=0)
_MOST_TRAJECTORIES = 6


def variant(outlook: Outlook, advice: Advice) -> Message:
    if len(outlook.scenarios) == 1:
        return Message("BRL {limit:,.0f} t", "Limit {limit:,.0f} t")(limit=advice.limit)
    return Message("Esc. {number}, BRL {limit:,.0f} t", "Scen. {number}, limit {limit:,.0f} t")(
        number=advice.scenario, limit=advice.limit
    )


def risk_figure(outcome: Outcome, outlook: Outlook, *, along_f: bool = False) -> Figure:
    accepted, year = outcome.settings["riesgo_max"], outcome.fit.stock.years[-1] + 1
    curves: list[Layer] = []
    marks: list[Layer] = [Rule(Message("Riesgo aceptado", "Accepted risk"), y=accepted, colour="bad")]
    for colour, advice in enumerate(outlook.advice):
        x = advice.curve["f" if along_f else "catch_next"]
        curves.append(Line(x, advice.curve["risk"], variant(outlook, advice), colour=colour))
        if advice.f_safe > 0:
            label = QUANTITIES["f_safe" if along_f else "abc"].label
            marks.append(Points([advice.f_safe if along_f else advice.abc], [accepted], label, colour="ink", size=9))
    age = age_label(outcome.selectivity.reference_age, outcome.fit.stock.ages)
    if along_f:
        name_of_file, title = "risk_by_f", Message("Riesgo según F", "Risk against F")
        label = Message("F de la edad {age} (por año)", "F at age {age} (per year)")(age=age)
        against = Message("según esa F. El punto es la F segura", "against that F. The point is the safe F")
    else:
        name_of_file, title = "risk", Message("Curva de riesgo", "Risk curve")
        label = Message("Captura de {year} (t)", "Catch in {year} (t)")(year=year)
        against = Message(
            "según la captura que esa F da en {year}. El punto es la CBA",
            "against the catch of that F in {year}. The point is the ABC",
        )(year=year)
    caption = Message(
        "Probabilidad de que, con una F constante, la biomasa reproductora esté bajo la BRL {when}, {against}.",
        "Probability that, at a constant F, the spawning biomass is below the limit {when}, {against}.",
    )(when=risk_means(outcome), against=against)
    panel = Panel(Axis(label, low=0), _RISK, [*curves, *marks])
    return Figure(
        name_of_file, Page.PROJECTION if along_f else Page.SUMMARY, title, caption, [panel], compare=not along_f
    )


def tradeoffs(outcome: Outcome, outlook: Outlook) -> list[Tradeoff]:
    accepted = outcome.settings["riesgo_max"]
    note = Message(
        "Captura de {year}, y riesgo de quedar bajo la BRL {when} si se mantiene su F.",
        "Catch in {year}, and the risk of being below the limit {when} if its F is kept.",
    )(year=outcome.fit.stock.years[-1] + 1, when=risk_means(outcome))
    return [
        Tradeoff(
            Page.PROJECTION,
            variant(outlook, one),
            one.curve["f"],
            one.curve["catch_next"],
            one.curve["risk"],
            accepted,
            Choice(one.f_safe, one.abc, accepted) if one.f_safe > 0 else None,
            note,
        )
        for one in outlook.advice
    ]


def trajectory_figures(outcome: Outcome, outlook: Outlook) -> list[Figure]:
    years, panels = outcome.fit.stock.years, []
    for advice in [one for one in outlook.advice if one.trajectory][:_MOST_TRAJECTORIES]:
        path = advice.trajectory
        ahead = years[-1] + np.arange(len(path["ssb"]))
        layers = [
            *band(outcome, "ssb", 0),
            Band(ahead, path["ssb_low"], high=path["ssb_high"], colour=2),
            Line(years, outcome.fit.series["ssb"], Message("Estimada", "Estimated"), colour=0),
            Line(ahead, path["ssb"], Message("Proyectada", "Projected"), colour=2),
            Rule(Message("BRL", "Limit"), y=advice.limit, colour="bad"),
        ]
        title: Text = variant(outlook, advice) if outlook.advice[1:] else ""
        panels.append(Panel(YEARS, Axis(QUANTITIES["ssb"].heading, low=0), layers, title))
    caption = Message(
        "Biomasa reproductora estimada y proyectada con la F segura: media, y banda entre los percentiles 5 y 95. La "
        "proyección usa la biología media de los últimos años, también en {year}.",
        "Spawning biomass, estimated and projected at the safe F: the mean, and a band from the 5th to the 95th "
        "percentile. The projection uses the mean biology of the last years, in {year} too.",
    )(year=years[-1])
    title = Message("Proyección de reproductores", "Projected spawning biomass")
    return [Figure("projection", Page.PROJECTION, title, caption, panels)] if panels else []


def stock_recruit_figures(result: Result, outlook: Outlook) -> list[Figure]:
    outcome: Outcome = result.details
    fit = outcome.fit
    years, parents, recruits = parents_and_recruits(fit, Period(fit.stock.years[0], fit.stock.years[-1]))
    if not len(years):
        return []
    ssb = np.linspace(0, 1.1 * max(parents.max(), *outlook.limits), 80)
    layers: list[Layer] = []
    for colour, scenario in enumerate(outlook.scenarios):
        is_ricker = scenario.model == "ricker"
        mean = ricker_recruits(ssb, scenario.alpha, scenario.beta) if is_ricker else np.full_like(ssb, scenario.mean)
        label = _SCENARIO(number=colour + 1) if outlook.scenarios[1:] else Message("En la proyección", "As projected")
        layers.append(Line(ssb, mean, label, colour=colour))
    pairs = parents_and_recruits(fit, outlook.scenarios[0].period)[1:]
    is_given = any(given(outcome.settings, key, 0) for key in ("ricker_alfa", "ricker_beta"))
    if (
        outlook.scenarios[0].model == "ricker"
        and is_given
        and len(pairs[0]) >= 3
        and (own := fit_ricker(*pairs))[1] > 0
    ):
        label = Message("Ricker de este ajuste", "This fit's Ricker")
        layers.append(Line(ssb, ricker_recruits(ssb, *own), label, colour="muted", dashed=True))
    layers += [Points(parents, recruits, colour="ink", size=6, names=[f"{year:.0f}" for year in years])]
    caption = Message(
        "Reclutas de edad {age}, rotulados con su año, frente a la biomasa reproductora que los originó. Las líneas "
        "son el reclutamiento medio.",
        "Recruits of age {age}, labelled with their year, against the spawning biomass that bore them. Lines are the "
        "mean recruitment.",
    )(age=fit.stock.ages[0])
    x, y = Axis(QUANTITIES["ssb"].heading, low=0), Axis(result.quantities["recruits"].heading, low=0)
    panel = Panel(x, y, [*layers, *limit_rules(outcome, upright=True)])
    return [
        Figure(
            "stock_recruit",
            Page.PROJECTION,
            Message("Reproductores y reclutas", "Spawners and recruits"),
            caption,
            [panel],
        )
    ]


def selectivity_figure(outcome: Outcome) -> Figure:
    selectivity, ages = outcome.selectivity, outcome.fit.stock.ages
    layers = [Line(ages, selectivity.estimated, QUANTITIES["estimated"].label, markers=True)]
    if not np.array_equal(selectivity.used, selectivity.estimated):
        layers.append(Line(ages, selectivity.used, Message("Dada", "Given"), colour=1, markers=True))
    caption = Message(
        "F de cada edad relativa a la de la edad {age}, en {period}.{given}",
        "F of each age relative to that of age {age}, in {period}.{given}",
    )(
        age=age_label(selectivity.reference_age, ages),
        period=str(selectivity.period),
        given=Message(" La proyección usa la dada.", " The projection uses the given one.") if layers[1:] else "",
    )
    panel = Panel(AGES, Axis(Message("Selección", "Selectivity"), low=0), layers)
    return Figure("selectivity", Page.ESTIMATES, Message("Patrón de selección", "Selectivity"), caption, [panel])
