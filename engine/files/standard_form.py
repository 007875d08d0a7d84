"""An assessment as it is saved: each table on its standard sheet, and each fact in one place."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from engine.core import Assessment, Cell, Grid, InputError, Method, Progress, cell_text, fold
from engine.files.attachments import attach_files, file_key, table_key
from engine.files.inputs import SHEET_KEY, Inputs
from engine.files.pacing import paced
from engine.files.ranges import parse_reference, write_reference
from engine.files.table import Table

_PLAIN = re.compile(r"-?\d{1,15}(\.\d+)?", re.ASCII)
_DISTINCT_CELLS = 50_000


@dataclass(frozen=True)
class SavedForm:
    assessment: Assessment
    sound: bool = False  # it was read without a fault
    base_used: bool = False
    implied: frozenset[str] = frozenset()  # keys whose value a table gives


def saved_form(assessment: Assessment, method: Method, progress: Progress) -> SavedForm:
    """Gives the same results as `assessment`. One that has faults is left as it is, so that nothing is lost."""
    try:
        assessment = attach_files(assessment, method, progress)
        inputs = _read(assessment, method, progress)
        for name in method.all_sheets:
            inputs.optional_table(name)
        standard = _with_standard_sheets(inputs, progress)
        for owner in (method.builds_on if inputs.base_used else None, method):
            if owner and owner.consolidate:
                standard = owner.consolidate(_read(standard, method, progress))
                inputs = _read(standard, method, progress)
    # Half-typed input that trips a reader must still be saved.
    except (InputError, ArithmeticError, LookupError, TypeError, ValueError):
        sheets = {name: _typed(grid, progress, settle=True) for name, grid in assessment.sheets.items()}
        return SavedForm(replace(assessment, sheets=sheets))
    return SavedForm(standard, True, inputs.base_used, frozenset(inputs.implied))


def redirected(cell: Cell, names: Mapping[str, str], *, ranges_only: bool = False) -> Cell:
    """A reference to a sheet, or to a range of it, after sheets were renamed. `names` has folded keys."""
    if not isinstance(cell, str):
        return cell
    sheet, area = (cell, None) if fold(cell) in names else parse_reference(cell)
    if fold(sheet) not in names or (ranges_only and area is None):
        return cell
    return write_reference(names[fold(sheet)], area)


def with_references(grid: Grid, names: Mapping[str, str], *, ranges_only: bool = False) -> Grid:
    return replace(grid, rows=[[redirected(cell, names, ranges_only=ranges_only) for cell in row] for row in grid.rows])


def _read(assessment: Assessment, method: Method, progress: Progress) -> Inputs:
    progress.check()
    inputs = Inputs(assessment, method, progress)
    inputs.read()
    return inputs


def _with_standard_sheets(inputs: Inputs, progress: Progress) -> Assessment:
    given = inputs.assessment
    sheets = {name: _with_real_numbers(inputs, name, progress) for name in given.sheets}
    found = {name: inputs.tables[name] for name in inputs.method.all_sheets if name in inputs.tables} | inputs.tables
    tables = {name: _cropped(sheets[table.sheet], table) for name, table in found.items()}
    whole = {name: table.sheet for name, table in found.items() if table.area is None}
    in_place = {sheet for name, sheet in whole.items() if fold(name) == fold(sheet)}
    moved = in_place | (set(whole.values()) - inputs.other_sheets)

    others: dict[str, Grid] = {}
    for name in (name for name in sheets if name not in moved):
        spare = given.unused_sheet_name(f"{name} (original)") if fold(name) in map(fold, tables) else name
        others[spare] = sheets[name]
        if spare != name and name in inputs.other_sheets:
            renamed = {fold(name): spare}
            tables = {table: with_references(grid, renamed, ranges_only=True) for table, grid in tables.items()}

    locators = [key(name) for name in tables for key in (table_key, file_key)]
    return replace(given, sheets=tables | others).with_settings(dict.fromkeys([SHEET_KEY, *locators]))


def _with_real_numbers(inputs: Inputs, sheet: str, progress: Progress) -> Grid:
    """Text is replaced by the number that it was read as, which no longer depends on any convention."""
    grid = _typed(inputs.assessment.sheets[sheet], progress)
    rows = list(grid.rows)
    for (row, column), number in inputs.findings.text_numbers(sheet):
        if (line := rows[row])[column] != number:
            rows[row] = (*line[:column], number, *line[column + 1 :])
    return replace(grid, rows=rows)


def _typed(grid: Grid, progress: Progress, *, settle: bool = False) -> Grid:
    """A text file's plain numbers as numbers, where they are spelled the same and so still serve as names.

    With `settle`, also 1.210 in a comma-separated file: only there is its point sure to be decimal.
    """
    if not grid.file:
        return grid

    @lru_cache(maxsize=_DISTINCT_CELLS, typed=True)
    def typed(cell: Cell) -> Cell:
        if not isinstance(cell, str) or not _PLAIN.fullmatch(cell) or ("." in cell and grid.separator != ","):
            return cell
        return float(cell) if cell_text(float(cell)) == cell or (settle and cell[-4:-3] == ".") else cell

    return replace(grid, rows=[tuple(map(typed, row)) for row in paced(grid.rows, progress)])


def _cropped(grid: Grid, table: Table) -> Grid:
    if (area := table.area) is None:
        return Grid(grid.rows)
    return Grid([row[area.left : area.right] for row in grid.rows[area.top : area.bottom]])
