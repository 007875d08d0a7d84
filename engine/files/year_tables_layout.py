"""Where the blocks of a table by year lie on a sheet, and what their headers say."""

import re
from dataclasses import dataclass
from itertools import pairwise

from engine.core import BadCell, Cell, Message, cell_text, fold, is_blank
from engine.files.table import Table

_YEAR_WORD = r"(?:anos?|years?|yr)(?: ?\(\w{1,3}\))?"
_OTHER_WORD = r"(?:edad(?:es)?|ages?|indices?|index|series?)(?: ?\(\w{1,4}\))?"
_CORNER = re.compile(rf"(?:{_YEAR_WORD}(?: ?[/\\|-] ?{_OTHER_WORD})?|{_OTHER_WORD} ?[/\\|-] ?{_YEAR_WORD})[:.]?")
_AGE_CORNER = re.compile(_OTHER_WORD)
_TO = r" ?(?:[-–—]|a|al|to) ?"
_FOOTNOTE_MARK = r"(?: ?(?:\*+|\(\S{1,6}\)))?"
_ONE_YEAR = r"([12][., ]?\d{3})(?:[.,]0+)?"
_YEARS = re.compile(rf"{_ONE_YEAR}(?:{_TO}{_ONE_YEAR})?{_FOOTNOTE_MARK}", re.ASCII)
_AGES = re.compile(
    rf"(?:(?:grupo de )?edad(?:es)?|ages?|grupo|[ea])?[ ._]?(\d{{1,3}})(?:[.,]0+)?(?:{_TO}(\d{{1,3}}))?"
    rf"(?: ?(?:\+|y mas|plus))?(?: (?:anos?|years?))?{_FOOTNOTE_MARK}",
    re.ASCII,
)
_SUMMARY = re.compile(r"(total(es|s)?|suma?|promedios?|medias?|mean|average)\b")

_NOT_A_YEAR = Message(
    "«{text}» no es un año. Escriba un año, como 1999, o un período, como 1999 - 2002.",
    "“{text}” is not a year. Give a year, as 1999, or a period, as 1999 - 2002.",
)
_NO_YEAR = Message("hay datos, pero falta su año.", "there are data, but their year is missing.")


@dataclass(frozen=True)
class Heading:
    """The header of one column. `label` is "" where a column holds numbers and has none."""

    group: str
    label: str
    row: int
    column: int

    @property
    def key(self) -> tuple[str, str]:
        return fold(self.group), fold(self.label)


@dataclass(frozen=True)
class Block:
    """`table` is turned so that years run down, whichever way they run on the sheet."""

    table: Table
    corner: tuple[int, int]
    years: list[tuple[int, range]]  # each row, and the years that it stands for
    headings: list[Heading]
    empty: list[Heading]  # words over no numbers: a title, a note, or a series that is all gaps


def parse_years(cell: Cell) -> range:
    """The years that `1999` or `1999 - 2002` stands for; empty if the cell is something else."""
    if isinstance(cell, int | float):
        return range(int(cell), int(cell) + 1) if 1000 <= cell < 3000 and cell == int(cell) else range(0)
    found = _YEARS.fullmatch(fold(cell)) if isinstance(cell, str) and len(cell) < 40 else None
    ends = [int(re.sub(r"\D", "", end)) for end in found.groups() if end] if found else []
    return range(ends[0], ends[-1] + 1) if ends else range(0)


def parse_ages(label: str) -> range:
    """The ages that `3`, `Edad 3`, `12+` or `7-12+` stands for; empty if the label is something else."""
    found = _AGES.fullmatch(fold(label))
    return range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)


def is_summary(label: str) -> bool:
    return bool(_SUMMARY.match(fold(label)))


def find_blocks(table: Table) -> list[Block]:
    """In reading order. A row with numbers and no readable year is a fault."""
    corners = _worded_corners(table) or _bare_corners(table)
    turned = table.transposed() if any(corners.values()) else table
    blocks = []
    for corner, across in corners.items():
        seen = [(column, row) if across else (row, column) for row, column in (corner, *corners)]
        blocks.append(_block(turned if across else table, seen[0], seen[1:]))
    return [block for block in blocks if block.years]


def _worded_corners(table: Table) -> dict[tuple[int, int], bool]:
    """Each cell that starts a block, and whether its years run across."""
    corners: dict[tuple[int, int], bool] = {}
    for row, column, cell in table.filled():
        if not isinstance(cell, str) or len(cell) > 40:
            continue
        if _AGE_CORNER.fullmatch(fold(cell)) and _starts_years(table, row, column + 1, 0, 1):
            corners[row, column] = True
        elif _CORNER.fullmatch(fold(cell)) and (row - 1, column) not in corners:
            if corners.get((row, column - 1)) or _only_labels_years(table, row, column):
                continue
            right = [bool(parse_years(table.cell(row, column + step))) for step in (1, 2, 3)]
            below = any(parse_years(table.cell(row + step, column)) for step in (1, 2, 3))
            corners[row, column] = right[0] or (any(right) and not below)
    return corners


def _only_labels_years(table: Table, row: int, column: int) -> bool:
    """`Año` written over a row of years, or beside a column of them, is not the table's corner."""
    beside = _starts_years(table, row, column + 1, 1, 0) and not _starts_years(table, row, column + 1, 0, 1)
    over = _starts_years(table, row + 1, column, 0, 1) and not _starts_years(table, row + 1, column, 1, 0)
    return beside or over


def _bare_corners(table: Table) -> dict[tuple[int, int], bool]:
    """Where no cell says `Año`: the cell before each run of years."""
    corners: dict[tuple[int, int], bool] = {}
    for row, column, cell in table.filled():
        if not parse_years(cell):
            continue
        for down, across in ((0, 1), (1, 0)):
            corner = (row - down, column - across)
            headed = not is_blank(table.cell(corner[0] + across, corner[1] + down))
            is_free = min(corner) >= 0 and table.peek(*corner) is None and not parse_years(table.cell(*corner))
            if is_free and headed and _starts_years(table, row, column, down, across):
                corners[corner] = bool(across)
    return corners


def _starts_years(table: Table, row: int, column: int, down: int, across: int) -> bool:
    """Three years near each other, which catches of about 2000 seldom are."""
    run = [parse_years(table.cell(row + down * step, column + across * step)) for step in range(3)]
    return all(run) and all(0 < abs(later[0] - earlier[-1]) <= 10 for earlier, later in pairwise(run))


def _block(table: Table, corner: tuple[int, int], corners: list[tuple[int, int]]) -> Block:
    top, left = corner
    bottom = min((row for row, column in corners if column == left and row > top), default=table.height)
    years = [(row, span) for row in range(top + 1, bottom) if (span := parse_years(table.cell(row, left)))]
    if not years:
        return Block(table, corner, [], [], [])
    first, last = years[0][0], years[-1][0]
    beside = (column for row, column in corners if column > left and top - 1 <= row <= last)
    right = min(beside, default=max(len(table.rows[row]) for row in range(top, last + 1)))
    two_rows = first > top + 1 and _is_lower_header(table, top + 1, left, right)
    headings, empty = _headings(table, top + two_rows, two_rows, range(left + 1, right), [row for row, _ in years])
    following = next(
        (row for row in range(last + 1, bottom) if not all(map(is_blank, table.rows[row][left:right]))), last
    )
    for row in range(top + 1 + two_rows, following + 1):
        if not parse_years(table.cell(row, left)):
            _refuse_stray_row(table, row, left, [heading.column for heading in headings], row - last)
    return Block(table, corner, years, headings, empty)


def _is_lower_header(table: Table, row: int, left: int, right: int) -> bool:
    """A first row of data whose year is missing or mistyped must not pass for one."""
    name = cell_text(table.cell(row, left))
    labels = {column: text for column in range(left + 1, right) if (text := cell_text(table.cell(row, column)))}
    has_values = any(table.peek(row, column) is not None and not parse_ages(text) for column, text in labels.items())
    return bool(labels) and not (has_values or re.search(r"\d.*\d", name) or is_summary(name))


def _headings(
    table: Table, row: int, two_rows: bool, columns: range, year_rows: list[int]
) -> tuple[list[Heading], list[Heading]]:
    """Those of the table's columns, and those with no numbers under them."""
    written = [fold(text) for column in columns if (text := cell_text(table.cell(row, column)))]
    # Labels that repeat need the row above to tell them apart.
    grouped = two_rows or (len(set(written)) < len(written) and not is_blank(table.cell(row - 1, columns[0])))
    headings: list[Heading] = []
    empty: list[Heading] = []
    group = ""
    for column in columns:
        upper = cell_text(table.cell(row - 1, column)) if grouped else ""
        label, group = cell_text(table.cell(row, column)), upper or group
        adjoins = column == (headings[-1].column + 1 if headings else columns[0])
        if not (upper or label or adjoins):
            continue
        if upper and not label:
            heading = Heading("", table.text(row - 1, column), row - 1, column)
        else:
            heading = Heading(group, table.text(row, column), row, column)
        if parse_ages(label or upper) or _holds_data(table, [(at, column) for at in year_rows]):
            headings.append(heading)
        elif heading.label:
            empty.append(heading)
    return headings, empty


def _holds_data(table: Table, cells: list[tuple[int, int]]) -> bool:
    return any(table.peek(*at) is not None or isinstance(table.cell(*at), BadCell) for at in cells)


def _refuse_stray_row(table: Table, row: int, left: int, columns: list[int], past_the_end: int) -> None:
    """Under the last year, a word starts a statistic or another table, and so does a blank after an empty row."""
    text = cell_text(table.cell(row, left))
    like_a_year = re.search(r"\d", text) or isinstance(table.cell(row, left), BadCell)
    is_other = not like_a_year and past_the_end > (0 if text else 1)
    if not is_summary(text) and not is_other and _holds_data(table, [(row, column) for column in columns]):
        table.fault(_NOT_A_YEAR(text=text[:60]) if text else _NO_YEAR, row, left)
