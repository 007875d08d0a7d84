"""The clean data of a standardisation."""

from dataclasses import dataclass

from engine.methods.cpue.design import Factor, Floats


@dataclass(frozen=True)
class Trips:
    """`fixed[0]` is the time."""

    catch: Floats
    effort: Floats
    fixed: list[Factor]

    @property
    def time(self) -> Factor:
        return self.fixed[0]


@dataclass(frozen=True)
class CpueData:
    positive: Trips
    random: list[Factor]  # over the positive trips
    with_zeros: Trips | None  # the rows of the delta model
    reference: int  # a position among the levels of time
    n_gaps: int
    n_no_effort: int
    n_zero: int

    @property
    def n_used(self) -> int:
        return len(self.positive.catch)

    @property
    def n_missing(self) -> int:
        return self.n_gaps + self.n_no_effort

    @property
    def n_rows(self) -> int:
        return self.n_missing + self.n_zero + self.n_used

    @property
    def zero_share(self) -> float:
        return self.n_zero / (self.n_zero + self.n_used)
