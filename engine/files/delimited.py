"""Text files: their encoding, and their fields when they are CSV."""

import codecs
import csv
import io

from engine.core import Grid, InputError, Message

_NOT_TEXT = Message(
    "{name} no es una planilla ni un archivo de texto. Guárdelo desde Excel como .xlsx o .csv.",
    "{name} is neither a spreadsheet nor a text file. Save it from Excel as .xlsx or .csv.",
)
_BROKEN = Message(
    "{name}, línea {line}: el CSV está dañado ({cause}).", "{name}, line {line}: the CSV is damaged ({cause})."
)


def decode(content: bytes, name: str) -> str:
    """UTF-16 by its mark, UTF-8 if it decodes, else Windows-1252. Every line ending becomes a newline."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", errors="replace")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = content.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(_NOT_TEXT(name=name))
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def split_delimited(text: str, name: str) -> Grid:
    first_line = text.lstrip("\n").partition("\n")[0]
    separator = max(";\t,", key=first_line.count)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return Grid(list(reader), file=name, separator=separator)
    except csv.Error as error:
        raise InputError(_BROKEN(name=name, line=reader.line_num, cause=str(error))) from None
