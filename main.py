"""Reads the arguments, then starts the window or a headless command. Imports neither until it knows which."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

COMMANDS = ("run", "template", "selftest")
INTERRUPTED = 130


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="cardumen", description="Evaluación de stocks / Fish stock assessment")
    if not arguments or arguments[0] not in COMMANDS:
        parser.epilog = "cardumen {" + ",".join(COMMANDS) + "} --help"
        parser.add_argument(
            "file", nargs="?", type=Path, metavar="FILE", help="abrir en la ventana / open in the window"
        )
        parser.add_argument("--lang", choices=("es", "en"))
        parser.add_argument("--version", action="store_true")
        parser.set_defaults(command="window")
        return parser.parse_args(arguments)

    commands = parser.add_subparsers(dest="command")
    run = commands.add_parser("run", description="Ejecuta sin ventana / Run with no window")
    run.add_argument("files", nargs="+", type=Path, metavar="FILE")
    run.add_argument("--method", metavar="ID", help="reemplaza a «metodo» / overrides “metodo”")
    run.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="parámetro / a setting")
    run.add_argument(
        "--out",
        type=Path,
        metavar="RESULTS.xlsx",
        help="libro; con varios archivos, una carpeta / workbook; with several files, a folder",
    )
    run.add_argument("--json", type=Path, metavar="RESULTS.json", help="resultados / results")
    run.add_argument("--report", type=Path, metavar="FILE.docx", help="borrador del informe / draft of the report")
    template = commands.add_parser("template", description="Escribe una plantilla en blanco / Write a blank template")
    template.add_argument("method", metavar="METHOD")
    template.add_argument("file", type=Path, metavar="FILE.xlsx")
    selftest = commands.add_parser("selftest", description="Verifica la instalación / Verify the installation")
    selftest.add_argument("--out", type=Path, metavar="DIR", help="conserva lo exportado / keep what it exports")
    for command in commands.choices.values():
        command.add_argument("--lang", choices=("es", "en"), default="es")
    return parser.parse_args(arguments)


def _drawer(method: Any, language: Any) -> Any:
    """Only the window's code can draw a figure, so it is loaded when a command first needs one."""
    from gui.plots.images import report_drawer

    return report_drawer(method, language)


def main(arguments: Sequence[str] | None = None) -> int:
    # Every run uses one BLAS thread; saying so before numpy loads also spares starting the others.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments = sys.argv[1:] if arguments is None else arguments
    if list(arguments) == ["--worker"]:  # how the frozen build, which has no python to call, starts its workers
        from engine.numerics.cores import serve

        serve()
        return 0
    options = parse_arguments(arguments)
    if options.command != "window":
        try:
            from engine.command_line import run_command

            return run_command(options, _drawer)
        except KeyboardInterrupt:
            print("Cancelado." if options.lang == "es" else "Cancelled.", file=sys.stderr)
            return INTERRUPTED
    if options.version:
        from engine import __version__

        print(f"Cardumen {__version__}")
        return 0
    # The window collects garbage on a timer of its own; collecting during its imports would only slow the start.
    gc.disable()
    from gui.application import start

    return start(options.file, options.lang)


if __name__ == "__main__":
    sys.exit(main())
