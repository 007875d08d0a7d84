"""Work that must happen in the window's thread, such as building plots, cut into steps so that it never freezes."""

import time
from collections.abc import Generator, Iterator
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer

T = TypeVar("T")

_SLICE_SECONDS = 0.01
_REST_SECONDS = 0.003
_resting_until = 0.0


def rest() -> None:
    """After a piece of work, let the window answer and paint before the next one begins."""
    global _resting_until
    _resting_until = time.perf_counter() + _REST_SECONDS


def resting() -> bool:
    return time.perf_counter() < _resting_until


class Stepper(QObject):
    """Runs a generator between the window's events, and stops when its parent is destroyed."""

    def __init__(self, parent: QObject, steps: Iterator[Any]) -> None:
        super().__init__(parent)
        self._steps = steps
        self._timer = QTimer(self, interval=1)
        self._timer.timeout.connect(self._advance)
        self._timer.start()

    @property
    def working(self) -> bool:
        return self._timer.isActive()

    def stop(self) -> None:
        self._timer.stop()
        self.deleteLater()

    def _advance(self) -> None:
        if resting():
            return
        deadline = time.perf_counter() + _SLICE_SECONDS
        finished = True
        try:
            finished = not any(time.perf_counter() > deadline for _ in self._steps)
        finally:
            rest()
            if finished:
                self.stop()


def finish(steps: Generator[None, None, T]) -> T:
    """Run all the steps at once."""
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return end.value
