"""One assessment as the analyst wrote it: method, settings and sheets, not yet checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from engine.core.faults import Place
from engine.core.grid import Cell, Grid, cell_text, is_blank
from engine.core.names import fold
from engine.core.settings import as_cell
from engine.core.text import Message

PARAMETERS_SHEET = "Parametros"
SOURCE_SHEET = "Fuente"
RESULT_PREFIX = "R_"


@dataclass(frozen=True)
class Assessment:
    """Immutable: every `with_…` gives a new one. `method` is "" while the file is not recognised."""

    method: str = ""
    settings: Mapping[str, Cell] = field(default_factory=dict)
    sheets: Mapping[str, Grid] = field(default_factory=dict)
    path: Path | None = None
    notes: Mapping[str, str] = field(default_factory=dict)  # the column Nota, by folded key
    places: Mapping[str, Place] = field(default_factory=dict)  # where each setting was read, by folded key
    overridden: frozenset[str] = frozenset()  # folded keys set from the command line, the form or the API
    warnings: tuple[Message, ...] = ()  # from opening the file
    origin: Mapping[str, Any] = field(default_factory=dict)  # what a legacy reader knows of the file, as its layout

    def setting(self, key: str) -> Cell:
        """The setting as written, or ""."""
        return next((value for name, value in self.settings.items() if fold(name) == fold(key)), "")

    def with_settings(self, changes: Mapping[str, Any]) -> "Assessment":
        """Override settings with Python values or text. None or "" goes back to the default."""
        changed = {fold(key) for key in changes}
        kept = {key: value for key, value in self.settings.items() if fold(key) not in changed}
        given = {key: cell for key, value in changes.items() if not is_blank(cell := as_cell(value))}
        return replace(
            self,
            settings=kept | given,
            places={key: place for key, place in self.places.items() if key not in changed},
            overridden=(self.overridden - changed) | {fold(key) for key in given},
        )

    def sheet_name(self, *names: str) -> str | None:
        """The file's own spelling of the first of these sheets that it has."""
        spellings = {fold(name): name for name in reversed(list(self.sheets))}
        return next((spellings[fold(name)] for name in names if fold(name) in spellings), None)

    def with_sheet(self, name: str, grid: Grid | None) -> "Assessment":
        """Add, replace or (with None) remove a sheet."""
        name = self.sheet_name(name) or name
        if grid is None:
            return replace(self, sheets={other: kept for other, kept in self.sheets.items() if other != name})
        return replace(self, sheets={**self.sheets, name: grid})

    def unused_sheet_name(self, wanted: str) -> str:
        name, number = wanted[:31], 1
        while self.sheet_name(name):
            number += 1
            name = f"{wanted[:26].rstrip()} ({number})"
        return name

    @property
    def source_sheet(self) -> str | None:
        return self.sheet_name(SOURCE_SHEET, "Source")

    @property
    def source(self) -> list[str]:
        """The lines of the sheet `Fuente`."""
        name = self.source_sheet
        rows = self.sheets[name].rows if name else ()
        lines = (" ".join(cell_text(cell) for cell in row if not is_blank(cell)) for row in rows)
        return [line for line in lines if line and fold(line) not in ("fuente", "source")]
