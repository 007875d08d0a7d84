"""Installs the system packages that are missing on Debian and its derivatives. Does nothing elsewhere."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

from installer.shell import run

QT = ("libegl1", "libgl1", "libglib2.0-0", "libdbus-1-3", "libfontconfig1", "libxkbcommon0")
QT_ON_SCREEN = (
    "libx11-xcb1",
    "libxkbcommon-x11-0",
    "libxcb-cursor0",
    "libxcb-icccm4",
    "libxcb-image0",
    "libxcb-keysyms1",
    "libxcb-randr0",
    "libxcb-render-util0",
    "libxcb-shape0",
    "libxcb-sync1",
    "libxcb-xfixes0",
    "libxcb-xkb1",
)


def install_qt_libraries(*, on_screen: bool, also: Iterable[str] = ()) -> None:
    has_font = any(Path("/usr/share/fonts").rglob("*.[ot]tf"))
    install(*QT, *(QT_ON_SCREEN if on_screen else ()), *(() if has_font else ("fonts-dejavu-core",)), *also)


def install(*packages: str) -> None:
    if not is_debian():
        return
    present = installed_packages()
    missing = [package for package in packages if package not in present]
    if not missing:
        return
    rights = _way_to_root()
    if rights is None:
        command = f"sudo sh -c 'apt-get update && apt-get install --no-install-recommends {' '.join(missing)}'"
        raise SystemExit(f"Some system packages are missing. Run this, then try again:\n\n    {command}\n")
    apt = [*rights, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300"]
    print(f"Installing {' '.join(missing)}", file=sys.stderr)
    # One stale source fails the update, though the packages may still be had from the others.
    subprocess.call([*apt, "update"], stdout=sys.stderr)
    run(*apt, "install", "--yes", "--no-install-recommends", *missing, stdout=sys.stderr)


def is_debian() -> bool:
    return bool(shutil.which("apt-get") and shutil.which("dpkg-query"))


def installed_packages() -> set[str]:
    """With the names that they provide, since later releases rename some, as libglib2.0-0 to libglib2.0-0t64."""
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status} ${Package} ${Provides}\\n"]
    lines = (re.split(r"[ ,]+", line) for line in subprocess.check_output(query, text=True).splitlines())
    return {name for status, *names in lines if status == "installed" for name in names}


def _way_to_root() -> list[str] | None:
    if sys.platform != "win32" and os.geteuid() == 0:
        return []
    if shutil.which("sudo") and subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode == 0:
        return ["sudo", "-n"]
    return None
