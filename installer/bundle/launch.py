"""What both frozen executables start."""

import os
import sys

from main import main

if __name__ == "__main__":
    if sys.stderr is None:  # Windows gives the windowed executable no streams
        sys.stdout = sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115
    sys.exit(main())
