"""Any spherical profile: a named shape, a table or a function."""

from __future__ import annotations

import ctypes
import math
import warnings
import weakref
from functools import cached_property
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import (Count, Doubles, Rng, Seed, address, as_double, as_doubles, as_reals, choice, draw_of, shape_of,
                         threads_of, whole)
from ._c_api import ArrayDensity, ProfileOptions, ProfileSummary
from ._callbacks import Answers, RadialFunction, read_function, replay
from ._docstrings import documented
from ._library import FUNCTIONS, METHODS, call, functions, initialised
from ._halo_points import Ellipsoid, ellipsoid_of
from ._outputs import Output, VectorOutput, describe_values, describe_vectors, precision_of
from ._table_report import TableDeviation, TableReport, TableWarning, report_of
from ._units import MSUN, MSUN_PER_KPC3, PURE, converts_to, length_unit, like, unit_of, with_h_of

_TABLES = "table", "table32"

# The work of the logarithm of a density or a CDF, against that of one radius of `sample`.
_PANEL_COST = 50


@documented
class Profile:
    """Any spherical density profile: a named shape, or by `from_table` and `from_function` your own.

    Radii are in any one unit. If the scale radius is a quantity, every radius needs a unit, and results are plain
    arrays in the scale radius's. Threads may share an instance, and it can be pickled.

    Parameters
    ----------
    shape : str
        With x = r / scale_radius, the density is

        - "spheroid": x^-g (1 + x^a)^((g - b) / a);
        - "nfw", "hernquist" or "plummer": its usual cases;
        - "einasto": exp(-(2 / a) (x^a - 1));
        - "burkert": 1 / ((1 + x) (1 + x^2));
        - "tapered_nfw": that of an `EquilibriumHalo`.
    scale_radius : float, default 1
        The size.
    rmax : float, optional
        In place of `scale_radius`: where the circular speed is greatest, before any cut-off.
    inner_slope, outer_slope, alpha : float, optional
        g, b and a above. The spheroid's defaults are 1, 3 and 1. Einasto's alpha has none.
    concentration, taper : float, optional
        Those of "tapered_nfw", which also takes `inner_slope`.
    %(cuts)s

    Examples
    --------
    >>> from nfwfast import Profile
    >>> hernquist = Profile("hernquist", scale_radius=2)
    >>> print(f"{hernquist.quantile(0.25):.6f}")  # a quarter of the mass is within the scale radius
    2.000000
    >>> hernquist.points(1000, seed=1).shape
    (1000, 3)
    """

    # A pickle holds a function's values in its place.
    _function: RadialFunction | None = None

    def __init__(self, shape: str, *, scale_radius: float | None = None, inner_slope: float | None = None,
                 outer_slope: float | None = None, alpha: float | None = None, cutoff_radius: float | None = None,
                 cutoff_strength: float | None = None, inner_radius: float | None = None,
                 outer_radius: float | None = None, rmax: float | None = None, concentration: float | None = None,
                 taper: float | None = None, unbounded: bool = False) -> None:
        if not isinstance(shape, str):
            raise ValueError(f"shape must be the name of a shape, such as 'einasto'; it is {shape!r}")
        size = ("scale_radius", scale_radius) if rmax is None else ("rmax", rmax)
        self._take(shape, *size, unbounded, scale_radius=scale_radius, rmax=rmax, inner_slope=inner_slope,
                   outer_slope=outer_slope, alpha=alpha, cutoff_radius=cutoff_radius, cutoff_strength=cutoff_strength,
                   inner_radius=inner_radius, outer_radius=outer_radius, concentration=concentration, taper=taper)
        self._build()

    @classmethod
    @documented
    def from_table(cls, radii: ArrayLike, densities: ArrayLike | None = None, *, masses: ArrayLike | None = None,
                   cutoff_radius: float | None = None, cutoff_strength: float | None = None,
                   inner_radius: float | None = None, outer_radius: float | None = None,
                   unbounded: bool = False) -> Profile:
        """Fits a smooth curve to a table. `table_report` says how well, and a doubtful fit gives a `TableWarning`.

        The curve is continued inwards as a power law. It ends at the last row, unless a cut-off, an outer radius or
        `unbounded` asks for more.

        Parameters
        ----------
        radii : array_like
            2 to 100,000, in any one unit. They may rise or fall, and may repeat.
        densities : array_like, optional
            One for each radius. In a `Component` with no normalisation they are in Msun/kpc^3.
        masses : array_like, optional
            The enclosed masses, in place of the densities.
        %(cuts)s

        Returns
        -------
        Profile
            The fitted profile.
        """
        if (densities is None) == (masses is None):
            raise ValueError("a table needs either densities or masses")
        kind, values = ("densities", densities) if masses is None else ("masses", masses)
        profile = cls.__new__(cls)
        profile._take(kind, "radii", radii, unbounded, cutoff_radius=cutoff_radius, cutoff_strength=cutoff_strength,
                      inner_radius=inner_radius, outer_radius=outer_radius)
        profile._rows = as_doubles(profile._as_radius(radii, "radii"), "radii").copy(), profile._as_values(values, kind)
        if profile._rows[0].ndim != 1 or profile._rows[0].shape != profile._rows[1].shape:
            raise ValueError(f"radii and {kind} must be two rows of one length; they have shapes "
                             f"{profile._rows[0].shape} and {profile._rows[1].shape}")
        profile._build()
        for doubt in report_of(profile._handle).doubts:
            warnings.warn(doubt, TableWarning, stacklevel=2)
        return profile

    @classmethod
    @documented
    def from_function(cls, density: RadialFunction, scale_radius: float, *, cutoff_radius: float | None = None,
                      cutoff_strength: float | None = None, inner_radius: float | None = None,
                      outer_radius: float | None = None, unbounded: bool = False) -> Profile:
        """Describes a profile by a function. Its quantile is right to 1e-8 if the function is smooth.

        The function is called now, and again only by a `Component` whose vmax lies beyond an edge or a cut-off. A
        pickle holds its values instead.

        Parameters
        ----------
        density : callable
            It takes a plain array of radii, and gives their densities.
        scale_radius : float
            A radius within a factor of 1e6 of where the mass lies.
        %(cuts)s

        Returns
        -------
        Profile
            The profile.

        Examples
        --------
        >>> import numpy as np
        >>> from nfwfast import Profile
        >>> tail = Profile.from_function(lambda r: np.exp(-r / 6) / r ** 2, scale_radius=6)
        >>> print(f"{tail.mean:.6f}")
        6.000000
        """
        if not callable(density):
            raise ValueError(f"density must be a function of an array of radii; it is {density!r}")
        profile = cls.__new__(cls)
        profile._take("function", "scale_radius", scale_radius, unbounded, scale_radius=scale_radius,
                      cutoff_radius=cutoff_radius, cutoff_strength=cutoff_strength, inner_radius=inner_radius,
                      outer_radius=outer_radius)
        profile._function = density
        profile._function_name = getattr(density, "__name__", type(density).__name__)
        profile._rows = profile._read(density)
        return profile

    @property
    def minimum(self) -> float:
        """The inner radius, in the profile's unit."""
        return float(self._summary.minimum)

    @property
    def maximum(self) -> float:
        """The outer radius, which may be infinite."""
        return float(self._summary.maximum)

    @property
    def mean(self) -> float:
        """The mean radius. It is infinite unless the density falls faster than r^-4."""
        return float(self._summary.mean)

    @property
    def variance(self) -> float:
        """The variance of the radius. It is infinite unless the density falls faster than r^-5."""
        return float(self._summary.variance)

    @property
    def total_mass(self) -> float:
        """The integral of the shape's formula over all space, or that of the table or the function in its own unit."""
        return float(self._summary.total_mass)

    @property
    def deviation(self) -> TableDeviation | None:
        """How far a table's fitted curve lies from its rows. It is None for any other profile."""
        found = self._summary
        deviation = TableDeviation(found.rms_deviation, found.largest_deviation, found.radius_of_largest_deviation)
        return None if math.isnan(deviation.largest) else deviation

    @property
    def table_report(self) -> TableReport | None:
        """How well a table was fitted and continued. It is None for any other profile."""
        return None if self.deviation is None else report_of(self._handle)

    @documented
    def sample(self, n: Count | Sequence[int], *, seed: Seed = None, stream: int = 0, start: Count = 0,
               threads: int | None = None, out: NDArray[Any] | None = None, dtype: DTypeLike = None,
               method: str = "table", rng: Rng = None) -> NDArray[Any]:
        """Draws radii: bit for bit, the quantiles of `uniform`.

        Parameters
        ----------
        n : int or tuple of int
            The number of radii, or their shape.
        %(table_method)s
        %(seed)s
        %(slice)s
        %(out)s
        %(threads)s

        Returns
        -------
        ndarray
            The radii, in the profile's unit.
        """
        output = Output(out, shape_of(n), dtype=precision_of(dtype, out))
        count = output.array.size
        call("radial_profile_sample", self._handle, _method(method), output.address, output.type, count,
             *draw_of(seed, rng, stream, start), threads_of(threads), work=count)
        radii: NDArray[Any] = output.finish()
        return radii

    @documented
    def points(self, n: Count, *, seed: Seed = None, stream: int = 0, start: Count = 0, threads: int | None = None,
               out: NDArray[Any] | None = None, shape: Ellipsoid | None = None, method: str = "table",
               dtype: DTypeLike = None, rng: Rng = None) -> NDArray[Any]:
        """Draws positions about the centre.

        Parameters
        ----------
        n : int
            The number of points.
        shape : Ellipsoid, optional
            By default the points fill a sphere.
        %(table_method)s
        %(seed)s
        %(slice)s
        %(vectors_out)s
        %(threads)s

        Returns
        -------
        ndarray, shape (n, 3)
            The positions, in the profile's unit.
        """
        count = whole(n, "n", bits=48)
        output = VectorOutput(out, (count, 3), dtype=precision_of(dtype, out))
        call("radial_profile_points", self._handle, _method(method), ellipsoid_of(shape),
             describe_vectors(output.array),
             count, *draw_of(seed, rng, stream, start), threads_of(threads), work=4 * count)
        positions: NDArray[Any] = output.finish()
        return positions

    @documented
    def quantile(self, x: ArrayLike, *, threads: int | None = None, out: NDArray[Any] | None = None,
                 method: str = "table", dtype: DTypeLike = None) -> NDArray[Any]:
        """The radius that encloses a fraction of the mass.

        Parameters
        ----------
        x : array_like
            Mass fractions. One outside [0, 1] gives NaN.
        %(table_method)s
        %(out)s
        %(threads)s

        Returns
        -------
        ndarray
            The radii, in the profile's unit.
        """
        return self._evaluate("quantile", as_reals(x, "x"), out, threads, method, precision_of(dtype, out))

    @documented
    def pdf(self, x: ArrayLike, *, threads: int | None = None, out: Doubles | None = None) -> Doubles:
        """The probability density of the radius.

        Parameters
        ----------
        %(x_out)s
        %(threads)s

        Returns
        -------
        ndarray
            Per unit of the radius. It is 0 outside the profile's edges.
        """
        return self._at_radii("pdf", x, out, threads)

    @documented
    def log_pdf(self, x: ArrayLike, *, threads: int | None = None, out: Doubles | None = None) -> Doubles:
        """The natural logarithm of `pdf`.

        Parameters
        ----------
        %(x_out)s
        %(threads)s

        Returns
        -------
        ndarray
            It is -inf outside the profile's edges.
        """
        return self._at_radii("log_pdf", x, out, threads)

    @documented
    def cdf(self, x: ArrayLike, *, threads: int | None = None, out: Doubles | None = None) -> Doubles:
        """The fraction of the mass within a radius.

        Parameters
        ----------
        %(x_out)s
        %(threads)s

        Returns
        -------
        ndarray
            From 0 to 1.
        """
        return self._at_radii("cdf", x, out, threads)

    @documented
    def log_cdf(self, x: ArrayLike, *, threads: int | None = None, out: Doubles | None = None) -> Doubles:
        """The natural logarithm of `cdf`.

        Parameters
        ----------
        %(x_out)s
        %(threads)s

        Returns
        -------
        ndarray
            It keeps its digits in both tails.
        """
        return self._at_radii("log_cdf", x, out, threads)

    def __repr__(self) -> str:
        parameters = "".join(f", {name}={value!r}" for name, value in self._options.items())
        unit = "" if self._unit is None else f" in {self._unit}"
        if self._rows is None:
            return f"Profile({self._kind!r}{parameters}){unit}"
        if self._kind == "function":
            return f"Profile.from_function({self._function_name}{parameters}){unit}"
        radii, deviation = self._rows[0], self._summary.rms_deviation
        rows = f"{radii.size} {self._kind} at radii from {radii.min():g} to {radii.max():g}"
        return f"Profile.from_table(<{rows}, fitted to {deviation:.1e} rms>{parameters}){unit}"

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name not in ("_handle", "_summary", "_function")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._build()

    def _take(self, kind: str, reference: str, first_radius: Any, unbounded: bool, **options: Any) -> None:
        """Keeps the parameters as plain numbers. `reference` names the argument that sets the unit of the radii."""
        self._kind, self._reference, self._unit = kind, reference, length_unit(first_radius, reference)
        self._rows: Answers | None = None
        self._values_unit: Any = None
        self._function_name = ""
        self._options = {name: as_double(self._as_radius(value, name) if name.endswith(("radius", "rmax")) else value,
                                         name)
                         for name, value in options.items() if value is not None}
        for name, value in self._options.items():
            if math.isnan(value):
                raise ValueError(f"{name} must be a number; it is nan")
        if unbounded:
            self._options["unbounded"] = True

    def _as_radius(self, value: Any, name: str) -> Any:
        return like(value, self._unit, name, self._reference)

    def _as_values(self, values: Any, name: str) -> Doubles:
        """A copy of some densities or masses, in the unit that the first ones had."""
        self._values_unit = unit_of(values) if self._values_unit is None else self._values_unit
        other, unit = ("densities", MSUN_PER_KPC3) if name == "masses" else ("masses", MSUN)
        if self._values_unit is not None and converts_to(self._values_unit, with_h_of(self._values_unit, unit)):
            raise ValueError(f"{name} is in {self._values_unit}, which is a unit of {other}")
        return as_doubles(values, name, PURE if self._values_unit is None else self._values_unit).copy()

    def _build(self) -> None:
        if self._rows is None:
            self._create("create", self._kind.encode(errors="replace").replace(b"\0", b"?"))
        elif self._kind == "function":
            self._read(replay(self._rows))
        else:
            self._create(f"from_{self._kind}", *map(address, self._rows), self._rows[0].size)

    def _create(self, constructor: str, *arguments: object) -> None:
        self._handle = ctypes.c_void_p()
        options = initialised(ProfileOptions, **self._options)
        call(f"radial_profile_{constructor}", *arguments, ctypes.byref(options), ctypes.byref(self._handle))
        # At exit, another thread may still be drawing from it.
        weakref.finalize(self, functions["radial_profile_free"], self._handle).atexit = False

    def _read(self, density: RadialFunction) -> Answers:
        return read_function(density, "density", lambda values: self._as_values(values, "density"),
                             lambda answer: self._create("from_array_function", ArrayDensity(answer), None))

    def _uncut(self) -> Profile:
        """The same function, with no edge and no cut-off."""
        assert self._function is not None
        scale_radius = self._options["scale_radius"]
        return Profile.from_function(self._function, scale_radius, unbounded=True)

    @cached_property
    def _summary(self) -> ProfileSummary:
        summary = ProfileSummary()
        call("radial_profile_describe", self._handle, ctypes.byref(summary))
        return summary

    def _at_radii(self, function: str, x: ArrayLike, out: Doubles | None, threads: int | None) -> Doubles:
        return self._evaluate(function, as_doubles(self._as_radius(x, "x"), "x"), out, threads)

    def _evaluate(self, function: str, values: NDArray[Any], out: object, threads: int | None, method: str = "table",
                  dtype: Any = np.float64) -> NDArray[Any]:
        output = Output(out, values.shape, values, dtype=dtype)
        call("radial_profile_evaluate", FUNCTIONS.index(function), self._handle, _method(method),
             ctypes.byref(describe_values(values, values.shape, "x")), output.address, output.type, values.size,
             threads_of(threads), work=values.size * (_PANEL_COST if function.startswith("log") else 2))
        result: NDArray[Any] = output.finish()
        return result


def _method(method: str) -> int:
    return METHODS.index(_TABLES[choice(method, _TABLES, "method")])
