"""Puts the index into MESTOCK's series, after showing what would change."""

import math

from engine.core import (
    YEAR,
    Assessment,
    Display,
    Fault,
    Grid,
    Handover,
    InputError,
    Message,
    Page,
    Proposal,
    Quantity,
    Result,
    Text,
    Tone,
    cell_text,
    joined,
)
from engine.core.assessment import SOURCE_SHEET
from engine.core.presentation import is_simulated
from engine.files import Inputs
from engine.methods.cpue.estimable import FEW_ROWS
from engine.numerics.checks import listed

_TARGET = "mestock"
_CV_KEY = "cv_cpue"
_SOURCE_LINE = "CPUErel: índice escalado de la estandarización de CPUE"

_NOTHING_OPEN = Message(
    "La pestaña MESTOCK no tiene series. Abra allí la evaluación, con sus desembarques, y vuelva a enviar el índice.",
    "The MESTOCK tab has no series. Open the assessment there, with its landings, and send the index again.",
)
_NOT_CONVERGED = Message(
    "El ajuste no convergió, y su índice no puede enviarse.", "The fit did not converge, so its index cannot be sent."
)
_NO_COMMON_YEARS = Message(
    "El índice (por «{name}», de {first} a {last}) no comparte al menos dos años con la serie de MESTOCK "
    "({start}-{end}). Estandarice por año, o complete esa serie.",
    "The index (by “{name}”, {first} to {last}) does not share two years or more with MESTOCK's series "
    "({start}-{end}). Standardise by year, or extend that series.",
)
_REPLACES = Message(
    "El índice escalado pasa a ser la CPUE de {count} años.", "The scaled index becomes the CPUE of {count} years."
)
_CLEARED = Message(
    "Se borra la CPUE anterior de {years}: está en otra escala y no puede mezclarse con la nueva.",
    "The earlier CPUE of {years} is cleared: it is on another scale, and cannot be mixed with the new one.",
)
_OUTSIDE = Message("Quedan fuera de la serie: {years}.", "Outside the series, and left out: {years}.")
_THIN = Message(
    "Con menos de {few} viajes, poco fiables: {years}. Conviene borrar luego esos valores en Series.",
    "With fewer than {few} trips, and unreliable: {years}. Those values are best cleared afterwards in Series.",
)
_CV_KEPT = Message("El CV de MESTOCK no cambia.", "MESTOCK's CV stays as it is.")
_CV_SENT = Message(
    "El CV de cada año pasa a ser el del índice, que suele ser muy bajo y le dará mucho peso a la CPUE.",
    "Each year's CV becomes the index's, which is often very low and will give the CPUE much weight.",
)
_CHANGES: dict[tuple[bool, bool], tuple[Text, Tone | None]] = {
    (True, True): (Message("se reemplaza", "replaced"), None),
    (False, True): (Message("se agrega", "added"), "good"),
    (True, False): (Message("se borra", "cleared"), "warning"),
}


def propose(result: Result, target: Assessment | None, with_cv: bool) -> Proposal:
    from engine.methods import get_method
    from engine.methods.mestock.series import CPUE, SERIES, read_series, with_cpue

    if not result.converged:
        raise InputError(_NOT_CONVERGED)
    if target is None or not (inputs := Inputs(target, get_method(_TARGET))).has(SERIES.name):
        raise InputError(_NOTHING_OPEN)
    try:
        series = read_series(inputs.table(SERIES.name))
    except InputError as refusal:
        raise InputError([Fault(_NOTHING_OPEN), *refusal.faults]) from None
    years, table = series.years.tolist(), result.tables["index"]
    index, cv = (dict(zip(table["time"], table[name].tolist(), strict=True)) for name in ("scaled", "cv"))
    shared = [year for year in years if year in index]
    if len(shared) < 2:
        first, last, name = table["time"][0], table["time"][-1], result.settings["tiempo"]
        raise InputError(_NO_COMMON_YEARS(name=name, first=first, last=last, start=years[0], end=years[-1]))

    before = dict(zip(years, series.index(CPUE).tolist(), strict=True))
    after = {year: index.get(year, math.nan) for year in years}
    sent_cv = {year: cv[year] for year in shared} if with_cv else None
    changed = with_cpue(inputs, after, sent_cv)
    if with_cv:
        changed = changed.with_settings({_CV_KEY: None})

    cleared = [str(year) for year in years if year not in index and math.isfinite(before[year])]
    outside = [str(time) for time in index if time not in before]
    thin = [str(time) for time, trips in zip(index, table["n"], strict=True) if time in before and trips < FEW_ROWS]
    remarks = ((_CLEARED, cleared), (_OUTSIDE, outside), (_THIN, thin))
    note: list[Text] = [
        _REPLACES(count=len(shared)),
        *(remark(years=listed(names), few=FEW_ROWS) for remark, names in remarks if names),
        _CV_SENT if with_cv else _CV_KEPT,
    ]
    return Proposal(_with_source(changed, result), joined(note), _preview(before, after, sent_cv))


def _preview(before: dict[int, float], after: dict[int, float], cv: dict[int, float] | None) -> Display:
    rows, tones = [], []
    for year, old in before.items():
        if change := _CHANGES.get((math.isfinite(old), math.isfinite(after[year]))):
            rows.append([year, old, after[year], *([cv.get(year)] if cv else []), change[0]])
            tones.append(change[1])
    columns = [
        YEAR,
        Quantity(Message("CPUE actual", "Present CPUE"), decimals=3),
        Quantity(Message("CPUE nueva", "New CPUE"), decimals=3),
        *([Quantity(Message("CV nuevo", "New CV"), decimals=3)] if cv else []),
        Quantity(Message("Cambio", "Change")),
    ]
    return Display("changes", Page.TABLES, Message("Años que cambian", "Years that change"), columns, rows, tones=tones)


def _with_source(target: Assessment, result: Result) -> Assessment:
    """`Fuente` says where the CPUE came from, in place of what an earlier handover wrote."""
    origin = result.assessment.path
    line = _SOURCE_LINE + (f" de {origin.name}." if origin else ".")
    if is_simulated(result.assessment):
        line += " Esos viajes son simulados."
    name = target.source_sheet
    rows = target.sheets[name].rows if name else ()
    kept = [row for row in rows if not (row and cell_text(row[0]).startswith(_SOURCE_LINE))]
    return target.with_sheet(name or SOURCE_SHEET, Grid([*kept, [line]]))


TO_MESTOCK = Handover(
    Message("Enviar a MESTOCK", "Send to MESTOCK"),
    _TARGET,
    propose,
    option=Message("Enviar también el CV de cada año", "Also send each year's CV"),
)
