"""The sheet Abundancia: numbers by class mark, in one column or in one for each replicate."""

import re
from dataclasses import dataclass

import numpy as np

from engine.core import Bounds, InputError, Message, cell_text, fold, is_blank
from engine.files import Column, Expect, Inputs, Records, Table, find_records
from engine.methods.acoustic.classes import LONGEST_MARK, MOST_NUMBERS, NOT_A_MARK, class_of
from engine.methods.acoustic.columns import NO_ROWS
from engine.methods.acoustic.survey import Floats

IN_A_MILLION = {"millones": 1.0, "miles": 1e3, "individuos": 1e6}
_MARK = (Column("Talla", ("Marca", "x", "Marca de clase", "Length", "Mark")),)
_NUMBERS = Expect(Bounds(minimum=0, maximum=1e18), blank=0)
_UNIT_WORDS = {"millones": r"(?<!de )\bmill[oi]", "miles": r"\b(miles|thousands)\b", "individuos": r"\(individu"}

_NO_NUMBERS = Message(
    "falta la columna de abundancia, a la derecha de la talla.", "there is no column of numbers, right of the length."
)
_UNHEADED = Message(
    "la columna tiene números y no tiene encabezado. Si es una réplica, póngale nombre; si no, quítela.",
    "the column has numbers and no header. If it is a replicate, name it; if not, remove it.",
)
_MARK_TWICE = Message("la talla «{length}» está dos veces.", "the length “{length}” is there twice.")
_NO_FISH = Message("no hay ningún pez: todos los números son 0.", "there are no fish: every number is 0.")
_TOO_MANY = Message(
    "con {classes:,} clases de talla, el límite es {limit:,} columnas.",
    "with {classes:,} length classes, the limit is {limit:,} columns.",
)
_EMPTY_COLUMNS = Message(
    "Columnas de Abundancia sin ningún pez: {count:,}. Cada una cuenta como una réplica con biomasa 0.",
    "Columns of Abundancia without any fish: {count:,}. Each counts as a replicate with a biomass of 0.",
)
_OTHER_UNIT = Message(
    "El encabezado de Abundancia dice «{heading}», pero se leyó con `unidad_abundancia = {unit}`.",
    "The header of Abundancia says “{heading}”, but it was read with `unidad_abundancia = {unit}`.",
)


@dataclass(frozen=True)
class AbundanceTable:
    records: Records
    columns: list[int]
    lengths: Floats
    numbers: Floats  # (column, record), in the sheet's unit


def read_abundance_table(table: Table) -> AbundanceTable:
    records = _find_records(table)
    columns = _number_columns(records)
    numbers = np.array([records.table.numbers(records.rows, column, _NUMBERS) for column in columns])
    return AbundanceTable(records, columns, records.numbers("Talla"), numbers)


def read_abundance(inputs: Inputs, marks: Floats) -> Floats:
    """Millions, shaped (column, length class)."""
    sheet = read_abundance_table(inputs.table("Abundancia"))
    records, unit = sheet.records, inputs.settings["unidad_abundancia"]
    if len(sheet.columns) * len(marks) > MOST_NUMBERS:
        raise InputError(_TOO_MANY(classes=len(marks), limit=MOST_NUMBERS // len(marks)), records.table.place())
    numbers, seen = np.zeros((len(sheet.columns), len(marks))), set()
    written = records.texts("Talla")
    for row, (length, at) in enumerate(zip(sheet.lengths, class_of(sheet.lengths, marks).tolist(), strict=True)):
        if at in seen:
            records.fault(_MARK_TWICE(length=written[row]), row, "Talla")
        elif at >= 0:
            seen.add(at)
            numbers[:, at] = sheet.numbers[:, row] / IN_A_MILLION[unit]
        elif not np.isnan(length) and sheet.numbers[:, row].any():
            records.fault(NOT_A_MARK(length=written[row], first=marks[0], last=marks[-1]), row, "Talla")
    if not sheet.numbers.any():
        records.table.fault(_NO_FISH)
    if empty := int((~numbers.any(axis=1)).sum()):
        inputs.warn(_EMPTY_COLUMNS(count=empty))
    heading = cell_text(records.table.cell(records.header, sheet.columns[0]))
    stated = [name for name, words in _UNIT_WORDS.items() if re.search(words, fold(heading))]
    if stated and (unit not in stated or "miles de mill" in fold(heading)):
        inputs.warn(_OTHER_UNIT(heading=heading, unit=unit))
    return numbers


def _find_records(table: Table) -> Records:
    records = find_records(table, _MARK, transposable=False)
    if _marks_run_across(records):
        records = find_records(table.transposed(), _MARK, transposable=False)
    if len(records) and _is_lower_header(records):
        records = Records(records.table, records.rows[0], records.columns, records.rows[1:])
    if not len(records):
        raise InputError(NO_ROWS, table.place())
    return records


def _marks_run_across(records: Records) -> bool:
    """Replicates may be numbered 1, 2, 3, and marks are told from those by what lies under the corner."""
    table, corner = records.table, records.columns["Talla"]
    across = [table.peek(records.header, column) for column in records.others() if column > corner]
    down = [table.peek(row, corner) for row in records.rows]
    if _counts_from_one(across) or not all(0 < (value or 0) <= LONGEST_MARK for value in across):
        return False
    return _counts_from_one(down) or all(value is None for value in down)


def _is_lower_header(records: Records) -> bool:
    """Whether the first record names the columns, under a merged title."""
    table, row, corner = records.table, records.rows[0], records.columns["Talla"]
    values = [table.peek(row, at) for at in range(corner + 1, table.width) if not is_blank(table.cell(row, at))]
    return is_blank(table.cell(row, corner)) and (_counts_from_one(values) or all(one is None for one in values))


def _counts_from_one(values: list[float | None]) -> bool:
    return values == list(range(1, len(values) + 1))


def _number_columns(records: Records) -> list[int]:
    """The headed columns right of the marks, but for totals. A single column may be headed anyhow."""
    table, corner = records.table, records.columns["Talla"]
    headed = [column for column in records.others() if column > corner]
    rest = sorted(set(range(corner + 1, table.width)) - set(headed))
    numeric = [column for column in rest if any(table.peek(row, column) is not None for row in records.rows)]
    if not headed and len(numeric) == 1:
        return numeric
    for column in numeric:
        if is_blank(table.cell(records.header, column)):
            table.fault(_UNHEADED, records.header, column)
    if not headed:
        raise InputError(_NO_NUMBERS, table.place())
    return headed
