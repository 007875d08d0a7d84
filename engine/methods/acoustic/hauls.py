"""The sheets Tallas, wide or long, and Biologia: the fish that each haul measured and weighed."""

import re
from dataclasses import dataclass
from datetime import date

import numpy as np

from engine.core import NOT_NEGATIVE, BadCell, Bounds, InputError, Message, cell_text, fold, is_blank
from engine.files import Column, Expect, Inputs, Records, Table, find_records, optional
from engine.files.numbers import parse_simple
from engine.methods.acoustic.classes import MOST_NUMBERS, NOT_A_MARK, class_of
from engine.methods.acoustic.columns import (
    HAUL,
    LENGTH_NAMES,
    NO_ROWS,
    VESSEL,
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
from engine.methods.acoustic.survey import Floats, Hauls, Indices, WeighedFish

_COUNT = Expect(Bounds(minimum=0, maximum=1e12), blank=0)
_COLUMNS = (
    HAUL,
    VESSEL,
    *WHERE,
    Column("Captura", ("REE_NPESESP", "Catch"), required=False),
    Column("Especie", ("NOMBRE_CIENTIFICO", "Species"), required=False),
    Column("Talla", LENGTH_NAMES, required=False),
    Column("Frecuencia", ("FREC_SIMPLE", "Frequency", "Count"), required=False),
    Column("Peso", ("Weight",), required=False),
)
_BIOLOGY_COLUMNS = (HAUL, VESSEL, Column("Talla", LENGTH_NAMES), Column("Peso", ("Weight",)))
# R writes the header 12.5 as X12.5.
_MARK_HEADER = re.compile(r"[xl]?\s*([\d.,]+)\s*(?:cm|\(cm\))?", re.IGNORECASE)
# Such as "<5", "12-12.5" or "20 y más"; not "38 kHz", which has a word of its own.
_BOTCHED_MARK = re.compile(r"[-<>≤≥= ]*\d(?:[\W\d_]|(?:[a-z]{1,2}|cms|mas|menos|more|less)(?![a-z]))*")

_NO_LAYOUT = Message(
    "faltan las tallas: se necesitan las columnas Talla y Frecuencia, o una columna por marca de clase.",
    "the lengths are missing: the table needs the columns Talla and Frecuencia, or a column for each class mark.",
)
_BAD_HEADER = Message(
    "el encabezado «{text}» no es una marca de clase. Escriba sólo el número, en cm.",
    "the header “{text}” is not a class mark. Give the number alone, in cm.",
)
_NOT_A_CLASS = Message(
    "La columna «{text}» de Tallas no se tomó como una clase de talla.",
    "The column “{text}” of Tallas was not taken as a length class.",
)
_MARK_TWICE = Message("la marca {length:g} encabeza dos columnas.", "the mark {length:g} heads two columns.")
_NO_LENGTH = Message("hay peces en la fila, y falta su talla.", "the row has fish, and their length is missing.")
_SEVERAL_SPECIES = Message(
    "hay varias especies. Indique cuál se evalúa: {found}.", "there are several species. Say which to assess: {found}."
)
_NO_SUCH_SPECIES = Message(
    "ninguna fila es de «{name}». Las especies que hay son: {found}.",
    "no row is of “{name}”. The species there are: {found}.",
)
_UNNAMED_SPECIES = Message(
    "Filas de Tallas descartadas por no tener especie: {count:,}.",
    "Rows of Tallas dropped for having no species: {count:,}.",
)
_TOO_MANY = Message(
    "con {classes:,} clases de talla, el límite es {limit:,} lances.",
    "with {classes:,} length classes, the limit is {limit:,} hauls.",
)
_UNKNOWN_HAUL = Message(
    "el lance {name} no está en Tallas, donde los lances son: {names}.",
    "the haul {name} is not in Tallas, whose hauls are: {names}.",
)
_UNMEASURED = Message(
    "Peces de Biologia descartados por tener peso y no talla: {count:,}.",
    "Fish of Biologia dropped for having a weight and no length: {count:,}.",
)
_DISAGREE = Message(
    "Lances cuyas filas de Tallas no coinciden en {column}: {names}. Se usó el primer valor de cada uno.",
    "Hauls whose rows of Tallas disagree on {column}: {names}. The first value of each was used.",
)


@dataclass(frozen=True)
class Measured:
    """The counts of the table, whatever its layout: `count` fish of `length` in the record `row`."""

    row: Indices
    column: Indices  # of the count, in the table
    length: Floats
    count: Floats


@dataclass(frozen=True)
class HaulSheet:
    """Every haul of Tallas, before any is dropped. One that caught only other species has no fish."""

    hauls: Hauls
    weighed: WeighedFish
    of_species: Indices
    names_strata: bool
    several_vessels: bool


def find_haul_records(table: Table) -> Records:
    records = find_records(table, _COLUMNS)
    if not _is_long(records) and len(records) and not _mark_columns(records):
        # Under a merged title, the marks are one row below the other headers.
        below = Records(records.table, records.rows[0], records.columns, records.rows[1:])
        if is_blank(records.table.cell(below.header, records.columns["Lance"])) and _mark_columns(below):
            records = below
    if not len(records):
        raise InputError(NO_ROWS, table.place())
    if not _is_long(records) and not _mark_columns(records):
        raise InputError(_NO_LAYOUT, table.place())
    return records


def species_found(inputs: Inputs) -> list[str]:
    return distinct(find_haul_records(inputs.table("Tallas")).texts("Especie"))


def haul_names(records: Records, with_vessel: bool) -> list[str]:
    names = records.texts("Lance", required=True)
    if with_vessel and is_filled(records, "Buque"):
        return [f"{vessel}-{name}" for vessel, name in zip(records.texts("Buque", required=True), names, strict=True)]
    return names


def read_measured(records: Records) -> Measured:
    if _is_long(records):
        length, count = records.numbers("Talla", optional()), records.numbers("Frecuencia", _COUNT)
        rows = np.flatnonzero(count > 0)
        return Measured(rows, np.full(len(rows), records.columns["Frecuencia"]), length[rows], count[rows])
    marks = _mark_columns(records)
    counts = np.column_stack([records.table.numbers(records.rows, column, _COUNT) for column in marks])
    rows, at = np.nonzero(counts > 0)
    return Measured(rows, np.array(list(marks))[at], np.array(list(marks.values()))[at], counts[rows, at])


def read_haul_sheet(inputs: Inputs, marks: Floats) -> HaulSheet:
    records = find_haul_records(inputs.table("Tallas"))
    several_vessels = len(distinct(records.texts("Buque"))) > 1
    haul, names = number_names(haul_names(records, several_vessels))
    if len(names) * len(marks) > MOST_NUMBERS // 4:
        raise InputError(_TOO_MANY(classes=len(marks), limit=MOST_NUMBERS // 4 // len(marks)), records.table.place())
    latitude, longitude = (first_known(values, haul, len(names)) for values in read_positions(records))
    strata = records.texts("Estrato")
    stratum = first_named(strata, haul, len(names))
    named = np.array([bool(name) for name in strata])
    _warn_of_disagreement(inputs, "Estrato", np.where(named, number_names(strata)[0], np.nan), haul, names)
    names_strata = is_filled(records, "Estrato")

    wanted = _of_species(inputs, records)
    records, haul = records.only(wanted), haul[np.array(wanted)]
    catches = np.full(len(records), np.nan)
    if inputs.settings["ponderacion_lances"] == "captura":
        catches = records.numbers("Captura", optional(NOT_NEGATIVE))
        _warn_of_disagreement(inputs, "Captura", catches, haul, names)
    measured = read_measured(records)
    counts = np.zeros((len(names), len(marks)))
    np.add.at(counts, (haul[measured.row], _classes(records, measured, marks)), measured.count)
    hauls = Hauls(names, stratum, latitude, longitude, first_known(catches, haul, len(names)), counts)

    if biology := inputs.optional_table("Biologia"):
        weighed = _weighed_fish(biology, names, several_vessels)
    else:
        weighed = _weighed_classes(records, measured, haul)
    return HaulSheet(hauls, weighed, np.unique(haul), names_strata, several_vessels)


def read_biology(table: Table) -> tuple[Records, Floats, Floats]:
    """The records, with each fish's length and weight."""
    records = find_records(table, _BIOLOGY_COLUMNS)
    return records, records.numbers("Talla", optional(NOT_NEGATIVE)), records.numbers("Peso", optional(NOT_NEGATIVE))


def known_hauls(records: Records, names: list[str], several_vessels: bool) -> Indices:
    """The haul of Tallas that each record of another sheet names."""
    named = haul_names(records, several_vessels)
    haul = look_up(named, names)
    for name, row in {named[row]: row for row in np.flatnonzero(haul < 0)[::-1] if named[row]}.items():
        records.fault(_UNKNOWN_HAUL(name=name, names=some(names, 5)), row, "Lance")
    return haul


def _is_long(records: Records) -> bool:
    return records.has("Talla") and records.has("Frecuencia")


def _mark_columns(records: Records) -> dict[int, float]:
    """By column, the class mark that heads it. A header that was meant as one and is not is a fault."""
    table, marks = records.table, dict[int, float]()
    for column in records.others():
        cell = table.cell(records.header, column)
        written = _MARK_HEADER.fullmatch(text := cell_text(cell))
        if (mark := parse_simple(written[1]) if written else None) is not None:
            if mark in marks.values():
                table.fault(_MARK_TWICE(length=mark), records.header, column)
            marks[column] = mark
        elif isinstance(cell, date | BadCell) or _BOTCHED_MARK.fullmatch(fold(text)):
            table.fault(_BAD_HEADER(text=text), records.header, column)
        elif text[:1].isdigit():
            table.findings.warn(_NOT_A_CLASS(text=text))
    return marks


def _of_species(inputs: Inputs, records: Records) -> list[bool]:
    species, wanted = records.texts("Especie"), inputs.settings["especie"]
    found, place = distinct(species), records.table.place()
    if len(found) > 1 and wanted is None:
        raise InputError(_SEVERAL_SPECIES(found=some(found, 60)), place, "especie")
    if found and wanted is not None and look_up([wanted], found)[0] < 0:
        raise InputError(_NO_SUCH_SPECIES(name=wanted, found=some(found, 60)), place, "especie")
    if len(found) <= 1:
        return [True] * len(records)
    if unnamed := species.count(""):
        inputs.warn(_UNNAMED_SPECIES(count=unnamed))
    return (look_up(species, [wanted]) == 0).tolist()


def _classes(records: Records, measured: Measured, marks: Floats) -> Indices:
    """The class of each count. Each length that is not a mark is refused once."""
    classes = class_of(measured.length, marks)
    strays = np.flatnonzero(classes < 0)
    for at in strays[np.unique(measured.length[strays], return_index=True)[1]]:
        row, long = records.rows[measured.row[at]], _is_long(records)
        column = records.columns["Talla"] if long else int(measured.column[at])
        written = records.table.text(row if long else records.header, column)
        reason = NOT_A_MARK(length=written, first=marks[0], last=marks[-1])
        records.table.fault(_NO_LENGTH if np.isnan(measured.length[at]) else reason, row, column)
    return classes


def _weighed_fish(table: Table, names: list[str], several_vessels: bool) -> WeighedFish:
    records, length, weight = read_biology(table)
    haul = known_hauls(records, names, several_vessels)
    if unmeasured := int(((weight > 0) & ~(length > 0)).sum()):
        table.findings.warn(_UNMEASURED(count=unmeasured))
    kept = (weight > 0) & (length > 0)
    return WeighedFish(haul[kept], length[kept], weight[kept], np.ones(int(kept.sum())))


def _weighed_classes(records: Records, measured: Measured, haul: Indices) -> WeighedFish:
    """In the long layout, Peso is the weight of all the row's fish."""
    weights = records.numbers("Peso", optional(NOT_NEGATIVE)) if _is_long(records) else np.zeros(len(records))
    kept = weights[measured.row] > 0
    rows, count = measured.row[kept], measured.count[kept]
    return WeighedFish(haul[rows], measured.length[kept], weights[rows] / count, count)


def _warn_of_disagreement(inputs: Inputs, column: str, values: Floats, haul: Indices, names: list[str]) -> None:
    differs = ~np.isnan(values) & (values != first_known(values, haul, len(names))[haul])
    if differs.any():
        inputs.warn(_DISAGREE(column=column, names=some([names[at] for at in np.unique(haul[differs])])))
