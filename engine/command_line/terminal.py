"""What a command shows: the answer on standard output; warnings, refusals and progress on standard error."""

import contextlib
import os
import shutil
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from enum import IntEnum
from pathlib import Path
from typing import TextIO

from engine.core import Check, Figure, Language, Message, Method, Progress, Result, Text, translate
from engine.core.presentation import CHECKLIST
from engine.core.result import STATUS_LABELS
from engine.files.run_facts import notices

Drawer = Callable[[Method, Language], Callable[[Figure], bytes]]

_SECONDS_BETWEEN_UPDATES = 0.1
_SECONDS_BEFORE_ESTIMATING = 1.5
_BAR = 20

_WARNING = Message("Aviso: {text}", "Warning: {text}")
_WROTE = Message("Se escribió {path}", "Wrote {path}")


class Exit(IntEnum):
    DONE = 0
    FAILED = 1  # a self-test
    REFUSED = 2
    NOT_CONVERGED = 3


class Terminal:
    def __init__(self, language: Language) -> None:
        self.language = language

    def say(self, text: Text = "") -> None:
        self._print(text, sys.stdout)

    def warn(self, text: Text) -> None:
        self._print(text, sys.stderr)

    def wrote(self, path: Path) -> None:
        self.say(_WROTE(path=str(path)))

    def summarise(self, method: Method, result: Result) -> None:
        headline = method.headline(result)
        self.say(headline.sentence)
        self.say()
        self._columns([(card.label, card.value, card.detail) for card in headline.cards])
        for line in ("", *headline.notes) if headline.notes else ():
            self.say(line)
        self.say()
        self.say(CHECKLIST)
        self.list_checks(result.checks)
        self.say()
        self.caution(result)

    def caution(self, result: Result, prefix: str = "") -> None:
        for caution in (*result.warnings, *(notice for notice, _ in reversed(notices(result)))):
            self.warn(prefix + _WARNING(text=caution).text(self.language))

    def list_checks(self, checks: Sequence[Check], *, explain_all: bool = False) -> None:
        self._columns(
            [
                (STATUS_LABELS[one.status], one.label, one.detail if explain_all or one.status != "passed" else "")
                for one in checks
            ]
        )

    @contextlib.contextmanager
    def progress(self) -> Iterator[Progress]:
        """One line that is rewritten and then wiped. A log file or a pipe gets none of it."""
        if not sys.stderr.isatty():
            yield Progress()
            return
        width = shutil.get_terminal_size().columns - 1
        started, shown = time.monotonic(), 0.0

        def show(stage: Text, share: float) -> None:
            nonlocal shown
            if (now := time.monotonic()) - shown < _SECONDS_BETWEEN_UPDATES:
                return
            shown, spent = now, now - started
            left = f"{spent * (1 - share) / share:3.0f} s " if share and spent > _SECONDS_BEFORE_ESTIMATING else ""
            line = f"[{'#' * round(_BAR * share):.<{_BAR}}] {share:4.0%} {left}{translate(stage, self.language)}"
            print(f"\r{line[:width]:<{width}}", end="", file=sys.stderr, flush=True)

        try:
            yield Progress(show)
        finally:
            print(f"\r{'':<{width}}\r", end="", file=sys.stderr, flush=True)

    def _columns(self, rows: Sequence[Sequence[Text]]) -> None:
        lines = [[translate(text, self.language) for text in row] for row in rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        for line in lines:
            self.say("  " + "  ".join(text.ljust(width) for text, width in zip(line, widths, strict=True)).rstrip())

    def _print(self, text: Text, stream: TextIO) -> None:
        try:
            print(translate(text, self.language), file=stream, flush=True)
        except BrokenPipeError:
            # The reader has left, as `head` does. The files are still wanted.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
