"""One folder with two executables, the window's and the console's, for Windows and Linux alike."""

import re
import sys
from pathlib import Path

from PyInstaller.depend.bindepend import resolve_library_path
from PyInstaller.utils.hooks import copy_metadata

HERE = Path(SPECPATH)
ROOT = HERE.parents[1]
sys.path.insert(0, str(ROOT))

from installer.shell import VERSION
from resources.licences import DISTRIBUTIONS, bundled_libraries

WINDOWS = sys.platform == "win32"
# Libraries that would come along only because another one can make use of them.
UNUSED_MODULES = [
    *("PySide6.QtNetwork", "PySide6.QtUiTools", "pyqtgraph.examples", "pyqtgraph.opengl", "pyqtgraph.jupyter"),
    *("pandas", "matplotlib", "PIL", "IPython", "tkinter", "readline", "curses", "sqlite3", "ssl", "_ssl", "_hashlib"),
    *("pytest", "_pytest", "hypothesis", "mypy", "pygments", "setuptools", "pkg_resources", "packaging"),
]
UNUSED_FILES = re.compile(
    r"translations/(?!qtbase_es\.qm)"
    r"|opengl32sw\.dll"
    r"|(^|/)(api-ms-win-.*|ucrtbase|bcryptprimitives)\.dll",  # parts of Windows
    re.IGNORECASE,
)
# Qt links to these, and PyInstaller takes it that every Linux has them.
LINUX_LIBRARIES = ("libEGL.so.1", "libGL.so.1", "libGLX.so.0", "libGLdispatch.so.0", "libxcb.so.1")


def files_in(folder):
    return [path.relative_to(ROOT) for path in sorted((ROOT / folder).rglob("*")) if path.is_file()]


def own_modules():
    """Methods are found at run time, so no import leads PyInstaller to them."""
    sources = [path for folder in ("engine", "gui", "resources") for path in files_in(folder) if path.suffix == ".py"]
    return [".".join(path.with_suffix("").parts).removesuffix(".__init__") for path in sources]


def own_data():
    paths = [path for folder in ("engine", "gui", "resources", "data") for path in files_in(folder)]
    return [(str(ROOT / path), str(path.parent)) for path in paths if path.suffix not in (".py", ".pyc")]


def used(entries):
    return [entry for entry in entries if not UNUSED_FILES.search(Path(entry[0]).as_posix())]


def version_resource(name):
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, VERSION.split(".")), 0)
    texts = {
        "ProductName": "Cardumen",
        "FileDescription": "Cardumen",
        "ProductVersion": VERSION,
        "FileVersion": VERSION,
        "OriginalFilename": f"{name}.exe",
    }
    spanish, unicode = 0x0C0A, 1200
    table = info.StringTable(f"{spanish:04X}{unicode:04X}", [info.StringStruct(*pair) for pair in texts.items()])
    translation = info.VarFileInfo([info.VarStruct("Translation", [spanish, unicode])])
    return info.VSVersionInfo(info.FixedFileInfo(numbers, numbers), [info.StringFileInfo([table]), translation])


def executable(name, console):
    branding = {"icon": str(ROOT / "resources" / "icon.ico"), "version": version_resource(name)} if WINDOWS else {}
    # No UPX: antivirus programs distrust it.
    return EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=console, upx=False, **branding)


analysis = Analysis(
    [str(HERE / "launch.py")],
    pathex=[str(ROOT)],
    hookspath=[str(HERE / "hooks")],
    hiddenimports=[*own_modules(), "PySide6.QtSvg"],
    excludes=UNUSED_MODULES,
    module_collection_mode={"docx": "pyz+py"},  # it reaches its templates through parts/.., which must exist
    binaries=[] if WINDOWS else [(resolve_library_path(name), ".") for name in LINUX_LIBRARIES],
    datas=[*own_data(), *(entry for name in DISTRIBUTIONS for entry in copy_metadata(name))],
)
modules = PYZ(analysis.pure)
bundle = COLLECT(
    executable("Cardumen" if WINDOWS else "cardumen", console=False),
    executable("cardumen-cli", console=True),
    used(analysis.binaries),
    used(analysis.datas),
    name="Cardumen",
    upx=False,
)
notices = (f"{'=' * 78}\n{one.name} {one.version} ({one.licence})\n\n{one.text}\n" for one in bundled_libraries())
Path(bundle.name, "LICENCIAS.txt").write_text("\n".join(notices), encoding="utf-8")
