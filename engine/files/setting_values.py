"""From a setting as it was typed to its checked value."""

import re
from datetime import date, time, timedelta
from typing import Any

from engine.core import BadCell, Cell, InputError, Message, Period, Setting, cell_text, fold, joined
from engine.core.limits import MAX_LIST_LENGTH
from engine.files.numbers import clock_hours, out_of_range, parse_simple

_YES = {"si", "s", "yes", "y", "true", "verdadero", "1"}
_NO = {"no", "n", "false", "falso", "0"}
_PERIOD = re.compile(r"(\d{1,6})\s*(?:[-–—:]|a|al|to)\s*(\d{1,6})")

_BROKEN = Message(
    "la celda tiene un error o una fórmula sin calcular ({text}). Escriba el valor.",
    "the cell holds an error or an uncomputed formula ({text}). Type the value.",
)
_DATE = Message(
    "Excel convirtió el valor en una fecha u hora ({text}). Dé a la celda formato de texto y escríbalo de nuevo.",
    "Excel turned the value into a date or time ({text}). Format the cell as text and type it again.",
)
_NOT_NUMBER = Message(
    "«{text}» no es un número{words}. No use separador de miles; separe los valores de una lista con «;».",
    "“{text}” is not a number{words}. Use no thousands marks; separate the values of a list with “;”.",
)
_PERCENT = Message(
    "Si es un porcentaje, escríbalo como fracción: {fraction:g}.",
    "If it is a percentage, write it as a fraction: {fraction:g}.",
)
_OR_WORDS = Message(" ni {words}", " nor {words}")
_NOT_WHOLE = Message("«{text}» no es un número entero.", "“{text}” is not a whole number.")
_NOT_YES_NO = Message("«{text}» no es «sí» ni «no».", "“{text}” is neither “sí” nor “no”.")
_NOT_CHOICE = Message(
    "«{text}» no es una opción. Elija entre: {words}.", "“{text}” is not an option. Choose from: {words}."
)
_NOT_PERIOD = Message(
    "«{text}» no es un período. Escriba el primer año y el último, como 1993-2006.",
    "“{text}” is not a period. Give the first and the last year, as in 1993-2006.",
)
_EMPTY_ITEM = Message(
    "a la lista «{text}» le falta un valor entre dos «;».", "the list “{text}” lacks a value between two “;”."
)
_WRONG_COUNT = Message(
    "la lista tiene {found} valores y necesita {count}, separados con «;».",
    "the list has {found} values and needs {count}, separated by “;”.",
)
_TOO_LONG = Message("la lista supera el límite de {limit} valores.", "the list is past the limit of {limit} values.")


def parse_setting(setting: Setting, cell: Cell) -> Any:
    """The value of a cell that is not blank. Refuses without a place, which the caller knows."""
    if isinstance(cell, BadCell):
        raise InputError(_BROKEN(text=cell.text))
    if setting.clock and (hours := clock_hours(cell)) is not None:
        cell = hours
    if isinstance(cell, date | time | timedelta):
        raise InputError(_DATE(text=str(cell)))
    text = cell_text(cell)
    if not setting.many:
        return _parse_item(setting, text)
    items = [item.strip() for item in text.rstrip("; ").split(";")]
    if len(items) > MAX_LIST_LENGTH:
        raise InputError(_TOO_LONG(limit=MAX_LIST_LENGTH))
    if "" in items:
        raise InputError(_EMPTY_ITEM(text=text))
    values = tuple(_parse_item(setting, item) for item in items)
    if setting.count is not None and len(values) != setting.count:
        raise InputError(_WRONG_COUNT(found=len(values), count=setting.count))
    return values


def _parse_item(setting: Setting, text: str) -> Any:
    for choice in setting.choices:
        if fold(choice) == fold(text).replace(" ", "_"):
            return choice
    words = [f"`{choice}`" for choice in setting.choices]
    match setting.kind:
        case "choice":
            raise InputError(_NOT_CHOICE(text=text, words=words))
        case "yes_no":
            if fold(text) not in _YES | _NO:
                raise InputError(_NOT_YES_NO(text=text))
            return fold(text) in _YES
        case "period":
            ends = _PERIOD.fullmatch(fold(text))
            if not ends or int(ends[1]) > int(ends[2]):
                raise InputError(_NOT_PERIOD(text=text))
            return Period(int(ends[1]), int(ends[2]))
        case "text" | "file":
            return text
    number = parse_simple(text)
    if number is None:
        raise _refusal(_NOT_NUMBER(text=text, words=_OR_WORDS(words=words) if words else ""), setting, text)
    if setting.kind == "integer" and not number.is_integer():
        raise InputError(_NOT_WHOLE(text=text))
    if not setting.bounds.holds(number):
        raise _refusal(out_of_range(number, setting.bounds), setting, text)
    return int(number) if setting.kind == "integer" else number


def _refusal(reason: Message, setting: Setting, text: str) -> InputError:
    percent = parse_simple(text.removesuffix("%"))
    is_fraction = setting.kind == "number" and not setting.bounds.holds(1.01)
    if percent is not None and is_fraction and setting.bounds.holds(percent / 100):
        reason = joined([reason, _PERCENT(fraction=percent / 100)])
    return InputError(reason)
