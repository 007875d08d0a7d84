"""The language of the window."""

import re

from engine.core import Language, Method, Text
from engine.core.presentation import with_labels

# A line never breaks between a figure and its unit.
_BEFORE_TONNES = re.compile(r"(?<=\d) (?=t\b)")

_current: Language = "es"


def language() -> Language:
    return _current


def set_language(chosen: Language) -> None:
    global _current
    _current = chosen


def tr(text: Text, method: Method | None = None) -> str:
    """With a method, the keys that the text names are shown by their labels."""
    return _BEFORE_TONNES.sub("\u00a0", with_labels(text, method, _current))
