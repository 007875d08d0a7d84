"""A look through the XML of an .xlsx sheet for what calamine hides (errors, uncomputed formulas) or cannot survive.

Calamine lays a sheet out as one rectangle, and ends the process if a far cell makes that too large for the memory.
The XML is read in short runs of whole rows, so that it takes little memory and never holds up the window.
"""

import html
import re
from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import IO

import numpy as np

from engine.core import BadCell, Progress
from engine.files.ranges import column_number

_RUN_BYTES = 2**18
_PREFIX = re.compile(rb"<(\w+:)worksheet\b")
_ROW_OR_CELL = re.compile(rb"<row\b([^>]*)>|<c\b([^>]*?)(?:/>|>(.*?)</c>)", re.DOTALL)
_ROW_NUMBER = re.compile(rb"""[^>]*?\sr=["'](\d+)""")
_ADDRESS = re.compile(rb"""\sr=["']([A-Z]{1,3})(\d+)""")
_TYPE = re.compile(rb"""\st=["'](\w+)""")
_VALUE = re.compile(rb"<v\b[^>]*?(?:/>|>([^<]*))")
_FORMULA = re.compile(rb"<f\b[^>]*?(?:/>|>([^<]*))")
_FORMULA_WITHOUT_VALUE = re.compile(rb"<f\b[^>]*(?:/>|(?<!/)>[^<]*</f>)(?!<v>(?!0?<))")


@dataclass
class Survey:
    """`height`, `width` and `cells` count formatted blanks too."""

    height: int = 0
    width: int = 0
    cells: int = 0
    bad: dict[tuple[int, int], BadCell] = field(default_factory=dict)


@dataclass(slots=True)
class _Cell:
    row: int
    column: int
    attributes: bytes
    content: bytes
    span: tuple[int, int]


def survey(stream: IO[bytes], check_size: Callable[[int, int], None], *, never_computed: bool) -> Survey:
    """With `never_computed`, a formula's stored 0 is the placeholder of the script that wrote the file."""
    found = Survey()
    for run, rows_before, rows_after in _runs(stream):
        columns = _column_numbers(run)
        found.cells += len(columns)
        found.height, found.width = max(found.height, rows_after), max(found.width, int(columns.max(initial=0)))
        check_size(found.height, found.cells)
        # The search for a single byte is many times faster, and most runs end there.
        has_error = b"#" in run and (b't="e"' in run or b"t='e'" in run)
        if has_error or (b"f" in run and _FORMULA_WITHOUT_VALUE.search(run)):
            for cell in _cells(run, rows_before):
                if bad := _bad_cell(cell, never_computed):
                    found.bad[cell.row, cell.column] = bad
    return found


def filled_positions(stream: IO[bytes], progress: Progress) -> tuple["array[int]", "array[int]"]:
    rows, columns = array("i"), array("i")
    for run, rows_before, _ in _runs(stream):
        progress.check()
        for cell in _cells(run, rows_before):
            rows.append(cell.row)
            columns.append(cell.column)
    return rows, columns


def copy_without(stream: IO[bytes], copy: IO[bytes], unwanted: set[tuple[int, int]]) -> None:
    for run, rows_before, _ in _runs(stream):
        spans = [cell.span for cell in _cells(run, rows_before) if (cell.row, cell.column) in unwanted]
        for start, end in reversed(spans):
            run = run[:start] + run[end:]
        copy.write(run)


def _runs(stream: IO[bytes]) -> Iterator[tuple[bytes, int, int]]:
    """Whole rows without a namespace prefix, with the number of the row before them and of their last."""
    pending = bytearray(stream.read(_RUN_BYTES))
    prefix = bytes(found[1]) if (found := _PREFIX.search(pending)) else b""
    row_end, last = b"</" + prefix + b"row>", 0
    while pending:
        block = stream.read(_RUN_BYTES)
        cut = pending.rfind(row_end, max(0, len(pending) - _RUN_BYTES)) if block else len(pending)
        if cut >= 0:
            run = bytes(pending[: cut + len(row_end)])
            del pending[: len(run)]
            if prefix:
                run = run.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</")
            numbered = _ROW_NUMBER.match(run, at) if (at := run.rfind(b"<row ")) >= 0 else None
            before, last = last, int(numbered[1]) if numbered else last + run.count(b"<row ") + run.count(b"<row>")
            yield run, before, last
        pending += block


def _column_numbers(run: bytes) -> np.ndarray:
    """The column, from 1, of every cell: read from the letters that follow ` r="`."""
    text = np.frombuffer(run, dtype=np.uint8)
    at = np.flatnonzero((text[2:-5] == ord("=")) & (text[1:-6] == ord("r")))
    at = at[text[at] <= ord(" ")]
    first, second, third = (text[at + offset].astype(np.int32) - ord("@") for offset in (4, 5, 6))
    two = np.where(second > 0, 26 * first + second, first)
    numbers = np.where((second > 0) & (third > 0), 26 * two + third, two)[first > 0]
    # Addresses are optional, and a few writers leave them out.
    return numbers if len(numbers) else np.array([cell.column + 1 for cell in _cells(run, 0)], dtype=int)


def _cells(run: bytes, rows_before: int) -> Iterator[_Cell]:
    """The cells that hold something, counted from 0."""
    row, column = rows_before - 1, -1
    for found in _ROW_OR_CELL.finditer(run):
        if found[1] is not None:
            numbered = _ROW_NUMBER.match(found[1])
            row, column = int(numbered[1]) - 1 if numbered else row + 1, -1
            continue
        address = _ADDRESS.search(found[2])
        row, column = (int(address[2]) - 1, column_number(address[1].decode())) if address else (row, column + 1)
        if found[3]:
            yield _Cell(row, column, found[2], found[3], found.span())


def _bad_cell(cell: _Cell, never_computed: bool) -> BadCell | None:
    kind = found[1] if (found := _TYPE.search(cell.attributes)) else b"n"
    value, formula = _VALUE.search(cell.content), _FORMULA.search(cell.content)
    stored = (value[1] or b"").strip() if value else None
    if kind == b"e" and stored:
        return BadCell(stored.decode(errors="replace"))
    is_text = kind == b"inlineStr" or (kind == b"str" and stored is not None)
    if formula and not is_text and (not stored or (never_computed and stored == b"0")):
        return BadCell("=" + (html.unescape((formula[1] or b"").decode(errors="replace")) or "…"))
    return None
