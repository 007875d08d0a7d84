"""Finds the files that ship with the program: in a checkout, an installed wheel and the frozen build alike."""

from pathlib import Path

_HERE = Path(__file__).resolve().parent


def resource(*parts: str) -> Path:
    return _HERE.joinpath(*parts)


def example(method_id: str, file: str) -> Path:
    return _HERE.parent / "data" / method_id / file
