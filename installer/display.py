"""A screen for programs that need one."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from installer import debian

LAPTOP_SCREEN = "1366x768x24"


@contextmanager
def any_display() -> Iterator[dict[str, str]]:
    """The environment for a child process: with the user's display, or a virtual one where Linux has none."""
    if sys.platform != "linux" or os.environ.get("DISPLAY"):
        yield dict(os.environ)
        return
    debian.install("xvfb")
    if not shutil.which("Xvfb"):
        raise SystemExit("There is no display. Install Xvfb, then try again.")
    # Xvfb picks a free display, and writes its number when it is ready.
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", LAPTOP_SCREEN, "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            if not number:
                raise SystemExit("Xvfb did not start.")
            yield os.environ | {"DISPLAY": f":{number}"}
        finally:
            server.terminate()
