"""Lets the library read a caller's function of the radius."""

from __future__ import annotations

import ctypes
from typing import Any, Callable, Tuple

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Doubles

RadialFunction = Callable[[Doubles], ArrayLike]

# The radii that a function was asked for, and its answers.
Answers = Tuple[Doubles, Doubles]


def read_function(function: RadialFunction, name: str, as_values: Callable[[Any], Doubles],
                  create: Callable[[Callable[..., int]], None]) -> Answers:
    """Gives `create` the function in the form that C calls, and raises whatever either raises."""
    asked, answers, failures = list[Doubles](), list[Doubles](), list[BaseException]()
    precisions = set[Any]()

    def answer(radii_at: int, values_at: int, count: int, _: object) -> int:
        try:
            asked.append(np.frombuffer(ctypes.string_at(radii_at, 8 * count)))
            given = _at_array(function, name, asked[-1].copy())
            precisions.add(str(getattr(given, "dtype", "")))
            answers.append(_one_for_each(as_values(given), name, count))
            ctypes.memmove(values_at, answers[-1].tobytes(), 8 * count)
        except BaseException as failure:  # it cannot cross the library, so it is raised again below
            failures.append(failure)
        return len(failures)

    try:
        # Far from its scale a sound formula overflows on the way to 0. The library refuses a result that is bad.
        with np.errstate(all="ignore"):
            create(answer)
    except RuntimeError:
        if not failures:
            raise
    except ValueError as error:
        if any(precision.endswith("float32") for precision in precisions):
            raise ValueError(f"{name} gives float32, whose rounding is too noisy. Compute it in float64, or give its "
                             "values to from_table, which smooths them") from error
        raise
    if failures:
        raise failures.pop()
    return np.concatenate(asked), np.concatenate(answers)


def replay(answers: Answers) -> RadialFunction:
    """Stands in for a function that was read before. The library asks for the same radii every time."""
    known = dict(zip(*(column.tolist() for column in answers)))
    return lambda radii: [known[radius] for radius in radii.tolist()]


def _at_array(function: RadialFunction, name: str, radii: Doubles) -> ArrayLike:
    try:
        return function(radii)
    except (TypeError, ValueError) as error:
        if type(error) in (TypeError, ValueError) and _works_at(function, float(radii[0])):
            raise type(error)(f"{name} must take an array of radii, but it takes only one number. "
                              f"Pass numpy.vectorize({name}) in its place") from error
        raise


def _works_at(function: Any, radius: float) -> bool:
    try:
        function(radius)
    except Exception:
        return False
    return True


def _one_for_each(values: Doubles, name: str, count: int) -> Doubles:
    if values.shape not in ((), (count,)):
        raise ValueError(f"{name} must give one value for each of its {count} radii; it gave shape {values.shape}")
    return np.full(count, values)
