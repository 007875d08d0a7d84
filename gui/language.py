"""The language of the window."""

from collections.abc import Callable

from engine.core import Language, Method, Text
from engine.core.presentation import with_labels

Translator = Callable[[Text], str]

_current: Language = "es"


def language() -> Language:
    return _current


def set_language(chosen: Language) -> None:
    global _current
    _current = chosen


def tr(text: Text, method: Method | None = None) -> str:
    """With a method, the keys that the text names are shown by their labels."""
    return with_labels(text, method, _current)
