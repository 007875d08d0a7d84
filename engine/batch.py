"""Several files in one go."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from engine import api
from engine.core import Exhibit, InputError, Method, Progress, Result
from engine.methods import get_method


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
    batch = Batch()
    names = names_of(paths)
    parts = (progress or Progress()).split(*((name, 1) for name in names))
    for name, path, part in zip(names, paths, parts, strict=True):
        part.report()
        try:
            batch.results[name] = api.run(api.open(path, method, settings), part)
        except InputError as refusal:
            batch.refusals[name] = refusal
    return batch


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
