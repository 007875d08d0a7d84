"""The headless commands, and their exit status."""

import io
import sys
from argparse import Namespace

from engine import api
from engine.core import InputError, Language, Message, Progress, Result, Text, translate
from engine.core.presentation import NOT_CONVERGED, SIMULATED, is_simulated
from engine.files.atomic import write_atomically
from engine.files.results_json import results_json
from engine.methods import get_method

DONE, REFUSED, NOT_CONVERGED_STATUS = 0, 2, 3

_BAD_SET = Message("--set «{text}»: escriba CLAVE=VALOR.", "--set “{text}”: write KEY=VALUE.")
_WARNING = Message("Aviso: {text}", "Warning: {text}")


def run_command(options: Namespace) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        return _run(options)
    except InputError as refusal:
        print(refusal.text(options.lang), file=sys.stderr)
        return REFUSED


def _run(options: Namespace) -> int:
    assessment = api.open(options.files[0], options.method, _overrides(options.set))
    result = api.run(assessment, Progress())
    if options.json:
        write_atomically(options.json, results_json(result, options.lang).encode())
    if options.out:
        api.export(result, options.out, options.lang)
    _print_summary(result, options.lang)
    return DONE if result.converged else NOT_CONVERGED_STATUS


def _overrides(pairs: list[str]) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise InputError(_BAD_SET(text=pair))
    return {key.strip(): value for key, _, value in (pair.partition("=") for pair in pairs)}


def _print_summary(result: Result, language: Language) -> None:
    headline = get_method(result.method).headline(result)
    for line in (headline.sentence, *headline.notes):
        print(translate(line, language))
    cautions: list[Text] = [SIMULATED] if is_simulated(result.assessment) else []
    cautions += [*result.warnings, *([] if result.converged else [NOT_CONVERGED])]
    for caution in cautions:
        print(_WARNING(text=caution).text(language), file=sys.stderr)
