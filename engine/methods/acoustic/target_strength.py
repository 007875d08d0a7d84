"""The sheet FuerzaBlanco: TS = b + m·log10(length), by size range."""

import numpy as np

from engine.core import NOT_NEGATIVE, Bounds, InputError, Message
from engine.files import Column, Expect, Table, find_records
from engine.methods.acoustic.survey import Floats

_COLUMNS = (Column("Desde", ("From",)), Column("b", ("b20",)), Column("m", required=False))

NO_DEFAULT = Message(
    "La fuerza de blanco no tiene valor por omisión: depende de la especie y de la frecuencia, y 1 dB mueve la "
    "biomasa un 26 %.",
    "Target strength has no default: it depends on species and frequency, and 1 dB moves the biomass by 26 %.",
)
_EMPTY = Message(
    "falta la fuerza de blanco: escriba al menos una fila con Desde y b. {why}",
    "the target strength is missing: give at least one row with Desde and b. {why}",
)(why=NO_DEFAULT)
_TWICE = Message("hay dos filas desde {length:g} cm.", "two rows start at {length:g} cm.")
_UNCOVERED = Message(
    "la clase de {mark:g} cm queda por debajo del primer Desde ({start:g} cm) y no tiene fuerza de blanco. Empiece la "
    "primera fila en 0, o suba `talla_min`.",
    "the {mark:g} cm class is below the first Desde ({start:g} cm) and has no target strength. Start the first row at "
    "0, or raise `talla_min`.",
)


def read_size_ranges(table: Table) -> tuple[Floats, Floats, Floats]:
    """Where each range starts, ascending, with its intercept and slope."""
    records = find_records(table, _COLUMNS)
    if not len(records):
        raise InputError(_EMPTY, table.place())
    start = records.numbers("Desde", Expect(NOT_NEGATIVE))
    intercept = records.numbers("b", Expect(Bounds(minimum=-200, below=0)))
    slope = records.numbers("m", Expect(Bounds(minimum=0, maximum=100), blank=20))
    order = np.argsort(start, kind="stable")
    for row in order[1:][np.diff(start[order]) == 0]:
        records.fault(_TWICE(length=start[row]), row, "Desde")
    return start[order], intercept[order], slope[order]


def read_target_strength(table: Table, marks: Floats) -> Floats:
    """In dB, at each mark."""
    start, intercept, slope = read_size_ranges(table)
    if marks[0] < start[0]:
        table.fault(_UNCOVERED(mark=marks[0], start=start[0]))
    row = np.searchsorted(start, marks, side="right") - 1
    return intercept[row] + slope[row] * np.log10(marks)
