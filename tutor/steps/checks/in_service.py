"""The checks that follow strength, summed up."""

from tutor.refusal import listing
from tutor.sheet.formula import Values
from tutor.steps.checks.bearing import BEARING
from tutor.steps.checks.creep import LONG_TERM
from tutor.steps.checks.deflection import DEFLECTION

SERVICE_CHECKS = (DEFLECTION, LONG_TERM, BEARING)


def service_verdict(values: Values) -> str:
    """Finishes a sentence about a beam that is strong enough."""
    failed = [criterion.name for criterion in SERVICE_CHECKS if not criterion.holds(values)]
    return (
        f"but it fails in {listing(failed)}"
        if failed
        else "and it passes in deflection and bearing"
    )
