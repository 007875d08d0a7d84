"""PyInstaller's own hook, with only the plugins that Cardumen uses. The others bring GTK, Wayland and networking."""

from pathlib import Path

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

PLUGINS = {
    "qwindows",
    "qxcb",
    "qoffscreen",  # draws the report's figures with no display
    "qsvg",
    "qsvgicon",
    "qico",
    "qxdgdesktopportal",  # the desktop's own file dialog
    "composeplatforminputcontextplugin",  # dead keys, for accents
    "ibusplatforminputcontextplugin",
}

hiddenimports, binaries, datas = add_qt6_dependencies(__file__)
binaries = [(source, folder) for source, folder in binaries if Path(source).stem.removeprefix("lib") in PLUGINS]
