"""What a run gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from engine.core.assessment import Assessment
from engine.core.quantity import Quantity
from engine.core.settings import Settings
from engine.core.text import Message
from engine.core.version import VERSION

Status = Literal["passed", "doubtful", "failed", "not_run"]
STATUS_LABELS: dict[str, Message] = {
    "passed": Message("Aprobado", "Passed"),
    "doubtful": Message("Dudoso", "Doubtful"),
    "failed": Message("Falla", "Failed"),
    "not_run": Message("No evaluado", "Not run"),
}

# Equally long columns, each a list or an array of numbers, texts or messages. NaN or None is a missing value.
Columns = Mapping[str, Any]


@dataclass(frozen=True)
class Check:
    """One line of the checklist. `detail` says what the outcome means and, unless it passed, what to try."""

    name: str
    label: Message
    status: Status
    detail: Message


@dataclass
class Result:
    """`values` and `tables` have the English names of the JSON, whatever the language."""

    values: dict[str, Any]
    tables: dict[str, Columns]
    converged: bool = True
    warnings: list[Message] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    derived: dict[str, Any] = field(default_factory=dict)  # by key, the value that an automatic setting took
    quantities: dict[str, Quantity] = field(default_factory=dict)  # labels and units that depend on this input
    details: Any = None  # for the method's own figures; not part of the API

    # Filled in by `engine.run`.
    assessment: Assessment = field(default_factory=Assessment)
    settings: Settings = field(default_factory=lambda: Settings({}))
    version: str = VERSION

    @property
    def method(self) -> str:
        return self.assessment.method
