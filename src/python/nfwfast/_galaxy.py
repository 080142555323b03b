"""Galaxies of any spherical components in equilibrium, in kpc, Msun and km/s."""

from __future__ import annotations

import ctypes
import math
import warnings
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from ._arguments import as_double
from ._c_api import ComponentOptions, G, GalaxyOptions
from ._docstrings import documented
from ._galaxy_component import EquilibriumWarning, GalaxyComponent, Handle
from ._library import initialised
from ._potential import Potential
from ._radial_profile import Profile
from ._units import KM_PER_S, KPC, MSUN, MSUN_PER_KPC3, PURE, UNIT_OF_G, convert, kpc_in, unit_of


@documented
class Component:
    """One spherical part of a `Galaxy`: a profile and its normalisation.

    Give one of `total_mass`, `scale_density`, `mass` and `vmax`. A table or a function needs none, and is then in
    Msun/kpc^3 or Msun. Quantities are converted.

    Parameters
    ----------
    profile : Profile
        Its shape, with radii in kpc.
    total_mass : float, optional
        All of its mass in Msun, after any cut-off.
    scale_density : float, optional
        The factor before the shape's formula, in Msun/kpc^3.
    mass, virial_radius : float, optional
        Its mass in Msun within that radius in kpc, after any cut-off.
    vmax : float, optional
        The greatest circular speed of its own mass in km/s, before any cut-off.
    %(anisotropy)s
    rotation : float, default 0
        The fraction of the retrograde particles that are turned prograde about z.
    max_clipped_fraction : float, default 1e-3
        The largest mass fraction for which the distribution function may be negative, as that of cored stars in a cusp
        is. It is set to 0 there, with an `EquilibriumWarning`.
    """

    _has_units = False

    def __init__(self, profile: Profile, *, total_mass: float | None = None, scale_density: float | None = None,
                 mass: float | None = None, virial_radius: float | None = None, vmax: float | None = None,
                 anisotropy: float | None = None, anisotropy_radius: float | None = None,
                 rotation: float | None = None, max_clipped_fraction: float | None = None) -> None:
        if not isinstance(profile, Profile):
            raise ValueError(f"profile must be a Profile; it is {profile!r}")
        given = dict(total_mass=(total_mass, MSUN), scale_density=(scale_density, MSUN_PER_KPC3), mass=(mass, MSUN),
                     virial_radius=(virial_radius, KPC), vmax=(vmax, KM_PER_S), anisotropy=(anisotropy, PURE),
                     anisotropy_radius=(anisotropy_radius, KPC), rotation=(rotation, PURE),
                     max_clipped_fraction=(max_clipped_fraction, PURE))
        self.profile = profile
        self._given = {name: as_double(value, name, unit) for name, (value, unit) in given.items() if value is not None}
        for name, value in self._given.items():
            if math.isnan(value):
                raise ValueError(f"{name} must be a number; it is nan")
        if self._given.get("max_clipped_fraction") == 0:
            raise ValueError("max_clipped_fraction must be above 0; 1e-10 allows only the noise of rounding")
        self._has_units = any(unit is not PURE and unit_of(value) is not None for value, unit in given.values())
        self._options = {**_in_kpc_and_msun(profile, self._given), **self._given}

        # The profile that vmax refers to, if a function's edges or cut-off hide its peak.
        self._uncut: Profile | None = None
        try:
            self._check()
        except ValueError:
            if vmax is None or profile._function is None:
                raise
            self._uncut = profile._uncut()
            self._check()

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"_uncut": None, **state})
        if "_uncut" in state or "vmax" not in self._given:
            return

        # The first pickles hold nothing of a function beyond its edges, so they keep the mass that they had.
        try:
            self._check()
        except ValueError:
            self._uncut = self.profile
            warnings.warn("this pickled component takes its vmax within its function's edges and cut-off, which hide "
                          "the peak. Make it again to have vmax at the peak.", EquilibriumWarning, stacklevel=2)

    def __repr__(self) -> str:
        return f"Component({self.profile!r}{''.join(f', {name}={value!r}' for name, value in self._given.items())})"

    def _check(self) -> None:
        """The library checks the parameters when it describes a galaxy, and a mistake is clearest now."""
        Galaxy({"component": self})

    def _as_struct(self) -> ComponentOptions:
        uncut = None if self._uncut is None else self._uncut._handle
        return initialised(ComponentOptions, uncut_profile=uncut, **self._options)

    def _takes_quantities(self) -> bool:
        return self._has_units or self.profile._unit is not None or self.profile._values_unit is not None


class Galaxy(Mapping[str, "GalaxyComponent"]):
    """Spherical components about one centre, each in equilibrium in the potential of all.

    ``galaxy[name]`` is a `GalaxyComponent`, which draws the particles. Threads may share an instance, and it can be
    pickled.

    Parameters
    ----------
    components : dict of str to Component
        A component's place picks its random numbers, so components that share a seed are independent.
    black_hole : float, optional
        A central point mass, in Msun.
    external_potential : Potential, optional
        It is added to that of the components and the black hole.
    total_potential : Potential, optional
        It replaces theirs.
    gravitational_constant : float, default `nfwfast.G`
        Any other value sets your own units, in place of kpc, Msun and km/s. Quantities are then refused.

    Examples
    --------
    >>> from nfwfast import Component, Galaxy, Profile
    >>> galaxy = Galaxy({
    ...     "halo": Component(Profile("nfw", scale_radius=20, cutoff_radius=300), total_mass=1.5e12),
    ...     "stars": Component(Profile("hernquist", scale_radius=1), total_mass=1e10)})
    >>> positions, velocities = galaxy["stars"].sample(1000, seed=1)
    >>> print(f"{galaxy.circular_velocity(8):.0f} km/s")
    172 km/s
    """

    def __init__(self, components: Mapping[str, Component], black_hole: float | None = None, *,
                 external_potential: Potential | None = None, total_potential: Potential | None = None,
                 gravitational_constant: float | None = None) -> None:
        if not isinstance(components, Mapping) or not all(isinstance(one, Component) for one in components.values()):
            raise ValueError(f"components must map each name to a Component; it is {components!r}")
        self._components = dict(components)
        self._black_hole = 0.0 if black_hole is None else as_double(black_hole, "black_hole", MSUN)
        parts = self._components.values()
        given = dict(external_potential=external_potential, total_potential=total_potential)
        potentials = {name: one for name, one in given.items() if one is not None}
        for name, one in potentials.items():
            if not isinstance(one, Potential):
                raise ValueError(f"{name} must be a Potential, as from Potential.from_function; it is {one!r}")
        self._keywords: dict[str, Any] = dict(potentials)
        if gravitational_constant is not None:
            self._keywords["gravitational_constant"] = as_double(gravitational_constant, "gravitational_constant",
                                                                 UNIT_OF_G)

        # Codes round G, and take the Sun's mass from different tables.
        has_own_units = not math.isclose(self.gravitational_constant, G, rel_tol=0.01)
        takes_quantities = (unit_of(black_hole) is not None or any(part._takes_quantities() for part in parts)
                            or any(one._has_units for one in potentials.values()))
        if has_own_units and takes_quantities:
            raise ValueError(f"gravitational_constant must be {G:.4g} in a galaxy that is given quantities, since they "
                             f"are converted to kpc, Msun and km/s; it is {self.gravitational_constant:g}")

        profiles = (ctypes.c_void_p * len(parts))(*(part.profile._handle for part in parts))
        options = (ComponentOptions * len(parts))(*(part._as_struct() for part in parts))
        handles = {name: one._handle for name, one in potentials.items()}
        own = initialised(GalaxyOptions, black_hole=self._black_hole, **handles,
                          gravitational_constant=self.gravitational_constant)
        self._owner = Handle("galaxy_create_with", profiles, options, len(parts), ctypes.byref(own))
        remake = partial(_part_of, self.__reduce__())
        self._parts = {name: GalaxyComponent(self._owner, index, name, partial(remake, name), has_own_units)
                       for index, name in enumerate(self._components)}

    @property
    def gravitational_constant(self) -> float:
        """G in the galaxy's units."""
        return float(self._keywords.get("gravitational_constant", G))

    @property
    def black_hole(self) -> float:
        """The central point mass, in Msun."""
        return self._black_hole

    @property
    def total_mass(self) -> float:
        """The mass of all the components and the black hole, in Msun."""
        return sum(part.total_mass for part in self.values()) + self._black_hole

    @documented
    def potential(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """The potential of the whole galaxy.

        Parameters
        ----------
        %(radius)s
        %(threads)s

        Returns
        -------
        ndarray
            In (km/s)^2. It is 0 at infinity, or -inf throughout if it has no limit there.
        """
        return self._first.potential(radii, threads=threads)

    @documented
    def circular_velocity(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """The speed of a circular orbit.

        Parameters
        ----------
        %(radius)s
        %(threads)s

        Returns
        -------
        ndarray
            In km/s.
        """
        return self._first._evaluate("circular_velocity", radii, threads)

    def __getitem__(self, name: str) -> GalaxyComponent:
        return self._parts[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)

    def __repr__(self) -> str:
        keywords = "".join(f", {name}={value!r}" for name, value in self._keywords.items())
        return f"Galaxy({self._components!r}, black_hole={self._black_hole!r}{keywords})"

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), **self._keywords), (self._components, self._black_hole)

    @property
    def _first(self) -> GalaxyComponent:
        return next(iter(self._parts.values()))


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
    is_normalised = bool(given.keys() & {"total_mass", "scale_density", "mass", "vmax"})
    if profile._rows is not None and profile._values_unit is None and not is_normalised:
        if not math.isclose(options.get("kpc_per_unit", 1), 1):
            raise ValueError(f"the profile's radii are in {profile._unit}, so its values need their unit too. Or give "
                             "the component its total_mass")
    if profile._values_unit is not None and not is_normalised:
        one = 1.0 * profile._values_unit
        if profile._kind == "masses":
            options["total_mass"] = profile.total_mass * float(convert(one, MSUN, "the profile's masses"))
        else:
            options["scale_density"] = float(convert(one, MSUN_PER_KPC3, "the profile's densities"))
    return options
