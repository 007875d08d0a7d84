"""The release check: builds the Windows installer under wine, then installs, runs, upgrades and uninstalls it."""

import shutil
import time
from pathlib import Path

from installer import debian, environment, windows
from installer.freeze import bundle_in, pyinstaller_arguments
from installer.shell import VERSION
from installer.wine_prefix import FOLDER, PREFIX, PYTHON, Wine, running_wine

_KEYS = (
    r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Cardumen",
    r"HKCU\Software\Classes\Cardumen.Workbook",
)


def package_and_try() -> list[Path]:
    debian.install("wine", "wine64", "nsis", "binutils", "fonts-liberation")
    if missing := [program for program in ("wine", "makensis", "ld") if not shutil.which(program)]:
        raise SystemExit(f"Install these, then try again: {', '.join(missing)}")
    environment.prepare("build")
    with running_wine() as wine:
        wine.console(PYTHON, *pyinstaller_arguments(FOLDER))
        bundle = bundle_in(FOLDER)
        # This wine runs no 32-bit program, which an NSIS installer otherwise is.
        products = windows.wrap(bundle, f"Cardumen-{VERSION}-wine-TEST-ONLY", "makensis", "-DTARGET=amd64-unicode")
        _try_installer(wine, products[0], bundle)
    return products


def _try_installer(wine: Wine, installer: Path, bundle: Path) -> None:
    user = next(path.parents[1] for path in (PREFIX / "drive_c" / "users").glob("*/AppData/Local"))
    home = user / "AppData" / "Local" / "Programs" / "Cardumen"
    shortcuts = [user / "Desktop", user / "AppData" / "Roaming" / "Microsoft" / "Windows" / "Start Menu" / "Programs"]
    shipped = _files(bundle) | {Path("uninstall.exe")}
    shutil.rmtree(home, ignore_errors=True)

    def traces() -> list[bool]:
        keys = [wine.quietly("reg", "query", key) == 0 for key in _KEYS]
        return keys + [(folder / "Cardumen.lnk").exists() for folder in shortcuts]

    _expect(wine.quietly(installer, "/S") == 0 and _files(home) == shipped, "installs every file")
    _expect(all(traces()), "adds its shortcuts and registry keys")
    wine.console(home / "cardumen-cli.exe", "selftest")

    own = Path("evaluación.xlsx")
    (home / own).touch()
    (home / "_internal" / "of_an_older_version.dll").touch()
    _expect(wine.quietly(installer, "/S") == 0 and _files(home) == shipped | {own}, "upgrades in place")

    wine.quietly(home / "uninstall.exe", "/S")
    # The uninstaller returns at once, and goes on from a copy of itself.
    deadline = time.monotonic() + 120
    while any(traces()) and time.monotonic() < deadline:
        time.sleep(1)
    _expect(not any(traces()) and _files(home) == {own}, "uninstalls, and leaves the user's files")


def _files(folder: Path) -> set[Path]:
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


def _expect(holds: bool, claim: str) -> None:
    if not holds:
        raise SystemExit(f"FAILED: the installer {claim}")
    print(f"ok: the installer {claim}", flush=True)
