"""Guessing the method and the tables of a workbook that does not name them. The analyst confirms every guess."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from itertools import groupby

from engine.core import Assessment, Grid, InputError, Message, Method, Sheet, cell_text, fold, is_blank
from engine.files.attachments import table_key
from engine.files.inputs import Inputs
from engine.files.ranges import Area, write_reference
from engine.files.records import is_remark

# A sheet longer than this is one table, and only its top is looked at.
_LONG_SHEET = 1500
_READ_WHOLE = Message("{rows} filas por {columns} columnas.", "{rows} rows by {columns} columns.")


@dataclass(frozen=True)
class Block:
    """Filled cells between empty rows and columns. `words` are those of its sheet's name, its title and its edges."""

    sheet: str
    area: Area
    title: str
    words: str


def find_blocks(assessment: Assessment) -> list[Block]:
    skipped = assessment.source_sheet
    return [block for name, grid in assessment.sheets.items() if name != skipped for block in _blocks(name, grid)]


def preview(assessment: Assessment, method: Method, sheet: Sheet, reference: str) -> Message:
    """What the table at `reference` holds, read as `sheet`. Refuses one that is of another kind or has faults."""
    inputs = Inputs(assessment, method)
    known = len(inputs.findings.faults)
    table = inputs.table_at(reference)
    summary = sheet.summarise(table) if sheet.summarise else _READ_WHOLE(rows=table.height, columns=table.width)
    if faults := inputs.findings.faults[known:]:
        raise InputError(faults)
    return summary


def propose_tables(assessment: Assessment, method: Method, blocks: Sequence[Block]) -> dict[str, str]:
    """A reference for each table of the method that the workbook seems to have."""
    return {name: reference for name, (reference, _) in _propose(assessment, method, blocks).items()}


def propose_method(assessment: Assessment, methods: Sequence[Method], blocks: Sequence[Block]) -> Method:
    def merit(method: Method) -> tuple[bool, int]:
        found = {name: score for name, (_, score) in _propose(assessment, method, blocks).items()}
        whole = all(sheet.name in found for sheet in method.sheets if sheet.required) and method.sheets[0].name in found
        return whole, sum(1 + 2 * min(found[sheet.name], 3) for sheet in method.sheets if sheet.name in found)

    return max(methods, key=merit)


def regrown(assessment: Assessment, method: Method, sheet: Sheet, blocks: Sequence[Block], old: Block) -> str | None:
    """Where a table that lay at `old` in last year's file is now, having grown or moved."""

    def overlap(area: Area) -> int:
        rows = min(area.bottom, old.area.bottom) - max(area.top, old.area.top)
        return max(rows, 0) * max(min(area.right, old.area.right) - max(area.left, old.area.left), 0)

    tables = [table for table in _tables(assessment, method, sheet, blocks) if table.sheet == old.sheet]
    best = max(tables, key=lambda table: overlap(table.area), default=None)
    return write_reference(best.sheet, best.area) if best and overlap(best.area) else None


def with_references(assessment: Assessment, references: dict[str, str]) -> Assessment:
    """Keep the choices as `tabla_…` keys. A table on its own standard sheet needs none."""
    keys = {table_key(name): "" if fold(where) == fold(name) else where for name, where in references.items()}
    return assessment.with_settings(keys)


def _propose(assessment: Assessment, method: Method, blocks: Sequence[Block]) -> dict[str, tuple[str, int]]:
    found: dict[str, tuple[str, int]] = {}
    candidates = []
    for position, sheet in enumerate(method.all_sheets.values()):
        named = cell_text(assessment.setting(table_key(sheet.name))) or assessment.sheet_name(
            sheet.name, *sheet.aliases
        )
        if named and _readable(assessment, method, sheet, named):
            found[sheet.name] = (named, 3)
            continue
        needed = sheet in method.sheets and (sheet.required or position == 0)
        for order, table in enumerate(_tables(assessment, method, sheet, blocks)):
            score = sum(
                bool(re.search(rf"\b{re.escape(fold(hint))}", table.words)) for hint in (sheet.name, *sheet.hints)
            )
            if score or needed:
                candidates.append((-score, position, order, sheet.name, table))
    taken = [block for block in blocks if any(block.sheet == where for where, _ in found.values())]
    for negative_score, _, _, name, table in sorted(candidates, key=lambda candidate: candidate[:3]):
        if name not in found and not any(_overlap(table, other) for other in taken):
            alone = all(_overlap(table, block) for block in blocks if block.sheet == table.sheet)
            whole = alone and _readable(assessment, method, method.all_sheets[name], table.sheet)
            found[name] = (write_reference(table.sheet, None if whole else table.area), -negative_score)
            taken.append(table)
    return found


def _overlap(one: Block, other: Block) -> bool:
    first, second = one.area, other.area
    rows, columns = first.top < second.bottom and second.top < first.bottom, first.left < second.right
    return one.sheet == other.sheet and rows and columns and second.left < first.right


def _tables(assessment: Assessment, method: Method, sheet: Sheet, blocks: Sequence[Block]) -> Iterator[Block]:
    """The blocks that read as this kind of table, each joined with the blocks that continue it."""
    parts: list[Block] = []
    for block in blocks:
        if (
            parts
            and _continues(assessment, parts, block)
            and _readable(assessment, method, sheet, _whole([*parts, block]))
        ):
            parts.append(block)
            continue
        if parts:
            yield _whole(parts)
        parts = [block] if _readable(assessment, method, sheet, block) else []
    if parts:
        yield _whole(parts)


def _whole(parts: list[Block]) -> Block:
    tops, lefts, bottoms, rights = zip(*(astuple(part.area) for part in parts), strict=True)
    return replace(parts[0], area=Area(min(tops), min(lefts), max(bottoms), max(rights)))


def _continues(assessment: Assessment, parts: list[Block], block: Block) -> bool:
    """Untitled, in line with the table, and with no cell under the same two labels as one of the table's."""
    first = parts[0]
    aligned = first.sheet == block.sheet and (first.area.left == block.area.left or first.area.top == block.area.top)
    if not aligned or (block.title and "continu" not in block.title):
        return False
    grid = assessment.sheets[block.sheet]

    def labels(area: Area) -> tuple[set[str], set[str]]:
        across = {cell_text(grid.cell(area.top, column)) for column in range(area.left + 1, area.right)}
        return across - {""}, {cell_text(grid.cell(row, area.left)) for row in range(area.top + 1, area.bottom)} - {""}

    across, down = labels(block.area)
    shared = [(bool(across & seen[0]), bool(down & seen[1])) for seen in (labels(part.area) for part in parts)]
    return (True, True) not in shared and any(map(any, shared))


def _readable(assessment: Assessment, method: Method, sheet: Sheet, where: Block | str) -> bool:
    """Whether it is this kind of table. Faults in its cells do not count: they can be mended later."""
    if isinstance(where, Block):
        area = where.area
        where = write_reference(where.sheet, replace(area, bottom=min(area.bottom, area.top + _LONG_SHEET)))
    try:
        table = Inputs(assessment, method).table_at(where)
        return sheet.summarise is None or bool(sheet.summarise(table))
    except InputError:
        return False


def _blocks(name: str, grid: Grid) -> Iterator[Block]:
    if grid.height > _LONG_SHEET:
        top = " ".join(cell for row in grid.rows[:10] for cell in row if isinstance(cell, str))
        yield Block(name, Area(0, 0, grid.height, grid.width), "", fold(f"{name} {top}"))
        return
    title = ""
    kinds = ["empty" if all(map(is_blank, row)) else "remark" if is_remark(row) else "data" for row in grid.rows]
    for kind, numbers in groupby(range(grid.height), key=kinds.__getitem__):
        rows = list(numbers)
        if kind == "remark":
            title = fold(" ".join(cell_text(cell) for row in rows for cell in grid.rows[row]))
        elif kind == "data" and len(rows) > 1:
            yield from _side_by_side(name, grid, rows, title)
            title = ""


def _side_by_side(name: str, grid: Grid, rows: list[int], title: str) -> Iterator[Block]:
    def has_cells(column: int) -> bool:
        return any(not is_blank(grid.cell(row, column)) for row in rows)

    for filled, numbers in groupby(range(grid.width), key=has_cells):
        columns = list(numbers)
        used = [row for row in rows if any(not is_blank(grid.cell(row, column)) for column in columns)]
        if filled and len(used) > 1:
            edges = [grid.cell(row, column) for row in used[:3] for column in columns]
            edges += [grid.cell(row, columns[0]) for row in used]
            words = " ".join([name, title, *(cell for cell in edges if isinstance(cell, str))])
            yield Block(name, Area(used[0], columns[0], used[-1] + 1, columns[-1] + 1), title, fold(words))
