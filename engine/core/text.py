"""Text in both languages, kept apart from its fields until it is shown."""

import math
import string
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from typing import Any, Literal

Language = Literal["es", "en"]
LANGUAGES: tuple[Language, ...] = ("es", "en")

# Argentina and Ecuador group thousands with a point and Peru with a comma; a space is misread by nobody.
_SPANISH_MARKS = str.maketrans({",": "\u00a0", ".": ","})
NO_NUMBER = "—"


@dataclass(frozen=True)
class Message:
    """A `str.format` template in Spanish and English. Calling it fills its fields: `GAP(year=1999)`.

    `{biomass:about}` rounds to three significant digits, as befits an estimate in a headline.
    Numbers follow the language, lists are joined and nested messages are translated. A setting's key or choice goes
    between backticks: the command line shows it as typed, the window shows its label.
    """

    es: str
    en: str
    fields: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __call__(self, /, **fields: Any) -> "Message":
        return replace(self, fields={**self.fields, **fields})

    def text(self, language: Language) -> str:
        return _Formatter(language).vformat(self.es if language == "es" else self.en, (), self.fields)

    def __str__(self) -> str:
        return self.text("es")


Text = Message | str


def translate(text: Text, language: Language) -> str:
    return text.text(language) if isinstance(text, Message) else text


def template(both: str, /, **fields: Any) -> Message:
    """A message with no words of its own, such as `template("{x:,.0f} t", x=quota)`."""
    return Message(both, both, fields)


def joined(parts: list[Text] | tuple[Text, ...], separator: str = " ") -> Message:
    fields = {f"part{position}": part for position, part in enumerate(parts)}
    return template(separator.join(f"{{{name}}}" for name in fields), **fields)


def localise(number: str, language: Language) -> str:
    """A number written the English way, in the marks of `language`."""
    return number.translate(_SPANISH_MARKS) if language == "es" else number


def format_number(value: float, language: Language, decimals: int | None = None) -> str:
    """With `decimals`, or else to about three significant digits, never rounding whole units away."""
    if not math.isfinite(value):
        return NO_NUMBER
    size = abs(value)
    if size >= 1e13 or (decimals is None and 0 < size < 1e-4):
        return localise(f"{value:.2e}", language)
    if decimals is None:
        decimals = 0 if value == round(value) else max(0, 2 - math.floor(math.log10(size)))
    return localise(f"{value:z,.{decimals}f}", language)


class _Formatter(string.Formatter):
    def __init__(self, language: Language) -> None:
        self.language = language

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message):
            return value.text(self.language)
        if value is None:
            return NO_NUMBER
        if isinstance(value, Integral) and not format_spec:
            return str(value)
        if isinstance(value, Real):
            return self._number(value, format_spec)
        if isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1:
            parts = [self.format_field(item, format_spec) for item in value]
            return ("; " if any("," in part for part in parts) else ", ").join(parts)
        return str(value)

    def _number(self, value: Real, format_spec: str) -> str:
        if format_spec == "about" and math.isfinite(value):
            return format_number(float(f"{value:.3g}"), self.language)
        if not format_spec or not math.isfinite(value):
            return format_number(float(value), self.language)
        return localise(format(value, format_spec), self.language).replace("%", "\u00a0%")
