"""Formulas as text. The same text is computed and typeset, so the report cannot drift from the result.

A formula is a Python expression written in this package, never by a user. Its names are values
already on the sheet, and its angles are degrees.
"""

from __future__ import annotations

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import cache
from types import CodeType
from typing import Any, TypeVar

_Function = TypeVar("_Function", bound=Callable[..., float])

_NAMESPACE: dict[str, Any] = {
    "__builtins__": {},
    "pi": math.pi,
    "abs": abs,
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "tanh": math.tanh,
    "floor": lambda x: math.floor(x + 1e-9),
    "ceil": lambda x: math.ceil(x - 1e-9),
    "rad": math.radians,
    "deg": math.degrees,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "asin": lambda x: math.degrees(math.asin(x)),
    "acos": lambda x: math.degrees(math.acos(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
    "atan2": lambda y, x: math.degrees(math.atan2(y, x)),
    "hypot": math.hypot,
    "modulo": operator.mod,
}


def function(callable_: _Function) -> _Function:
    """Let formulas call this function by its name."""
    _NAMESPACE[callable_.__name__] = callable_
    return callable_


@function
def round_up(value: float, step: float) -> float:
    """The next multiple of `step` at or above `value`.

    >>> round_up(96, 5), round_up(0.1 + 0.2, 0.1)
    (100, 0.3)
    """
    return round(math.ceil(value / step - 1e-9) * step, 9)


@function
def round_down(value: float, step: float) -> float:
    """The next multiple of `step` at or below `value`."""
    return round(math.floor(value / step + 1e-9) * step, 9)


@cache
def _compiled(formula: str) -> CodeType:
    return compile(formula, "<formula>", "eval")


@cache
def operands(formula: str) -> tuple[str, ...]:
    """The names of the values a formula uses.

    >>> operands("2 * atan(friction)")
    ('friction',)
    """
    return tuple(name for name in _compiled(formula).co_names if name not in _NAMESPACE)


def evaluate(formula: str, numbers: Mapping[str, float]) -> float:
    """Compute a formula.

    >>> round(evaluate("2 * atan(friction)", {"friction": 1}))
    90
    """
    result: float = eval(_compiled(formula), _NAMESPACE, numbers)
    return result


def parse(formula: str) -> ast.expr:
    """The formula's syntax tree, for typesetting."""
    return ast.parse(formula, mode="eval").body
