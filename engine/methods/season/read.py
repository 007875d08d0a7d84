"""From the sheets and settings to a clean `Season`."""

import numpy as np

from engine.core import NOT_NEGATIVE, Fault, InputError, Message, fold
from engine.core.limits import MAX_F_VALUES
from engine.files import Column, Expect, Inputs, Records, Table, find_records
from engine.methods.acoustic.checks import FEW_REPLICATES
from engine.methods.acoustic.classes import MOST_NUMBERS, read_marks
from engine.methods.acoustic.read import attempt
from engine.methods.acoustic.survey import Floats, Survey
from engine.methods.season.abundance import read_abundance
from engine.methods.season.scenarios import scenarios_of
from engine.methods.season.season import Scenario, Season

_SURVEY_SHEETS = ("Acustica", "Estratos", "Tallas", "FuerzaBlanco")
_WEEK_COLUMNS = (Column("Semana", ("Week",)), Column("F relativo", ("F relativa", "Relative F")))

_NO_FISH = Message(
    "Falta la abundancia inicial. Agregue la hoja Abundancia, o las hojas del crucero: {sheets}.",
    "The starting numbers are missing. Add the sheet Abundancia, or the survey's sheets: {sheets}.",
)
_PAST_SPAWNING = Message(
    "la temporada termina en la semana {last}, después de las {weeks} de `semanas_desove`. Acórtela, o adelante "
    "`semana_inicio`.",
    "the season ends in week {last}, after the {weeks} of `semanas_desove`. Shorten it, or bring "
    "`semana_inicio` forward.",
)
_WEEK_OUTSIDE = Message(
    "la semana {week:.0f} está fuera de 1 a {weeks}, las de `semanas_desove`.",
    "week {week:.0f} is outside 1 to {weeks}, those of `semanas_desove`.",
)
_WEEK_TWICE = Message("la semana {week:.0f} está dos veces.", "week {week:.0f} is there twice.")
_ALL_CLOSED = Message(
    "no hay ninguna semana abierta: todas las F relativas son 0.", "no week is open: every relative F is 0."
)
_SELECTIVITY = Message("debe ser mayor que `l50`.", "it must be above `l50`.")
_M_LENGTHS = Message(
    "la talla de los reclutas va primero, y no puede ser mayor que la de los adultos.",
    "the recruits' length goes first, and cannot be above the adults'.",
)
_UNKNOWN_SCENARIO = Message(
    "no existe el escenario «{name}». Los escenarios son: {names}.",
    "there is no scenario “{name}”. The scenarios are: {names}.",
)
_TOO_MANY_F = Message(
    "da más de {limit:,} valores de F hasta `f_max`.", "it gives over {limit:,} values of F up to `f_max`."
)
_TOO_MANY_WEEKS = Message(
    "con {weeks} semanas, el límite es {limit:,} réplicas.", "with {weeks} weeks, the limit is {limit:,} replicates."
)
_BOTH = Message(
    "El libro tiene la hoja Abundancia y también hojas del crucero: se usó Abundancia.",
    "The workbook has the sheet Abundancia and survey sheets too: Abundancia was used.",
)
_NO_SURVEY_ERROR = Message(
    "Abundancia tiene una sola columna y `cv_abundancia` es 0: el riesgo ignora el error del crucero.",
    "Abundancia has one column and `cv_abundancia` is 0: the risk ignores the survey's error.",
)
_FEW_REPLICATES = Message(
    "Hay menos de {few} réplicas ({count}{source}): los riesgos y los límites son poco precisos.",
    "There are fewer than {few} replicates ({count}{source}): risks and limits are imprecise.",
)
_ONE_A_COLUMN = Message(", una por columna de Abundancia", ", one for each column of Abundancia")
_DEFAULT_MATURITY = Message(
    "Se usó la madurez por omisión de la anchoveta. Cambia de un crucero a otro: dé `madurez_a` y `madurez_b`.",
    "The default maturity of anchoveta was used. It changes from survey to survey: give `madurez_a` and `madurez_b`.",
)
_WEEKS_REPLACE = Message(
    "La hoja Semanas reparte la pesca: no se usaron `semana_inicio` ni `semanas_temporada`.",
    "The sheet Semanas spreads the fishing: `semana_inicio` and `semanas_temporada` were not used.",
)


def read(inputs: Inputs) -> Season:
    _check_settings(inputs)
    relative_f = attempt(inputs, lambda: _read_relative_f(inputs))
    scenarios = attempt(inputs, lambda: scenarios_of(inputs))
    chosen = _choose(inputs, scenarios) if scenarios else None
    marks = read_marks(inputs)
    fish = _read_fish(inputs, marks)
    inputs.stop_if_faulty()
    assert relative_f is not None and scenarios and chosen
    _check_replicates(inputs, 0 if isinstance(fish, Survey) else len(fish))
    return Season(marks, fish, scenarios, chosen, relative_f)


def find_week_records(table: Table) -> Records:
    return find_records(table, _WEEK_COLUMNS)


def _check_settings(inputs: Inputs) -> None:
    settings = inputs.settings
    if settings["l75"] <= settings["l50"]:
        inputs.fault(_SELECTIVITY, key="l75")
    if settings["tallas_m"][0] > settings["tallas_m"][1]:
        inputs.fault(_M_LENGTHS, key="tallas_m")
    if settings["f_max"] / settings["f_paso"] >= MAX_F_VALUES:
        inputs.fault(_TOO_MANY_F(limit=MAX_F_VALUES), key="f_paso")
    if not {"madurez_a", "madurez_b"} <= settings.given:
        inputs.warn(_DEFAULT_MATURITY)


def _read_fish(inputs: Inputs, marks: Floats) -> Survey | Floats:
    has_survey = any(inputs.has(name) for name in _SURVEY_SHEETS)
    if inputs.has("Abundancia"):
        if has_survey:
            inputs.warn(_BOTH)
        inputs.require("peso_a", "peso_b")
        return read_abundance(inputs, marks)
    if not has_survey:
        raise InputError([Fault(_NO_FISH(sheets=_SURVEY_SHEETS), missing_table="Abundancia")])
    return inputs.read_base()


def _read_relative_f(inputs: Inputs) -> Floats | None:
    """None when a setting that it needs was refused."""
    weeks, first, length = (inputs.settings[key] for key in ("semanas_desove", "semana_inicio", "semanas_temporada"))
    if table := inputs.optional_table("Semanas"):
        if length is not None:
            inputs.warn(_WEEKS_REPLACE)
        return _read_weeks(table, weeks) if weeks else None
    inputs.require("semanas_temporada")
    if weeks is None or length is None:
        return None
    if (last := first + length - 1) > weeks:
        inputs.fault(_PAST_SPAWNING(last=last, weeks=weeks), key="semanas_temporada")
    week = np.arange(1, weeks + 1)
    return ((week >= first) & (week <= last)).astype(float)


def _read_weeks(table: Table, weeks: int) -> Floats:
    records = find_week_records(table)
    numbers, shares = (
        records.numbers("Semana", Expect(whole=True)),
        records.numbers("F relativo", Expect(NOT_NEGATIVE, blank=0)),
    )
    relative_f, seen = np.zeros(weeks), set()
    for row, week in enumerate(numbers.tolist()):
        if week in seen:
            records.fault(_WEEK_TWICE(week=week), row, "Semana")
        elif 1 <= week <= weeks:
            relative_f[int(week) - 1] = shares[row]
        elif not np.isnan(week):
            records.fault(_WEEK_OUTSIDE(week=week, weeks=weeks), row, "Semana")
        seen.add(week)
    if not shares.any():
        table.fault(_ALL_CLOSED)
    return relative_f / (relative_f.max() or 1)


def _choose(inputs: Inputs, scenarios: tuple[Scenario, ...]) -> Scenario | None:
    name = inputs.settings["escenario"]
    chosen = next((one for one in scenarios if name is None or fold(one.name) == fold(name)), None)
    if chosen is None:
        inputs.fault(_UNKNOWN_SCENARIO(name=name, names=[one.name for one in scenarios]), key="escenario")
    return chosen


def _check_replicates(inputs: Inputs, columns: int) -> None:
    settings = inputs.settings
    count, weeks = columns if columns > 1 else settings["replicas"], settings["semanas_desove"]
    if count * weeks > MOST_NUMBERS // 2:
        inputs.fault(_TOO_MANY_WEEKS(weeks=weeks, limit=MOST_NUMBERS // 2 // weeks), key="replicas")
    if columns == 1 and settings["cv_abundancia"] == 0:
        inputs.warn(_NO_SURVEY_ERROR)
    if count < FEW_REPLICATES:
        inputs.warn(_FEW_REPLICATES(few=FEW_REPLICATES, count=count, source=_ONE_A_COLUMN if columns > 1 else ""))
