"""Cells from any spreadsheet or text, numbers from cells, tables found by content, and the files that we write."""

from engine.files.inputs import Inputs
from engine.files.records import Column, Records, find_records
from engine.files.source import Source
from engine.files.table import Expect, Table, optional

__all__ = ["Column", "Expect", "Inputs", "Records", "Source", "Table", "find_records", "optional"]
