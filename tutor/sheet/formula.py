"""Formulas as data: one tree is evaluated, written out as working, and bent by slips."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from typing import Any

from tutor.figures import at_most

Values = Mapping[str, Any]

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "−": operator.sub,
    "×": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "≤": at_most,
    "<": operator.lt,
    "√": math.sqrt,
    "min": min,
    "max": max,
}


class Formula:
    """A node of the tree. `label` tells it from other nodes of its class with the same parts."""

    __slots__ = ("label", "parts")

    def __init__(self, label: Any, *parts: Operand) -> None:
        self.label = label
        self.parts = tuple(map(as_formula, parts))

    def evaluate(self, values: Values) -> Any:
        raise NotImplementedError

    def inputs(self) -> Iterator[str]:
        """The ids of the givens and steps that it reads, in reading order."""
        for part in self.parts:
            yield from part.inputs()

    def same_as(self, other: Formula) -> bool:
        return (
            type(self) is type(other)
            and self.label == other.label
            and all(map(Formula.same_as, self.parts, other.parts))
        )

    def swapped(self, old: Formula, new: Formula) -> Formula:
        """A copy with `new` wherever `old` stands."""
        if self.same_as(old):
            return new
        if not self.parts:
            return self
        return type(self)(self.label, *(part.swapped(old, new) for part in self.parts))

    def __add__(self, other: Operand) -> Formula:
        return Operation("+", self, other)

    def __radd__(self, other: Operand) -> Formula:
        return Operation("+", other, self)

    def __sub__(self, other: Operand) -> Formula:
        return Operation("−", self, other)

    def __rsub__(self, other: Operand) -> Formula:
        return Operation("−", other, self)

    def __mul__(self, other: Operand) -> Formula:
        return Operation("×", self, other)

    def __rmul__(self, other: Operand) -> Formula:
        return Operation("×", other, self)

    def __truediv__(self, other: Operand) -> Formula:
        return Operation("/", self, other)

    def __rtruediv__(self, other: Operand) -> Formula:
        return Operation("/", other, self)

    def __pow__(self, other: Operand) -> Formula:
        return Operation("^", self, other)

    def __le__(self, other: Operand) -> Formula:
        return Operation("≤", self, other)

    def __lt__(self, other: Operand) -> Formula:
        return Operation("<", self, other)


Operand = Formula | float


class Constant(Formula):
    """Any fixed value. A conversion carries its unit, so that 12 in/ft is not just any 12."""

    __slots__ = ("unit", "value")

    def __init__(self, value: Any, unit: str = "") -> None:
        super().__init__((value, unit))
        self.value, self.unit = value, unit

    def evaluate(self, values: Values) -> Any:
        return self.value


class Ref(Formula):
    """A given, or another step."""

    __slots__ = ()

    @property
    def id(self) -> str:
        return str(self.label)

    def evaluate(self, values: Values) -> Any:
        return values[self.label]

    def inputs(self) -> Iterator[str]:
        yield self.label


class Operation(Formula):
    __slots__ = ()

    def evaluate(self, values: Values) -> Any:
        parts, operate = self.parts, _OPERATIONS[self.label]
        if len(parts) == 1:
            return operate(parts[0].evaluate(values))
        return operate(parts[0].evaluate(values), parts[1].evaluate(values))


class Lookup(Formula):
    """A function of other values that isn't arithmetic, such as reading a table."""

    __slots__ = ()

    def evaluate(self, values: Values) -> Any:
        return self.label(*[part.evaluate(values) for part in self.parts])


class Cases(Formula):
    """A condition and two formulas. Working shows only the one that applies."""

    __slots__ = ()

    def branch(self, values: Values) -> Formula:
        return self.parts[1 if self.parts[0].evaluate(values) else 2]

    def evaluate(self, values: Values) -> Any:
        return self.branch(values).evaluate(values)


def as_formula(operand: Operand) -> Formula:
    return operand if isinstance(operand, Formula) else Constant(operand)


def lookup(function: Callable[..., Any], *arguments: object) -> Formula:
    """Call `function`. Arguments that are not formulas are passed as they are."""
    return Lookup(function, *(a if isinstance(a, Formula) else Constant(a) for a in arguments))


def when(condition: Formula, then: Operand, otherwise: Operand) -> Formula:
    return Cases(None, condition, then, otherwise)


def sqrt(operand: Operand) -> Formula:
    return Operation("√", operand)


def smaller(first: Operand, second: Operand) -> Formula:
    return Operation("min", first, second)


def larger(first: Operand, second: Operand) -> Formula:
    return Operation("max", first, second)


def product(*factors: Formula) -> Formula:
    return reduce(operator.mul, factors)
