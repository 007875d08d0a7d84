"""The table of trips: where its header is, which rows are trips, and which column a setting names."""

from functools import cached_property

from engine.core import Cell, Row, cell_text, fold, is_blank
from engine.files import Table
from engine.files.numbers import is_gap
from engine.files.records import is_remark, is_total

SHEET = "Viajes"
HEADER_ROWS = 30
DATE_PARTS = ("Año", "Mes", "Trimestre")
_ENGLISH = {"captura": "catch", "ano": "year", "mes": "month", "trimestre": "quarter"}
_TRANSLATIONS = _ENGLISH | {english: spanish for spanish, english in _ENGLISH.items()}


class Logbook:
    """`names` are the columns that the settings ask for, the catch first."""

    def __init__(self, table: Table, names: list[str]) -> None:
        self.table = table
        self.header = _header_row(table, names)
        line = table.rows[self.header] if table.height else ()
        self.headings = {at: cell_text(cell) for at, cell in enumerate(line) if not is_blank(cell)}

    def positions(self, name: str, *, translated: bool = False) -> list[int]:
        """The columns with this heading or, if `translated`, with its name in the other language."""
        wanted = _TRANSLATIONS.get(fold(name)) if translated else fold(name)
        return [at for at, heading in self.headings.items() if fold(heading) == wanted]

    @property
    def rows(self) -> list[int]:
        return self._split[0]

    @property
    def closing_rows(self) -> list[int]:
        """Totals and footnotes under the last trip."""
        return self._split[1]

    @cached_property
    def _split(self) -> tuple[list[int], list[int]]:
        lines = self.table.rows
        rows = [
            row
            for row in self.table.findings.paced(range(self.header + 1, len(lines)))
            if (line := lines[row]) and (type(line[0]) is float or not all(map(is_blank, line)))
        ]
        closing = []
        while rows and (self._is_footnote(lines[rows[-1]]) or self._is_total(lines[rows[-1]])):
            closing.append(rows.pop())
        return rows, closing[::-1]

    def _is_footnote(self, line: Row) -> bool:
        # A date with its time, or a vessel's name, alone in a row is a trip with gaps.
        return is_remark(line) and is_blank(line[0]) == (0 not in self.headings) and not _first(line)[0].isdigit()

    def _is_total(self, line: Row) -> bool:
        """The word Media may also be a class of vessel, but then the row is as full as the others."""
        label = _first(line)
        has_holes = any(at >= len(line) or is_blank(line[at]) for at in self.headings)
        return is_total(label) and (fold(label) != "media" or has_holes)


def _first(line: Row) -> str:
    return next(cell_text(cell) for cell in line if not is_blank(cell))


def _header_row(table: Table, names: list[str]) -> int:
    """The row that names the catch and most of the rest. Failing that, the first with most words."""
    lines = table.rows[:HEADER_ROWS]
    spellings = [{fold(name), _TRANSLATIONS.get(fold(name))} for name in names]

    def merit(row: int) -> tuple[bool, int, int]:
        cells = {fold(cell_text(cell)) for cell in lines[row]}
        found = [bool(cells & spelling) for spelling in spellings]
        words = sum(_is_word(cell) for cell in lines[row])
        return (True, sum(found), 0) if found[:1] == [True] else (False, sum(found), words)

    return max(range(len(lines)), key=merit, default=0)


def _is_word(cell: Cell) -> bool:
    return isinstance(cell, str) and not is_gap(cell) and not cell.strip()[0].isdigit()
