"""From the logbook to clean trips: each row is missing, zero or used."""

import math

import numpy as np
from numpy.typing import NDArray

from engine.core import Bounds, InputError, Message, fold
from engine.files import Expect, Inputs
from engine.files.numbers import parse_simple
from engine.files.records import is_total, refuse_split_fields
from engine.methods.cpue.columns import Columns, Role
from engine.methods.cpue.design import Factor, Floats
from engine.methods.cpue.estimable import check_estimable, warn_of_weak_levels
from engine.methods.cpue.logbook import Logbook
from engine.methods.cpue.trips import CpueData, Trips
from engine.numerics.checks import listed

MANY_ZEROS = 0.1
_LARGEST, _SMALLEST = 1e100, 1e-100  # so that sums and ratios stay finite

_NO_TRIPS = Message(
    "no queda ningún viaje con captura. Filas: {rows:,}; con datos faltantes o sin esfuerzo: {missing:,}.",
    "no trip with a catch is left. Rows: {rows:,}; with missing data or no effort: {missing:,}.",
)
_OUT_OF_SCALE = Message("{value:.3g} no es una cantidad verosímil.", "{value:.3g} is not a credible amount.")
_TOTAL_ROW = Message(
    "«{text}» es una fila de totales entre los viajes. Bórrela.",
    "“{text}” is a row of totals among the trips. Delete it.",
)
_NO_REFERENCE = Message(
    "«{text}» no es un nivel de «{name}» con capturas. Los niveles son: {levels}.",
    "“{text}” is not a level of “{name}” with catches. The levels are: {levels}.",
)
_CLOSING = Message(
    "{place}: las filas del final que son totales o notas no se leyeron como viajes (filas {rows}).",
    "{place}: the last rows are totals or notes, and were not read as trips (rows {rows}).",
)
_GAPS = Message(
    "Filas descartadas por datos faltantes: {count:,} de {total:,} ({causes}).",
    "Rows dropped for missing data: {count:,} of {total:,} ({causes}).",
)
_GAPS_IN = Message("{count:,} sin «{name}»", "{count:,} without “{name}”")
_NO_EFFORT = Message(
    "Filas descartadas por esfuerzo cero: {count:,} de {total:,}.",
    "Rows dropped for zero effort: {count:,} of {total:,}.",
)
_ZEROS = Message(
    "Filas descartadas por captura cero: {count:,} de {total:,}.",
    "Rows dropped for zero catch: {count:,} of {total:,}.",
)
_TOO_MANY_ZEROS = Message(
    "El {share:.0%} de los viajes no tuvo captura: al excluirlos, el índice puede ocultar una caída. Pruebe "
    "`ceros = delta`.",
    "{share:.0%} of the trips had no catch: without them, the index may hide a decline. Try `ceros = delta`.",
)
_NEVER_CAUGHT = Message(
    "Viajes sin captura fuera del modelo delta: {count:,}. Su nivel de {names} nunca tuvo captura.",
    "Zero catches left out of the delta model: {count:,}. Their level of {names} never had a catch.",
)


def read(inputs: Inputs) -> CpueData:
    columns = Columns(inputs)
    roles, logbook = columns.roles(), columns.logbook
    refuse_split_fields(logbook.table, logbook.header, logbook.rows)
    amounts = {role: _amounts(logbook, role) for role in roles if role.key in ("respuesta", "esfuerzo")}
    _ = columns.dates  # a date that does not exist is refused even if no factor comes from it
    labels = {role: columns.labels(role.source) for role in roles if role not in amounts and role.key != "fecha"}
    inputs.stop_if_faulty()

    catch, effort, *_ = (*amounts.values(), np.ones(len(logbook.rows)))
    gaps = {role.name: np.isnan(values) for role, values in amounts.items()}
    gaps |= {role.name: column.missing for role, column in labels.items()}
    has_gap = np.any(list(gaps.values()), axis=0)
    complete = ~has_gap & (effort > 0)
    used = complete & (catch > 0)
    if not used.any():
        raise InputError(_NO_TRIPS(rows=len(used), missing=(~complete).sum()), logbook.table.place())

    factors = {role: column.factor(role.name, used) for role, column in labels.items()}
    _refuse_totals(logbook, *next(iter(factors.items())))
    fixed = [factor for role, factor in factors.items() if role.key != "aleatorios"]
    every = Trips(catch, effort, fixed)
    data = CpueData(
        positive=_only(every, used),
        random=[factor.of(used) for role, factor in factors.items() if role.key == "aleatorios"],
        with_zeros=_delta_rows(inputs, every, complete) if inputs.settings["ceros"] == "delta" else None,
        reference=_reference(inputs, fixed[0]),
        n_gaps=int(has_gap.sum()),
        n_no_effort=int((~has_gap & ~complete).sum()),
        n_zero=int((complete & ~used).sum()),
    )
    check_estimable(inputs, data, logbook.table.place())
    _warn_of_dropped_rows(inputs, logbook, data, gaps)
    warn_of_weak_levels(inputs, data)
    return data


def _amounts(logbook: Logbook, role: Role) -> Floats:
    """Catch or effort, with NaN for a gap."""
    table, column = logbook.table, int(role.source)
    expect = Expect(Bounds(minimum=0), math.nan, math.nan, clock=role.key == "esfuerzo", comma_decimal=True)
    values = table.numbers(logbook.rows, column, expect, logbook.headings[column])
    for at in np.flatnonzero((values > _LARGEST) | ((values > 0) & (values < _SMALLEST)))[:1]:
        table.fault(_OUT_OF_SCALE(value=values[at]), logbook.rows[at], column)
    return values


def _only(trips: Trips, rows: NDArray[np.bool_]) -> Trips:
    return Trips(trips.catch[rows], trips.effort[rows], [factor.of(rows) for factor in trips.fixed])


def _delta_rows(inputs: Inputs, every: Trips, complete: NDArray[np.bool_]) -> Trips:
    barren = {factor.name: complete & (factor.codes < 0) for factor in every.fixed}
    left_out = np.any(list(barren.values()), axis=0)
    if left_out.any():
        names = [f"«{name}»" for name, rows in barren.items() if rows.any()]
        inputs.warn(_NEVER_CAUGHT(count=left_out.sum(), names=names))
    return _only(every, complete & ~left_out)


def _refuse_totals(logbook: Logbook, role: Role, time: Factor) -> None:
    """A subtotal with nothing missing would pass for one more year."""
    for code, level in enumerate(time.levels):
        if is_total(level) and "total" in fold(level):
            row = logbook.rows[int(np.argmax(time.codes == code))]
            logbook.table.fault(_TOTAL_ROW(text=level), row, int(role.source))


def _reference(inputs: Inputs, time: Factor) -> int:
    text = inputs.settings["referencia"]
    if text is None:
        return 0
    if text in time.levels:
        return time.levels.index(text)
    if time.numbers is not None:
        alike = np.flatnonzero(time.numbers == parse_simple(text)).tolist()
    else:
        alike = [at for at, level in enumerate(time.levels) if fold(level) == fold(text)]
    if len(alike) == 1:
        return alike[0]
    levels = time.levels if time.size <= 60 else listed(time.levels)
    inputs.fault(_NO_REFERENCE(text=text, name=time.name, levels=levels), key="referencia")
    return 0


def _warn_of_dropped_rows(inputs: Inputs, logbook: Logbook, data: CpueData, gaps: dict[str, NDArray[np.bool_]]) -> None:
    if logbook.closing_rows:
        numbers = [str(logbook.table.position(row, 0)[0] + 1) for row in logbook.closing_rows]
        inputs.warn(_CLOSING(place=logbook.table.place().label, rows=listed(numbers)))
    if data.n_gaps:
        causes = [_GAPS_IN(count=rows.sum(), name=name) for name, rows in gaps.items() if rows.any()]
        inputs.warn(_GAPS(count=data.n_gaps, total=data.n_rows, causes=causes))
    if data.n_no_effort:
        inputs.warn(_NO_EFFORT(count=data.n_no_effort, total=data.n_rows))
    if data.n_zero and data.with_zeros is None:
        inputs.warn(_ZEROS(count=data.n_zero, total=data.n_rows))
        if data.zero_share > MANY_ZEROS:
            inputs.warn(_TOO_MANY_ZEROS(share=data.zero_share))
