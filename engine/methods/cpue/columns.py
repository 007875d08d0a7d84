"""Which column of the logbook plays each part, and the lists from which the form lets the analyst pick them."""

from dataclasses import dataclass
from functools import cached_property

from engine.core import InputError, Message, fold
from engine.files import Inputs
from engine.methods.cpue.levels import Labels, read_dates, read_labels
from engine.methods.cpue.logbook import DATE_PARTS, SHEET, Logbook

_NO_COLUMN = Message(
    "no hay una columna «{name}». Las columnas son: {names}.",
    "there is no column “{name}”. The columns are: {names}.",
)
_TWO_ROLES = Message(
    "la columna «{name}» ya se usa en `{other}`. Cada columna cumple un solo papel.",
    "the column “{name}” is already used in `{other}`. A column has only one role.",
)
_TWICE = Message(
    "la columna «{name}» está dos veces. Cambie el nombre de una.", "the column “{name}” is there twice. Rename one."
)
_EMPTY = Message("la tabla está vacía.", "the table is empty.")


@dataclass(frozen=True)
class Role:
    """`source` is the column's position, or the name of a part of the date."""

    key: str
    name: str
    source: int | str


class Columns:
    def __init__(self, inputs: Inputs) -> None:
        self._inputs, settings = inputs, inputs.settings
        single = [(key, settings[key]) for key in ("respuesta", "esfuerzo", "fecha", "tiempo") if settings[key]]
        self._wanted = single + [(key, name) for key in ("factores", "aleatorios") for name in settings[key] or ()]
        self.logbook = Logbook(inputs.table(SHEET), [name for _, name in self._wanted])
        has_date = bool(settings["fecha"])
        self._date_parts = [part for part in DATE_PARTS if has_date and not self.logbook.positions(part)]

    @property
    def names(self) -> list[str]:
        return [*self.logbook.headings.values(), *self._date_parts]

    def roles(self) -> list[Role]:
        """In the order of the model. A name that is absent or used twice is refused."""
        table, roles = self.logbook.table, list[Role]()
        if not self.logbook.headings:
            raise InputError(_EMPTY, table.place())
        for key, name in self._wanted:
            sources = self._sources(key, name)
            if not sources:
                self._inputs.fault(_NO_COLUMN(name=name, names=self.names[:60]), table.place(), key)
            elif isinstance(sources[-1], int) and len(sources) > 1:
                table.fault(_TWICE(name=name), self.logbook.header, sources[-1])
            elif other := next((role.key for role in roles if role.source == sources[0]), None):
                self._inputs.fault(_TWO_ROLES(name=name, other=other), key=key)
            else:
                roles.append(Role(key, name, sources[0]))
        if len(roles) < len(self._wanted):
            self._inputs.stop_if_faulty()
        return roles

    def labels(self, source: int | str) -> Labels:
        if isinstance(source, str):
            return self.dates[DATE_PARTS.index(source)]
        return read_labels(self.logbook.table, self.logbook.rows, source)

    def time_levels(self) -> list[str]:
        sources = self._sources("tiempo", self._inputs.settings["tiempo"])
        if not sources or (isinstance(sources[0], str) and not self.dates):
            return []
        labels = self.labels(sources[0])
        return list(labels.factor("", ~labels.missing).levels)

    @cached_property
    def dates(self) -> list[Labels]:
        """Year, month and quarter; none without a date column."""
        positions = self.logbook.positions(self._inputs.settings["fecha"] or "")
        return read_dates(self.logbook.table, self.logbook.rows, positions[0]) if positions else []

    def _sources(self, key: str, name: str) -> list[int] | list[str]:
        is_factor = key in ("tiempo", "factores", "aleatorios")
        parts = [part for part in self._date_parts if is_factor and fold(part) == fold(name)]
        return self.logbook.positions(name) or parts or self.logbook.positions(name, translated=True)


def table_columns(inputs: Inputs) -> list[str]:
    return list(columns.logbook.headings.values()) if (columns := _columns(inputs)) else []


def factor_columns(inputs: Inputs) -> list[str]:
    return columns.names if (columns := _columns(inputs)) else []


def time_levels(inputs: Inputs) -> list[str]:
    return columns.time_levels()[:1000] if (columns := _columns(inputs)) else []


def _columns(inputs: Inputs) -> Columns | None:
    try:
        # A pass of its own, so that looking at the table adds no fault to the caller's.
        return Columns(Inputs(inputs.assessment, inputs.method, inputs.findings.progress))
    except InputError:
        return None
