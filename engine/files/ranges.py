"""References to a sheet or a range of it, written as in Excel: `'Hoja 1'!B4:N16`."""

import re
from dataclasses import dataclass

from engine.core import Assessment
from engine.core.faults import column_letters

_RANGE = re.compile(r"=?(.+)!\s*\$?([A-Z]{1,3})\$?([1-9]\d{0,6})\s*:\s*\$?([A-Z]{1,3})\$?([1-9]\d{0,6})", re.IGNORECASE)


@dataclass(frozen=True)
class Area:
    """Rows and columns counted from 0; `bottom` and `right` are one past the end."""

    top: int
    left: int
    bottom: int
    right: int

    def contains(self, row: int, column: int) -> bool:
        return self.top <= row < self.bottom and self.left <= column < self.right

    def __str__(self) -> str:
        return f"{column_letters(self.left)}{self.top + 1}:{column_letters(self.right - 1)}{self.bottom}"


def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def parse_reference(reference: str) -> tuple[str, Area | None]:
    found = _RANGE.fullmatch(reference.strip())
    sheet = (found[1] if found else reference).strip()
    # Excel hides a cell's leading apostrophe, so the opening quote may be missing.
    if sheet.endswith("'"):
        sheet = sheet[:-1].removeprefix("'").replace("''", "'")
    if not found:
        return sheet, None
    top, bottom = sorted((int(found[3]), int(found[5])))
    left, right = sorted((column_number(found[2]), column_number(found[4])))
    return sheet, Area(top - 1, left, bottom, right + 1)


def resolve_reference(assessment: Assessment, reference: str) -> tuple[str, Area | None]:
    """A sheet's own name wins, even if it looks like a range or ends in a quote."""
    return (reference, None) if assessment.sheet_name(reference) else parse_reference(reference)


def write_reference(sheet: str, area: Area | None) -> str:
    if area is None:
        return sheet
    quoted = sheet if sheet.isidentifier() else "'" + sheet.replace("'", "''") + "'"
    return f"{quoted}!{area}"
