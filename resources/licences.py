"""The libraries that ship with Cardumen and their licences, for Help > About and the bundle's own copy."""

import platform
import re
from dataclasses import dataclass
from importlib import metadata

from resources import resource

# By distribution. Their metadata name a licence in three different ways, or paste it whole, so it is given here.
DISTRIBUTIONS = {
    "casadi": "LGPL-3.0-or-later",
    "colorama": "BSD-3-Clause",
    "et_xmlfile": "MIT",
    "lxml": "BSD-3-Clause",
    "numpy": "BSD-3-Clause",
    "openpyxl": "MIT",
    "pyqtgraph": "MIT",
    "PySide6_Essentials": "LGPL-3.0-only",
    "python-calamine": "MIT",
    "python-docx": "MIT",
    "scipy": "BSD-3-Clause",
    "shiboken6": "LGPL-3.0-only",
    "threadpoolctl": "BSD-3-Clause",
    "typing_extensions": "PSF-2.0",
    "xlrd": "BSD-3-Clause",
}
_SHOWN_AS = {"PySide6_Essentials": "Qt, PySide6"}
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)


@dataclass(frozen=True)
class Library:
    name: str
    version: str
    licence: str
    text: str


def bundled_libraries() -> list[Library]:
    """Python, then the others by name."""
    python = Library("Python", platform.python_version(), "PSF-2.0", _stored("Python"))
    others = [_library(name, licence) for name, licence in DISTRIBUTIONS.items()]
    return [python, *sorted(others, key=lambda library: library.name.casefold())]


def _library(name: str, licence: str) -> Library:
    distribution = metadata.distribution(name)
    if licence.startswith("LGPL-3.0"):
        # Their wheels carry no text of their own. The LGPL is a set of permissions added to the GPL.
        texts = [_stored("LGPL-3.0"), _stored("GPL-3.0")]
    else:
        files = [file for file in distribution.files or () if file.parts[0].endswith(".dist-info")]
        files = sorted((file for file in files if _LICENCE_FILE.search(file.name)), key=lambda file: len(file.parts))
        texts = [file.read_binary().decode(errors="replace") for file in files]
    return Library(_SHOWN_AS.get(name, name), distribution.version, licence, "\n\n".join(texts))


def _stored(name: str) -> str:
    return resource("licence_texts", f"{name}.txt").read_text(encoding="utf-8")
