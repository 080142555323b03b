"""The parameters of one profile, or of one for each element."""

from __future__ import annotations

from ctypes import byref
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _c_api
from ._arguments import address, as_reals, choice
from ._c_api import Profile, RadiusOptions
from ._library import FUNCTIONS, METHODS, call, initialised
from ._outputs import Output, describe_values
from ._units import PURE, convert, length_unit, like

_NAMES = "concentration", "virial_radius", "inner_radius", "outer_radius"
_PLAIN = frozenset((int, float, np.float64))


def radius_options(method: str) -> object:
    """An nfwfast_radius_options, or None for the default."""
    return None if type(method) is str and method == METHODS[0] else _options_of(choice(method, METHODS, "method"))


@lru_cache
def _options_of(method: int) -> object:
    return byref(initialised(RadiusOptions, method=method))


class Profiles:
    """Chooses between the library's calls for one profile, and those for a profile for each element."""

    def __init__(self, concentration: ArrayLike, virial_radius: ArrayLike = 1.0, inner_radius: ArrayLike = 0.0,
                 outer_radius: ArrayLike | None = None) -> None:
        outer = virial_radius if outer_radius is None else outer_radius
        self._given: tuple[Any, ...] = concentration, virial_radius, inner_radius, outer
        self._names = _NAMES[:3] if outer_radius is None else _NAMES

        # Plain numbers skip NumPy, whose conversions would take as long as a thousand samples.
        self._is_plain = _PLAIN.issuperset(map(type, self._given))
        self._unit = None if self._is_plain else length_unit(virial_radius, "virial_radius")
        if not self._is_plain:
            radius = convert(virial_radius, PURE if self._unit is None else self._unit, "virial_radius")
            inner = self.as_radius(inner_radius, "inner_radius")
            self._given = concentration, radius, inner, self.as_radius(outer, "outer_radius")

        self.is_one = self._is_plain or all(column.size == 1 for column in self.columns.values())
        self.arrays = () if self._is_plain else tuple(self.columns.values())

    def as_radius(self, value: Any, name: str) -> Any:
        """In the unit of the virial radius."""
        return like(value, self._unit, name, "virial_radius")

    @cached_property
    def columns(self) -> dict[str, NDArray[Any]]:
        return {name: as_reals(value, name) for name, value in zip(self._names, self._given)}

    def one(self) -> object:
        """An nfwfast_profile."""
        if not self.is_one:
            raise ValueError("the concentration and the radii must each be one number")
        try:
            if self._is_plain:
                return byref(Profile(*self._given))
            concentration, virial, inner, *outer = (array.item() for array in self.arrays)
            return byref(Profile(concentration, virial, inner, *(outer or [virial])))
        except OverflowError as error:
            raise ValueError(f"the concentration and the radii must fit a float: {error}") from None

    def each(self, shape: tuple[int, ...]) -> object:
        """An nfwfast_profiles, which keeps its columns alive."""
        columns = {name: describe_values(column, shape, name) for name, column in self.columns.items()}
        profiles = initialised(_c_api.Profiles, **columns)
        profiles.held = columns
        return byref(profiles)

    def apply(self, function: str, values: NDArray[Any], out: object, threads: int, options: object = None,
              dtype: Any = np.float64) -> NDArray[Any]:
        shape = np.broadcast(values, *self.arrays).shape if self.arrays else values.shape
        output = Output(out, shape, values, *self.arrays, dtype=dtype)
        count = output.array.size
        is_simple = self.is_one and values.dtype.type is dtype is np.float64
        if is_simple and function == "quantile":
            call("quantile_with", self.one(), options, address(values), output.address, count, threads, work=count)
        elif is_simple:
            call(function, self.one(), address(values), output.address, count, threads, work=count)
        else:
            arguments = byref(describe_values(values, shape, "the values"))
            call("evaluate_profiles", FUNCTIONS.index(function), self.each(shape), options, arguments, output.address,
                 output.type, count, threads, work=4 * count)
        result: NDArray[Any] = output.finish()
        return result
