"""Where things are, and how the scripts run other programs. Standard library only, like all that dev.py imports."""

import runpy
import shlex
import subprocess
from pathlib import Path
from typing import Any

INSTALLER = Path(__file__).resolve().parent
ROOT = INSTALLER.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
VERSION: str = runpy.run_path(str(ROOT / "engine" / "core" / "version.py"))["VERSION"]


def run(*command: str | Path, **options: Any) -> None:
    """Run from the project's root, and stop with one line if it fails."""
    words = [str(word) for word in command]
    if status := subprocess.call(words, **{"cwd": ROOT, **options}):
        raise SystemExit(f"Failed with status {status}: {shlex.join(words)}")
