"""The sheet Acustica, as typed or as Echoview and IMARPE's cell log write it: one NASC for each interval."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.core import Bounds, InputError, Message, cell_text, fold_header
from engine.files import Column, Expect, Inputs, Records, Table, find_records
from engine.files.numbers import parse_simple
from engine.files.records import is_remark
from engine.methods.acoustic.columns import (
    NO_ROWS,
    WHERE,
    distinct,
    first_known,
    first_named,
    is_filled,
    look_up,
    number_names,
    read_positions,
    some,
)
from engine.methods.acoustic.survey import Floats, Indices, Mask

NO_DATA = -999
_NASC = Expect(Bounds(maximum=1e12), blank=0, gap=math.nan)
_NASC_CHOICES = (("ANC",), ("ANCP", "ANCG"), ("PRC_NASC",), ("NASC",))
_COLUMNS = (
    *WHERE,
    Column("Transecto", ("Transect", "EV_filename"), required=False),
    Column("Intervalo", ("Interval",), required=False),
    Column("Layer", required=False),
    Column("Region_class", required=False),
)

_NO_NASC = Message(
    "no se encontró la columna NASC (ni ANC, ANCP y ANCG, o PRC_NASC). Si tiene otro nombre, indíquelo en "
    "`columna_nasc`.",
    "the column NASC was not found (nor ANC, ANCP and ANCG, or PRC_NASC). If it has another name, give it in "
    "`columna_nasc`.",
)
_NOT_THERE = Message(
    "la tabla no tiene la columna {missing}. Sus columnas son: {names}.",
    "the table has no column {missing}. Its columns are: {names}.",
)
_NEGATIVE = Message(
    "el NASC es negativo ({value:g}). ¿Está en decibeles? Debe estar en m²/mn²; un intervalo sin dato lleva S/d.",
    "the NASC is negative ({value:g}). Is it in decibels? It must be in m²/nmi²; an interval without data takes S/d.",
)
_NO_INTERVAL = Message(
    "hay capas o regiones, pero falta la columna Interval, que dice qué filas se suman.",
    "there are layers or regions, but no column Interval to say which rows add up.",
)
_SEVERAL_CLASSES = Message(
    "hay varias clases de región. Indique cuáles son la especie: {found}.",
    "there are several region classes. Say which are the species: {found}.",
)
_NO_SUCH_CLASS = Message(
    "Ninguna fila de Acustica es de la clase {missing}. Las clases que hay son: {found}.",
    "No row of Acustica is of the class {missing}. The classes there are: {found}.",
)
_NO_CLASS_COLUMN = Message(
    "`clases` no tuvo efecto: Acustica no tiene clases de región.",
    "`clases` had no effect: Acustica has no region classes.",
)
_HALF_A_PAIR = Message(
    "Acustica tiene sólo una de las columnas ANCP y ANCG: se usó {name}.",
    "Acustica has only one of the columns ANCP and ANCG: {name} was used.",
)
_REGION_NASC = Message(
    "Acustica está por regiones y se sumó su columna NASC. En una exportación por regiones y celdas eso infla la "
    "biomasa: la columna que se suma es PRC_NASC.",
    "Acustica is by regions and its column NASC was added up. In an export by regions and cells that inflates the "
    "biomass: the column that adds up is PRC_NASC.",
)
_REPEATED = Message(
    "Filas de Acustica que repiten el transecto y el intervalo de otra: {count:,}. Cada una cuenta como un intervalo; "
    "si son capas, agregue la columna Layer para que se sumen.",
    "Rows of Acustica that repeat the transect and interval of another: {count:,}. Each counts as an interval; if "
    "they are layers, add the column Layer so that they add up.",
)


@dataclass(frozen=True)
class EchoLog:
    """Every interval of the sheet, with NaN for a NASC or position that is missing."""

    records: Records
    first_row: Indices  # of each interval, among the records
    nasc: Floats
    latitude: Floats
    longitude: Floats
    stratum: list[str] | None
    transect: Indices | None
    columns: list[str]
    skipped: int


def read_echo_log(table: Table, named_columns: Sequence[str] | None, classes: Sequence[str] | None) -> EchoLog:
    """`classes` None keeps every region class."""
    records, columns = find_echo_records(table, named_columns)
    row_nasc = sum((_read_nasc(records, name) for name in columns), np.zeros(len(records)))
    transect = None
    if is_filled(records, "Transecto"):
        transect = number_names(records.texts("Transecto", required=True))[0]
    interval, skipped = _number_intervals(records, transect)
    first_row = np.unique(interval, return_index=True)[1]
    count = len(first_row)

    measured = ~np.isnan(row_nasc)
    added = np.bincount(interval, np.where(measured & _of_classes(records, classes), row_nasc, 0), count)
    nasc = np.where(np.bincount(interval, measured, count) > 0, added, np.nan).astype(float)
    latitude, longitude = (first_known(values, interval, count) for values in read_positions(records))
    stratum = first_named(records.texts("Estrato"), interval, count) if is_filled(records, "Estrato") else None
    transect = None if transect is None else transect[first_row]
    return EchoLog(records, first_row, nasc, latitude, longitude, stratum, transect, columns, skipped)


def find_echo_records(table: Table, named_columns: Sequence[str] | None = None) -> tuple[Records, list[str]]:
    """The records, and the columns whose sum is the NASC."""
    named = list({fold_header(name): name for name in named_columns or ()}.values())
    candidates = named or [name for choice in _NASC_CHOICES for name in choice]
    records = find_records(table, [*(Column(name, required=False) for name in candidates), *_COLUMNS])
    if missing := [name for name in named if not records.has(name)]:
        headers = distinct([cell_text(cell) for row in records.table.rows[records.header :][:1] for cell in row])
        raise InputError(_NOT_THERE(missing=missing, names=some(headers, 30)), table.place(), "columna_nasc")
    present = ([name for name in choice if records.has(name)] for choice in _NASC_CHOICES)
    columns = named or next(filter(None, present), [])
    if not columns:
        raise InputError(_NO_NASC, table.place())
    if not len(records):
        raise InputError(NO_ROWS, table.place())
    if not named and columns in (["ANCP"], ["ANCG"]):
        table.findings.warn(_HALF_A_PAIR(name=columns[0]))
    if "nasc" in map(fold_header, columns) and is_filled(records, "Region_class"):
        table.findings.warn(_REGION_NASC)
    return _with_last_empty_intervals(records), columns


def _with_last_empty_intervals(records: Records) -> Records:
    """A last row with only "Zona A" and a blank NASC looks like a footnote, but is an interval of that stratum."""
    if not records.has("Estrato"):
        return records
    table, column = records.table, records.columns["Estrato"]
    remarks = [row for row in range(records.rows[-1] + 1, table.height) if is_remark(table.rows[row])]
    if not remarks:
        return records
    known = look_up([cell_text(table.cell(row, column)) for row in remarks], distinct(records.texts("Estrato")))
    empty = [row for row, at in zip(remarks, known, strict=True) if at >= 0]
    return Records(table, records.header, records.columns, [*records.rows, *empty])


def classes_found(inputs: Inputs) -> list[str]:
    records, _ = find_echo_records(inputs.table("Acustica"), inputs.settings["columna_nasc"])
    return distinct(records.texts("Region_class"))


def check_classes(inputs: Inputs, log: EchoLog) -> None:
    """Whether `clases` fits the region classes that the table holds."""
    found, wanted = distinct(log.records.texts("Region_class")), inputs.settings["clases"]
    if wanted is None:
        if len(found) > 1:
            inputs.fault(_SEVERAL_CLASSES(found=some(found, 60)), log.records.table.place(), "clases")
    elif not found:
        inputs.warn(_NO_CLASS_COLUMN)
    elif missing := [name for name, at in zip(wanted, look_up(wanted, found), strict=True) if at < 0]:
        message = _NO_SUCH_CLASS(missing=missing, found=some(found, 60))
        if len(missing) == len(wanted):
            inputs.fault(message, key="clases")
        else:
            inputs.warn(message)


def _read_nasc(records: Records, column: str) -> Floats:
    nasc = records.numbers(column, _NASC)
    for row in np.flatnonzero((nasc < 0) & (nasc > NO_DATA))[: records.table.findings.MOST_FAULTS]:
        records.fault(_NEGATIVE(value=nasc[row]), row, column)
    return np.where(nasc >= 0, nasc, np.nan)


def _of_classes(records: Records, classes: Sequence[str] | None) -> Mask:
    if classes is None or not is_filled(records, "Region_class"):
        return np.ones(len(records), dtype=bool)
    return look_up(records.texts("Region_class"), classes) >= 0


def _number_intervals(records: Records, transect: Indices | None) -> tuple[Indices, int]:
    """The interval that each row belongs to, and how many interval numbers the transects skip."""
    layered = is_filled(records, "Layer") or is_filled(records, "Region_class")
    if not is_filled(records, "Intervalo"):
        if layered:
            raise InputError(_NO_INTERVAL, records.table.place())
        return np.arange(len(records)), 0
    label, labels = number_names(records.texts("Intervalo", required=layered))
    line = np.zeros(len(records), dtype=np.intp) if transect is None else transect
    _, first_row, interval = np.unique(line * len(labels) + label, return_index=True, return_inverse=True)
    numbers = np.array([parse_simple(text) for text in labels], dtype=float)[label]
    skipped = _count_skipped(line[first_row], numbers[first_row])
    if layered:
        return np.argsort(np.argsort(first_row))[interval], skipped
    numbered = interval[~np.isnan(numbers)]
    if transect is not None and (repeats := len(numbered) - len(np.unique(numbered))):
        records.table.findings.warn(_REPEATED(count=repeats))
    return np.arange(len(records)), skipped


def _count_skipped(transect: Indices, numbers: Floats) -> int:
    order = np.lexsort((numbers, transect))
    steps = np.diff(numbers[order].clip(-1e12, 1e12))[np.diff(transect[order]) == 0]
    return int(np.floor(steps[steps > 1] - 1).sum())
