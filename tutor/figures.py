"""How numbers are rounded and written."""

import math

_EXACT_UP_TO = 6


def rounded(value: float, figures: int = 4) -> float:
    """Round to significant figures, halves going up as they do on paper."""
    return float(f"{value * (1 + 1e-12):.{figures}g}")


def figure(value: float, figures: int = 4) -> str:
    """Write a value in full if it is short (1,181.25), and otherwise to `figures` figures."""
    if value == 0:
        return "0"
    if not 1e-6 <= abs(value) < 1e12:
        return f"{value:.{figures}g}"
    if math.isclose(value, rounded(value, _EXACT_UP_TO), rel_tol=1e-11):
        figures = max(figures, _EXACT_UP_TO)
    decimals = max(0, figures - 1 - math.floor(math.log10(abs(value))))
    text = f"{value * (1 + 1e-12):,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def factor(value: float, figures: int = 4) -> str:
    """Write a factor as the NDS does: 1.0, not 1."""
    text = figure(value, figures)
    return f"{text}.0" if text.isdigit() else text


def quantity(value: float, unit: str, figures: int = 4) -> str:
    return f"{figure(value, figures)} {unit}".rstrip()


def at_most(value: float, limit: float) -> bool:
    """`value <= limit`, forgiving floating point: 1000 × 1.15 is at most 1150."""
    return value <= limit + abs(limit) * 1e-11


def differ(one: float, other: float) -> bool:
    return abs(one - other) > 1e-9 * abs(other)
