"""Cells from .xlsx, .xlsm, .xls, .xlsb and .ods, told apart by content."""

import io
import zipfile
from collections.abc import Iterator

from engine.core import Grid, InputError, Message, Progress
from engine.core.limits import MAX_UNZIPPED_BYTES
from engine.files.pacing import paced
from engine.files.spreadsheets.extent import Allowance
from engine.files.spreadsheets.merged import fill_merged
from engine.files.spreadsheets.raw_sheet import RawSheet

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_DAMAGED = Message(
    "{name} está dañado o incompleto. Cópielo de nuevo, o ábralo en Excel y guárdelo como .xlsx.",
    "{name} is damaged or incomplete. Copy it again, or open it in Excel and save it as .xlsx.",
)
_PROTECTED = Message(
    "{name} está protegido con contraseña. Ábralo en Excel y guarde una copia sin contraseña.",
    "{name} is password-protected. Open it in Excel and save a copy with no password.",
)
_DOCUMENT = Message(
    "{name} es un documento de texto o una presentación, no una planilla. Copie sus tablas a Excel y guárdelas "
    "como .xlsx.",
    "{name} is a text document or a presentation, not a spreadsheet. Copy its tables to Excel and save them as .xlsx.",
)
_ARCHIVE = Message(
    "{name} es un archivo comprimido, no una planilla. Extraiga la planilla, o expórtela como .xlsx, y abra esa.",
    "{name} is a compressed archive, not a spreadsheet. Extract the spreadsheet, or export it as .xlsx, and open that.",
)
_UNZIPS_TOO_BIG = Message(
    "{name} supera el límite de {limit} MB una vez descomprimido. Guarde en otro libro sólo las hojas necesarias.",
    "{name} is past the limit of {limit} MB once unzipped. Save only the sheets that are needed in another workbook.",
)
_STRAYS = Message(
    "{sheet}: no se leyeron celdas sueltas, muy lejos del resto de la hoja ({cells}). Si son datos, acérquelas.",
    "{sheet}: stray cells far from the rest of the sheet were not read ({cells}). If they are data, move them closer.",
)


def is_spreadsheet(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def read_spreadsheet(
    content: bytes, name: str, progress: Progress | None = None
) -> tuple[dict[str, Grid], list[Message]]:
    """Sheets of cells, and warnings. Charts and result sheets are left out, and hidden sheets come last."""
    reader = _zipped if content.startswith(_ZIP) else _compound
    try:
        sheets = list(reader(content, name, Allowance(name, progress or Progress())))
    except InputError:
        raise
    except BaseException as error:
        # Parsers fail on a damaged file in every way; a panic of calamine's is not even an Exception.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        protected = any(word in str(error).lower() for word in ("password", "encrypted"))
        raise InputError((_PROTECTED if protected else _DAMAGED)(name=name)) from error
    warnings = [_STRAYS(sheet=sheet.name, cells=sheet.strays) for sheet in sheets if sheet.strays]
    warnings += [warning for sheet in sheets if (warning := fill_merged(sheet))]
    sheets.sort(key=lambda sheet: sheet.hidden)
    # As tuples, which the garbage collector stops walking: a logbook's lists would stall the window.
    rows = {sheet.name: list(map(tuple, paced(sheet.rows, progress or Progress()))) for sheet in sheets}
    return {sheet.name: Grid(rows[sheet.name], blanks_checked=sheet.blanks_checked) for sheet in sheets}, warnings


def _zipped(content: bytes, name: str, allowance: Allowance) -> Iterator[RawSheet]:
    from engine.files.spreadsheets import excel, ods

    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNZIPPED_BYTES:
        raise InputError(_UNZIPS_TOO_BIG(name=name, limit=MAX_UNZIPPED_BYTES // 2**20))
    parts = {part.lower().replace("\\", "/") for part in archive.namelist()}
    if "xl/workbook.xml" in parts:
        return excel.read_xlsx(content, archive, allowance)
    if "xl/workbook.bin" in parts:
        return excel.read_xlsb(content, archive, allowance)
    if "mimetype" in parts and b"spreadsheet" in archive.read("mimetype"):
        if "encrypted-package" in parts or b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise InputError(_PROTECTED(name=name))
        return ods.read_ods(archive, allowance)
    is_document = parts & {"word/document.xml", "ppt/presentation.xml", "content.xml"}
    raise InputError((_DOCUMENT if is_document else _ARCHIVE)(name=name))


def _compound(content: bytes, name: str, allowance: Allowance) -> Iterator[RawSheet]:
    """The container of .xls also holds .doc files and any encrypted .xlsx."""
    from engine.files.spreadsheets.xls import read_xls

    def has_stream(stream: str) -> bool:
        return f"{stream}\0".encode("utf-16-le") in content

    if has_stream("EncryptedPackage"):
        raise InputError(_PROTECTED(name=name))
    if not has_stream("Workbook") and (has_stream("WordDocument") or has_stream("PowerPoint Document")):
        raise InputError(_DOCUMENT(name=name))
    return read_xls(content, allowance)
