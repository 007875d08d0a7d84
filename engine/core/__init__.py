"""The words that everything else speaks in."""

from engine.core.assessment import Assessment
from engine.core.exhibits import Card, Choice, Display, Exhibit, Headline, Tradeoff
from engine.core.faults import Fault, InputError, OutputError, Place
from engine.core.figure import Axis, Band, Bars, Figure, Layer, Line, Page, Panel, Points, Region, Rule, Series, Tone
from engine.core.grid import BadCell, Cell, Grid, Row, cell_text, is_blank
from engine.core.method import Example, Handover, Method, Proposal, Sheet, deferred
from engine.core.names import fold, fold_header
from engine.core.progress import Cancelled, Progress
from engine.core.quantity import AGE, YEAR, Quantity
from engine.core.result import Check, Columns, Result, Status
from engine.core.settings import ANY, FRACTION, NOT_NEGATIVE, POSITIVE, Bounds, Group, Period, Setting, Settings
from engine.core.text import Language, Message, Text, joined, template, translate

__all__ = [
    "AGE",
    "ANY",
    "FRACTION",
    "NOT_NEGATIVE",
    "POSITIVE",
    "YEAR",
    "Assessment",
    "Axis",
    "BadCell",
    "Band",
    "Bars",
    "Bounds",
    "Cancelled",
    "Card",
    "Cell",
    "Check",
    "Choice",
    "Columns",
    "Display",
    "Example",
    "Exhibit",
    "Fault",
    "Figure",
    "Grid",
    "Group",
    "Handover",
    "Headline",
    "InputError",
    "Language",
    "Layer",
    "Line",
    "Message",
    "Method",
    "OutputError",
    "Page",
    "Panel",
    "Period",
    "Place",
    "Points",
    "Progress",
    "Proposal",
    "Quantity",
    "Region",
    "Result",
    "Row",
    "Rule",
    "Series",
    "Setting",
    "Settings",
    "Sheet",
    "Status",
    "Text",
    "Tone",
    "Tradeoff",
    "cell_text",
    "deferred",
    "fold",
    "fold_header",
    "is_blank",
    "joined",
    "template",
    "translate",
]
