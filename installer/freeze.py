"""How PyInstaller is called, whichever Python runs it."""

from pathlib import Path

from installer.shell import ROOT


def pyinstaller_arguments(folder: Path) -> list[str]:
    """Arguments for Python, run from the project's root. The paths are relative, so that they hold under wine too."""
    folder = folder.relative_to(ROOT)
    places = ["--distpath", str(folder), "--workpath", str(folder / "work")]
    return [
        "-m",
        "PyInstaller",
        "--noconfirm",
        "--clean",
        "--log-level=WARN",
        *places,
        "installer/bundle/cardumen.spec",
    ]


def bundle_in(folder: Path) -> Path:
    return folder / "Cardumen"
