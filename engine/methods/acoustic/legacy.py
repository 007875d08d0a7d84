"""Echoview's export and IMARPE's cell log and biometry export, opened by themselves: each starts a survey."""

from dataclasses import replace

from engine.core import Assessment, Grid, fold_header
from engine.core.assessment import SOURCE_SHEET
from engine.files import Source

_SIGNATURES = (
    ("Acustica", {"interval", "prcnasc"}),
    ("Acustica", {"interval", "nasc"}),
    ("Acustica", {"interval", "anc"}),
    ("Acustica", {"interval", "ancp", "ancg"}),
    ("Tallas", {"reonnumlan", "longitudespecie", "frecsimple"}),
)


def read_export(source: Source) -> Assessment | None:
    """The file as the sheet that it stands for. The analyst then adds the others."""
    if source.text is not None and not any(
        word in source.text[:20_000].lower() for word in ("interval", "reo_nnumlan")
    ):
        return None
    grids = [grid for grid in source.sheets.values() if grid.height]
    if len(grids) != 1:
        return None
    for row in grids[0].rows[:10]:
        headers = {fold_header(cell) for cell in row if isinstance(cell, str)}
        if sheet := next((name for name, signature in _SIGNATURES if signature <= headers), None):
            # A table that keeps the opened file's name is taken for the main one, which Tallas is not.
            sheets = {sheet: replace(grids[0], file=""), SOURCE_SHEET: Grid([[f"{sheet}: {source.path.name}"]])}
            return Assessment("acoustic", sheets=sheets, warnings=source.warnings)
    return None
