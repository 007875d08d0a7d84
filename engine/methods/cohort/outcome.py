"""Everything that one run found, for its tables, checklist and figures."""

from dataclasses import dataclass

from engine.core import Settings
from engine.methods.cohort.bootstrap import Bootstrap
from engine.methods.cohort.fit import Fit
from engine.methods.cohort.risk import Outlook
from engine.methods.cohort.selectivity import Selectivity
from engine.numerics.battery import Hindcast, Jitter, LeaveOneOut, Profile, Retrospective
from engine.numerics.sensitivity import Sensitivity


@dataclass
class Outcome:
    """A stage that was not run is None."""

    settings: Settings
    fit: Fit
    selectivity: Selectivity
    bootstrap: Bootstrap | None = None
    retrospective: Retrospective | None = None
    loose_peels: tuple[int, ...] = ()  # those whose fit the data do not determine
    outlook: Outlook | None = None
    battery: tuple[Jitter | Hindcast | Profile | LeaveOneOut, ...] = ()
    sensitivity: Sensitivity | None = None

    @property
    def diagnostics(self) -> list[Retrospective | Jitter | Hindcast | Profile | LeaveOneOut]:
        return [*([self.retrospective] if self.retrospective else []), *self.battery]
