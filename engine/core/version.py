"""Versions of the program and of the workbook that it saves."""

VERSION = "1.0.0"
FORMAT_VERSION = 1
