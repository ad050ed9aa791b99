"""What loads ask of a beam, as a demand hands it to the checks."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from tutor.engine.sheet.formula import Formula, Ref, Values
from tutor.engine.sheet.step import Slip, Slips, Step, Wording
from tutor.figures import at_most

WHY_AT_D = (
    "Load on top of the {member}, close to a support, goes straight down into it by squeezing the "
    "wood. It doesn't try to split it. So the code lets you leave out spread load within one "
    "depth of the support, and count only part of a point load there. That is worth the trouble "
    "only when the simple check fails."
)


class Force(NamedTuple):
    """A moment, a shear or a reaction, for a check to turn into a stress."""

    ref: Ref
    slips: Slips = ()  # of using some other value in its place
    told: str = ""  # before the question, where the sheet has not shown which force is meant
    steps: Sequence[Step] = ()  # that find it, if the sheet has not yet
    side: int = 0  # of a reaction: 1 at the right support
    runs_on: bool = False  # the member, past that support


class Sag(NamedTuple):
    """A deflection, for a check to hold to its limit."""

    steps: Sequence[Step]  # that find it. The last is the deflection itself
    case: str = "live"  # its column of the table of limits
    reach: Formula | None = None  # in feet, if it is a free end that moves
    limit_slips: Sequence[Slip] = ()
    told: str = ""  # with the question on its limit


class Lasting(NamedTuple):
    """The deflection under the load that stays on, for creep to enlarge."""

    steps: Sequence[Step]
    reach: Formula | None = None
    told: str = ""
    is_asked: bool = True
    exact: Step | None = None  # the long-term deflection, where the usual sum of two doesn't hold


class Demand(Protocol):
    """It comes from one uniform load, or from the statics of any loads."""

    def moment(self) -> Force: ...

    def shear(self) -> Force: ...

    def shear_at_d(self) -> tuple[Force, Wording]:
        """The shear with the load near a support left out, and how to ask for its stress."""

    def reaction(self) -> tuple[Force, bool]:
        """The reaction where bearing is worst, and whether that seat is one that takes Cb."""

    def sags(self) -> Sequence[Sag]:
        """One for each load under which the sag is checked, before any creep."""

    def lasting_sag(self) -> Lasting: ...

    def sag_by_the_ibc(self) -> Formula:
        """The dead load's creep alone, with the sag from the load that comes and goes."""


def needs_d(values: Values) -> bool:
    """Whether a beam fails in shear at a support, and leaving out the load within d helps."""
    fails = "Fv_adj" in values and not at_most(values["fv"], values["Fv_adj"])
    return fails and values["fv_at_d"] < values["fv"]
