"""Galaxies of any spherical components in equilibrium, in kpc, Msun and km/s."""

from __future__ import annotations

import ctypes
import math
import warnings
import weakref
from collections.abc import Iterator, Mapping
from functools import cached_property, partial
from typing import Any

from numpy.typing import ArrayLike

from ._arguments import Doubles, address, as_double, as_doubles, threads_of
from ._c_api import ComponentOptions, Quantity
from ._library import call, functions, initialised
from ._outputs import Output
from ._radial_profile import Profile
from ._sphere import Sphere
from ._units import ENERGY, KM_PER_S, KPC, MSUN, MSUN_PER_KPC3, PURE, convert, kpc_in


class EquilibriumWarning(UserWarning):
    """A distribution function was negative for a tiny fraction of the mass, and was set to 0 there."""


class Component:
    """One spherical part of a `Galaxy`: a profile and its normalisation, in kpc, Msun and km/s or as quantities.

    Give one of total_mass, scale_density (the factor before the shape's formula), mass within virial_radius,
    or vmax (the greatest circular speed before any cut-off). A table or a function needs none, and is then in
    Msun/kpc^3 or Msun.

    anisotropy is beta at the centre, and orbits turn radial beyond anisotropy_radius. rotation is the fraction of the
    retrograde particles that are turned prograde about z.
    """

    def __init__(self, profile: Profile, *, total_mass: float | None = None, scale_density: float | None = None,
                 mass: float | None = None, virial_radius: float | None = None, vmax: float | None = None,
                 anisotropy: float | None = None, anisotropy_radius: float | None = None,
                 rotation: float | None = None) -> None:
        if not isinstance(profile, Profile):
            raise ValueError(f"profile must be a Profile; it is {profile!r}")
        given = dict(total_mass=(total_mass, MSUN), scale_density=(scale_density, MSUN_PER_KPC3), mass=(mass, MSUN),
                     virial_radius=(virial_radius, KPC), vmax=(vmax, KM_PER_S), anisotropy=(anisotropy, PURE),
                     anisotropy_radius=(anisotropy_radius, KPC), rotation=(rotation, PURE))
        self.profile = profile
        self._given = {name: as_double(value, name, unit) for name, (value, unit) in given.items() if value is not None}
        for name, value in self._given.items():
            if math.isnan(value):
                raise ValueError(f"{name} must be a number; it is nan")
        self._options = {**_in_kpc_and_msun(profile, self._given), **self._given}
        # The library checks the parameters when it describes a galaxy, and a mistake is clearest here.
        Galaxy({"component": self})

    def __repr__(self) -> str:
        return f"Component({self.profile!r}{''.join(f', {name}={value!r}' for name, value in self._given.items())})"


class Galaxy(Mapping[str, "GalaxyComponent"]):
    """Spherical components about one centre, and perhaps a black hole. Each is in equilibrium in the potential of all.

    `galaxy[name]` draws a component's particles. Its place in the dictionary picks its random numbers, so components
    that share a seed and a stream are independent. Threads may share an instance, and it can be pickled.
    """

    def __init__(self, components: Mapping[str, Component], black_hole: float | None = None) -> None:
        if not isinstance(components, Mapping) or not all(isinstance(one, Component) for one in components.values()):
            raise ValueError(f"components must map each name to a Component; it is {components!r}")
        self._components = dict(components)
        self._black_hole = 0.0 if black_hole is None else as_double(black_hole, "black_hole", MSUN)
        parts = self._components.values()
        profiles = (ctypes.c_void_p * len(parts))(*(part.profile._handle for part in parts))
        options = (ComponentOptions * len(parts))(*(initialised(ComponentOptions, **part._options) for part in parts))
        self._owner = Handle("galaxy_create", profiles, options, len(parts), self._black_hole)
        self._parts = {name: GalaxyComponent(self._owner, index, name, partial(_part_of, self.__reduce__(), name))
                       for index, name in enumerate(self._components)}

    @property
    def black_hole(self) -> float:
        """The central point mass."""
        return self._black_hole

    @property
    def total_mass(self) -> float:
        """That of all the components and the black hole."""
        return sum(part.total_mass for part in self.values()) + self._black_hole

    def potential(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """In (km/s)^2, at radii in kpc. It is 0 at infinity."""
        return self._first.potential(radii, threads=threads)

    def circular_velocity(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """In km/s, at radii in kpc."""
        return self._first._evaluate("circular_velocity", radii, threads)

    def __getitem__(self, name: str) -> GalaxyComponent:
        return self._parts[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)

    def __repr__(self) -> str:
        return f"Galaxy({self._components!r}, black_hole={self._black_hole!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._components, self._black_hole)

    @property
    def _first(self) -> GalaxyComponent:
        return next(iter(self._parts.values()))


class Handle:
    """Owns a galaxy of the C library."""

    def __init__(self, create: str, *arguments: object) -> None:
        self.pointer = ctypes.c_void_p()
        call(create, *arguments, ctypes.byref(self.pointer))
        # At exit, another thread may still be drawing from it.
        weakref.finalize(self, functions["galaxy_free"], self.pointer).atexit = False


class GalaxyComponent(Sphere):
    """A component in its galaxy's potential. Its particles are computed in floats.

    It is inverted when its particles or its distribution function are first needed. If it has no equilibrium, that
    raises a ValueError with the radius and the likely remedy.
    """

    def __init__(self, owner: Handle, index: int, name: str, remake: partial[GalaxyComponent]) -> None:
        self._owner, self._index, self._name, self._remake = owner, index, name, remake

    @property
    def total_mass(self) -> float:
        """Each of N particles weighs this over N."""
        return self._two_numbers("galaxy_describe")[0]

    @property
    def maximum_radius(self) -> float:
        """A radius that no particle passes, whatever the seed."""
        return self._two_numbers("galaxy_describe")[1]

    @property
    def clipped_fraction(self) -> float:
        """The fraction of its mass that a negative distribution function would take away. It is usually 0.

        Up to 1e-5 the function is set to 0 there, with an EquilibriumWarning. Beyond that the component is refused.
        """
        return self._clipping[0]

    def distribution_function(self, energy: ArrayLike, *, threads: int | None = None) -> Any:
        """f of an isotropic component in Msun/(kpc km/s)^3, at energies v^2/2 + potential in (km/s)^2."""
        self._prepare()
        return self._evaluate("distribution_function", as_doubles(energy, "energy", ENERGY), threads)

    def __repr__(self) -> str:
        return f"<the component {self._name!r} of a galaxy, of {self.total_mass:.6g} Msun>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._remake, ()

    @cached_property
    def _clipping(self) -> tuple[float, float]:
        try:
            return self._two_numbers("galaxy_invert")
        except ValueError as error:
            raise ValueError(f"{self._name!r}: {error}") from None

    def _prepare(self) -> None:
        fraction, radius = self._clipping
        if fraction > 0:
            warnings.warn(f"the distribution function of {self._name!r} is negative near {radius:.2g} kpc, and is set "
                          f"to 0 there. That affects {fraction:.0e} of its mass.", EquilibriumWarning, stacklevel=3)

    def _two_numbers(self, function: str) -> tuple[float, float]:
        numbers = ctypes.c_double(), ctypes.c_double()
        call(function, self._owner.pointer, self._index, *map(ctypes.byref, numbers))
        return numbers[0].value, numbers[1].value

    def _sampler(self, method: str | None) -> tuple[Any, ...]:
        if method not in (None, "table32"):
            raise ValueError(f"method must be 'table32', which is a galaxy's only one; it is {method!r}")
        return "galaxy_sample", self._owner.pointer, self._index

    def _orbit(self) -> tuple[Any, ...]:
        whole_mass = ctypes.c_double()
        call("galaxy_whole_mass", self._owner.pointer, ctypes.byref(whole_mass))
        return "galaxy_orbit", self._owner.pointer, whole_mass.value

    def _fill(self, quantity: str, values: Doubles, output: Output, threads: int | None, work: int) -> None:
        call("galaxy_evaluate", Quantity[quantity.upper()], self._owner.pointer, self._index, address(values),
             output.address, values.size, threads_of(threads), work=work)


def _part_of(galaxy: tuple[Any, ...], name: str) -> GalaxyComponent:
    make, arguments = galaxy
    part: GalaxyComponent = make(*arguments)[name]
    return part


def _in_kpc_and_msun(profile: Profile, given: dict[str, float]) -> dict[str, float]:
    """The options that convert the units of a profile's radii and, unless it is normalised, of its values."""
    options = {}
    if profile._unit is not None:
        kpc_in(profile._unit, "the profile's radii")
        options["kpc_per_unit"] = float(convert(1.0 * profile._unit, KPC, "the profile's radii"))
    if profile._values_unit is not None and not given.keys() & {"total_mass", "scale_density", "mass", "vmax"}:
        one = 1.0 * profile._values_unit
        if profile._kind == "masses":
            options["total_mass"] = profile.total_mass * float(convert(one, MSUN, "the profile's masses"))
        else:
            options["scale_density"] = float(convert(one, MSUN_PER_KPC3, "the profile's densities"))
    return options
