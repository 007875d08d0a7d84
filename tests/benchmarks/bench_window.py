"""The window: start-up, the longest stall, Cancel, and scrolling a long sheet."""

import os
import subprocess
import sys
import time

from tests.benchmarks.workload import ROOT, Workload

# Each program ends as soon as its window has been painted.
_UNTIL_PAINTED = """
import os
from PySide6.QtWidgets import QApplication

def paint_and_leave(_):
    window = next(one for one in QApplication.topLevelWidgets() if one.isVisible())
    window.showNormal()
    window.resize(1366, 768)
    QApplication.processEvents()
    os._exit(0)

QApplication.exec = paint_and_leave
"""
_CARDUMEN = """
import main
main.main([])
"""
_BARE = """
import pyqtgraph
application = QApplication([])
window = pyqtgraph.PlotWidget()
window.show()
application.exec()
"""


def starting(program):
    def prepare(folder):
        call, home = [sys.executable, "-c", _UNTIL_PAINTED + program], {"CARDUMEN_HOME": str(folder)}
        return lambda: subprocess.run(call, check=True, cwd=ROOT, env=os.environ | home)

    return prepare


def driver_in(folder):
    from tests.benchmarks.window_driver import Driver

    return Driver(folder)


def longest_stall(folder):
    driver = driver_in(folder)

    def work():
        driver.stalls.clear()
        for method, file in driver.examples:
            tab = driver.open(method, file)
            driver.do(f"{file}: run", tab.run)
            driver.look_at_every_page(tab, file)
            driver.export(tab, file)
            driver.do(f"{file}: close", tab.close_file)
        worst = sorted(driver.stalls.items(), key=lambda stall: -stall[1])[:8]
        print(*(f"{1000 * seconds:.0f} ms, {name}" for name, seconds in worst), sep="\n", file=sys.stderr)
        return worst[0][1]

    return work


def slowest_cancel(folder):
    driver = driver_in(folder)

    def work():
        waits = []
        for method, file in driver.examples:
            tab = driver.open(method, file)
            extras = [key for key, setting in method.own_settings.items() if setting.button]
            waits += [driver.run_and_cancel(tab, after) for after in (0.02, 0.1, 0.3)]
            waits += [driver.run_and_cancel(tab, 1.5, key) for key in extras]
        return max(waits)

    return work


def scrolling(folder):
    from engine.core import Assessment, Grid

    driver = driver_in(folder)
    rows = [
        ["Año", "Zona", "Buque", "Captura"],
        *([2000.0 + n % 20, f"Z{n % 7}", f"B{n % 3000}", n % 997 + 0.5] for n in range(500_000)),
    ]
    tab = driver.window.show_tab(driver.window.studies["cpue"].method)
    driver.do("open", lambda: tab.study.open(Assessment("cpue", sheets={"Viajes": Grid(rows)})))

    def work():
        grid, frames = tab.pages.data.grid, []
        for row in range(0, 500_000, 5000):
            start = time.perf_counter()
            grid.verticalScrollBar().setValue(row)
            grid.repaint()
            frames.append(time.perf_counter() - start)
        return sorted(frames)[len(frames) // 2]

    return work


WORKLOADS = [
    Workload(
        "start to a usable window",
        starting(_CARDUMEN),
        runs=9,
        beside=Workload("a bare PySide6 + pyqtgraph window", starting(_BARE), runs=9),
        goal_ratio=1.5,
    ),
    Workload(
        "longest stall: opening, running, drawing and exporting every example",
        longest_stall,
        0.1,
        runs=3,
        times_itself=True,
    ),
    Workload("slowest Cancel to idle, every example", slowest_cancel, 0.3, runs=3, times_itself=True),
    Workload(
        "redrawing the grid at a new place of 500,000 rows", scrolling, goal_megabytes=1500, runs=3, times_itself=True
    ),
]
