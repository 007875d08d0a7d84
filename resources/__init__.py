"""Finds the files that ship with the program: in a checkout, an installed wheel and the frozen build alike."""

from pathlib import Path

_HERE = Path(__file__).resolve().parent


def resource(*parts: str) -> Path:
    return _HERE.joinpath(*parts)


def example(method_id: str, file: str) -> Path:
    return _HERE.parent / "data" / method_id / file


def is_bundled(path: Path) -> bool:
    """Whether it is one of the examples, beside which the analyst's files do not belong."""
    return path.resolve().is_relative_to(_HERE.parent / "data")
