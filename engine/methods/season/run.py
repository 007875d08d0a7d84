"""The stages of a season, and its `Result`."""

from dataclasses import asdict, fields, replace
from typing import Any

import numpy as np

from engine.core import Columns, Message, Progress, Result, Settings
from engine.methods import acoustic
from engine.methods.acoustic.survey import Floats, Survey
from engine.methods.season.advice import advise, f_for_rate, table_f
from engine.methods.season.checks import season_checks, season_warnings
from engine.methods.season.details import Outlook, SeasonDetails
from engine.methods.season.labels import OF_SURVEY, QUOTA, SURVEY_PREFIX
from engine.methods.season.model import Start, Stock, draw_start
from engine.methods.season.outcomes import Row, decision_rows, medians, project, weekly_course
from engine.methods.season.season import Season
from engine.methods.season.sensitivity import Assumptions, quota_error, variations
from engine.numerics.sensitivity import vary

_SCENARIO = Message("Escenario {name}", "Scenario {name}")
# In projections of all the replicates.
_SURVEY_COST, _ADVICE_COST, _SENSITIVITY_COST = 40, 5, 50


def run(season: Season, settings: Settings, progress: Progress) -> Result:
    rows = len(table_f(settings["f_max"], settings["f_paso"])) + len(settings["tasas"]) + _ADVICE_COST
    surveying, *projecting, checking, varying = progress.split(
        ("", _SURVEY_COST * isinstance(season.fish, Survey)),
        *((_SCENARIO(name=scenario.name), rows) for scenario in season.scenarios),
        (Message("Verificaciones", "Checks"), _ADVICE_COST),
        (Message("Sensibilidad", "Sensitivity"), _SENSITIVITY_COST * settings["sensibilidad"]),
    )
    start, survey = _start(season, settings, surveying)
    base = Assumptions(start, season.chosen, season.relative_f, settings)
    outlooks = [
        _outlook(replace(base, scenario=scenario).stock(), settings, part)
        for scenario, part in zip(season.scenarios, projecting, strict=True)
    ]
    advice = outlooks[season.scenarios.index(season.chosen)].advice
    checking.report()
    stock = base.stock()
    initial_biomass = stock.biomass(stock.numbers)
    other_reading, error = base.with_other_reading().advice(checking), quota_error(base, advice, checking)
    sensitivity = None
    if settings["sensibilidad"]:
        sensitivity = vary(QUOTA, advice.row.quota, variations(base, season.scenarios), varying)
    details = SeasonDetails(season, outlooks, initial_biomass, other_reading, error, survey, sensitivity)

    result = Result(
        _values(details),
        _tables(details),
        warnings=season_warnings(details, settings),
        checks=season_checks(details, settings),
        derived={"escenario": season.chosen.name} if settings["escenario"] is None else {},
        details=details,
    )
    if sensitivity:
        result.tables["sensitivity"] = sensitivity.table
        result.quantities |= sensitivity.quantities
        result.warnings += sensitivity.warnings
    if survey:
        _add_survey(result, survey)
    return result


def _start(season: Season, settings: Settings, progress: Progress) -> tuple[Start, Result | None]:
    if isinstance(season.fish, Survey):
        survey = acoustic.METHOD.run(season.fish, settings, progress)
        replicates, b = survey.details.replicates, survey.values["b"]
        return draw_start(season.marks, replicates.abundance, replicates.a, b, settings["semilla"]), survey
    numbers = season.fish if len(season.fish) > 1 else np.repeat(season.fish, settings["replicas"], axis=0)
    a = np.full(len(numbers), settings["peso_a"])
    return draw_start(season.marks, numbers, a, settings["peso_b"], settings["semilla"]), None


def _outlook(stock: Stock, settings: Settings, progress: Progress) -> Outlook:
    grid = table_f(settings["f_max"], settings["f_paso"])
    solved = {rate: f_for_rate(rate, stock.scenario.m_adults, settings["f_max"]) for rate in sorted(settings["tasas"])}
    rates = {rate: f for rate, f in solved.items() if f is not None}
    tabulating, advising = progress.split(("", len(grid) + len(rates)), ("", _ADVICE_COST))
    rows = decision_rows(stock, [*grid, *rates.values()], settings["pbr"], tabulating)
    by_rate = [replace(row, exploitation_rate=rate) for row, rate in zip(rows[len(grid) :], rates, strict=True)]
    advising.report()
    advice = advise(stock, settings, progress)
    f = advice.row.f
    catch, final = project(stock, f, progress)
    by_length = (medians(numbers.T, progress) for numbers in (stock.numbers, final, catch))
    weekly_f = np.append(0, f * stock.f_by_week)
    return Outlook(
        stock.scenario, rows[: len(grid)], by_rate, advice, weekly_f, weekly_course(stock, f, progress), *by_length
    )


def _values(details: SeasonDetails) -> dict[str, Any]:
    chosen = details.chosen
    return asdict(chosen.advice.row) | {
        "limited_by": chosen.advice.limited_by,
        "quota_other_reading": details.other_reading.row.quota,
        "initial_biomass": float(chosen.course.biomass[0]),
        "initial_ssb": float(chosen.course.ssb[0]),
        "n_replicates": len(details.initial_biomass),
    }


def _tables(details: SeasonDetails) -> dict[str, Columns]:
    outlooks, marks = details.outlooks, details.season.marks
    weeks = [{"week": np.arange(len(one.weekly_f)), "f": one.weekly_f, **asdict(one.course)} for one in outlooks]
    lengths = [{"length": marks, "initial": one.initial, "final": one.final, "catch": one.catch} for one in outlooks]
    limits = {"limited_by": [one.advice.limited_by for one in outlooks]}
    return {
        "decision": _columns([row for one in outlooks for row in one.by_f]),
        "by_rate": _columns([row for one in outlooks for row in one.by_rate]),
        "advice": _columns([one.advice.row for one in outlooks]) | limits,
        "weeks": _stacked(outlooks, weeks),
        "lengths": _stacked(outlooks, lengths),
    }


def _columns(rows: list[Row]) -> dict[str, Any]:
    return {field.name: [getattr(row, field.name) for row in rows] for field in fields(Row)}


def _stacked(outlooks: list[Outlook], tables: list[dict[str, Any]]) -> Columns:
    """One table for each scenario, in long form."""
    columns: dict[str, Floats] = {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}
    height = len(next(iter(tables[0].values())))
    return {"scenario": [one.scenario.name for one in outlooks for _ in range(height)], **columns}


def _add_survey(result: Result, survey: Result) -> None:
    result.values |= {SURVEY_PREFIX + name: value for name, value in survey.values.items()}
    result.tables |= {SURVEY_PREFIX + name: table for name, table in survey.tables.items()}
    result.checks += [
        replace(one, name=SURVEY_PREFIX + one.name, label=OF_SURVEY(label=one.label)) for one in survey.checks
    ]
    result.warnings += survey.warnings
    result.derived |= survey.derived
