"""The Windows installer and the portable zip, from the frozen folder."""

import os
import shutil
from pathlib import Path

from installer import environment
from installer.freeze import bundle_in, pyinstaller_arguments
from installer.shell import BUILD, DIST, INSTALLER, ROOT, VERSION, run

MOST_MEGABYTES = 120


def package() -> list[Path]:
    makensis = _find_makensis()
    environment.prepare("build")
    folder = BUILD / "windows"
    run(environment.PYTHON, *pyinstaller_arguments(folder))
    return wrap(bundle_in(folder), f"Cardumen-{VERSION}-windows", makensis)


def wrap(bundle: Path, name: str, *makensis: str) -> list[Path]:
    """The installer, then the portable zip."""
    DIST.mkdir(exist_ok=True)
    installer = DIST / f"{name}.exe"
    defines = {"VERSION": VERSION, "BUNDLE": bundle, "ICON": ROOT / "resources" / "icon.ico", "OUTPUT": installer}
    options = ["-V2", "-INPUTCHARSET", "UTF8", *(f"-D{key}={value}" for key, value in defines.items())]
    run(*makensis, *options, INSTALLER / "templates" / "cardumen.nsi")
    portable = Path(shutil.make_archive(str(DIST / f"{name}-portable"), "zip", bundle.parent, bundle.name))
    for product in (installer, portable):
        if (megabytes := product.stat().st_size / 1e6) > MOST_MEGABYTES:
            raise SystemExit(f"{product.name} takes {megabytes:.0f} MB, and the limit is {MOST_MEGABYTES}.")
    return [installer, portable]


def _find_makensis() -> str:
    folders = [os.path.join(os.environ.get(name, ""), "NSIS") for name in ("PROGRAMFILES(X86)", "PROGRAMFILES")]
    if found := shutil.which("makensis") or shutil.which("makensis", path=os.pathsep.join(folders)):
        return found
    raise SystemExit("NSIS 3 is missing. Run this, then try again:\n\n    winget install NSIS.NSIS\n")
