"""Files that a workbook names: the keys `archivo_…`, and the rule that their paths are relative."""

from dataclasses import replace
from pathlib import Path, PureWindowsPath

from engine.core import Assessment, Grid, InputError, Message, Method, Place, Progress, cell_text, fold
from engine.files.source import read_source

_NOT_RELATIVE = Message(
    "«{name}» debe ser una ruta relativa al archivo que la nombra, no absoluta ni de red.",
    "“{name}” must be a path relative to the file that names it, not an absolute or a network one.",
)
_NOT_FOUND = Message("no se encontró el archivo «{name}» en {folder}.", "the file “{name}” was not found in {folder}.")


def table_key(sheet: str) -> str:
    return "tabla_" + fold(sheet).replace(" ", "_")


def file_key(sheet: str) -> str:
    return "archivo_" + fold(sheet).replace(" ", "_")


def relative_file(folder: Path, name: str, place: Place | None = None, key: str = "") -> Path:
    """A file named inside another. As on Windows, either slash and any letter case will do."""
    written = PureWindowsPath(name)
    if written.drive or written.root or ":" in name:
        raise InputError(_NOT_RELATIVE(name=name), place, key)
    path = folder
    try:
        for part in written.parts:
            alike = (entry for entry in path.iterdir() if fold(entry.name) == fold(part))
            path = path / part if (path / part).exists() else next(alike, path / part)
        if path.is_file():
            return path
    except (OSError, ValueError):
        pass
    raise InputError(_NOT_FOUND(name=name, folder=str(folder)), place, key)


def linked_path(assessment: Assessment, key: str) -> Path:
    name = cell_text(assessment.setting(key))
    # The user's own command line or form may point anywhere; a file that was handed to them may not.
    if fold(key) in assessment.overridden and Path(name).is_absolute():
        return relative_file(Path(name).parent, Path(name).name, key=key)
    folder = assessment.path.parent if assessment.path else Path()
    return relative_file(folder, name, assessment.places.get(fold(key)), key)


def attach_files(assessment: Assessment, method: Method, progress: Progress | None = None) -> Assessment:
    """Read each `archivo_…` into the sheet that it stands for."""
    for name in method.all_sheets:
        if cell_text(assessment.setting(file_key(name))):
            source = read_source(linked_path(assessment, file_key(name)), progress)
            assessment = with_table(assessment, name, source.first_sheet(name))
            assessment = replace(assessment, warnings=(*assessment.warnings, *source.warnings))
    return assessment


def with_table(assessment: Assessment, name: str, grid: Grid) -> Assessment:
    """Make `grid` the table `name`. A sheet that had that name is kept under another."""
    if displaced := assessment.sheet_name(name):
        spare = assessment.unused_sheet_name(f"{name} (original)")
        assessment = assessment.with_sheet(spare, assessment.sheets[displaced]).with_sheet(displaced, None)
    return assessment.with_sheet(name, grid).with_settings({file_key(name): None, table_key(name): None})
