"""The commands that need no window."""

import io
import sys
import tempfile
from argparse import Namespace
from pathlib import Path

from engine import api
from engine.command_line.run import run_files
from engine.command_line.terminal import Drawer, Exit, Terminal
from engine.core import InputError, Message, fold
from engine.methods import get_method

_SELFTEST_PASSED = Message("La instalación funciona.", "The installation works.")
_SELFTEST_FAILED = Message("Fallaron {failed} de {count} pruebas.", "{failed} of {count} tests failed.")


def run_command(options: Namespace, drawer: Drawer) -> int:
    """Gives the exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    terminal = Terminal(options.lang)
    try:
        match options.command:
            case "template":
                return _template(options, terminal)
            case "selftest":
                return _selftest(options, terminal, drawer)
            case _:
                return run_files(options, terminal, drawer)
    except InputError as refusal:
        terminal.warn(refusal.text(options.lang))
        return Exit.REFUSED


def _template(options: Namespace, terminal: Terminal) -> Exit:
    from engine.files.workbook import write_template

    method = get_method(fold(options.method))
    api.ending_of(options.file, ".xlsx")
    write_template(options.file, method, options.lang)
    terminal.wrote(options.file)
    return Exit.DONE


def _selftest(options: Namespace, terminal: Terminal, drawer: Drawer) -> Exit:
    from engine.selftest import run_selftest

    with tempfile.TemporaryDirectory() as scratch, terminal.progress() as progress:
        checks = run_selftest(options.out or Path(scratch), drawer, progress)
    terminal.list_checks(checks, explain_all=True)
    failed = sum(check.status != "passed" for check in checks)
    terminal.say(_SELFTEST_FAILED(failed=failed, count=len(checks)) if failed else _SELFTEST_PASSED)
    return Exit.FAILED if failed else Exit.DONE
