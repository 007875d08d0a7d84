"""What the assistant starts from: the choices made for a file of the same shape, or else the engine's proposal."""

import re
from dataclasses import astuple, dataclass, field, replace
from typing import Any

from engine.core import Assessment, Method, Row, cell_text, fold
from engine.files.attachments import table_key
from engine.files.proposals import Block, find_blocks, propose_method, propose_tables, regrown
from engine.files.ranges import Area, resolve_reference, write_reference
from engine.methods import all_methods, get_method, method_ids
from gui.preferences import recall, remember

_SHAPES_KEPT = 50


@dataclass(frozen=True)
class Guess:
    as_read: Assessment
    assessment: Assessment  # with the settings that are remembered
    method: Method
    blocks: list[Block]
    references: dict[str, str]
    remembered: bool = False
    rows: dict[str, list[Row]] = field(default_factory=dict)  # by sheet, the rows that were picked last time


def guess(assessment: Assessment, method: Method | None) -> Guess:
    blocks = find_blocks(assessment)
    kept = None if assessment.settings else recall("shapes", {}).get(_shape(assessment))
    if kept and kept["method"] in method_ids() and (method is None or method.id == kept["method"]):
        return _recalled(assessment, get_method(kept["method"]), blocks, kept)
    method = method or propose_method(assessment, all_methods(), blocks)
    return Guess(assessment, assessment, method, blocks, propose_tables(assessment, method, blocks))


def keep_choices(start: Guess, finished: Assessment, references: dict[str, str], rows: dict[str, list[Row]]) -> None:
    method, names = get_method(finished.method), list(start.assessment.sheets)
    tables = {}
    for name, reference in references.items():
        sheet, area = resolve_reference(finished, reference)
        if (spelled := start.assessment.sheet_name(sheet)) is not None:
            # Only a range that was a whole table is followed as it grows; a part was chosen on purpose.
            block = Block(spelled, area, "", "") if area else None
            whole = block and regrown(
                finished, method, method.all_sheets[name], start.blocks, block
            ) == write_reference(spelled, area)
            tables[name] = [names.index(spelled), astuple(area) if area else None, bool(whole)]
    locators = {table_key(name) for name in method.all_sheets}
    settings = {key: cell_text(cell) for key, cell in finished.settings.items() if fold(key) not in locators}
    shapes = {shape: kept for shape, kept in recall("shapes", {}).items() if shape != _shape(start.assessment)}
    shapes[_shape(start.assessment)] = {"method": method.id, "tables": tables, "settings": settings, "rows": rows}
    remember("shapes", dict(list(shapes.items())[-_SHAPES_KEPT:]))


def _shape(assessment: Assessment) -> str:
    """The sheets' names and first words, without the numbers that change from year to year."""
    parts = []
    for name, grid in assessment.sheets.items():
        words = [cell for row in grid.rows[:8] for cell in row if isinstance(cell, str) and any(map(str.isalpha, cell))]
        parts.append(re.sub(r"[\d\s]+", "", fold(" ".join(["" if grid.file else name, *words[:2]]))))
    return "|".join(parts)


def _recalled(assessment: Assessment, method: Method, blocks: list[Block], kept: dict[str, Any]) -> Guess:
    references = {}
    for name, (position, ends, whole) in kept["tables"].items():
        sheet, area = list(assessment.sheets)[position], Area(*ends) if ends else None
        found = (
            regrown(assessment, method, method.all_sheets[name], blocks, Block(sheet, area, "", ""))
            if area and whole
            else None
        )
        references[name] = found or write_reference(sheet, area)
    settled = replace(assessment, method=method.id).with_settings(kept["settings"])
    return Guess(assessment, settled, method, blocks, references, remembered=True, rows=kept["rows"])
