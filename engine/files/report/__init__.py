"""The Word draft of the technical report."""

from engine.files.report.sections import Draw, write_report

__all__ = ["Draw", "write_report"]
