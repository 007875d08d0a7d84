"""Text from the clipboard or the keyboard, as cells."""

import csv
import io
import re

from engine.core import Cell
from engine.files.numbers import Mark, is_gap, marks_shown, parse_number

# In a report's text these hold spaces and are still one cell: "Edad 3", "1999 - 2002", "Año / Edad".
_WORD = re.compile(
    r"(?:edad|age|d[ií]a|day)\s\d+\+?(?!\S)|\d{4}\s[-–]\s\d{4}|\S+\s/\s\S+|\S+\s\(\D*?\)|\S+", re.IGNORECASE
)
_PADDED = re.compile(r"0\d+")


def split_block(text: str) -> list[list[str]]:
    """Excel separates fields by tabs; a table copied from a report, by bars, semicolons or spaces."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n")
    if "\t" in text:
        return [row or [""] for row in csv.reader(io.StringIO(text), delimiter="\t")]
    lines = text.split("\n")
    for separator in "|;":
        if len(lines) > 1 and all(separator in line for line in lines if line.strip()):
            return [[field.strip() for field in line.strip().strip("|").split(separator)] for line in lines]
    rows = [_WORD.findall(line.replace("\u00a0", "\0").replace("\u202f", "\0")) for line in lines]
    rows = [[word.replace("\0", "\u00a0") for word in words] for words in rows]
    if not any(len(words) > 1 and _is_value(words[-1]) and _is_value(words[-2]) for words in rows):
        return [[line.strip()] for line in lines]
    return [_with_label_joined(words, max(map(_values_in, rows))) for words in rows]


def _is_value(word: str) -> bool:
    return is_gap(word) or parse_number(word, ".") is not None


def _values_in(words: list[str]) -> int:
    return next((count for count, word in enumerate(reversed(words)) if not _is_value(word)), len(words))


def _with_label_joined(words: list[str], width: int) -> list[str]:
    """The words before a row's numbers are its label. A row of words is a header if it is as wide as the table."""
    values = _values_in(words)
    if values == 0:
        return words if width <= len(words) <= width + 1 else [" ".join(words)]
    label = words[: len(words) - values]
    return ([" ".join(label)] if label else []) + words[len(label) :]


def to_cells(fields: list[list[str]], mark: Mark | None = None) -> list[list[Cell]]:
    """Numbers by `mark`, or by the convention that the block shows. Raises `AmbiguousNumber` if neither says."""
    if mark is None and len(shown := marks_shown(field for row in fields for field in row)) == 1:
        (mark,) = shown
    return [[_to_cell(field.strip(), mark) for field in row] for row in fields]


def _to_cell(text: str, mark: Mark | None) -> Cell:
    # A code such as 007 keeps its zeros; it still reads as a number where one is expected.
    number = None if not text or _PADDED.fullmatch(text) else parse_number(text, mark)
    return text if number is None else number
