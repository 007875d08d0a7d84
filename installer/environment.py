"""Keeps .venv at the pinned versions."""

import hashlib
import importlib.util
import sys
import tomllib

from installer import debian
from installer.shell import INSTALLER, ROOT, VERSION, run

VENV = ROOT / ".venv"
PYTHON = VENV / "Scripts" / "python.exe" if sys.platform == "win32" else VENV / "bin" / "python"
PROJECT, CONSTRAINTS = ROOT / "pyproject.toml", INSTALLER / "constraints.txt"


def prepare(*groups: str) -> None:
    """Install the project, and these dependency groups of pyproject.toml, unless nothing changed since last time."""
    stamps = {group: VENV / f"ready-{group}" for group in ("project", *groups)}
    current = fingerprint()
    stale = [group for group, stamp in stamps.items() if not stamp.exists() or stamp.read_text() != current]
    if PYTHON.exists() and not stale:
        return
    print(f"Setting up {VENV}; the first time takes a minute or two.", file=sys.stderr)
    if not PYTHON.exists() or not any(PYTHON.parent.glob("pip*")):
        if importlib.util.find_spec("ensurepip") is None:
            debian.install(f"python3.{sys.version_info.minor}-venv")
        run(sys.executable, "-m", "venv", VENV)
        stale = list(stamps)
    declared = {"project": ["--editable", "."], **tomllib.loads(PROJECT.read_text("utf-8"))["dependency-groups"]}
    pip_install(*(word for group in stale for word in declared[group]))
    for group in stale:
        stamps[group].write_text(current)


def pip_install(*arguments: str) -> None:
    options = ["--quiet", "--disable-pip-version-check", "--constraint", str(CONSTRAINTS)]
    run(PYTHON, "-m", "pip", "install", *options, *arguments, stdout=sys.stderr)


def fingerprint() -> str:
    """Changes with the dependencies, the version, or the folder that the editable install points to."""
    return hashlib.sha256(PROJECT.read_bytes() + CONSTRAINTS.read_bytes() + bytes(ROOT) + VERSION.encode()).hexdigest()
