"""Cardumen's tasks. Each sets up what it needs, on a machine that has only Python.

python installer/dev.py app [ARGS]              start Cardumen; ARGS as for `cardumen`
python installer/dev.py test [ARGS]             pytest, ruff and mypy; ARGS go to pytest
python installer/dev.py screenshots DIR [ARGS]  run every example in the window and save each page
python installer/dev.py bench [ARGS]            measure time and memory; see `bench --help`
python installer/dev.py docs                    write docs/settings.md from the declarations
python installer/dev.py reference               store the figures that `cardumen selftest` expects
python installer/dev.py pin [ARGS]              write installer/constraints.txt; ARGS go to `uv pip compile`
python installer/dev.py package [--wine]        build this system's installer in dist/, or try Windows' under wine
"""

import os
import subprocess
import sys
from pathlib import Path

if not (3, 11) <= sys.version_info[:2] <= (3, 13):
    sys.exit("Cardumen needs Python 3.11, 3.12 or 3.13. This is " + sys.version.split()[0] + ".")
if not __package__:
    sys.path[0] = str(Path(__file__).resolve().parents[1])

from installer import debian, environment, linux, windows, wine
from installer.display import any_display
from installer.environment import CONSTRAINTS, PYTHON
from installer.shell import INSTALLER, ROOT, run


def app(arguments: list[str]) -> int:
    debian.install_qt_libraries(on_screen=True)
    environment.prepare()
    return subprocess.call([PYTHON, ROOT / "main.py", *arguments])


def test(arguments: list[str]) -> int:
    debian.install_qt_libraries(on_screen=False)
    environment.prepare("test")
    steps = (["pytest", *arguments], ["ruff", "check"], ["ruff", "format", "--check"], ["mypy"])
    failed = [" ".join(step) for step in steps if subprocess.call([PYTHON, "-m", *step], cwd=ROOT)]
    if failed:
        print(f"Failed: {'; '.join(failed)}", file=sys.stderr)
    return int(bool(failed))


def screenshots(arguments: list[str]) -> int:
    debian.install_qt_libraries(on_screen=True)
    environment.prepare()
    with any_display() as variables:
        return subprocess.call([PYTHON, INSTALLER / "screenshots.py", *arguments], env=variables)


def bench(arguments: list[str]) -> int:
    debian.install_qt_libraries(on_screen=False)
    environment.prepare("test")
    # From the caller's folder, so that the paths of peers may be relative.
    variables = os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.call([PYTHON, "-P", "-m", "tests.benchmarks", *arguments], env=variables)


def docs(arguments: list[str]) -> int:
    environment.prepare()
    return subprocess.call([PYTHON, INSTALLER / "settings_reference.py", *arguments], cwd=ROOT)


def reference(arguments: list[str]) -> int:
    environment.prepare()
    return subprocess.call([PYTHON, "-m", "installer.selftest_reference", *arguments], cwd=ROOT)


def pin(arguments: list[str]) -> int:
    environment.prepare("build")
    groups = ["--group", "test", "--group", "build"]
    # Without header and annotations, the file names no registry and no local path.
    form = ["--universal", "--python-version", "3.11", "--no-header", "--no-annotate", "--quiet"]
    run(PYTHON, "-m", "uv", "pip", "compile", "pyproject.toml", *groups, *form, "-o", CONSTRAINTS, *arguments)
    return 0


def package(arguments: list[str]) -> int:
    builders = {("win32",): windows.package, ("linux",): linux.package, ("linux", "--wine"): wine.package_and_try}
    build = builders.get((sys.platform, *arguments))
    if build is None:
        raise SystemExit("`package` runs on Windows and Linux, and `package --wine` on Linux.")
    for product in build():
        print(f"{product} ({product.stat().st_size / 1e6:.0f} MB)")
    return 0


TASKS = {task.__name__: task for task in (app, test, screenshots, bench, docs, reference, pin, package)}


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0] not in TASKS:
        print(__doc__)
        return 0 if arguments in (["-h"], ["--help"]) else 2
    try:
        return TASKS[arguments[0]](arguments[1:])
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
