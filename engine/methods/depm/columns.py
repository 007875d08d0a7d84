"""What the readers of the survey's sheets do alike."""

from collections.abc import Hashable, Sequence

import numpy as np

from engine.core import InputError, Message, fold, is_blank
from engine.files import Records
from engine.methods.depm.survey import Mask, Positions

STRATUM_NAMES = ("Estrato", "Estratos", "Stratum", "Strata")

_UNKNOWN_STRATUM = Message(
    "el estrato «{name}» no está en la hoja Estratos, que tiene: {known}.",
    "the stratum “{name}” is not in the sheet Estratos, which has: {known}.",
)
_NO_ROWS = Message("la tabla no tiene filas de datos.", "the table has no rows of data.")
_TOO_MANY = Message(
    "la tabla tiene {count:,} registros y el límite es {limit:,}.",
    "the table has {count:,} records, and the limit is {limit:,}.",
)


def is_filled(records: Records, name: str) -> bool:
    """A column that was left wholly blank, as in the template, counts as absent."""
    return records.has(name) and not all(map(is_blank, records.table.column(records.rows, records.columns[name])))


def check_size(records: Records, limit: int) -> None:
    if not 0 < len(records) <= limit:
        raise InputError(_TOO_MANY(count=len(records), limit=limit) if records else _NO_ROWS, records.table.place())


def stratum_positions(records: Records, column: str, names: Sequence[str], strata: Sequence[str]) -> Positions:
    """The position in `strata` of each name; −1 for one that is refused."""
    known = {fold(name): at for at, name in enumerate(strata)}
    for record, name in enumerate(names):
        if name and fold(name) not in known:
            records.fault(_UNKNOWN_STRATUM(name=name, known=list(strata)), record, column)
    return np.array([known.get(fold(name), -1) for name in names], np.intp)


def repeats(keys: Sequence[Hashable]) -> list[int]:
    """Positions of the keys that came before."""
    first: dict[Hashable, int] = {}
    return [at for at, key in enumerate(keys) if first.setdefault(key, at) != at]


def require_values(records: Records, column: int, lacking: Mask, reason: Message) -> None:
    """Refuse the cells of a column that lack a value, but for those already refused for what they hold."""
    refused = {fault.place for fault in records.table.findings.faults}
    for record in np.flatnonzero(lacking).tolist():
        if records.table.place(records.rows[record], column) not in refused:
            records.table.fault(reason, records.rows[record], column)
