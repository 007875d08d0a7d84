"""The application object and its look. It is light whatever the system's theme, like the figures and Excel."""

import ctypes
import sys

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontInfo, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from engine.core.figure import TONES
from engine.core.version import VERSION
from resources import resource

BRAND = "#0B4F6C"
QUIET_INK = "#5B6B78"
FAULT_GROUND = "#FBDAD6"

_ROLE = QPalette.ColorRole
_PALETTE = {
    _ROLE.Window: "#F2F5F7",
    _ROLE.WindowText: TONES["ink"],
    _ROLE.Base: "#FFFFFF",
    _ROLE.AlternateBase: "#F7F9FB",
    _ROLE.Text: TONES["ink"],
    _ROLE.ButtonText: TONES["ink"],
    _ROLE.PlaceholderText: "#7C8A96",
    _ROLE.Highlight: "#CDE5F1",
    _ROLE.HighlightedText: TONES["ink"],
    _ROLE.ToolTipBase: "#FFFFFF",
    _ROLE.ToolTipText: TONES["ink"],
    _ROLE.Link: "#0072B2",
    _ROLE.Accent: BRAND,
}


def create_application() -> QApplication:
    if sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version"):
        # Qt aborts when it asks wine for the desktop's settings.
        QApplication.setDesktopSettingsAware(False)
    application = QApplication(sys.argv[:1])
    dress(application)
    return application


def dress(application: QApplication) -> None:
    application.setApplicationName("Cardumen")
    application.setApplicationVersion(VERSION)
    application.setDesktopFileName("cardumen")
    application.setWindowIcon(QIcon(str(resource("icon.png"))))
    application.setStyle("Fusion")
    application.styleHints().setColorScheme(Qt.ColorScheme.Light)
    palette = QPalette(QColor("#F7F9FB"), QColor(_PALETTE[_ROLE.Window]))
    for role, colour in _PALETTE.items():
        palette.setColor(role, QColor(colour))
    for role in (_ROLE.WindowText, _ROLE.Text, _ROLE.ButtonText, _ROLE.PlaceholderText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#AAB4BC"))
    application.setPalette(palette)
    font = application.font()
    font.setFamilies(["Segoe UI", "Noto Sans", "Open Sans", "Liberation Sans", "DejaVu Sans"])
    # An SVG names one family, which must be the one that its text was measured in.
    font.setFamilies([QFontInfo(font).family()])
    font.setPointSizeF(9)
    application.setFont(font)
    application.setStyleSheet(resource("style.qss").read_text(encoding="utf-8"))
