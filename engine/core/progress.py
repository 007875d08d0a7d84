"""How long work reports its stage and share, and learns that it was cancelled."""

import threading
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from engine.core.text import Message, Text, joined

T = TypeVar("T")
Listener = Callable[[Text, float], None]

_COUNT = Message("{stage}: {done:,} de {total:,}", "{stage}: {done:,} of {total:,}")


class Cancelled(BaseException):
    """The user stopped the work. Not an `Exception`, so that code which counts failed refits lets it through."""


class Progress:
    """A span of the whole job. Every call raises `Cancelled` once `cancel` was called, from any thread."""

    def __init__(self, listener: Listener | None = None) -> None:
        self._listener = listener
        self._cancelled = threading.Event()
        self._stage: Text = ""
        self._start, self._width = 0.0, 1.0

    def cancel(self) -> None:
        self._cancelled.set()

    def check(self) -> None:
        if self._cancelled.is_set():
            raise Cancelled

    def split(self, *stages: tuple[Text, float]) -> list["Progress"]:
        """One part for each (label, expected cost). A stage that will be skipped costs 0."""
        total = sum(cost for _, cost in stages) or 1.0
        parts, start = [], self._start
        for label, cost in stages:
            part = Progress(self._listener)
            part._cancelled = self._cancelled
            part._stage = joined([self._stage, label], " · ") if self._stage and label else label or self._stage
            part._start, part._width = start, self._width * cost / total
            start += part._width
            parts.append(part)
        return parts

    def silent(self) -> "Progress":
        """For work inside a step: it can be cancelled, and reports nothing."""
        part = Progress()
        part._cancelled = self._cancelled
        return part

    def report(self, done: float = 0, total: float = 1) -> None:
        """Whole numbers are shown as a count, as in "412 of 1000"."""
        self.check()
        if self._listener:
            counted = isinstance(done, int) and isinstance(total, int) and total > 1
            stage = _COUNT(stage=self._stage, done=done, total=total) if counted else self._stage
            self._listener(stage, self._start + self._width * min(done / (total or 1), 1.0))

    def each(self, items: Sequence[T]) -> Iterator[T]:
        for done, item in enumerate(items):
            self.report(done, len(items))
            yield item
        self.report(len(items), len(items))
