"""The workbooks that Cardumen writes: a saved assessment with or without its results, a template, and exhibits."""

from engine.files.overwriting import may_overwrite
from engine.files.workbook.writers import write_exhibits, write_template, write_workbook

__all__ = ["may_overwrite", "write_exhibits", "write_template", "write_workbook"]
