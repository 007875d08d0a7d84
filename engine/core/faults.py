"""Refusals: what is wrong with the input, and where."""

from collections.abc import Iterable
from dataclasses import dataclass

from engine.core.text import Language, Message, Text, joined, template

_LINE = Message("{file}, línea {line}, columna {column}", "{file}, line {line}, column {column}")
_MORE = Message("… y {count} problemas más.", "… and {count} more faults.")
_FAULTS_LISTED = 30


def column_letters(column: int) -> str:
    """Excel's name for a column counted from 0."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@dataclass(frozen=True)
class Place:
    """A sheet, or a cell of it counted from 0. `role` is the table that it stands for; `file` is a text file's name."""

    sheet: str
    row: int | None = None
    column: int | None = None
    role: str = ""
    file: str = ""

    @property
    def cell(self) -> str:
        return "" if self.row is None or self.column is None else f"{column_letters(self.column)}{self.row + 1}"

    @property
    def label(self) -> Message:
        where: Text = f"{self.sheet}!{self.cell}" if self.cell else self.file or self.sheet
        if self.file and self.row is not None and self.column is not None:
            line = _LINE(file=self.file, line=self.row + 1, column=self.column + 1)
            return template("{line} ({role}!{cell})", line=line, role=self.role or self.sheet, cell=self.cell)
        return template("{where} ({role})" if self.role else "{where}", where=where, role=self.role)


@dataclass(frozen=True)
class Fault:
    """One thing to mend, at a place, in a setting, or both."""

    reason: Message
    place: Place | None = None
    key: str = ""
    missing_table: str = ""

    @property
    def message(self) -> Message:
        where: list[Text] = [self.place.label] if self.place else []
        if self.key:
            where.append(f"`{self.key}`")
        return joined([joined(where, ", "), self.reason], ": ") if where else self.reason


class InputError(Exception):
    """The input is refused. The window marks every fault; `cardumen run` lists them and exits with 2."""

    def __init__(self, reason: Message | Iterable[Fault], place: Place | None = None, key: str = "") -> None:
        self.faults = [Fault(reason, place, key)] if isinstance(reason, Message) else list(reason)
        super().__init__(self.faults)

    def text(self, language: Language) -> str:
        lines = [fault.message.text(language) for fault in self.faults[:_FAULTS_LISTED]]
        if len(self.faults) > _FAULTS_LISTED:
            lines.append(_MORE(count=len(self.faults) - _FAULTS_LISTED).text(language))
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.text("es")


class OutputError(InputError):
    """A file cannot be written where it was asked for; another name or folder may do."""
