import shutil
import subprocess
import sys

import pytest

from installer.shell import INSTALLER


@pytest.mark.skipif(sys.platform != "linux", reason="the script is for Linux")
def test_installs_upgrades_and_uninstalls_for_one_user(tmp_path):
    bundle, home = tmp_path / "Cardumen", tmp_path / "José Muñoz"
    (bundle / "_internal").mkdir(parents=True)
    for name in ("cardumen", "cardumen-cli", "cardumen.svg", "_internal/library.so"):
        (bundle / name).touch()
    for name in ("install.sh", "cardumen.desktop"):
        shutil.copy(INSTALLER / "templates" / name, bundle)
    program = home / ".local/lib/cardumen"

    def script(folder, *arguments):
        variables = {"HOME": str(home), "PATH": "/usr/bin:/bin"}
        subprocess.run(["sh", folder / "install.sh", *arguments], env=variables, check=True)

    script(bundle)
    assert (home / ".local/bin/cardumen").resolve() == program / "cardumen-cli"
    entry = (home / ".local/share/applications/cardumen.desktop").read_text()
    assert [line for line in entry.splitlines() if line.startswith("Exec")] == [f'Exec="{program}/cardumen" %f']

    (program / "_internal/older.so").touch()
    (program / "mine.xlsx").touch()
    script(bundle)
    script(program)
    assert [path.name for path in (program / "_internal").iterdir()] == ["library.so"]

    script(program, "--uninstall")
    left = {path.name for path in home.rglob("*") if not path.is_dir()}
    assert left - {"mimeinfo.cache"} == {"mine.xlsx"}
