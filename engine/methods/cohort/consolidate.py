"""Keys that override a table are written into it when the assessment is saved, so that each fact has one place."""

import numpy as np

from engine.core import Assessment, Cell, Grid
from engine.files import Inputs, find_records
from engine.files.attachments import with_table
from engine.methods.cohort.design import ESTIMATE
from engine.methods.cohort.index_sheet import COLUMNS
from engine.methods.cohort.read import catch_table
from engine.methods.cohort.read_indices import index_records

_SHEETS_OF = {"m": ("Mortalidad",), "madurez": ("Madurez",), "momento_desove": ("F_antes_desove", "M_antes_desove")}


def consolidate(inputs: Inputs) -> Assessment:
    assessment = _with_index_keys(inputs)
    for key, sheets in _SHEETS_OF.items():
        if inputs.settings[key] is not None and any(map(inputs.has, sheets)):
            for sheet in sheets:
                assessment = with_table(assessment, sheet, _by_age(inputs, key))
            assessment = assessment.with_settings({key: None})
    return assessment


def _with_index_keys(inputs: Inputs) -> Assessment:
    records = index_records(inputs)
    if records is None:
        return inputs.assessment
    table, spare = records.table, records.table.width
    # Rows of a Lowestoft set that the plus group has swallowed.
    dropped = set(find_records(inputs.table("Indices"), COLUMNS).rows) - set(records.rows)
    cells: dict[tuple[int, int], Cell] = {(row, column): "" for row in dropped for column in range(table.width)}
    for key, name in (("ponderaciones", "Ponderación"), ("q_fijos", "q")):
        if values := inputs.settings[key]:
            if (column := records.columns.get(name)) is None:
                column, spare = spare, spare + 1
                cells[records.header, column] = name
            cells |= {
                (row, column): "" if value == ESTIMATE else value
                for row, value in zip(records.rows, values, strict=True)
            }
    grid = table.grid.with_cells({table.position(*at): cell for at, cell in cells.items()})
    return inputs.assessment.with_sheet(table.sheet, grid).with_settings({"ponderaciones": None, "q_fijos": None})


def _by_age(inputs: Inputs, key: str) -> Grid:
    catches, values = catch_table(inputs), np.atleast_1d(inputs.settings[key]).tolist()
    values += values[-1:] * (len(catches.ages) - len(values))
    header = ("Año", *(f"Edad {age}" for age in catches.ages))
    return Grid([header, (f"{catches.years[0]} - {catches.years[-1]}", *values)])
