"""What generated problems of every lesson have in common.

Seeds are public: changing a list here, or the order of the draws, changes every seed's problem.
"""

from typing import Any

from tutor.lessons.common.sizing import RARELY_STOCKED
from tutor.nds import factors
from tutor.nds.lumber import grades_of
from tutor.sheet.lesson import Dice
from tutor.sheet.solution import Solution

_SPECIES = (
    "Douglas Fir-Larch",
    "Douglas Fir-Larch (North)",
    "Douglas Fir-South",
    "Eastern White Pine",
    "Hem-Fir",
    "Hem-Fir (North)",
    "Redwood",
    "Southern Pine",
    "Spruce-Pine-Fir",
    "Spruce-Pine-Fir (South)",
    "Western Cedars",
    "Western Woods",
)
_GRADES = ("Select Structural", "No. 1 & Btr", "No. 1", "No. 1/No. 2", "No. 2", "No. 3")
CLEARANCE = 0.03  # from a tie or a threshold


def invent_lumber(dice: Dice) -> dict[str, Any]:
    species = dice.pick(_SPECIES)
    return {
        "species": species,
        "grade": dice.pick([grade for grade in grades_of(species) if grade in _GRADES]),
        "moisture_pct": dice.pick([10, 12, 12, 15, 15, 16, 22, 24, 28]),
    }


def invent_service(dice: Dice) -> dict[str, Any]:
    return {
        "temperature_f": dice.pick([70] * 8 + [110, 135]),
        "incised": dice.pick([False] * 4 + [True]),
    }


def is_clear(value: float, threshold: float) -> bool:
    return abs(value - threshold) > CLEARANCE * threshold


def is_clear_of_exemption(solution: Solution, value: str) -> bool:
    values = solution.values
    return not factors.is_wet(values["moisture_pct"]) or is_clear(
        values[value] * values["CF"], factors.WET_EXEMPT_UP_TO[value]
    )


def has_clear_choice(solution: Solution, id: str) -> bool:
    """Whether the size is a stock one that no rounding could make another."""
    choice, chosen = solution.solver.choices[id], solution.values[id]
    trials = [solution.trial(id, option) for option in choice.options if option <= chosen]
    usages = [criterion.usage(trial) for trial in trials for criterion in choice.criteria]
    return chosen not in RARELY_STOCKED and all(is_clear(usage, 1) for usage in usages)


def invent_beam_conditions(dice: Dice, span: int) -> dict[str, Any]:
    use = dice.pick(["floor"] * 4 + ["roof-plaster", "roof-ceiling", "roof-no-ceiling"])
    return invent_service(dice) | {
        "span_ft": span,
        "dead_psf": dice.pick([7, 10, 12, 15, 20]),
        "bearing_in": dice.pick([1.5, 2, 3, 3.5]),
        "use": use,
        "load_type": "live" if use == "floor" else dice.pick(["snow", "snow", "construction"]),
        "unbraced_ft": dice.pick([0, 0, 0, span, span / 2]),
        "sustained_pct": dice.pick([0, 0, 25, 40]) if use == "floor" else 0,
    }


def is_clear_beam(solution: Solution) -> bool:
    values = solution.values
    if "le" in solution.by_id:
        bracing_is_clear = is_clear(values["lu"] / values["d"], 7) and values["RB"] < 45
    else:
        bracing_is_clear = not values["unbraced_ft"]
    return bracing_is_clear and is_clear_of_exemption(solution, "Fb")
