"""`cardumen run`, of one file or of several."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from engine import api
from engine.batch import Batch, names_of, run_many
from engine.command_line.terminal import Drawer, Exit, Terminal
from engine.core import Exhibit, Figure, InputError, Message, Method, OutputError, Result, Text, Tone, joined
from engine.core.presentation import SIMULATED_NOTE, is_simulated
from engine.files.atomic import make_folder, write_atomically
from engine.files.overwriting import check_document_target, check_image_target, check_json_target
from engine.files.run_facts import notices
from engine.methods import get_method

_BAD_SET = Message("--set «{text}»: escriba CLAVE=VALOR.", "--set “{text}”: write KEY=VALUE.")
_SAME_OUTPUT = Message("Dos salidas tienen el mismo nombre: {path}.", "Two outputs have the same name: {path}.")
_NEEDS_FOLDER = Message(
    "Con varios archivos, --out es una carpeta, y no se usan --json ni --report.",
    "With several files, --out is a folder, and --json and --report are not used.",
)
_LEFT_OUT = Message("{name} fue rechazado y no está incluido.", "{name} was refused and is not included.")
_TOGETHER = Message("{method}: {count} stocks", "{method}: {count} stocks")


def run_files(options: Namespace, terminal: Terminal, drawer: Drawer) -> Exit:
    for pair in options.set:
        if "=" not in pair:
            raise InputError(_BAD_SET(text=pair))
    settings = {key.strip(): value for key, _, value in (pair.partition("=") for pair in options.set)}
    if len(options.files) > 1 or (options.out and options.out.is_dir()):
        return _run_several(options, settings, terminal, drawer)
    return _run_one(options, settings, terminal, drawer)


def _run_one(options: Namespace, settings: dict[str, str], terminal: Terminal, drawer: Drawer) -> Exit:
    (source,) = options.files
    written = [path for path in (options.json, options.out, options.report) if path]
    for path, ending in ((options.out, ".xlsx"), (options.report, ".docx")):
        if path:
            api.ending_of(path, ending)
            check_document_target(path, source)
    if options.json:
        check_json_target(options.json, source)
        if options.json.resolve() in (path.resolve() for path in written[1:]):
            raise OutputError(_SAME_OUTPUT(path=str(options.json)))

    with terminal.progress() as progress:
        progress.report()
        running, exporting, reporting = progress.split(("", 2), ("", bool(options.out)), ("", 2 * bool(options.report)))
        result = api.run(api.open(source, options.method, settings), running)
        method = get_method(result.method)
        if options.json:
            api.write_json(result, options.json, options.lang)
        if options.out:
            api.export(result, options.out, options.lang, exporting)
        if options.report:
            api.export(result, options.report, options.lang, reporting, draw=drawer(method, options.lang))
    terminal.summarise(method, result)
    for path in written:
        terminal.wrote(path)
    return Exit.DONE if result.converged else Exit.NOT_CONVERGED


def _run_several(options: Namespace, settings: dict[str, str], terminal: Terminal, drawer: Drawer) -> Exit:
    folder: Path | None = options.out
    if options.json or options.report or (folder and folder.suffix.lower() == ".xlsx"):
        raise InputError(_NEEDS_FOLDER)
    if folder:
        make_folder(folder)
        for name in names_of(options.files):
            check_document_target(folder / f"{name}.xlsx", *options.files)
            check_json_target(folder / f"{name}.json", *options.files)
    with terminal.progress() as progress:
        running, exporting = progress.split(("", 1), ("", bool(folder)))
        batch = run_many(options.files, options.method, settings, running)
        parts = exporting.split(*((name, 1) for name in batch.results))
        for (name, result), part in zip(batch.results.items(), parts, strict=True):
            if folder:
                api.write_json(result, folder / f"{name}.json", options.lang)
                api.export(result, folder / f"{name}.xlsx", options.lang, part)
    for name, result in batch.results.items():
        terminal.say(joined([name, get_method(result.method).headline(result).sentence], ": "))
        terminal.list_checks([check for check in result.checks if check.status in ("doubtful", "failed")])
        terminal.caution(result, prefix=f"{name}: ")
    for name, refusal in batch.refusals.items():
        for line in refusal.text(options.lang).splitlines():
            terminal.warn(f"{name}: {line}")
    if folder:
        for method, exhibits in batch.combined().items():
            _write_together(method, exhibits, batch, options, terminal, drawer)
        terminal.wrote(folder)
    if batch.refusals:
        return Exit.REFUSED
    return Exit.DONE if all(result.converged for result in batch.results.values()) else Exit.NOT_CONVERGED


def _write_together(
    method: Method, exhibits: Sequence[Exhibit], batch: Batch, options: Namespace, terminal: Terminal, drawer: Drawer
) -> None:
    from engine.files.workbook import write_exhibits

    stocks: dict[str, Result] = {name: result for name, result in batch.results.items() if result.method == method.id}
    cautions: list[tuple[Text, Tone]] = [(_LEFT_OUT(name=name), "bad") for name in batch.refusals]
    cautions += [
        (joined([name, text], ": "), tone) for name, result in stocks.items() for text, tone in notices(result)
    ]
    stem = f"{method.id}-stocks"
    while stem in map(str.casefold, [*batch.results, *batch.refusals]):
        stem += "_"
    simulated = any(is_simulated(result.assessment) for result in stocks.values())
    title = _TOGETHER(method=method.name, count=len(stocks))
    with terminal.progress() as progress:
        workbook = options.out / f"{stem}.xlsx"
        check_document_target(workbook, *options.files)
        write_exhibits(workbook, title, exhibits, options.lang, progress, method=method, notices=cautions)
        for figure in (exhibit for exhibit in exhibits if isinstance(exhibit, Figure)):
            image = options.out / f"{method.id}-{figure.name}.png"
            check_image_target(image, *options.files)
            write_atomically(image, drawer(method, options.lang)(_marked(figure) if simulated else figure))


def _marked(figure: Figure) -> Figure:
    """An image travels without its caption, so it says itself that its data are simulated."""
    first, *others = figure.panels
    title = joined([first.title, SIMULATED_NOTE], " · ") if first.title else SIMULATED_NOTE
    return replace(figure, panels=[replace(first, title=title), *others])
