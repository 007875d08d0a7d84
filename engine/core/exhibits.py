"""Besides figures, what a method shows of a result: the headline, printed tables and the trade of catch for risk."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from engine.core.figure import Figure, Numbers, Page, Tone
from engine.core.quantity import Quantity
from engine.core.text import Text


@dataclass(frozen=True)
class Card:
    """A headline figure: a short label, the value with its unit, and a line such as its interval."""

    label: Text
    value: Text
    detail: Text = ""
    tone: Tone = "ink"


@dataclass(frozen=True)
class Headline:
    sentence: Text  # the answer, in one sentence
    cards: Sequence[Card]  # three to five
    notes: Sequence[Text] = ()  # what must be said beside the numbers on every run


@dataclass(frozen=True)
class Display:
    """A table as people read it. Displays of one `name` are variants of one table, such as its scenarios."""

    name: str
    page: Page
    title: Text
    columns: Sequence[Quantity]
    rows: Sequence[Sequence[Any]]
    caption: Text = ""
    _: KW_ONLY
    groups: Sequence[Text] = ()  # an upper header, one entry a column; equal neighbours are merged
    variant: Text = ""
    tones: Sequence[Tone | None] = ()  # one a row
    marked: int | None = None  # the row to stand out, such as the advised one
    row_formats: Sequence[Quantity | None] = ()  # one a row, where the row and not the column sets the format
    in_report: bool = True

    def quantity(self, row: int, column: int) -> Quantity:
        return (self.row_formats[row] if self.row_formats else None) or self._aligned_columns[column]

    @cached_property
    def _aligned_columns(self) -> list[Quantity]:
        sample = self.rows[:: max(1, len(self.rows) // 300)]
        return [quantity.suited_to([row[at] for row in sample]) for at, quantity in enumerate(self.columns)]


@dataclass(frozen=True)
class Choice:
    f: float
    catch: float
    risk: float


@dataclass(frozen=True)
class Tradeoff:
    """Catch and risk along rising F, for the analyst to explore. Several in a result are variants of one."""

    page: Page
    variant: Text
    f: Numbers
    catch: Numbers  # tonnes
    risk: Numbers
    accepted: float
    advised: Choice | None = None  # exact, where the method found it between the points
    note: Text = ""

    def at_risk(self, risk: float) -> Choice | None:
        """The largest F before the risk first exceeds `risk`; None if the curve does not cross it."""
        return self._crossing(1, risk)

    def at_catch(self, catch: float) -> Choice | None:
        return self._crossing(0, catch)

    def _crossing(self, along: int, value: float) -> Choice | None:
        points = np.column_stack([self.catch, self.risk, self.f]).astype(float)
        if self.advised:
            exact = (self.advised.catch, self.advised.risk, self.advised.f)
            points = np.insert(points, np.searchsorted(points[:, 2], exact[2], side="right"), exact, axis=0)
        past = np.flatnonzero(points[:, along] > value)
        if len(past) == 0 or past[0] == 0:
            return None
        before, after = points[past[0] - 1], points[past[0]]
        catch, risk, f = before + (after - before) * (value - before[along]) / (after[along] - before[along])
        return Choice(float(f), float(catch), float(risk))


Exhibit = Figure | Display | Tradeoff
