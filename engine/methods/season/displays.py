"""The decision tables, and the trade of quota for risk."""

from bisect import bisect_left
from dataclasses import astuple

from engine.core import Choice, Display, Message, Page, Quantity, Result, Settings, Tone, Tradeoff
from engine.methods.season.details import Outlook
from engine.methods.season.headline import reading_of_f
from engine.methods.season.labels import LIMITED_BY, QUOTA, RISK, SCENARIO, SSB
from engine.methods.season.outcomes import Row

_MEDIAN, _LOW, _HIGH = (
    Quantity(label, decimals=0)
    for label in (Message("Mediana", "Median"), Message("2,5 %", "2.5 %"), Message("97,5 %", "97.5 %"))
)
_F = Quantity("F", decimals=3)
_RATE = Quantity(Message("Tasa E", "Rate E"), decimals=3)
# By the field of `Row`: the upper header and the column.
_COLUMNS = {
    "f": ("", _F),
    "exploitation_rate": ("", _RATE),
    "quota": (QUOTA.heading, _MEDIAN),
    "quota_low": (QUOTA.heading, _LOW),
    "quota_high": (QUOTA.heading, _HIGH),
    "ssb": (SSB.heading, _MEDIAN),
    "ssb_low": (SSB.heading, _LOW),
    "risk": ("", RISK),
    "harvest_fraction": ("", Quantity(Message("Extraído", "Taken"), percent=True)),
    "juvenile_number": ("", Quantity(Message("Juveniles", "Juveniles"), percent=True)),
}
_CAPTION = Message(
    "Escenario {name}; la fila destacada es la recomendada. Riesgo: probabilidad de que al desove queden menos de "
    "{pbr:,.0f} t de desovantes. Verde, hasta la mitad del aceptado ({risk:.1%}); amarillo, hasta el aceptado; rojo, "
    "por encima; gris, riesgo aceptable pero tasa mayor que {rate:g}. F (1/año) es el {reading}. Extraído: cuota sobre "
    "biomasa inicial. Juveniles: en número, en la captura.",
    "Scenario {name}; the row that stands out is the advised one. Risk: the chance that under {pbr:,.0f} t of spawners "
    "are left at spawning. Green, up to half the accepted ({risk:.1%}); yellow, up to the accepted; red, above it; "
    "grey, an acceptable risk but a rate above {rate:g}. F (1/year) is {reading}. Taken: quota over initial biomass. "
    "Juveniles: by number, in the catch.",
)
_RISK_ALONE = Message(
    "Aquí no se aplica la tasa máxima de {rate:g}.",
    "The highest rate of {rate:g} is not applied here.",
)


def tradeoffs(result: Result) -> list[Tradeoff]:
    return [_tradeoff(outlook, result.settings) for outlook in result.details.chosen_first]


def displays(result: Result) -> list[Display]:
    outlooks = result.details.chosen_first
    by_f = ("decision_table", Page.SUMMARY, Message("Tabla de decisión", "Decision table"))
    by_rate = ("rate_table", Page.PROJECTION, Message("Tabla de decisión por tasa", "Decision table by rate"))
    return [
        *(_decision_table(*by_f, outlook, outlook.by_f, result) for outlook in outlooks),
        _advice_table(result),
        *(_decision_table(*by_rate, outlook, outlook.by_rate, result) for outlook in outlooks),
        _scenario_table(result),
    ]


def with_advice(rows: list[Row], advised: Row) -> tuple[list[Row], int]:
    """The rows with the advised one in its place, instead of any at the same F, and that place."""
    others = [row for row in rows if abs(row.f - advised.f) > 1e-9]
    at = bisect_left([row.f for row in others], advised.f)
    return [*others[:at], advised, *others[at:]], at


def _tradeoff(outlook: Outlook, settings: Settings) -> Tradeoff:
    rows, advised = with_advice(outlook.by_f, outlook.advice.row)[0], outlook.advice.row
    return Tradeoff(
        Page.SUMMARY,
        outlook.scenario.name,
        [row.f for row in rows],
        [row.quota for row in rows],
        [row.risk for row in rows],
        settings["riesgo_max"],
        None if outlook.advice.limited_by == "closed" else Choice(advised.f, advised.quota, advised.risk),
        _RISK_ALONE(rate=settings["tasa_max"]),
    )


def _decision_table(
    name: str, page: Page, title: Message, outlook: Outlook, rows: list[Row], result: Result
) -> Display:
    settings = result.settings
    rows, advised = with_advice(rows, outlook.advice.row)
    caption = _CAPTION(
        name=outlook.scenario.name,
        pbr=settings["pbr"],
        risk=settings["riesgo_max"],
        rate=settings["tasa_max"],
        reading=reading_of_f(result),
    )
    return Display(
        name,
        page,
        title,
        [column for _, column in _COLUMNS.values()],
        [[getattr(row, field) for field in _COLUMNS] for row in rows],
        caption,
        groups=[group for group, _ in _COLUMNS.values()],
        variant=outlook.scenario.name,
        tones=[_tone(row, settings) for row in rows],
        marked=advised,
    )


def _tone(row: Row, settings: Settings) -> Tone:
    if row.risk > settings["riesgo_max"]:
        return "bad"
    if row.exploitation_rate > settings["tasa_max"] + 1e-12:
        return "muted"
    return "good" if row.risk <= settings["riesgo_max"] / 2 else "caution"


def _advice_table(result: Result) -> Display:
    details, table = result.details, result.tables["advice"]
    columns = {
        "scenario": SCENARIO,
        "quota": QUOTA,
        "f": _F,
        "exploitation_rate": _RATE,
        "ssb": SSB,
        "risk": RISK,
        "limited_by": LIMITED_BY,
    }
    caption = Message(
        "La mayor cuota que respeta la tasa de explotación máxima y el riesgo aceptado (medianas). F es el {reading}.",
        "The largest quota within the highest exploitation rate and the accepted risk (medians). F is {reading}.",
    )
    return Display(
        "advice_table",
        Page.PROJECTION,
        Message("Recomendación por escenario", "Advice by scenario"),
        list(columns.values()),
        list(zip(*(table[name] for name in columns), strict=True)),
        caption(reading=reading_of_f(result)),
        marked=details.season.scenarios.index(details.season.chosen),
    )


def _scenario_table(result: Result) -> Display:
    names = (
        Message("M de adultos", "M of adults"),
        Message("M de reclutas", "M of recruits"),
        Message("M de pre-reclutas", "M of pre-recruits"),
        "k",
        "L∞ (cm)",
    )
    recruits, adults = result.settings["tallas_m"]
    caption = Message(
        "Mortalidad natural y crecimiento de von Bertalanffy, con tasas por año. Son reclutas desde {recruits:g} cm y "
        "adultos desde {adults:g} cm.",
        "Natural mortality and von Bertalanffy growth, with rates per year. Fish are recruits from {recruits:g} cm and "
        "adults from {adults:g} cm.",
    )
    return Display(
        "scenario_table",
        Page.PROJECTION,
        Message("Escenarios ambientales", "Environmental scenarios"),
        [SCENARIO, *(Quantity(name, decimals=2) for name in names)],
        [astuple(scenario) for scenario in result.details.season.scenarios],
        caption(recruits=recruits, adults=adults),
    )
