"""An assessment as it is saved: each table on its standard sheet, and each fact in one place."""

from dataclasses import replace

from engine.core import Assessment, Cell, Grid, InputError, Method
from engine.files.attachments import with_table
from engine.files.inputs import SHEET_KEY, Inputs
from engine.files.table import Table


def standard_form(assessment: Assessment, method: Method) -> Assessment:
    """Gives the same results as `assessment`. One that has faults is left as it is, so that nothing is lost."""
    inputs = Inputs(assessment, method)
    try:
        inputs.read()
        for name in method.all_sheets:
            inputs.optional_table(name)
    except InputError:
        return assessment
    standard = _with_standard_sheets(inputs)
    for owner in (method.builds_on if inputs.base_used else None, method):
        if owner and owner.consolidate:
            inputs = Inputs(standard, method)
            inputs.read()
            standard = owner.consolidate(inputs)
    return standard


def _with_standard_sheets(inputs: Inputs) -> Assessment:
    sheets = {name: _with_real_numbers(inputs, name) for name in inputs.assessment.sheets}
    tables = {name: _cropped(sheets[table.sheet], table) for name, table in inputs.tables.items()}
    moved = {table.sheet for table in inputs.tables.values() if table.area is None}
    standard = replace(inputs.assessment, sheets={name: grid for name, grid in sheets.items() if name not in moved})
    for name, grid in tables.items():
        standard = with_table(standard, name, grid)
    for name in moved & inputs.other_sheets:
        if not standard.sheet_name(name):
            standard = standard.with_sheet(name, sheets[name])
    order = [name for name in inputs.method.all_sheets if name in tables]
    order += [name for name in standard.sheets if name not in tables]
    standard = replace(standard, sheets={name: standard.sheets[name] for name in order})
    return standard.with_settings({SHEET_KEY: None})


def _with_real_numbers(inputs: Inputs, sheet: str) -> Grid:
    """Text is replaced by the number that it was read as, which no longer depends on any convention."""
    numbers: dict[tuple[int, int], Cell] = dict(inputs.findings.text_numbers(sheet))
    return inputs.assessment.sheets[sheet].with_cells(numbers)


def _cropped(grid: Grid, table: Table) -> Grid:
    if (area := table.area) is None:
        return Grid(grid.rows)
    return Grid([row[area.left : area.right] for row in grid.rows[area.top : area.bottom]])
