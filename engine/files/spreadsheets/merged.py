"""Cells merged down a column, of which a file stores only the first."""

from engine.core import BadCell, Cell, Message, is_blank
from engine.files.numbers import parse_number
from engine.files.ranges import Area
from engine.files.spreadsheets.raw_sheet import RawSheet

# A quantity merged over several records may be each one's or their sum.
MERGED_NUMBER = BadCell("#COMBINADA")

_REPEATED = Message(
    "{sheet}: el valor de las celdas combinadas ({areas}) se leyó en cada una de sus filas.",
    "{sheet}: the value of the merged cells ({areas}) was read in each of their rows.",
)


def fill_merged(sheet: RawSheet) -> Message | None:
    """Repeat a label, such as a year or a stratum, on the records that it spans. Headers stay as they are."""
    tall = [area for area in sheet.merged if area.bottom - area.top > 1 and area.top < len(sheet.rows)]
    corners = {(area.top, area.left) for area in tall}
    changes: list[tuple[int, int, Cell]] = []
    repeated: list[str] = []
    for area in tall:
        line = sheet.rows[area.top]
        value = line[area.left] if area.left < len(line) else ""
        below = [row for row in range(area.top + 1, min(area.bottom, len(sheet.rows))) if _is_record(sheet.rows[row])]
        if is_blank(value) or not below or not _is_record(line):
            continue
        if _is_label(line, area, corners):
            repeated.append(str(area))
        else:
            value = MERGED_NUMBER
        changes += [(row, area.left, value) for row in below]
    for change in changes:
        sheet.put(*change)
    return _REPEATED(sheet=sheet.name, areas=repeated[:5] + ["…"] * (len(repeated) > 5)) if repeated else None


def _number(cell: Cell) -> float | None:
    if isinstance(cell, str):
        return parse_number(cell, ",") if cell else None
    return cell if isinstance(cell, int | float) else None


def _is_record(line: list[Cell]) -> bool:
    return any(_number(cell) is not None for cell in line)


def _is_label(line: list[Cell], area: Area, corners: set[tuple[int, int]]) -> bool:
    """Text, or a whole number that comes before every number of the record's own."""
    number = _number(line[area.left])
    if number is None:
        return True
    return number % 1 == 0 and not _is_record([line[at] for at in range(area.left) if (area.top, at) not in corners])
