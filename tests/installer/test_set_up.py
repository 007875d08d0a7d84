import re
import tomllib

import pytest

from installer import debian, dev, environment


def canonical(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


def test_every_dependency_is_pinned_and_no_address_is_named():
    project = tomllib.loads(environment.PROJECT.read_text("utf-8"))
    groups = [project["project"]["dependencies"], *project["dependency-groups"].values()]
    pins = environment.CONSTRAINTS.read_text().splitlines()
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+( ; [^/]+)?", pin) for pin in pins)
    assert {canonical(one) for group in groups for one in group} <= set(map(canonical, pins))


@pytest.fixture
def installs(tmp_path, monkeypatch):
    """What pip would be asked for, in an environment that exists already."""
    asked = []
    for name in ("python", "pip"):
        (tmp_path / name).touch()
    (tmp_path / "constraints.txt").write_text("numpy==2.0.0")
    monkeypatch.setattr(environment, "VENV", tmp_path)
    monkeypatch.setattr(environment, "PYTHON", tmp_path / "python")
    monkeypatch.setattr(environment, "CONSTRAINTS", tmp_path / "constraints.txt")
    monkeypatch.setattr(environment, "pip_install", lambda *words: asked.append(words))
    return asked


def test_only_what_is_missing_is_installed(installs):
    environment.prepare()
    environment.prepare()
    environment.prepare("test")
    environment.prepare("test")
    project, tools = installs
    assert project == ("--editable", ".")
    assert "pytest" in tools and "--editable" not in tools


def test_a_changed_pin_installs_again(installs):
    environment.prepare()
    environment.CONSTRAINTS.write_text("numpy==2.1.0")
    environment.prepare()
    assert len(installs) == 2


def test_without_rights_the_one_command_is_printed(monkeypatch):
    listing = "installed libglib2.0-0t64 libglib2.0-0 (= 2.80), other\nconfig-files libegl1 \ninstalled libgl1 \n"
    monkeypatch.setattr(debian, "is_debian", lambda: True)
    monkeypatch.setattr(debian, "_way_to_root", lambda: None)
    monkeypatch.setattr(debian.subprocess, "check_output", lambda *_, **__: listing)
    debian.install("libgl1", "libglib2.0-0")
    with pytest.raises(SystemExit, match=r"sudo .*apt-get install --no-install-recommends libegl1 xvfb'"):
        debian.install("libegl1", "libgl1", "xvfb")


def test_an_unknown_task_shows_them_all(capsys):
    assert dev.main(["launch"]) == 2
    assert re.findall(r"dev\.py (\w+)", capsys.readouterr().out) == list(dev.TASKS)
