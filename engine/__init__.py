"""Cardumen's science and file formats, with no window.

>>> import engine
>>> result = engine.run(engine.open("anchoita.xlsx", settings={"replicas": 2000}))
>>> result.values["abc"]
>>> engine.export(result, "anchoita-2010.xlsx")
"""

from engine.api import export, open, run, save
from engine.batch import run_many
from engine.core import Assessment, Cancelled, InputError, OutputError, Progress, Result
from engine.core.version import VERSION as __version__

__all__ = [
    "Assessment",
    "Cancelled",
    "InputError",
    "OutputError",
    "Progress",
    "Result",
    "__version__",
    "export",
    "open",
    "run",
    "run_many",
    "save",
]
