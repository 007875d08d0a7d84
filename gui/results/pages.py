"""The pages of a method's tab: the data, what the run on show has, and the comparison."""

from functools import partial

from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from engine.core import Exhibit, Message, Page, Text
from engine.core.comparison import Run
from engine.core.presentation import NOT_CONVERGED, SIMULATED, SIMULATED_NOTE, checks_display, is_simulated
from gui.data.data_page import DataPage
from gui.language import tr
from gui.results.compare_page import ComparePage
from gui.results.exhibit_page import ExhibitPage
from gui.results.headline_panel import HeadlinePanel
from gui.results.tables_page import TablesPage
from gui.study import Study
from gui.widgets import column, label, row, with_role

DATA = Message("Datos", "Data")
COMPARE = Message("Comparar", "Compare")
_STALE = Message(
    "Resultados desactualizados: «{name}» no corresponde a los datos y parámetros actuales. Pulse Ejecutar.",
    "Stale results: “{name}” is not of the present data and settings. Press Run.",
)


class Pages(QWidget):
    def __init__(self, study: Study) -> None:
        super().__init__()
        self._study = study
        self.tabs, self._stack = with_role(QTabBar(expanding=False), "pages"), QStackedWidget()
        self.data, self.compare = DataPage(study), ComparePage(study)
        self._pages: dict[Message, QWidget] = {}
        self.stale, self._alarm, self.simulated = (
            label(role="caution"),
            label(NOT_CONVERGED, "alarm"),
            label(role="notice", wrap=False),
        )
        self._notice = label(role="notice")
        top = column(row((self.tabs, 1), self.simulated), self._alarm, self.stale, self._notice, spacing=4)
        top.setContentsMargins(10, 4, 10, 0)
        self.setLayout(column(top, (self._stack, 1), spacing=0))
        self.tabs.currentChanged.connect(self._turned)
        study.shown_changed.connect(self._show_run)
        study.edited.connect(self._show_banners)
        study.runs_changed.connect(self._show_banners)
        self._show_run()

    @property
    def current(self) -> Message:
        return list(self._pages)[self.tabs.currentIndex()]

    @property
    def titles(self) -> list[Message]:
        return list(self._pages)

    def page(self, title: Message) -> QWidget:
        return self._pages[title]

    def turn_to(self, title: Message) -> None:
        if title in self._pages:
            self.tabs.setCurrentIndex(self.titles.index(title))
            self._turned()

    def retire(self) -> None:
        """Before it is replaced. It may outlive its pages, so it stops listening now."""
        self._study.shown_changed.disconnect(self._show_run)
        self.tabs.blockSignals(True)
        for page in self.findChildren(ExhibitPage):
            page.retire()

    def announce(self, notice: Text) -> None:
        """Shown over the data until the next run."""
        self.turn_to(DATA)
        self._notice.setText(tr(notice, self._study.method))
        self._notice.setVisible(bool(notice))

    def _show_run(self) -> None:
        run = self._study.shown
        self._notice.hide()
        # Someone who reruns to watch one figure stays on its page.
        staying = self.current if self._pages and self.current != DATA else Page.SUMMARY.value
        for page in self._pages.values():
            if page not in (self.data, self.compare):
                self._stack.removeWidget(page)
                page.retire() if isinstance(page, ExhibitPage) else page.deleteLater()
        self._pages = {DATA: self.data, **(self._pages_of(run) if run else {}), COMPARE: self.compare}
        self.tabs.blockSignals(True)
        while self.tabs.count():
            self.tabs.removeTab(0)
        for title, page in self._pages.items():
            self.tabs.addTab(tr(title))
            if self._stack.indexOf(page) < 0:
                self._stack.addWidget(page)
        self.tabs.blockSignals(False)
        self.turn_to(staying if staying in self._pages else Page.SUMMARY.value if run else DATA)

    def _pages_of(self, run: Run) -> dict[Message, QWidget]:
        method = self._study.method
        note: Text = SIMULATED_NOTE if is_simulated(run.result.assessment) else ""
        exhibits: list[Exhibit] = [*run.exhibits, checks_display(run.result)]
        pages: dict[Message, QWidget] = {}
        for page in Page:
            own = [exhibit for exhibit in exhibits if exhibit.page is page]
            if page is Page.TABLES:
                pages[page.value] = TablesPage(run, method)
            elif page is Page.SUMMARY:
                pages[page.value] = ExhibitPage(own, method, note, partial(HeadlinePanel, run, method))
            elif own:
                pages[page.value] = ExhibitPage(own, method, note)
        return pages

    def _turned(self) -> None:
        self._stack.setCurrentWidget(self._pages[self.current])
        self._show_banners()

    def _show_banners(self) -> None:
        study = self._study
        run = study.shown if self.current not in (DATA, COMPARE) else None
        self.stale.setText(tr(_STALE(name=run.name)) if run else "")
        self.stale.setVisible(bool(run and study.stale))
        self._alarm.setVisible(bool(run and not run.result.converged))
        assessment = run.result.assessment if run else study.assessment
        self.simulated.setText(tr(SIMULATED_NOTE))
        self.simulated.setToolTip(tr(SIMULATED))
        self.simulated.setVisible(bool(assessment and is_simulated(assessment)))
