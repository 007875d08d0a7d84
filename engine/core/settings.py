"""Declaring a setting, and the checked values that a run receives."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from numbers import Integral, Real
from typing import Any, Literal, NamedTuple

from engine.core.grid import BadCell, Cell, cell_text
from engine.core.text import Message, Text

Kind = Literal["number", "integer", "yes_no", "choice", "text", "period", "file"]


class Period(NamedTuple):
    first: int
    last: int

    def __str__(self) -> str:
        return f"{self.first}-{self.last}"


@dataclass(frozen=True)
class Bounds:
    """The range of a number. `minimum` and `maximum` are allowed; `above` and `below` are not."""

    minimum: float | None = None
    maximum: float | None = None
    above: float | None = None
    below: float | None = None

    def holds(self, value: Any) -> Any:
        """For a number or, element by element, an array."""
        holds = value == value
        for limit, inside in (
            (self.minimum, value.__ge__),
            (self.maximum, value.__le__),
            (self.above, value.__gt__),
            (self.below, value.__lt__),
        ):
            if limit is not None:
                holds = holds & inside(limit)
        return holds


ANY = Bounds()
NOT_NEGATIVE = Bounds(minimum=0)
POSITIVE = Bounds(above=0)
FRACTION = Bounds(minimum=0, maximum=1)


@dataclass(frozen=True)
class Setting:
    """One key of `Parametros`. The form, `--set`, the template, the export and the help are made from it.

    Its value is a float, int, bool, str or `Period` as `kind` says, a tuple of those with `many`, or None when it is
    not given and has no constant default.
    """

    key: str
    kind: Kind
    label: Message
    help: Message
    _: KW_ONLY
    default: Any = None  # a constant, which exports write out
    automatic: Message | None = None  # in words, a default that comes from the data; exports leave it blank
    required: bool = False
    unit: Text = ""
    bounds: Bounds = ANY
    clock: bool = False  # of a number of hours: it may be given as a time, 22:30
    many: bool = False
    count: int | None = None  # the exact length of the list
    choices: Mapping[str, Message] = field(default_factory=dict)  # of a choice; else words accepted beside numbers
    options: Callable[[Any], list[str]] | None = None  # given the `Inputs`: what the form offers, such as columns
    applies: Callable[["Settings"], bool] | None = None  # the form disables it when false
    saved: bool = True  # false: an export drops it, and only names its value in Nota
    button: Message | None = None  # of a yes_no: a button that runs once with it on


@dataclass(frozen=True)
class Group:
    """Settings shown together. With `columns` they form a table, row by row, each row named by its first setting."""

    label: Message
    settings: tuple[Setting, ...]
    folded: bool = False
    columns: tuple[Message, ...] = ()


class Settings(Mapping[str, Any]):
    """Checked values by key, defaults included."""

    def __init__(self, values: Mapping[str, Any], given: frozenset[str] = frozenset()) -> None:
        self._values = dict(values)
        self.given = given

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"Settings({self._values})"

    def changed(self, changes: Mapping[str, Any]) -> "Settings":
        """A copy for a refit under other assumptions. The new values are not checked."""
        if unknown := changes.keys() - self._values.keys():
            raise KeyError(unknown)
        given = {key for key in self.given | changes.keys() if changes.get(key, True) is not None}
        return Settings({**self._values, **changes}, frozenset(given))


def as_cell(value: Any) -> Cell:
    """A setting's value as `Parametros` holds it, with every digit."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "sí" if value else "no"
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return float(value)
    if isinstance(value, str | BadCell):
        return value
    if not isinstance(value, Period) and hasattr(value, "__len__"):
        return ";".join(cell_text(as_cell(item)) for item in value)
    return str(value)
