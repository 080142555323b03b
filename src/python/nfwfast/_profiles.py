"""The parameters of one profile, or of one for each element."""

from __future__ import annotations

from ctypes import byref
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Doubles, address, as_doubles, choice, spread
from ._library import FUNCTIONS, call
from ._outputs import Output
from ._structs import Profile, RadiusOptions
from ._units import PURE, convert, length_unit, like

_NAMES = "concentration", "virial_radius", "inner_radius", "outer_radius"
_PLAIN = frozenset((int, float, np.float64))

# In the order of their numbers in C.
_METHODS = "halley", "polynomial", "polynomial32"


def radius_options(method: str) -> object:
    """An nfwfast_radius_options, or None for the default."""
    return None if type(method) is str and method == _METHODS[0] else _options_of(choice(method, _METHODS, "method"))


@lru_cache
def _options_of(method: int) -> object:
    return byref(RadiusOptions.of(method=method))


class Profiles:
    """Chooses the fastest of the library's three forms that can hold the parameters."""

    def __init__(self, concentration: ArrayLike, virial_radius: ArrayLike = 1.0, inner_radius: ArrayLike = 0.0,
                 outer_radius: ArrayLike | None = None) -> None:
        outer = virial_radius if outer_radius is None else outer_radius
        self._given: tuple[Any, ...] = concentration, virial_radius, inner_radius, outer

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
    def columns(self) -> dict[str, Doubles]:
        return {name: as_doubles(value, name) for name, value in zip(_NAMES, self._given)}

    @property
    def is_whole(self) -> bool:
        """Whether the radii run from 0 to a virial radius of 1."""
        return [radius.item() if radius.size == 1 else None for radius in self.arrays[1:]] == [1, 0, 1]

    def one(self) -> object:
        """An nfwfast_profile."""
        if not self.is_one:
            raise ValueError("the concentration and the radii must each be one number")
        try:
            return byref(Profile(*(self._given if self._is_plain else (array.item() for array in self.arrays))))
        except OverflowError as error:
            raise ValueError(f"the concentration and the radii must fit a float: {error}") from None

    def concentrations(self, shape: tuple[int, ...]) -> Doubles:
        """One for each element. The library would answer a bad one with NaN, so the two extremes are tried first."""
        flat = self.arrays[0].reshape(-1)
        for index in (flat.argmin(), flat.argmax()) if flat.size else ():
            try:
                call("pdf", byref(Profile(flat[index], 1, 0, 1)), None, None, 0, 1)
            except ValueError as error:
                raise ValueError(f"{error}, at index {index}") from None
        return spread(self.arrays[0], shape, "concentration")

    def require_fit(self, shape: tuple[int, ...]) -> None:
        """Refuses parameters that do not broadcast to the shape of a sample."""
        for name, column in self.columns.items():
            spread(column, shape, name)

    def check_extremes(self, options: object) -> None:
        """Has the library check a method against the largest profile, the smallest, and the smallest core."""
        columns = [column.reshape(-1) for column in np.broadcast_arrays(*self.arrays)]
        concentration, virial, inner, outer = columns
        with np.errstate(all="ignore"):
            core = np.maximum(virial / concentration, inner)
        for index in (outer.argmax(), outer.argmin(), core.argmin()) if outer.size else ():
            call("quantile_with", byref(Profile(*(column[index] for column in columns))), options, None, None, 0, 1)

    def apply(self, function: str, values: Doubles, out: object, threads: int, options: object = None) -> Doubles:
        shape = np.broadcast(values, *self.arrays).shape if self.arrays else values.shape
        values = spread(values, shape, "the values")
        output = Output(out, shape, values, *self.arrays)
        arrays = (address(values), output.address, values.size, threads)
        if self.is_one and function == "quantile":
            call("quantile_with", self.one(), options, *arrays, work=values.size)
        elif self.is_one:
            call(function, self.one(), *arrays, work=values.size)
        elif self.is_whole:
            concentrations = self.concentrations(shape)
            call(function + "_each", address(concentrations), *arrays, work=2 * values.size)
        else:
            profiles = np.stack([spread(column, shape, name) for name, column in self.columns.items()], axis=-1)
            call("evaluate", FUNCTIONS.index(function), address(profiles), *arrays, work=50 * values.size)
        result: Doubles = output.finish()
        return result
