"""What both frozen executables start."""

import multiprocessing
import os
import sys

from main import main

if __name__ == "__main__":
    multiprocessing.freeze_support()
    if sys.stderr is None:  # Windows gives the windowed executable no streams
        sys.stdout = sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115
    sys.exit(main())
