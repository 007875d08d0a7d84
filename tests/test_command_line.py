"""The commands, as a script sees them."""

import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import engine
import engine.command_line
import engine.selftest
import main
from engine.batch import names_of
from engine.core import Check
from tests.files.toy_method import blank_png, both, install, toy


@pytest.fixture(autouse=True)
def _toy_in_a_folder(monkeypatch, tmp_path):
    install(monkeypatch)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(main, "_drawer", lambda method, language: blank_png)
    engine.save(toy(), "a.xlsx")


@pytest.fixture
def cardumen(capsys):
    return lambda line: (main.main(line.split()), *capsys.readouterr())


def files():
    return sorted(path.as_posix() for path in Path().rglob("*") if path.is_file())


def test_a_run_prints_the_answer_and_writes_what_was_asked(cardumen):
    status, out, err = cardumen("run a.xlsx --set tasa=0,6 --json r.json --out r.xlsx --report r.docx --lang en")
    assert status == 0
    assert out.startswith("The quota is 263 t.")
    assert "Quota  263 t  al 90 %" in out
    assert "Doubtful  Scale  It is high." in out
    assert err == "Warning: Look at `tasa`.\n"
    assert files() == ["a.xlsx", "r.docx", "r.json", "r.xlsx"]
    document = json.loads(Path("r.json").read_text(encoding="utf-8"))
    assert document["values"]["quota"] == pytest.approx(263)
    assert document["tables"]["years"]["change"][0] is None


def test_a_fit_that_does_not_converge_is_written_and_exits_with_3(cardumen):
    status, _, err = cardumen("run a.xlsx --set tasa=9 --json r.json")
    assert (status, "no convergió" in err, files()) == (3, True, ["a.xlsx", "r.json"])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run none.xlsx", "no existe"),
        ("run a.xlsx --set taza=1 --json r.json", "tasa"),
        ("run a.xlsx --set tasa", "CLAVE=VALOR"),
        ("run a.xlsx --method nada", "no es un método"),
        ("run a.xlsx a.xlsx --json r.json", "carpeta"),
        ("run a.xlsx a.xlsx --out r.xlsx", "carpeta"),
        ("template nada t.xlsx", "no es un método"),
        ("template toy t.csv", ".xlsx"),
    ],
)
def test_a_refusal_exits_with_2_and_writes_nothing(cardumen, line, cause):
    status, out, err = cardumen(line)
    assert (status, out, files()) == (2, "", ["a.xlsx"])
    assert cause in err


@pytest.mark.parametrize(
    ("outputs", "cause"),
    [
        ("--out a.xlsx", "archivo de entrada"),
        ("--json a.xlsx", "archivo de entrada"),
        ("--json r.json --out none/r.xlsx", "la carpeta no existe"),
        ("--json r.xlsx --out r.xlsx", "mismo nombre"),
        ("--report r.pdf", ".docx"),
    ],
)
def test_outputs_are_checked_before_the_run(cardumen, monkeypatch, outputs, cause):
    monkeypatch.setattr(engine.api, "run", lambda *arguments: pytest.fail("it ran"))
    status, _, err = cardumen(f"run a.xlsx {outputs}")
    assert (status, files()) == (2, ["a.xlsx"])
    assert cause in err


def test_of_several_files_a_refused_one_is_named_and_the_others_go_on(cardumen):
    engine.save(toy({"tasa": "mucha"}), "bad.xlsx")
    engine.save(toy({"tasa": 0.6}), "b.xlsx")
    status, out, err = cardumen("run a.xlsx bad.xlsx b.xlsx --out all/2020")
    assert status == 2
    assert "b: La cuota es 263 t." in out
    assert "bad: Parametros!" in err
    written = {path.name for path in Path("all/2020").iterdir()}
    assert {"a.json", "a.xlsx", "b.json", "b.xlsx", "toy-stocks.xlsx", "toy-band.png"} <= written
    assert not any(name.startswith("bad") for name in written)
    assert "bad fue rechazado" in openpyxl.load_workbook("all/2020/toy-stocks.xlsx").active["A2"].value


def test_the_inputs_own_folder_cannot_take_the_outputs(cardumen):
    status, _, err = cardumen("run a.xlsx --out .")
    assert (status, "archivo de entrada" in err) == (2, True)


def test_files_of_one_name_get_different_outputs():
    assert names_of(["norte/a.xlsx", "sur/A.xlsx", "b.dat", "b.xlsx"]) == ["norte-a", "sur-A", "b", "b-2"]


def test_progress_is_shown_only_on_a_terminal_and_is_wiped(cardumen, monkeypatch):
    assert "\r" not in cardumen("run a.xlsx")[2]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    first, *_, wiped, last = cardumen("run a.xlsx")[2].split("\r")[1:]
    assert ("0%" in first, wiped.strip(), last.startswith("Aviso")) == (True, "", True)


def test_ctrl_c_while_writing_leaves_no_traceback_and_no_draft(cardumen, monkeypatch):
    def interrupt(descriptor):
        raise KeyboardInterrupt

    monkeypatch.setattr("os.fsync", interrupt)
    assert cardumen("run a.xlsx --out r.xlsx") == (130, "", "Cancelado.\n")
    assert files() == ["a.xlsx"]


def test_a_template_is_written(cardumen):
    assert cardumen("template TOY t.xlsx")[0] == 0
    assert engine.open("t.xlsx").method == "toy"


@pytest.mark.parametrize(("outcome", "status"), [("passed", 0), ("failed", 1)])
def test_the_selftest_exits_with_1_if_a_line_fails(cardumen, monkeypatch, outcome, status):
    checks = [Check(name, both(name), one, both("Así.")) for name, one in (("uno", "passed"), ("dos", outcome))]
    monkeypatch.setattr(engine.selftest, "run_selftest", lambda folder, drawer, progress: checks)
    found, out, _ = cardumen("selftest")
    assert (found, "dos  Así." in out) == (status, True)


def test_a_run_loads_neither_the_window_nor_the_writers():
    code = (
        "import sys, main, pytest, engine.command_line; from tests.files.toy_method import install;"
        "install(pytest.MonkeyPatch()); status = main.main(['run', sys.argv[1], '--json', sys.argv[2]]);"
        "print(status, sorted({'PySide6', 'gui', 'openpyxl', 'docx', 'scipy'} & set(sys.modules)))"
    )
    arguments = [str(Path(name).resolve()) for name in ("a.xlsx", "r.json")]
    done = subprocess.run([sys.executable, "-c", code, *arguments], cwd=Path(main.__file__).parent, capture_output=True)
    assert done.stdout.splitlines()[-1] == b"0 []"
