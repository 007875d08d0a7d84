"""The colours of workbooks and reports, as Office writes them: six hexadecimal digits."""

from engine.core.figure import TONES, Colour, colour_code

INK = TONES["ink"][1:]
ACCENT = "0B4F7C"
GREY = "5B6770"
RULE = "D5DBE0"
PALE = "EEF3F7"


def tint(colour: Colour, strength: float = 0.16) -> str:
    """The colour mixed with white."""
    return "".join(f"{round(255 - (255 - part) * strength):02X}" for part in bytes.fromhex(colour_code(colour)[1:]))


def shade(colour: Colour) -> str:
    """The colour dark enough for text."""
    return "".join(f"{round(part * 0.72):02X}" for part in bytes.fromhex(colour_code(colour)[1:]))
