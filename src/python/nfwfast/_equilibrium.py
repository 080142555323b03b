"""Haloes and bulges in equilibrium, and the orbit of two of them, in kpc, Msun and km/s."""

from __future__ import annotations

import ctypes
import math
import weakref
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from ._arguments import Doubles, address, as_double, as_options, threads_of
from ._c_api import EquilibriumOptions
from ._docstrings import documented
from ._galaxy import Galaxy
from ._galaxy_component import Handle
from ._library import call, functions, initialised
from ._outputs import Output
from ._sphere import Sphere
from ._units import KM_PER_S_PER_MPC, KPC, MSUN

# The work of one value, against that of one radius of `sample`.
_PROFILE_COST = 100


def virial_radius_of(mass: float, overdensity: float = 200.0, hubble_constant: float = 70.0) -> float:
    """The radius within which a mass has a multiple of the critical density.

    Parameters
    ----------
    mass : float
        In Msun.
    overdensity : float
        The multiple.
    hubble_constant : float
        H at the halo's epoch, in km/s/Mpc.

    Returns
    -------
    float
        The physical radius, in kpc.
    """
    radius = ctypes.c_double()
    call("virial_radius", as_double(mass, "mass", MSUN), as_double(overdensity, "overdensity"),
         as_double(hubble_constant, "hubble_constant", KM_PER_S_PER_MPC), ctypes.byref(radius))
    return radius.value


class _Sphere(Sphere):
    """What a halo and its bulge share."""

    _component = 0
    _method: str | None = None

    def __init__(self, create: str, *arguments: object) -> None:
        self._handle = ctypes.c_void_p()
        call(create, *arguments, ctypes.byref(self._handle))
        # At exit, another thread may still be drawing from it.
        weakref.finalize(self, functions["equilibrium_free"], self._handle).atexit = False

    @property
    def total_mass(self) -> float:
        """A halo's mass with its taper, or a bulge's within its cut, in Msun."""
        return float(functions["equilibrium_total_mass"](self._handle))

    @property
    def maximum_radius(self) -> float:
        """A radius in kpc that no particle passes, whatever the seed."""
        return float(functions["equilibrium_maximum_radius"](self._handle))

    @cached_property
    def _galaxy(self) -> Handle:
        return Handle("galaxy_from_equilibrium", self._handle)

    def _sampler(self, method: str | None) -> tuple[Any, ...]:
        if method not in (None, "table32"):
            raise ValueError(f"method must be 'table32', or left out; it is {method!r}")
        if (method or self._method) is None:
            return "equilibrium_sample", self._handle
        return "galaxy_sample", self._galaxy.pointer, self._component

    def _orbit(self) -> tuple[Any, ...]:
        return "halo_orbit", self._handle, functions["equilibrium_whole_mass"](self._handle)

    def _fill(self, quantity: str, values: Doubles, output: Output, threads: int | None) -> None:
        call(f"equilibrium_{quantity}", self._handle, address(values), output.address, values.size, threads_of(threads),
             work=_PROFILE_COST * values.size)


@documented
class EquilibriumHalo(_Sphere):
    """One isolated halo in equilibrium: NFW inside its virial radius, and tapered outside.

    It is the shortcut for a single NFW halo. A `Galaxy` takes any profiles. Threads may share an instance, and it can
    be pickled.

    Parameters
    ----------
    mass : float
        The virial mass in Msun, before any stripping. Here and below, quantities are converted.
    virial_radius : float
        In kpc.
    concentration : float
        From 0.1 to 1000.
    taper : float, default 0.3
        The decay length of the outskirts, in virial radii.
    inner_slope : float, default 1
        The slope of the cusp, from 0 to 1.5.
    %(anisotropy)s
    black_hole : float, optional
        A central point mass in Msun. It contributes only to the potential.
    bulge_mass, bulge_radius : float, optional
        A Hernquist bulge in the potential, in Msun and kpc. `bulge` draws its particles.
    tidal_radius : float, optional
        In kpc. The density is multiplied by exp(-r / tidal_radius).
    method : {None, "table32"}
        The default of `sample`.

    Examples
    --------
    >>> import nfwfast
    >>> halo = nfwfast.EquilibriumHalo(1e12, 200, 10)
    >>> positions, velocities = halo.sample(1000, seed=1)
    >>> print(f"{halo.total_mass / 1000:.3e} Msun a particle")
    1.357e+09 Msun a particle
    """

    def __init__(self, mass: float, virial_radius: float, concentration: float, taper: float | None = None, *,
                 inner_slope: float | None = None, anisotropy: float | None = None,
                 anisotropy_radius: float | None = None, black_hole: float | None = None,
                 bulge_mass: float | None = None, bulge_radius: float | None = None,
                 tidal_radius: float | None = None, method: str | None = None) -> None:
        self._parameters = (as_double(mass, "mass", MSUN), as_double(virial_radius, "virial_radius", KPC),
                            as_double(concentration, "concentration"))
        quantities = dict(anisotropy_radius=(anisotropy_radius, KPC), black_hole=(black_hole, MSUN),
                          bulge_mass=(bulge_mass, MSUN), bulge_radius=(bulge_radius, KPC),
                          tidal_radius=(tidal_radius, KPC))
        given = {name: as_double(value, name, unit) for name, (value, unit) in quantities.items() if value is not None}
        if given.get("tidal_radius") == 0:
            raise ValueError("tidal_radius must be above 0. Leave it out for a halo that is not stripped")
        self._options = as_options(taper=taper, inner_slope=inner_slope, anisotropy=anisotropy, **given)
        options = initialised(EquilibriumOptions, **self._options)
        super().__init__("equilibrium_create_with", *self._parameters, ctypes.byref(options))
        self._sampler(method)
        self._method = method

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), method=self._method, **self._options), self._parameters

    @cached_property
    def bulge(self) -> EquilibriumBulge:
        """The halo's bulge, to draw its particles. They are unrelated to the halo's of the same seed and stream."""
        return EquilibriumBulge(self)


class EquilibriumBulge(_Sphere):
    """A halo's Hernquist bulge: isotropic, in equilibrium in the total potential, and cut at its `maximum_radius`.

    Parameters
    ----------
    halo : EquilibriumHalo
        One that has a bulge. Its own `bulge` is the same thing.
    """

    _component = 1

    def __init__(self, halo: EquilibriumHalo) -> None:
        self._arguments, self._method = halo.__reduce__(), halo._method
        super().__init__("equilibrium_create_bulge", halo._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return _bulge_of, self._arguments


class KeplerOrbit(NamedTuple):
    """Where two bodies start.

    Parameters
    ----------
    positions : ndarray, shape (2, 3)
        A row for each body, in kpc.
    velocities : ndarray, shape (2, 3)
        In km/s.
    """

    positions: Doubles
    velocities: Doubles


def kepler_orbit(first_mass: float, second_mass: float, separation: float, pericentre: float,
                 eccentricity: float) -> KeplerOrbit:
    """Two point masses that approach each other, with their centre of mass at rest at the origin.

    They start on the x axis, with the second on its positive side, and turn anticlockwise in the x-y plane.

    Parameters
    ----------
    first_mass, second_mass : float
        In Msun.
    separation : float
        Their distance at the start, in kpc.
    pericentre : float
        Their least distance, in kpc.
    eccentricity : float
        0 is a circle, and 1 a parabola. An impossible orbit raises a ValueError that says why.

    Returns
    -------
    KeplerOrbit
        Give its rows to `sample` as `centre` and `velocity`.
    """
    orbit = KeplerOrbit(np.empty((2, 3)), np.empty((2, 3)))
    call("kepler_orbit", as_double(first_mass, "first_mass", MSUN), as_double(second_mass, "second_mass", MSUN),
         as_double(separation, "separation", KPC), as_double(pericentre, "pericentre", KPC),
         as_double(eccentricity, "eccentricity"), address(orbit.positions), address(orbit.velocities))
    return orbit


def halo_orbit(host: Sphere | Galaxy, second_mass: float, apocentre: float, pericentre: float,
               separation: float | None = None,
               *, fixed: bool = False) -> KeplerOrbit:
    """A point mass on a bound orbit in the host's own potential, placed as `kepler_orbit` places it.

    Parameters
    ----------
    host : Galaxy, GalaxyComponent or EquilibriumHalo
        Its potential and its whole mass set the orbit.
    second_mass : float
        The satellite's, in Msun.
    apocentre, pericentre : float
        The largest and the least distance, in kpc.
    separation : float, optional
        The distance in kpc at which the satellite starts, approaching. By default the apocentre.
    fixed : bool
        Whether the host is held at the origin. Otherwise it recoils about their centre of mass.

    Returns
    -------
    KeplerOrbit
        The host's row, and then the satellite's.
    """
    host = host._first if isinstance(host, Galaxy) else host
    if not isinstance(host, Sphere):
        raise ValueError(f"host must be a galaxy or a halo in equilibrium; it is {host!r}")
    function, handle, whole_mass = host._orbit()
    length_unit, mass_unit = host._unit(KPC), host._unit(MSUN)
    host_mass = math.inf if fixed else whole_mass
    largest = as_double(apocentre, "apocentre", length_unit)
    start = largest if separation is None else as_double(separation, "separation", length_unit)
    orbit = KeplerOrbit(np.empty((2, 3)), np.empty((2, 3)))
    call(function, handle, host_mass, as_double(second_mass, "second_mass", mass_unit), largest,
         as_double(pericentre, "pericentre", length_unit), start, address(orbit.positions), address(orbit.velocities))
    return orbit


def _bulge_of(make_halo: partial[EquilibriumHalo], parameters: tuple[float, ...]) -> EquilibriumBulge:
    return make_halo(*parameters).bulge
