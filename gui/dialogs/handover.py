"""Shows what a handover will change, before it does."""

from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from engine.core import Handover, InputError, Message, Proposal, Result
from gui.dialogs.questions import refusal_text
from gui.language import tr
from gui.progress_strip import CANCEL
from gui.results.display_card import DisplayCard
from gui.study import Study
from gui.widgets import button, column, label, row

_APPLY = Message("Aplicar", "Apply")


class HandoverDialog(QDialog):
    def __init__(self, parent: QWidget, handover: Handover, result: Result, target: Study) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr(handover.label))
        self._handover, self._result, self._target = handover, result, target
        self._note, self.card = label(), DisplayCard([], target.method, most_rows=None)
        self.option = QCheckBox(tr(handover.option or "", target.method))
        self.option.toggled.connect(self._propose)
        self.apply_button = button(_APPLY, self.accept, "primary")
        buttons = row(None, button(CANCEL, self.reject), self.apply_button)
        self.setLayout(column(self._note, (self.card, 1), self.option, buttons, margin=14))
        self.option.setHidden(handover.option is None)
        self.resize(680, 600)
        self._propose()

    def _propose(self) -> None:
        try:
            self.proposal = self._handover.propose(self._result, self._target.assessment, self.option.isChecked())
        except InputError as refusal:
            self._note.setText(refusal_text(refusal, self._target.method))
            self.apply_button.setEnabled(False)
            return
        self.apply_button.setEnabled(True)
        self._note.setText(tr(self.proposal.note, self._target.method))
        self.card.show_variants([self.proposal.preview] if self.proposal.preview else [])


def confirm_handover(parent: QWidget, handover: Handover, result: Result, target: Study) -> Proposal | None:
    proposal = handover.propose(result, target.assessment, False)
    if proposal.preview is None and handover.option is None:
        return proposal
    dialog = HandoverDialog(parent, handover, result, target)
    accepted = dialog.exec()
    dialog.deleteLater()
    return dialog.proposal if accepted else None
