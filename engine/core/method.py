"""What a method declares about itself, once."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property, partial
from importlib import import_module
from typing import Any

from engine.core.assessment import Assessment
from engine.core.exhibits import Display, Exhibit, Headline
from engine.core.grid import Row
from engine.core.progress import Progress
from engine.core.quantity import Quantity
from engine.core.result import Result
from engine.core.settings import Group, Setting, Settings
from engine.core.text import Message, Text

# Callables typed `Any` below take a `files.Inputs`, `files.Table` or `files.Source`, which core may not import.


def deferred(package: str, function: str) -> Callable[..., Any]:
    """The function "module.name" of a package, imported when first called: the window starts without any model."""
    return partial(_import_and_call, f"{package}.{function}")


def _import_and_call(path: str, *arguments: Any) -> Any:
    module, _, name = path.rpartition(".")
    return getattr(import_module(module), name)(*arguments)


@dataclass(frozen=True)
class Sheet:
    """One input table. Its `tabla_…` and `archivo_…` keys exist without being declared."""

    name: str
    label: Message
    help: Message  # its layout and units, for the template, the empty tab and the assistant
    _: KW_ONLY
    required: bool = False
    aliases: tuple[str, ...] = ()  # other names of the sheet, the English one among them
    template: Sequence[Row] = ()  # the rows of the blank sheet; with none, the template leaves the sheet out
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # drop-down lists, by the template's header
    hints: tuple[str, ...] = ()  # words of titles and headers that suggest this table in an unknown workbook
    summarise: Callable[[Any], Message] | None = None  # Table → years, totals and gaps; refuses another kind of table
    suggest_rows: Callable[[Any], list[Row]] | None = None  # Inputs → rows under the template's header, to pick from
    locating: tuple[str, ...] = ()  # of those rows, the columns that say where the data are


@dataclass(frozen=True)
class Example:
    file: str  # in data/<method id>/
    label: Message
    description: Message


@dataclass(frozen=True)
class Proposal:
    """What a handover would do. With a `preview`, the analyst is asked first."""

    assessment: Assessment
    note: Text = ""
    preview: Display | None = None


@dataclass(frozen=True)
class Handover:
    """A button that carries a finished result into another method's tab."""

    label: Message
    target: str
    # (result, what the target's tab holds, whether `option` is ticked); may refuse with InputError
    propose: Callable[[Result, Assessment | None, bool], Proposal]
    option: Message | None = None
    run_at_once: bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class Method:
    id: str
    order: int  # of its tab
    name: Message  # on its tab
    title: Message
    description: Message  # what it does and what it needs, in two or three sentences
    procedure: Message  # a paragraph for the report: the model, and its source
    groups: tuple[Group, ...]
    sheets: tuple[Sheet, ...]
    examples: tuple[Example, ...]

    read: Callable[[Any], Any]  # Inputs → clean data. Quick, since it runs as the analyst types
    run: Callable[[Any, Settings, Progress], Result]

    headline: Callable[[Result], Headline]
    exhibits: Callable[[Result], Sequence[Exhibit]]
    tables: Mapping[str, Message]  # the title of each result table
    quantities: Mapping[str, Quantity]  # by name of value or column, or by "table.column"

    builds_on: "Method | None" = None  # whose keys and sheets it accepts too
    legacy: tuple[Callable[[Any], Assessment | None], ...] = ()  # Source → standard sheets, or None if not its format
    implied_settings: Callable[[Any], None] | None = None  # Inputs: calls `imply` for the keys that a table sets
    consolidate: Callable[[Any], Assessment] | None = None  # Inputs → overriding keys written into their tables
    handovers: tuple[Handover, ...] = ()
    combine: Callable[[Mapping[str, Result]], Sequence[Exhibit]] | None = None  # several stocks, by name

    @cached_property
    def own_settings(self) -> dict[str, Setting]:
        return {setting.key: setting for group in self.groups for setting in group.settings}

    @cached_property
    def settings(self) -> dict[str, Setting]:
        inherited = self.builds_on.settings if self.builds_on else {}
        return self.own_settings | {key: one for key, one in inherited.items() if key not in self.own_settings}

    @cached_property
    def all_sheets(self) -> dict[str, Sheet]:
        own = {sheet.name: sheet for sheet in self.sheets}
        inherited = self.builds_on.all_sheets if self.builds_on else {}
        return own | {name: sheet for name, sheet in inherited.items() if name not in own}
