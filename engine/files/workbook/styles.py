"""How cells look."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from engine.files.colours import ACCENT, GREY, INK

FONT = "Calibri"


@dataclass(frozen=True)
class Style:
    number_format: str = "General"
    bold: bool = False
    italic: bool = False
    underline: bool = False
    size: float = 11
    colour: str = INK
    fill: str = ""
    align: str | None = None
    vertical: str = "center"
    indent: int = 0
    wrap: bool = False
    ruled: bool = False  # a thin line below
    quoted: bool = False  # Excel keeps it as text even after it is edited

    def but(self, **changes: Any) -> "Style":
        return _changed(self, **changes)


_changed = lru_cache(maxsize=2048)(replace)


class Styled(NamedTuple):
    value: Any
    style: Style


PLAIN = Style()
BOLD = Style(bold=True)
TITLE = Style(bold=True, size=16, colour=ACCENT)
HEADING = Style(bold=True, size=13, colour=ACCENT)
CAPTION = Style(size=10, colour=GREY, wrap=True, vertical="top")
PARAGRAPH = Style(wrap=True, vertical="top")
HEADER = Style(bold=True, colour="FFFFFF", fill=ACCENT, wrap=True)
BODY = Style(ruled=True)
LINK = Style(colour="0563C1", underline=True)
