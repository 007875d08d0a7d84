from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from resources.licences import DISTRIBUTIONS, bundled_libraries


def needed_by(name):
    for requirement in map(Requirement, metadata.requires(name) or ()):
        if requirement.marker is None or requirement.marker.evaluate({"extra": ""}):
            yield canonicalize_name(requirement.name)
            yield from needed_by(requirement.name)


def test_every_library_that_cardumen_needs_is_listed():
    assert set(needed_by("cardumen")) == set(map(canonicalize_name, DISTRIBUTIONS))


def test_every_library_has_its_version_and_licence_text():
    libraries = {library.name: library for library in bundled_libraries()}
    assert all(library.version[0].isdigit() and len(library.text) > 1000 for library in libraries.values())
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in libraries["Qt, PySide6"].text
    assert "NumPy Developers" in libraries["numpy"].text
