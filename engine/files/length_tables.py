"""Length frequencies: evenly spaced classes by sample or year, down or across, among titles and totals."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.core import NOT_NEGATIVE, POSITIVE, Bounds, InputError, Message, Place, cell_text, fold, is_blank
from engine.core.limits import MAX_CLASSES, MAX_YEARS
from engine.files.records import is_total
from engine.files.table import Expect, Table

_FREQUENCY = Expect(NOT_NEGATIVE, blank=0, gap=0)
_STEP_TOLERANCE = 1e-4  # of a step
_SAMPLE_WORDS = re.compile(r"(anos?|years?|muestras?|samples?|periodo|period|trimestre|quarter)\b")
_LENGTH_WORDS = re.compile(r"(tallas?|marcas?|clases?|long\w*|largo|lengths?|size|class|midpoint|l[fth]?)\b")
_LOOKS_NUMERIC = re.compile(r"[<>≤≥=+\-\s]*\d")
_MOST_CELLS = 4 * MAX_CLASSES * MAX_YEARS

_NO_CLASSES = Message(
    "no se encontraron las clases de talla. Ponga las marcas de clase en la primera columna, y una muestra o un año "
    "en cada una de las siguientes.",
    "no length classes were found. Put the class midpoints in the first column, and one sample or year in each of "
    "the next.",
)
_WHICH_WAY = Message(
    "no se distingue si las filas son años o tallas. Escriba «Año» o «Talla» en la primera celda del encabezado.",
    "it is not clear whether the rows are years or lengths. Write “Año” or “Talla” in the first cell of the header.",
)
_TOO_FEW = Message(
    "hay {found} clases de talla y hacen falta al menos {fewest}.",
    "there are {found} length classes, and at least {fewest} are needed.",
)
_TOO_MANY = Message(
    "la tabla supera el límite de {classes} clases de talla por {samples} muestras o años.",
    "the table is past the limit of {classes} length classes by {samples} samples or years.",
)(classes=MAX_CLASSES, samples=MAX_YEARS)
_NOT_ASCENDING = Message(
    "las clases de talla deben ir de menor a mayor, sin repetirse, y {length:.6g} sigue a {before:.6g}.",
    "the length classes must ascend without repeats, and {length:.6g} follows {before:.6g}.",
)
_UNEVEN = Message(
    "las clases de talla deben estar igualmente espaciadas: tras {before:.6g} se esperaba {expected:.6g} y hay "
    "{length:.6g}. Si falta una clase, agréguela con ceros.",
    "the length classes must be evenly spaced: {expected:.6g} was expected after {before:.6g}, and there is "
    "{length:.6g}. If a class is missing, add it with zeros.",
)
_UNNAMED = Message(
    "hay frecuencias sin el año o el nombre de su muestra.", "there are frequencies without their year or sample name."
)
_NOT_READ = Message(
    "{place}: estos números no tienen una marca de clase y no se leyeron.",
    "{place}: these numbers have no class midpoint and were not read.",
)
_YEAR_TWICE = Message("el año {year} ya está en {cell}.", "the year {year} is already in {cell}.")
_MIDPOINT = Message("marca de clase", "class midpoint")
_YEAR = Message("año", "year")
_OF_SAMPLE = Message("frecuencia de {sample}", "frequency of {sample}")


@dataclass(frozen=True)
class LengthLayout:
    """Where things are in `table`, which is turned so that the classes run down `label`."""

    table: Table
    label: int
    rows: list[int]  # of the classes
    header: int  # -1 when there is none
    columns: list[int]  # of the samples

    @property
    def midpoints(self) -> NDArray[np.float64]:
        return np.array([self.table.peek(row, self.label) for row in self.rows], dtype=float)

    @property
    def names(self) -> list[str]:
        """Samples without a header are numbered from 1."""
        cells = (self.table.cell(self.header, column) for column in self.columns)
        return [cell_text(cell) or str(number) for number, cell in enumerate(cells, start=1)]

    @property
    def heading(self) -> str:
        """What is written over the midpoints, such as "Talla (cm)"."""
        above = (self.table.cell(row, self.label) for row in range(self.rows[0] - 1, max(self.header - 3, -1), -1))
        return next((cell_text(cell) for cell in above if not is_blank(cell)), "")

    def sample_place(self, sample: int) -> Place:
        return self.table.place(max(self.header, 0), self.columns[sample])

    def class_place(self, length_class: int) -> Place:
        return self.table.place(self.rows[length_class], self.label)


@dataclass(frozen=True)
class LengthTable:
    layout: LengthLayout
    midpoints: NDArray[np.float64]
    names: list[str]
    frequencies: NDArray[np.float64]  # (sample, class), in the table's order; a blank or `S/d` is 0
    years: NDArray[np.int64]  # of each sample, when read `by_year`; otherwise empty

    @property
    def width(self) -> float:
        return float(self.midpoints[1] - self.midpoints[0])


def read_length_table(table: Table, *, by_year: bool = False, fewest_classes: int = 2) -> LengthTable:
    """Faults in cells are noted and read as NaN. With `by_year` the samples are years, in any order and none twice."""
    layout = find_length_layout(table, by_year=by_year)
    table, rows = layout.table, layout.rows
    if len(rows) < fewest_classes:
        raise InputError(_TOO_FEW(found=len(rows), fewest=fewest_classes), table.place())
    midpoints = table.numbers(rows, layout.label, Expect(POSITIVE), _MIDPOINT)
    if not _note_rows_without_midpoint(layout) and (broken := uneven_class(midpoints)):
        table.fault(broken[1], rows[broken[0]], layout.label)
    names = layout.names
    headers = [table.text(layout.header, column) for column in layout.columns]
    for column, header in zip(layout.columns, headers, strict=True):
        if not header and (by_year or any(headers)):
            table.fault(_UNNAMED, max(layout.header, 0), column)
    frequencies = [
        table.numbers(rows, column, _FREQUENCY, _OF_SAMPLE(sample=name))
        for column, name in zip(layout.columns, names, strict=True)
    ]
    years = _years(layout) if by_year else np.array([], dtype=np.int64)
    return LengthTable(layout, midpoints, names, np.reshape(frequencies, (len(names), len(rows))), years)


def uneven_class(midpoints: NDArray[np.float64]) -> tuple[int, Message] | None:
    """The first class that breaks the first step, and why."""
    steps = np.diff(midpoints)
    broken = np.flatnonzero((steps <= 0) | (np.abs(steps - steps[:1]) > _STEP_TOLERANCE * np.abs(steps[:1])))
    if not len(broken):
        return None
    at = int(broken[0])
    reason = _NOT_ASCENDING if steps[at] <= 0 else _UNEVEN(expected=midpoints[at] + steps[0])
    return at + 1, reason(before=midpoints[at], length=midpoints[at + 1])


def find_length_layout(table: Table, *, by_year: bool = False) -> LengthLayout:
    """Notes no faults. Years tell the orientation; failing that, the first cell of the header does."""
    if table.height * table.width > _MOST_CELLS:
        raise InputError(_TOO_MANY, table.place())
    down, across = _layout(table), _layout(table.transposed())
    if down and across and _runs_across(down, across, by_year):
        down = None
    layout = down or across
    if layout is None or _are_years(layout.midpoints):
        raise InputError(_NO_CLASSES, table.place())
    return layout


def _runs_across(down: LengthLayout, across: LengthLayout, by_year: bool) -> bool:
    if _are_years(down.midpoints) or _are_years(across.midpoints):
        return _are_years(down.midpoints)
    if _SAMPLE_WORDS.match(fold(down.heading)):
        return True
    # With named samples down the side, the first column of numbers starts at the first class.
    shares_first_class = (down.rows[0], down.label) == (across.label, across.rows[0])
    if shares_first_class and not _LENGTH_WORDS.match(fold(down.heading)):
        return across.header >= 0 and uneven_class(down.midpoints) is not None and _is_regular(across)
    if by_year and not _LENGTH_WORDS.match(fold(down.heading)):
        raise InputError(_WHICH_WAY, down.table.place(max(down.header, 0), down.label))
    return False


def _is_regular(layout: LengthLayout) -> bool:
    return len(layout.rows) > 2 and uneven_class(layout.midpoints) is None


def _are_years(labels: NDArray[np.float64]) -> bool:
    return bool(np.mean((labels >= 1800) & (labels <= 2200)) > 0.5)


def _layout(table: Table) -> LengthLayout | None:
    """Takes the first column with two numbers to hold the classes."""
    candidates = ((column, _numeric_rows(table, column)) for column in range(table.width))
    label, rows = next(((column, rows) for column, rows in candidates if len(rows) > 1), (0, []))
    if not rows:
        return None
    header = next((row for row in range(rows[0] - 1, -1, -1) if not all(map(is_blank, table.rows[row][label:]))), -1)
    if len(rows) > MAX_CLASSES:
        raise InputError(_TOO_MANY, table.place())
    columns: list[int] = []
    sums = np.zeros(len(rows))
    for column in range(label + 1, table.width):
        name = table.cell(header, column)
        if is_total(table.cell(header - 1, column) if is_blank(name) else name):
            continue
        cells = [table.peek(row, column) for row in rows]
        if is_blank(name) and (all(cell is None for cell in cells) or (len(columns) > 1 and _equals(cells, sums))):
            continue
        columns.append(column)
        sums += [cell or 0 for cell in cells]
        if len(columns) > MAX_YEARS:
            raise InputError(_TOO_MANY, table.place())
    return LengthLayout(table, label, rows, header, columns)


def _numeric_rows(table: Table, column: int) -> list[int]:
    return [row for row in range(table.height) if table.peek(row, column) is not None]


def _equals(cells: list[float | None], sums: ArrayLike) -> bool:
    """Whether a line without a label is the total of the others."""
    return np.allclose([cell or 0 for cell in cells], np.asarray(sums, float), rtol=1e-6, atol=0)


def _note_rows_without_midpoint(layout: LengthLayout) -> bool:
    """Frequencies beside something that is not a number (`38+`, an error) must not vanish. True if there is a fault."""
    table, classes, faulty = layout.table, set(layout.rows), False
    for row in range(max(layout.header, 0), table.height):
        label = table.cell(row, layout.label)
        if row in classes or is_total(label):
            continue
        cells = [table.peek(row, column) for column in layout.columns]
        has_numbers = any(cell is not None for cell in cells)
        damaged = not isinstance(label, str) or (has_numbers and bool(_LOOKS_NUMERIC.match(label)))
        if row == layout.header:
            # Numbers under numbers: the first class has lost its midpoint, and the header is the row above.
            damaged |= has_numbers and all(table.peek(row - 1, column) is not None for column in layout.columns)
        elif has_numbers and row < layout.rows[-1]:
            damaged = True
        elif has_numbers and not damaged:
            sums = [sum(table.peek(other, column) or 0 for other in layout.rows) for column in layout.columns]
            if not _equals(cells, sums):
                table.findings.warn(_NOT_READ(place=table.place(row, layout.label).label))
        if damaged:
            table.number(row, layout.label, Expect(POSITIVE), _MIDPOINT)
            faulty = True
    return faulty


def _years(layout: LengthLayout) -> NDArray[np.int64]:
    """A year that cannot be read is a fault, and reads as 0."""
    table, first_seen = layout.table, dict[float, int]()
    years = np.zeros(len(layout.columns), dtype=np.int64)
    for sample, column in enumerate(layout.columns):
        if is_blank(table.cell(layout.header, column)):
            continue
        year = table.number(layout.header, column, Expect(Bounds(minimum=0, maximum=99999), whole=True), _YEAR)
        if year in first_seen:
            cell = layout.sample_place(first_seen[year]).cell
            table.fault(_YEAR_TWICE(year=int(year), cell=cell), layout.header, column)
        if year == year:
            first_seen.setdefault(year, sample)
            years[sample] = year
    return years
