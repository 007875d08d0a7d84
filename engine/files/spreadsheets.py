"""Cells from .xlsx, .xlsm, .xls, .xlsb and .ods."""

import io

from engine.core import Grid, InputError, Message

_DAMAGED = Message(
    "{name} está dañado, incompleto o protegido con contraseña. Ábralo en Excel y guárdelo como .xlsx sin contraseña.",
    "{name} is damaged, incomplete or password-protected. Open it in Excel and save it as .xlsx with no password.",
)


def is_spreadsheet(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_spreadsheet(content: bytes, name: str) -> tuple[dict[str, Grid], list[Message]]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return {
            sheet: Grid(book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)) for sheet in book.sheet_names
        }, []
    except CalamineError:
        raise InputError(_DAMAGED(name=name)) from None
