"""The age of each egg stage at each station, from the sheet Desarrollo or from the curve."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.core import POSITIVE, Bounds, InputError, Message, cell_text, fold_header, is_blank
from engine.files import Expect, Inputs, Table
from engine.files.numbers import parse_simple
from engine.files.records import HEADER_ROWS, data_rows
from engine.methods.depm.ageing import ages_from_curve, ages_from_table
from engine.methods.depm.columns import repeats
from engine.methods.depm.station_layout import stage_number
from engine.methods.depm.survey import MAX_AGE, Array, Positions

TEMPERATURE = Bounds(minimum=-3, maximum=45)
_CORNER = re.compile(r"(estadios?|stages?)([/\\].*)?")
_DEGREES = re.compile(r"\s*[°º]?\s*C?$")

_NO_HEADER = Message(
    "no se encontró el encabezado: hace falta «Estadio», con los estadios debajo y las temperaturas a su derecha.",
    "the header was not found: it needs “Estadio”, with the stages below it and the temperatures to its right.",
)
_NO_SOURCE = Message(
    "Los huevos están por estadio: agregue la hoja Desarrollo o indique `curva_desarrollo`.",
    "The eggs are by stage: add the sheet Desarrollo, or set `curva_desarrollo`.",
)
_NOT_A_STAGE = Message("«{text}» no es un estadio (I, II… o 1, 2…).", "“{text}” is not a stage (I, II… or 1, 2…).")
_NOT_A_TEMPERATURE = Message("«{text}» no es una temperatura en °C.", "“{text}” is not a temperature in °C.")
_TWICE = Message("«{text}» está dos veces.", "“{text}” is there twice.")
_NOT_RISING = Message(
    "la edad debe aumentar con el estadio, y {age} h no supera a {before} h.",
    "age must rise with stage, and {age} h is not above {before} h.",
)
_MISSING_STAGE = Message(
    "falta el estadio {name}.",
    "stage {name} is missing.",
)
_ABSURD = Message(
    "da a los estadios edades que no están entre 0 y {limit} horas.",
    "gives the stages ages that are not between 0 and {limit} hours.",
)
_OUTSIDE = Message(
    "Estaciones con la temperatura fuera de la hoja Desarrollo ({low} a {high} °C): {count}. Sus edades se "
    "extrapolaron.",
    "Stations with a temperature outside the sheet Desarrollo ({low} to {high} °C): {count}. Their ages were "
    "extrapolated.",
)


@dataclass(frozen=True)
class DevelopmentLayout:
    table: Table
    corner: int  # the column of the stages
    header: int  # the row of the temperatures
    rows: list[int]
    columns: list[int]


def find_development(table: Table) -> DevelopmentLayout:
    for side in (table, table.transposed()):
        corners = (
            (row, column)
            for row, line in enumerate(side.rows[:HEADER_ROWS])
            for column, cell in enumerate(line)
            if isinstance(cell, str) and _CORNER.fullmatch(fold_header(cell))
        )
        for row, column in corners:
            # Under a header of two rows, the temperatures or the stages have a title that spans them.
            for header, corner in ((row, column), (row + 1, column), (row - 1, column + 1)):
                if header < 0 or stage_number(side.cell(header, corner)):
                    continue
                rows, columns = data_rows(side, header + 1), _temperature_columns(side, header, corner)
                # Temperatures may read as stages too, but they do not start so low.
                stages = [stage for at in rows if (stage := stage_number(side.cell(at, corner)))]
                if columns and len(stages) > 1 and min(stages) <= 3:
                    return DevelopmentLayout(side, corner, header, rows, columns)
    raise InputError(_NO_HEADER, table.place())


def read_stage_ages(inputs: Inputs, stages: Mapping[int, Message], temperature: Array) -> Array:
    """Hours, shaped (station, stage). `stages` has the heading of each; a temperature may be NaN."""
    curve = inputs.settings["curva_desarrollo"]
    numbers: Positions = np.array(list(stages), np.intp)
    if curve is not None:
        ages = ages_from_curve(curve, temperature, numbers)
    elif inputs.has("Desarrollo"):
        temperatures, by_temperature = _read_table(find_development(inputs.table("Desarrollo")), stages)
        ages = ages_from_table(temperatures, by_temperature, temperature)
        if outside := int(np.sum((temperature < temperatures[0]) | (temperature > temperatures[-1]))):
            inputs.warn(_OUTSIDE(low=temperatures[0], high=temperatures[-1], count=outside))
    else:
        raise InputError(_NO_SOURCE)
    inputs.stop_if_faulty()
    if not ((ages > 0) & (ages <= MAX_AGE)).all():
        place, key = (None, "curva_desarrollo") if curve else (inputs.table("Desarrollo").place(), "")
        raise InputError(_ABSURD(limit=MAX_AGE), place, key)
    return ages


def _temperature(table: Table, row: int, column: int) -> float | None:
    return parse_simple(_DEGREES.sub("", cell_text(table.cell(row, column))))


def _temperature_columns(table: Table, row: int, corner: int) -> list[int]:
    """The headed columns from the first temperature to the last."""
    found = [at for at in range(corner + 1, table.width) if _temperature(table, row, at) is not None]
    return [at for at in range(found[0], found[-1] + 1) if not is_blank(table.cell(row, at))] if found else []


def _read_table(layout: DevelopmentLayout, stages: Mapping[int, Message]) -> tuple[Array, Array]:
    """Rising temperatures, and the ages of `stages` shaped (temperature, stage)."""
    table = layout.table
    temperatures = [_temperature(table, layout.header, column) for column in layout.columns]
    for at, (column, value) in enumerate(zip(layout.columns, temperatures, strict=True)):
        text = cell_text(table.cell(layout.header, column))
        if value is None or not TEMPERATURE.holds(value):
            table.fault(_NOT_A_TEMPERATURE(text=text), layout.header, column)
        elif at in repeats(temperatures):
            table.fault(_TWICE(text=text), layout.header, column)

    row_of: dict[int, int] = {}
    for row in layout.rows:
        cell = table.cell(row, layout.corner)
        stage = stage_number(cell)
        if stage is None or stage in row_of:
            table.fault((_TWICE if stage else _NOT_A_STAGE)(text=cell_text(cell)), row, layout.corner)
        else:
            row_of[stage] = row
    for stage in sorted(stages.keys() - row_of.keys()):
        table.fault(_MISSING_STAGE(name=stages[stage]))

    rows = [row_of[stage] for stage in sorted(row_of)]
    ages = np.array([table.numbers(rows, column, Expect(POSITIVE)) for column in layout.columns])
    for at, step in np.argwhere(np.diff(ages, axis=1) <= 0).tolist():
        table.fault(_NOT_RISING(age=ages[at, step + 1], before=ages[at, step]), rows[step + 1], layout.columns[at])
    table.findings.stop_if_faulty()
    rising = np.argsort(np.array(temperatures, float))
    return np.array(temperatures, float)[rising], ages[rising][:, [rows.index(row_of[stage]) for stage in stages]]
