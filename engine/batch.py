"""Several files in one go."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from engine import api
from engine.core import Exhibit, InputError, Method, Progress, Result
from engine.methods import get_method
from engine.numerics import cores

_MEGABYTES_A_FILE = 1000  # its size is not known until it is opened, so this is about the most that a run may take


@dataclass
class Batch:
    """Both by the names of `names_of`, in the order of the files."""

    results: dict[str, Result] = field(default_factory=dict)
    refusals: dict[str, InputError] = field(default_factory=dict)

    def combined(self) -> dict[Method, Sequence[Exhibit]]:
        """What each method shows of its stocks together, where it has two or more."""
        stocks: dict[Method, dict[str, Result]] = {}
        for name, result in self.results.items():
            stocks.setdefault(get_method(result.method), {})[name] = result
        return {method: method.combine(own) for method, own in stocks.items() if method.combine and len(own) > 1}


def run_many(
    paths: Sequence[api.FilePath],
    method: str | None = None,
    settings: Mapping[str, Any] | None = None,
    progress: Progress | None = None,
) -> Batch:
    """Open and run each file, with the same overrides. A refused file does not stop the others."""
    batch, names = Batch(), names_of(paths)
    with cores.team(_MEGABYTES_A_FILE):
        outcomes = cores.share(partial(_run_file, method, settings), paths, progress or Progress(), names)
    for name, outcome in zip(names, outcomes, strict=True):
        if isinstance(outcome, InputError):
            batch.refusals[name] = outcome
        else:
            batch.results[name] = outcome
    return batch


def _run_file(
    method: str | None, settings: Mapping[str, Any] | None, path: api.FilePath, progress: Progress
) -> Result | InputError:
    try:
        return api.run(api.open(path, method, settings), progress)
    except InputError as refusal:
        return refusal


def names_of(paths: Sequence[api.FilePath]) -> list[str]:
    """Each file's stem, with its folder or a number where two would be the same file name on Windows."""
    files = [Path(path).absolute() for path in paths]
    stems = Counter(file.stem.casefold() for file in files)
    names: list[str] = []
    for file in files:
        shares_folder = sum(other.parent == file.parent and other.stem == file.stem for other in files) > 1
        wanted = (
            f"{file.parent.name}-{file.stem}" if stems[file.stem.casefold()] > 1 and not shares_folder else file.stem
        )
        name, number = wanted, 1
        while name.casefold() in map(str.casefold, names):
            number += 1
            name = f"{wanted}-{number}"
        names.append(name)
    return names
