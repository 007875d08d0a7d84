"""Numbers typed as text, in either decimal convention."""

import math
import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from typing import Literal

from engine.core import Bounds, Cell, Message, fold, joined

Mark = Literal[",", "."]

_GAPS = frozenset({"s/d", "sd", "s.d.", "na", "n/a", "n/d", "nd", "n.d.", "nan", "-", "--", "–", "—"})
# A spreadsheet's error as it is shown, in English or Spanish.
ERROR_TEXT = re.compile(r"#(?:N/[AD]|[¡¿]?(?:DIV/0|VALUE|VALOR|REF|NAME|NOMBRE|NUM|NULL|NULO)[!?])|Err:\d{3}")
_PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?", re.ASCII)
_LOOKALIKES = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2009": " ", "−": "-", "’": "'", "\u200b": None})

_LIMIT_WORDS = (
    ("minimum", Message("mayor o igual que {limit:.10g}", "at least {limit:.10g}")),
    ("above", Message("mayor que {limit:.10g}", "above {limit:.10g}")),
    ("maximum", Message("menor o igual que {limit:.10g}", "at most {limit:.10g}")),
    ("below", Message("menor que {limit:.10g}", "below {limit:.10g}")),
)
_AND = Message("y", "and")
_OUT_OF_RANGE = Message("el valor {value:.10g} debe ser {limits}.", "the value {value:.10g} must be {limits}.")


class AmbiguousNumber(ValueError):
    """As `1.210`, which is a thousand times larger in one convention than in the other."""


def is_gap(cell: Cell) -> bool:
    """Blank, or a word for a missing value such as `S/d`."""
    if not isinstance(cell, str) or cell[:1].isdigit():
        return False
    text = cell.strip()
    return not text or (len(text) < 12 and fold(text) in _GAPS)


def parse_simple(text: str) -> float | None:
    """A number without thousands marks, in which a point or a comma is decimal, as in settings."""
    text = text.translate(_LOOKALIKES).strip().replace(",", ".")
    return number if _PLAIN.fullmatch(text) and math.isfinite(number := float(text)) else None


def parse_number(text: str, mark: Mark | None) -> float | None:
    """The number, or None if the text is not one. `mark` is consulted only when the text is ambiguous."""
    text = text.translate(_LOOKALIKES).strip()
    if _AMBIGUOUS.fullmatch(text):
        if mark is None:
            raise AmbiguousNumber(text)
        return parse_simple(text if mark in text else re.sub("[.,]", "", text))
    if grouped := _GROUPED.fullmatch(text):
        return parse_simple(f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}")
    return parse_simple(text)


def clock_hours(cell: Cell) -> float | None:
    """The hours of a time, a duration or a text such as 33:22."""
    if isinstance(cell, date) and cell.year == 1900 and cell.month < 3:
        # A duration of a day or more under the format h:mm, which Excel counts from its day 0.
        cell = (cell if isinstance(cell, datetime) else datetime.combine(cell, time())) - datetime(1899, 12, 31)
    if isinstance(cell, timedelta):
        return cell.total_seconds() / 3600
    if isinstance(cell, time):
        return cell.hour + cell.minute / 60 + (cell.second + cell.microsecond / 1e6) / 3600
    parts = cell.strip().split(":") if isinstance(cell, str) else []
    if len(parts) not in (2, 3) or not all(part.isdecimal() and len(part) < 7 for part in parts):
        return None
    if any(int(part) > 59 for part in parts[1:]):
        return None
    return sum(int(part) / 60**position for position, part in enumerate(parts))


def marks_shown(cells: Iterable[Cell]) -> set[Mark]:
    """The decimal marks that these cells prove to be in use."""
    shown: set[Mark] = set()
    seen: set[str] = set()
    for cell in cells:
        if type(cell) is not str or not ("," in cell or "." in cell) or cell in seen:
            continue
        seen.add(cell)
        text = cell.translate(_LOOKALIKES).strip()
        # A trailing point is a numbered heading ("1."), not a convention.
        if _AMBIGUOUS.fullmatch(text) or text.endswith((".", ",")) or parse_number(text, None) is None:
            continue
        grouped = _GROUPED.fullmatch(text)
        if grouped and not grouped[3]:
            shown.add("," if grouped[2] == "." else ".")
        else:
            shown.add("," if text.rfind(",") > text.rfind(".") else ".")
    return shown


def out_of_range(value: float, bounds: Bounds) -> Message:
    limits = [words(limit=limit) for name, words in _LIMIT_WORDS if (limit := getattr(bounds, name)) is not None]
    return _OUT_OF_RANGE(value=value, limits=joined([limits[0], _AND, limits[1]]) if limits[1:] else limits[0])
