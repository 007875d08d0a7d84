"""Opens examples in the real window at 1366x768, runs them, and saves every page as a PNG."""

import argparse
import os
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QScrollArea, QWidget

from engine.core import Example, Method, fold
from gui.application import open_window
from gui.steps import Stepper
from gui.theme import create_application
from gui.window import MainWindow
from gui.worker import Runner
from resources import example


def settle(window: MainWindow) -> None:
    """Until no job runs and nothing is still being drawn."""
    busy: list[Callable[[], bool]] = [
        lambda: any(runner.busy for runner in window.findChildren(Runner)),
        lambda: any(stepper.working for stepper in window.findChildren(Stepper)),
        lambda: any(study.reviewing for study in window.studies.values()),
    ]
    quiet = 0
    while quiet < 4:
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        time.sleep(0.01)
        quiet = 0 if any(is_busy() for is_busy in busy) else quiet + 1


def shoot(window: MainWindow, path: Path, page: QWidget | None = None) -> None:
    """The window, and also the whole of a page that scrolls."""
    settle(window)
    window.grab().save(f"{path}.png")
    if isinstance(page, QScrollArea) and page.verticalScrollBar().maximum() > 40 and (content := page.widget()):
        content.grab().save(f"{path}-whole.png")


def shoot_example(window: MainWindow, method: Method, one: Example, settings: dict[str, str], folder: Path) -> bool:
    tab = window.show_tab(method)
    window.open(example(method.id, one.file))
    settle(window)
    if settings and tab.study.assessment:
        tab.study.edit(tab.study.assessment.with_settings(settings))
    tab.run()
    settle(window)
    assert tab.pages is not None
    for number, title in enumerate(tab.pages.titles):
        tab.pages.turn_to(title)
        shoot(window, folder / f"{method.id}-{Path(one.file).stem}-{number}-{fold(title.en)}", tab.pages.page(title))
    ran = tab.study.shown is not None
    tab.study.open(None)
    return ran


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("methods", nargs="*", help="ids; all by default")
    parser.add_argument("--example", help="only this file")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--lang", choices=("es", "en"), default="es")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    settings = dict(pair.split("=", 1) for pair in options.set)
    with tempfile.TemporaryDirectory() as home:
        os.environ["CARDUMEN_HOME"] = home
        create_application()
        window = open_window(options.lang)
        window.resize(1366, 768)
        window.show()
        shoot(window, options.folder / "start")
        outcomes = []
        for method in (one for one in window.methods if not options.methods or one.id in options.methods):
            window.show_tab(method)
            shoot(window, options.folder / f"{method.id}-empty")
            for one in method.examples:
                if options.example in (None, one.file):
                    outcomes.append(shoot_example(window, method, one, settings, options.folder))
        window.close()
    print(f"{sum(outcomes)} of {len(outcomes)} examples ran; the pictures are in {options.folder}")
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
