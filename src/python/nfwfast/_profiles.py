"""The parameters of one profile, or of one for each element."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Doubles, Output, address, as_doubles, spread
from ._library import FUNCTIONS, call, doubles


class Profiles:
    """Chooses the fastest of the library's three forms that can hold the parameters."""

    def __init__(self, concentration: ArrayLike, virial_radius: ArrayLike = 1.0, inner_radius: ArrayLike = 0.0,
                 outer_radius: ArrayLike | None = None) -> None:
        given = dict(concentration=concentration, virial_radius=virial_radius, inner_radius=inner_radius,
                     outer_radius=virial_radius if outer_radius is None else outer_radius)
        self.columns = {name: as_doubles(value, name) for name, value in given.items()}
        self.concentration, *radii = self.columns.values()
        self.is_one = all(column.size == 1 for column in self.columns.values())
        self.is_whole = all(radius.size == 1 for radius in radii) and [radius.item() for radius in radii] == [1, 0, 1]

    def shape_with(self, values: Doubles) -> tuple[int, ...]:
        return np.broadcast(values, *self.columns.values()).shape

    def one(self) -> object:
        """An nfwfast_profile."""
        if not self.is_one:
            raise ValueError("the concentration and the radii must each be one number")
        return doubles(*(column.item() for column in self.columns.values()))

    def concentrations(self, shape: tuple[int, ...]) -> Doubles:
        """One for each element. The library would answer a bad one with NaN, so the two extremes are tried first."""
        flat = self.concentration.reshape(-1)
        for index in (flat.argmin(), flat.argmax()) if flat.size else ():
            try:
                call("pdf", doubles(flat[index], 1, 0, 1), None, None, 0, 1)
            except ValueError as error:
                raise ValueError(f"{error}, at index {index}") from None
        return spread(self.concentration, shape, "concentration")

    def apply(self, function: str, values: Doubles, out: object, threads: int) -> Doubles:
        shape = self.shape_with(values)
        values = spread(values, shape, "the values")
        output = Output(out, shape, values, self.concentration)
        arrays = (address(values), output.address, values.size, threads)
        if self.is_one:
            call(function, self.one(), *arrays)
        elif self.is_whole:
            concentrations = self.concentrations(shape)
            call(function + "_each", address(concentrations), *arrays)
        else:
            profiles = np.stack([spread(column, shape, name) for name, column in self.columns.items()], axis=-1)
            call("evaluate", FUNCTIONS.index(function), address(profiles), *arrays)
        result: Doubles = output.finish()
        return result
