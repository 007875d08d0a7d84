"""Text files: their encoding, and their fields when they are CSV."""

import codecs
import csv
import io
import re
from collections import Counter

from engine.core import BadCell, Cell, Grid, InputError, Message, Progress
from engine.files.numbers import ERROR_TEXT
from engine.files.pacing import paced
from engine.files.spreadsheets.extent import Allowance

_SEPARATORS = ";\t,|"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t]*(?=\n|$)', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|!--|html|head|meta|body|table|div|style)|mime-version:)", re.IGNORECASE)

_NOT_TEXT = Message(
    "{name} no es una planilla ni un archivo de texto, o está dañado. Guárdelo desde Excel como .xlsx o .csv.",
    "{name} is neither a spreadsheet nor a text file, or is damaged. Save it from Excel as .xlsx or .csv.",
)
_DOCUMENT = Message(
    "{name} es un documento {kind}, no una planilla. Copie sus tablas a Excel y guárdelas como .xlsx.",
    "{name} is a document ({kind}), not a spreadsheet. Copy its tables to Excel and save them as .xlsx.",
)
_WEB_PAGE = Message(
    "{name} es en realidad una página web (HTML) o un XML. Ábralo en Excel y guárdelo como «Libro de Excel (.xlsx)».",
    "{name} is really a web page (HTML) or XML. Open it in Excel and save it as “Excel Workbook (.xlsx)”.",
)
_OPEN_QUOTE = Message(
    "{name}, línea {line}: hay comillas sin cerrar, o un campo demasiado largo. Corrija esa línea.",
    "{name}, line {line}: a quotation mark is not closed, or a field is too long. Mend that line.",
)


def decode(content: bytes, name: str, progress: Progress | None = None) -> str:
    """UTF-16 or UTF-32 where it shows, UTF-8 if it decodes, else Windows-1252. Every line ending becomes a newline."""
    for signature, kind in ((b"%PDF", "PDF"), (b"{\\rtf", "RTF")):
        if content.startswith(signature):
            raise InputError(_DOCUMENT(name=name, kind=kind))
    if wide := _wide_encoding(content):
        text = content.decode(wide, errors="replace")
    else:
        content = content.removeprefix(codecs.BOM_UTF8)
        try:
            text = content.decode()
        except UnicodeDecodeError:
            # Line by line, since a logbook may be joined from files of both kinds, and a name must read alike in all.
            text = "".join(map(_decode_line, paced(content.splitlines(keepends=True), progress or Progress())))
    if "\0" in text:
        raise InputError(_NOT_TEXT(name=name))
    if _MARKUP.match(text):
        raise InputError(_WEB_PAGE(name=name))
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def split_delimited(text: str, name: str, progress: Progress | None = None) -> Grid:
    """Row n of the grid is line n of the file, so that a fault names the line that an editor shows."""
    progress = progress or Progress()
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text)
    lines = text.count("\n") + (not text.endswith("\n"))
    Allowance(name, progress).check(name, lines, lines + text.count(separator))
    # Tuples, which the garbage collector need not walk.
    rows: list[tuple[str, ...]] = []
    stream = io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8")
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True)
    try:
        for fields in paced(reader, progress):
            if reader.line_num > len(rows) + 1:
                if _swallows_records(fields, separator, max(map(len, [fields, *rows[-20:]]))):
                    raise InputError(_OPEN_QUOTE(name=name, line=len(rows) + 1))
                rows += [tuple(fields), *(() for _ in range(reader.line_num - len(rows) - 1))]
            else:
                rows.append(tuple(fields))
    except csv.Error:
        raise InputError(_OPEN_QUOTE(name=name, line=len(rows) + 1)) from None
    has_errors = ("#" in text or "Err:" in text) and ERROR_TEXT.search(text)
    cells = [_with_errors(row) for row in paced(rows, progress)] if has_errors else rows
    return Grid(cells, file=name, separator=separator)


def _with_errors(fields: tuple[str, ...]) -> tuple[Cell, ...]:
    """Excel saves an error cell as its text, which would otherwise pass for the name of a zone or a stratum."""
    return tuple(BadCell(field) if ERROR_TEXT.fullmatch(field) else field for field in fields)


def _decode_line(line: bytes) -> str:
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", errors="replace")


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:200]
    for encoding, high, low in (("utf-16-le", start[1::2], start[::2]), ("utf-16-be", start[::2], start[1::2])):
        if high.count(0) > 0.8 * len(high) and 0 not in low:
            return encoding
    return None


def _separator(text: str) -> str:
    """The commonest in the first line, unless that line is a title: then the one that most lines show."""
    lines = [line for line in _QUOTED.sub("x", text[:20_000]).split("\n")[:60] if line.strip()] or [""]
    first = max(_SEPARATORS, key=lines[0].count)
    if first in lines[0] and all(line.count(first) == lines[0].count(first) for line in lines[:-1]):
        return first
    votes: Counter[str] = Counter()
    for line in lines:
        bare = _DECIMAL_COMMA.sub("", line) if ";" in line or "\t" in line else line
        if (commonest := max(_SEPARATORS, key=bare.count)) in bare:
            votes[commonest] += 1
    return max(_SEPARATORS, key=lambda separator: votes[separator])


def _swallows_records(fields: list[str], separator: str, width: int) -> bool:
    """A remark may span lines, but a field that holds whole records comes from a stray quotation mark."""
    return any("\n" in field and field.count(separator) >= max(width - 1, 1) for field in fields)
