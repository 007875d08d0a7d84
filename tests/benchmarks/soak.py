"""Opens, runs, cancels and closes every example many times: `python -m tests.benchmarks.soak [ROUNDS]` (Linux)."""

import gc
import os
import statistics
import sys
import tempfile
from pathlib import Path

from PySide6.QtWidgets import QApplication

from tests.benchmarks.window_driver import Driver

# Caches and the allocator fill during the first rounds.
WARM_UP_SHARE = 0.25
MOST_MEGABYTES_A_ROUND = 1.0


def resident_megabytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20


def soak(rounds, folder):
    errors, sizes = [], []
    sys.excepthook = lambda *error: (errors.append(error[1]), sys.__excepthook__(*error))
    driver = Driver(folder)
    for number in range(rounds):
        for method, file in driver.examples:
            tab = driver.open(method, file)
            driver.do("run", tab.run)
            assert tab.study.shown, file
            driver.look_at_every_page(tab, file)
            driver.run_and_cancel(tab, 0.01 * (number + 1))
            driver.do("close", tab.close_file)
        gc.collect()
        sizes.append(resident_megabytes())
        print(
            f"round {number + 1}: {sizes[-1]:.0f} MB, {len(QApplication.allWidgets())} widgets",
            flush=True,
        )
    driver.window.close()
    steady = sizes[round(WARM_UP_SHARE * rounds) :]
    growth = statistics.linear_regression(range(len(steady)), steady).slope
    print(f"{len(errors)} exceptions; {growth:+.2f} MB a round of {len(driver.examples)} examples")
    return not errors and growth < MOST_MEGABYTES_A_ROUND


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if soak(int(sys.argv[1]) if sys.argv[1:] else 20, Path(scratch)) else 1)
