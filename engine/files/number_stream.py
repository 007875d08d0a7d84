"""An ADMB `.dat` file: one stream of numbers, in which line breaks and `#` comments mean nothing."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.core import Fault, InputError, Message, Text
from engine.files.numbers import parse_simple
from engine.files.source import Source

MOST_NUMBERS = 2_000_000
# Text with more words than this outside comments is not a damaged .dat, and reading on would only cost time.
_MOST_STRAYS = 30

_AT_LINE = Message("{file}, línea {line}: {reason}", "{file}, line {line}: {reason}")
_NOT_NUMBER = Message(
    "«{text}» no es un número. Si es un comentario, anteponga #.",
    "“{text}” is not a number. If it is a comment, put # before it.",
)
_COMMA = Message(
    "«{text}» lleva una coma. En un .dat el decimal es el punto, y los números se separan con espacios.",
    "“{text}” has a comma. In a .dat the decimal mark is the point, and spaces separate the numbers.",
)
_ENDS_EARLY = Message(
    "el archivo termina antes de tiempo, al leer {what}: se esperaban al menos {expected} números y hay {found}. "
    "Revise las cantidades que declara, o cópielo de nuevo.",
    "the file ends early, while reading {what}: at least {expected} numbers were expected and there are {found}. "
    "Check the counts that it declares, or copy it again.",
)
_NOT_COUNT = Message(
    "{what} debe ser un número entero entre {minimum} y {maximum}, y es {value:.10g}.",
    "{what} must be a whole number from {minimum} to {maximum}, and is {value:.10g}.",
)
_TOO_MANY = Message(
    "el archivo supera el límite de {limit:,} números.", "the file is past the limit of {limit:,} numbers."
)


@dataclass
class NumberStream:
    """Read from `position` on. A word that is not a number holds NaN, so that a damaged file is still recognised.

    Look at `values` to recognise the format, call `stop_if_damaged`, then `take`.
    """

    file: str
    values: NDArray[np.float64]
    lines: list[int]  # of each value, from 1
    damage: list[Fault]
    position: int = 0

    def __len__(self) -> int:
        return len(self.values)

    @property
    def left(self) -> int:
        return len(self) - self.position

    def at_line(self, reason: Message, index: int | None = None) -> Message:
        """`reason` after the file and the line of the number at `index`, which by default is the last one taken."""
        index = self.position - 1 if index is None else index
        return _AT_LINE(file=self.file, line=self.lines[max(0, min(index, len(self) - 1))], reason=reason)

    def stop_if_damaged(self) -> None:
        if self.damage:
            raise InputError(self.damage)

    def take(self, count: int, what: Text) -> NDArray[np.float64]:
        """`what` names the numbers in a refusal, as in "the class midpoints"."""
        if count > self.left:
            reason = _ENDS_EARLY(what=what, expected=self.position + count, found=len(self))
            raise InputError(self.at_line(reason, len(self)))
        self.position += count
        return self.values[self.position - count : self.position]

    def take_one(self, what: Text) -> float:
        return float(self.take(1, what)[0])

    def take_count(self, what: Text, minimum: int = 0, maximum: int = MOST_NUMBERS) -> int:
        value = self.take_one(what)
        if not (value.is_integer() and minimum <= value <= maximum):
            raise InputError(self.at_line(_NOT_COUNT(what=what, minimum=minimum, maximum=maximum, value=value)))
        return int(value)


def number_stream(source: Source) -> NumberStream | None:
    """The numbers of a text file, or None when it has none. It never refuses: the file may be of another format."""
    name = source.path.name
    values: list[float] = []
    lines: list[int] = []
    damage: list[Fault] = []
    for line, text in enumerate((source.text or "").split("\n"), start=1):
        for word in text.partition("#")[0].split(maxsplit=MOST_NUMBERS + 1):
            number = parse_simple(word)
            values.append(math.nan if number is None else number)
            lines.append(line)
            if len(values) > MOST_NUMBERS:
                damage.append(Fault(_AT_LINE(file=name, line=line, reason=_TOO_MANY(limit=MOST_NUMBERS))))
            elif number is None or "," in word:
                reason = _COMMA if "," in word and word[-1].isdigit() else _NOT_NUMBER
                damage.append(Fault(_AT_LINE(file=name, line=line, reason=reason(text=word[:40]))))
            if len(values) > MOST_NUMBERS or len(damage) >= _MOST_STRAYS:
                return NumberStream(name, np.array(values), lines, damage)
    return NumberStream(name, np.array(values), lines, damage) if values else None
