"""Arithmetic on numbers that may carry units. All of it is in floats, so no power can hang it."""

import math
from collections.abc import Sequence

from tutor.entry.numerals import Numeral, Unreadable
from tutor.entry.tokens import Token
from tutor.entry.units import ONE, PLAIN, Unit

MAX_NESTING = 20
_LARGEST = 1e30


def calculate(tokens: Sequence[Token]) -> Unit:
    """The result, as a size in pounds and inches with its dimension."""
    parser = _Parser(tokens)
    try:
        result = parser.sum()
    except ZeroDivisionError:
        raise Unreadable("That divides by zero.") from None
    except OverflowError:
        raise Unreadable("That number is too large.") from None
    if parser.peek() == ")":
        raise Unreadable("A closing bracket has no opening one.")
    if parser.peek() is not None:
        raise Unreadable("Two values stand side by side with no + - * or / between them.")
    if not math.isfinite(result.size) or abs(result.size) > _LARGEST:
        raise Unreadable("That number is too large.")
    return result


def _raised(base: Unit, power: float) -> Unit:
    if base.size < 0 and not float(power).is_integer():
        raise Unreadable("That takes the root of a negative number.")
    return ONE.times(base, power)


class _Parser:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self._waiting = list(reversed(tokens))
        self._nesting = 0

    def peek(self) -> Token | None:
        return self._waiting[-1] if self._waiting else None

    def _take(self, *wanted: str) -> Token | None:
        return self._waiting.pop() if self.peek() in wanted else None

    def sum(self) -> Unit:
        total = self._product()
        while sign := self._take("+", "-"):
            term = self._product()
            if term.dimension != total.dimension:
                raise Unreadable("That adds values whose units differ.")
            total = Unit(total.size + (term.size if sign == "+" else -term.size), total.dimension)
        return total

    def _product(self) -> Unit:
        product = self._signed()
        while True:
            if operator := self._take("*", "/"):
                factor = self._signed()
                if operator == "/" and self.peek() in ("(", "sqrt"):
                    raise Unreadable("a/b(c) can be read two ways. Write a/(b*c) or a/b*c.")
                product = product.times(factor, 1 if operator == "*" else -1)
            elif self.peek() in ("(", "sqrt"):
                product = product.times(self._signed())
            else:
                return product

    def _signed(self) -> Unit:
        self._nesting += 1
        if self._nesting > MAX_NESTING + 1:
            raise Unreadable(f"That is nested more than {MAX_NESTING} deep.")
        if sign := self._take("+", "-"):
            value = self._signed()
            value = value if sign == "+" else Unit(-value.size, value.dimension)
        elif self._take("sqrt"):
            value = self._to_power(_raised(self._operand(), 0.5))
        else:
            value = self._to_power(self._operand())
        self._nesting -= 1
        return value

    def _to_power(self, base: Unit) -> Unit:
        if not self._take("^"):
            return base
        power = self._signed()
        if power.dimension != PLAIN:
            raise Unreadable("A power can't have a unit.")
        return _raised(base, power.size)

    def _operand(self) -> Unit:
        token = self._waiting.pop() if self._waiting else None
        if isinstance(token, Numeral):
            value = Unit(token.value, PLAIN)
        elif token == "(":
            value = self.sum()
            if not self._take(")"):
                raise Unreadable("A bracket is not closed.")
        else:
            raise Unreadable("A number is missing.")
        if isinstance(unit := self.peek(), Unit):
            self._waiting.pop()
            return value.times(unit)
        return value
