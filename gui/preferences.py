"""What the window remembers between uses, in one folder of the user's own."""

import contextlib
import json
import os
from pathlib import Path
from typing import Any

from PySide6.QtCore import QStandardPaths

from engine.core import OutputError
from engine.files.atomic import write_atomically

_RECENT_KEPT = 10


def home() -> Path:
    """`CARDUMEN_HOME` moves it, as for a copy that runs from a USB stick."""
    usual = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    folder = Path(os.environ.get("CARDUMEN_HOME") or usual)
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder


def _all() -> dict[str, Any]:
    try:
        stored = json.loads((home() / "preferences.json").read_bytes())
    except (OSError, ValueError):
        return {}
    return stored if isinstance(stored, dict) else {}


def recall(name: str, default: Any = None) -> Any:
    return _all().get(name, default)


def remember(name: str, value: Any) -> None:
    # Losing a preference is no reason to stop the analyst.
    with contextlib.suppress(OutputError):
        write_atomically(home() / "preferences.json", json.dumps({**_all(), name: value}, default=str).encode())


def recent_files() -> list[Path]:
    return [Path(path) for path in recall("recent", [])]


def note_recent(path: Path) -> None:
    paths = [path.absolute(), *(other for other in recent_files() if other != path.absolute())]
    remember("recent", paths[:_RECENT_KEPT])


def last_folder() -> Path:
    recent = recent_files()
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return recent[0].parent if recent else Path(documents)
