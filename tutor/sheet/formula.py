"""Formulas as data: one tree is evaluated, written out as working, and bent by slips."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from typing import Any

from tutor.figures import at_most

Values = Mapping[str, Any]
Evaluate = Callable[[Values], Any]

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

    __slots__ = ("evaluate", "label", "parts")

    def __init__(self, label: Any, *parts: Operand) -> None:
        self.label = label
        self.parts = tuple(map(as_formula, parts))
        # A closure is twice as quick as a method, and a diagnosis evaluates thousands of them.
        self.evaluate: Evaluate = self._evaluator(*[part.evaluate for part in self.parts])

    def _evaluator(self, *parts: Evaluate) -> Evaluate:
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
        if self.label == old.label and self.same_as(old):
            return new
        parts = tuple([part.swapped(old, new) for part in self.parts])
        return self if parts == self.parts else type(self)(self.label, *parts)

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
        self.value, self.unit = value, unit
        super().__init__((value, unit))

    def _evaluator(self, *parts: Evaluate) -> Evaluate:
        value = self.value
        return lambda _: value


class Ref(Formula):
    """A given, or another step."""

    __slots__ = ()

    @property
    def id(self) -> str:
        return str(self.label)

    def _evaluator(self, *parts: Evaluate) -> Evaluate:
        return operator.itemgetter(self.label)

    def inputs(self) -> Iterator[str]:
        yield self.label


class Operation(Formula):
    __slots__ = ()

    def _evaluator(self, *parts: Evaluate) -> Evaluate:
        operate, left, right = _OPERATIONS[self.label], parts[0], parts[-1]
        if len(parts) == 1:
            return lambda values: operate(left(values))
        return lambda values: operate(left(values), right(values))


class Lookup(Formula):
    """A function of other values that isn't arithmetic, such as reading a table."""

    __slots__ = ()

    def _evaluator(self, *parts: Evaluate) -> Evaluate:
        function = self.label
        return lambda values: function(*[part(values) for part in parts])


class Cases(Formula):
    """A condition and two formulas. Working shows only the one that applies."""

    __slots__ = ()

    def branch(self, values: Values) -> Formula:
        return self.parts[1 if self.parts[0].evaluate(values) else 2]

    def _evaluator(self, *parts: Evaluate) -> Evaluate:
        condition, then, otherwise = parts
        return lambda values: then(values) if condition(values) else otherwise(values)


def applied(formula: Formula, values: Values) -> Formula:
    """The formula itself, or the one of its cases that holds."""
    while isinstance(formula, Cases):
        formula = formula.branch(values)
    return formula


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
