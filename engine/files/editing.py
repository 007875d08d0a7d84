"""Changing a sheet's shape. Ranges that point into it follow, as they do in Excel."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from engine.core import Assessment, Cell, Grid, InputError, Message, Place, cell_text, fold, is_blank
from engine.files.ranges import Area, parse_reference, write_reference

Direction = Literal["rows", "columns"]

# Only tables as small as `Indices` name ranges; a logbook is not searched for them.
_MOST_ROWS_WITH_RANGES = 2000
_NO_YEARS = Message(
    "no se ve una serie de años en esta hoja. Escriba el año nuevo en la fila o columna siguiente.",
    "no series of years shows in this sheet. Type the new year in the next row or column.",
)


def insert_lines(assessment: Assessment, sheet: str, direction: Direction, at: int, count: int = 1) -> Assessment:
    grid = assessment.sheets[sheet]
    if direction == "rows":
        rows = [*grid.rows[:at], *[()] * count, *grid.rows[at:]]
    else:
        rows = [[*row[:at], *[""] * count, *row[at:]] if len(row) > at else row for row in grid.rows]
    return _follow(assessment.with_sheet(sheet, replace(grid, rows=rows)), sheet, direction, at, count)


def delete_lines(assessment: Assessment, sheet: str, direction: Direction, at: int, count: int = 1) -> Assessment:
    grid = assessment.sheets[sheet]
    if direction == "rows":
        rows = [*grid.rows[:at], *grid.rows[at + count :]]
    else:
        rows = [[*row[:at], *row[at + count :]] for row in grid.rows]
    return _follow(assessment.with_sheet(sheet, replace(grid, rows=rows)), sheet, direction, at, -count)


def add_year(assessment: Assessment, sheet: str) -> tuple[Assessment, Place]:
    """Add the next year to each series that ends in the last one, and give the first cell to fill."""
    grid = assessment.sheets[sheet]
    ends = _series_ends(grid)
    if not ends:
        raise InputError(_NO_YEARS, Place(sheet))
    last = max(year for year, *_ in ends)
    latest = sorted((row, column, direction) for year, row, column, direction in ends if year == last)
    opened: set[tuple[Direction, int]] = set()
    # From the far end, so that an insertion moves nothing that is still to be done.
    for row, column, direction in reversed(latest):
        down = direction == "rows"
        target, grid = (row + down, column + (not down)), assessment.sheets[sheet]
        at = target[0] if down else target[1]
        # An empty row may part two blocks, so it is kept; a gap beside a longer block is simply filled.
        parts_blocks = down and at < grid.height and all(map(is_blank, grid.rows[at]))
        if (direction, at) not in opened and (parts_blocks or not is_blank(grid.cell(*target))):
            assessment = insert_lines(assessment, sheet, direction, at)
            opened.add((direction, at))
        assessment = assessment.with_sheet(sheet, assessment.sheets[sheet].with_cells({target: float(last + 1)}))
        assessment = _stretch(assessment, sheet, (row, column), target)
    return assessment, Place(sheet, latest[0][0] + 1, latest[0][1] + 1)


def has_years(grid: Grid) -> bool:
    """Whether `add_year` has a series to add to. A sheet as long as a logbook has none."""
    return grid.height < _MOST_ROWS_WITH_RANGES and bool(_series_ends(grid))


def _year(cell: Cell) -> int:
    if isinstance(cell, float) and not 1800 <= cell <= 2200:
        return 0
    text = cell_text(cell)
    return int(text) if len(text) == 4 and text.isdecimal() and 1800 <= int(text) <= 2200 else 0


def _series_ends(grid: Grid) -> list[tuple[int, int, int, Direction]]:
    """Year, row, column and direction of the last cell of each run of three or more rising years."""
    ends: list[tuple[int, int, int, Direction]] = []
    steps: dict[Direction, tuple[int, int]] = {"rows": (1, 0), "columns": (0, 1)}
    for row, line in enumerate(grid.rows[:_MOST_ROWS_WITH_RANGES]):
        for column, cell in enumerate(line):
            if year := _year(cell):
                for direction, (down, across) in steps.items():
                    first, second, after = (_year(grid.cell(row + n * down, column + n * across)) for n in (-2, -1, 1))
                    if year - 12 <= first < second < year and not year <= after <= year + 10:
                        ends.append((year, row, column, direction))
    return ends


def _follow(assessment: Assessment, sheet: str, direction: Direction, at: int, count: int) -> Assessment:
    def moved(area: Area) -> Area:
        start, end = (area.top, area.bottom) if direction == "rows" else (area.left, area.right)
        start = max(at, start + count) if start >= at else start
        end = max(start + 1, max(at, end + count) if end > at else end)
        return replace(area, top=start, bottom=end) if direction == "rows" else replace(area, left=start, right=end)

    return _with_ranges(assessment, sheet, moved)


def _stretch(assessment: Assessment, sheet: str, inside: tuple[int, int], added: tuple[int, int]) -> Assessment:
    def stretched(area: Area) -> Area:
        if not area.contains(*inside):
            return area
        return replace(area, bottom=max(area.bottom, added[0] + 1), right=max(area.right, added[1] + 1))

    return _with_ranges(assessment, sheet, stretched)


def _with_ranges(assessment: Assessment, sheet: str, change: Callable[[Area], Area]) -> Assessment:
    def changed(cell: Cell) -> Cell:
        name, area = parse_reference(cell) if isinstance(cell, str) and "!" in cell else ("", None)
        return write_reference(name, change(area)) if area and fold(name) == fold(sheet) else cell

    sheets = {
        name: grid
        if grid.height > _MOST_ROWS_WITH_RANGES
        else replace(grid, rows=[list(map(changed, row)) for row in grid.rows])
        for name, grid in assessment.sheets.items()
    }
    return replace(
        assessment, sheets=sheets, settings={key: changed(cell) for key, cell in assessment.settings.items()}
    )
