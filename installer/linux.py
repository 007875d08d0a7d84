"""The Linux archive: the frozen folder, with a desktop entry and a script that installs it for one user."""

import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from installer import debian, environment
from installer.freeze import bundle_in, pyinstaller_arguments
from installer.shell import BUILD, DIST, INSTALLER, ROOT, VERSION, run


def package() -> list[Path]:
    # Debian's own Python keeps the library that PyInstaller copies in a package apart.
    python_library = [f"libpython3.{sys.version_info.minor}"] if sys.base_prefix == "/usr" else []
    debian.install_qt_libraries(on_screen=True, also=["binutils", *python_library])
    environment.prepare("build")
    folder = BUILD / "linux"
    run(environment.PYTHON, *pyinstaller_arguments(folder))
    bundle = bundle_in(folder)
    shutil.copy(INSTALLER / "templates" / "cardumen.desktop", bundle)
    shutil.copy(ROOT / "resources" / "icon.svg", bundle / "cardumen.svg")
    Path(shutil.copy(INSTALLER / "templates" / "install.sh", bundle)).chmod(0o755)
    if debian.is_debian():
        _add_system_licences(bundle)

    DIST.mkdir(exist_ok=True)
    path = DIST / f"Cardumen-{VERSION}-linux-{platform.machine()}.tar.gz"
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        archive.add(bundle, bundle.name, filter=_without_owner)
    return [path]


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def _add_system_licences(bundle: Path) -> None:
    """Append the copyright file of each package whose library was copied from this system."""
    copied = [f"*/{path.name}" for path in (bundle / "_internal").glob("lib*.so*") if not path.is_symlink()]
    owners = subprocess.run(["dpkg-query", "--search", *copied], capture_output=True, text=True).stdout
    with (bundle / "LICENCIAS.txt").open("a", encoding="utf-8") as notices:
        for name in sorted({line.partition(":")[0] for line in owners.splitlines()}):
            if (notice := Path("/usr/share/doc", name, "copyright")).exists():
                notices.write(f"\n{'=' * 78}\n{name}\n\n{notice.read_text('utf-8', 'replace')}")
