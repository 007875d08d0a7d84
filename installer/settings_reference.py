"""Writes docs/settings.md from the methods' declarations. A test fails when the page is out of date."""

from pathlib import Path

from engine.core import Method, Setting, translate
from engine.core.common_settings import DECIMAL_MARK
from engine.core.grid import cell_text
from engine.core.settings import as_cell
from engine.methods import all_methods

PAGE = Path(__file__).resolve().parent.parent / "docs" / "settings.md"

_INTRODUCTION = """# Settings

The keys of the sheet `Parametros` and of `--set`. A list is one cell with `;` between its values. Every method also
takes `tabla_<sheet>` and `archivo_<sheet>` ([input formats](input-formats.md)), and the key below.
`python installer/dev.py docs` writes this page from the methods' declarations.
"""
_HEADER = ("| key | label | value | default | meaning |", "| --- | --- | --- | --- | --- |")
_KINDS = {"number": "number", "integer": "whole number", "yes_no": "`sí` or `no`", "period": "period (`1993-2006`)"}
_LIMITS = {"minimum": "≥", "above": ">", "maximum": "≤", "below": "<"}


def settings_page() -> str:
    lines = [_INTRODUCTION, *_HEADER, _row(DECIMAL_MARK)]
    for method in all_methods():
        lines += _section(method)
    return "\n".join(lines) + "\n"


def _section(method: Method) -> list[str]:
    base = f" It also takes the keys of [`{method.builds_on.id}`](#{method.builds_on.id})." if method.builds_on else ""
    lines = ["", f"## {method.id}", "", f"[{method.title.text('en')}](methods/{method.id}.md).{base}"]
    for group in method.groups:
        lines += ["", f"### {group.label.text('en')}", "", *_HEADER, *map(_row, group.settings)]
    return lines


def _row(setting: Setting) -> str:
    default = f"`{cell_text(as_cell(setting.default))}`" if setting.default is not None else ""
    blank = "required" if setting.required else default or translate(setting.automatic or "none", "en")
    cells = (f"`{setting.key}`", setting.label.text("es"), _value(setting), blank, setting.help.text("en"))
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _value(setting: Setting) -> str:
    limits = [
        f"{sign} {limit:g}" for name, sign in _LIMITS.items() if (limit := getattr(setting.bounds, name)) is not None
    ]
    unit = f"({translate(setting.unit, 'en')})" if setting.unit else ""
    kind = [] if setting.kind == "choice" else [f"{_KINDS.get(setting.kind, setting.kind)} {', '.join(limits)} {unit}"]
    one = " or ".join(" ".join(part.split()) for part in [*kind, *(f"`{word}`" for word in setting.choices)])
    return f"list{f' of {setting.count}' if setting.count else ''}: {one}" if setting.many else one


if __name__ == "__main__":
    PAGE.write_text(settings_page(), encoding="utf-8", newline="\n")
