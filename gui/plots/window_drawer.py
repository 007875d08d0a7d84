"""Lets a worker thread have figures drawn, which only the window's thread may do."""

import queue
from collections.abc import Callable, Iterator
from typing import Any

from PySide6.QtCore import QObject, Signal

from engine.core import Figure, Language, Method, Progress
from gui.plots.images import draw_image, png_bytes
from gui.steps import Stepper


class WindowDrawer(QObject):
    _asked = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._asked.connect(self._start)

    def drawer(self, method: Method | None, language: Language, progress: Progress) -> Callable[[Figure], bytes]:
        def draw(figure: Figure) -> bytes:
            answer: queue.SimpleQueue[Any] = queue.SimpleQueue()
            self._asked.emit(_steps(figure, method, language, answer))
            # Waiting in short turns: at closing, the window waits for this thread and draws nothing more.
            while True:
                progress.check()
                try:
                    drawn = answer.get(timeout=0.05)
                except queue.Empty:
                    continue
                if isinstance(drawn, Exception):
                    raise drawn
                return png_bytes(drawn)

        return draw

    def _start(self, steps: Iterator[None]) -> None:
        Stepper(self, steps)


def _steps(figure: Figure, method: Method | None, language: Language, answer: queue.SimpleQueue[Any]) -> Iterator[None]:
    try:
        answer.put((yield from draw_image(figure, method, language)))
    except Exception as error:
        answer.put(error)
