"""A file on disk as sheets or as text, told apart by content and not by extension."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from engine.core import Grid, InputError, Message, Progress, fold
from engine.core.assessment import PARAMETERS_SHEET, SOURCE_SHEET
from engine.core.limits import MAX_FILE_BYTES
from engine.files.delimited import decode, split_delimited
from engine.files.spreadsheets import is_spreadsheet, read_spreadsheet

_UNREADABLE = Message("No se puede leer {name}: {cause}", "Cannot read {name}: {cause}")
_NOT_THERE = Message("el archivo no existe.", "the file does not exist.")
_EMPTY = Message("el archivo está vacío. Cópielo de nuevo.", "the file is empty. Copy it again.")
_TOO_BIG = Message(
    "supera el límite de {limit} MB. Guarde en otro archivo sólo las hojas y columnas necesarias.",
    "it is past the limit of {limit} MB. Save only the sheets and columns that are needed in another file.",
)
_FOLDER = Message("es una carpeta. Elija un archivo.", "it is a folder. Choose a file.")
_LOCKED = Message(
    "otro programa lo tiene bloqueado, o falta el permiso. Ciérrelo en ese programa, o abra una copia.",
    "another program has locked it, or permission is lacking. Close it in that program, or open a copy.",
)
_OWNER_FILE = Message(
    "es el archivo temporal que Excel deja junto a un libro abierto. Abra el que no empieza con «~$».",
    "it is the temporary file that Excel leaves beside an open workbook. Open the one that does not start with “~$”.",
)


@dataclass(frozen=True)
class Source:
    """Either `workbook` or `text` is None."""

    path: Path
    workbook: dict[str, Grid] | None = None
    text: str | None = None
    warnings: tuple[Message, ...] = ()
    progress: Progress = field(default_factory=Progress, compare=False)

    @cached_property
    def sheets(self) -> dict[str, Grid]:
        """Text is one sheet of delimited fields, named after the file."""
        if self.workbook is not None:
            return self.workbook
        return {self.path.stem: split_delimited(self.text or "", self.path.name, self.progress)}

    def first_sheet(self, preferred: str) -> Grid:
        """The sheet of that name, or else the first that holds data."""
        skipped = (fold(PARAMETERS_SHEET), fold(SOURCE_SHEET))
        named = [grid for name, grid in self.sheets.items() if fold(name) == fold(preferred)]
        others = [grid for name, grid in self.sheets.items() if grid.height and fold(name) not in skipped]
        return (*named, *others, Grid())[0]


def read_source(path: Path, progress: Progress | None = None) -> Source:
    progress = progress or Progress()
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise InputError(_UNREADABLE(name=path.name, cause=_TOO_BIG(limit=MAX_FILE_BYTES // 2**20)))
        content = path.read_bytes()
    except FileNotFoundError:
        raise InputError(_UNREADABLE(name=str(path), cause=_NOT_THERE)) from None
    except (IsADirectoryError, PermissionError):
        raise InputError(_UNREADABLE(name=path.name, cause=_FOLDER if path.is_dir() else _LOCKED)) from None
    except OSError as error:
        raise InputError(_UNREADABLE(name=path.name, cause=error.strerror)) from None
    if path.name.startswith("~$") and len(content) < 1000:
        raise InputError(_UNREADABLE(name=path.name, cause=_OWNER_FILE))
    if not content.strip(b" \t\r\n\0\xef\xbb\xbf\xff\xfe"):
        raise InputError(_UNREADABLE(name=path.name, cause=_EMPTY))
    if is_spreadsheet(content):
        sheets, warnings = read_spreadsheet(content, path.name, progress)
        return Source(path, workbook=sheets, warnings=tuple(warnings))
    return Source(path, text=decode(content, path.name, progress), progress=progress)
