"""An assessment with nothing filled in yet."""

from engine.core import Assessment, Grid, Method
from engine.core.assessment import SOURCE_SHEET


def blank_assessment(method: Method) -> Assessment:
    """The method's tables with only their titles and headers, and an empty `Fuente`."""
    sheets = {name: Grid(sheet.template) for name, sheet in method.all_sheets.items() if sheet.template}
    return Assessment(method.id, sheets={**sheets, SOURCE_SHEET: Grid()})
