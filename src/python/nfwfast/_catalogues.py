"""Points in many haloes at once. Each argument is a column with one row for each halo, or one value for all."""

from __future__ import annotations

import ctypes
import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import (Doubles, Rng, Seed, address, as_double, as_doubles, as_ids, as_integers, as_options, as_reals,
                         choice, scale_factor_of, seed_of, spread, threads_of, whole)
from ._audit import warn_of_faults, warn_of_repeated_ids
from ._c_api import Columns, Dispersion, Float32Columns, Method, MockOptions, RedshiftSpace
from ._docstrings import documented
from ._library import call, initialised, words_of
from ._occupation import Occupation  # noqa: F401  (stored pickles look for the class here)
from ._outputs import VectorOutput, describe_vectors, precision_of, require_apart
from ._radial_profile import Profile
from ._sizes import reference_of
from ._units import (KM_PER_S, KM_PER_S_PER_MPC, KPC, MSUN, check_hubble_constant, convert, h_power, kpc_in,
                     length_unit, like, unit_of, with_h_of)

_MOST_POINTS = 2 ** 48

_DISPERSIONS, _SIGHTS = words_of(Dispersion), words_of(RedshiftSpace, prefix="axis_")

# The columns of real numbers, in the order of their bits in float32_columns.
_REAL_COLUMNS = words_of(Float32Columns)
_VECTORS = "positions", "velocities", "major_axes"

# The columns that an option stands in for if they are one number.
_OPTION_OF = dict(scale_factors="scale_factor", velocity_biases="velocity_bias", outer_radii="outer_radius",
                  concentration_biases="concentration_bias", hubble_parameters="hubble_parameter")


class Points:
    """The points that `populate` drew, in the order of the catalogue's rows.

    Attributes
    ----------
    positions : ndarray, shape (n, 3)
        In the unit of the haloes' positions.
    velocities : ndarray, shape (n, 3), or None
        In km/s. There are none without masses or dispersions.
    """

    def __init__(self, counts: NDArray[np.int64], centrals: NDArray[np.bool_], with_velocities: bool,
                 dtype: DTypeLike = np.float64, out: Any = None) -> None:
        # A copy of the counts, in the fewest bytes that hold them, gives `rows` and `central` later.
        most = int(counts.view(np.uint64).max(initial=0))
        self._counts, self._centrals = counts.astype(np.min_scalar_type(most)), centrals.copy()
        if most > _MOST_POINTS or (most * len(counts) > _MOST_POINTS and counts.sum(dtype=float) > _MOST_POINTS):
            raise ValueError("counts must be at least 0, with a sum of at most 2^48")
        shape = int(self._counts.sum()) + np.count_nonzero(centrals), 3
        if out is None:
            # The allocator keeps one large block for the next step of a fit, but would give two back to the system.
            vectors = np.empty((1 + with_velocities, *shape), precision_of(dtype))
            out = vectors[0], vectors[1] if with_velocities else None
        else:
            out = _pair(out, with_velocities)
        self.positions: NDArray[Any] = out[0]
        self.velocities: NDArray[Any] | None = out[1]
        self._shape = shape

    @cached_property
    def _occupied(self) -> tuple[NDArray[np.intp], NDArray[np.bool_], NDArray[np.int64]]:
        """The rows that have points, whether each has a central, and its number of points. In a fit they are few."""
        rows = np.flatnonzero((self._counts != 0) | self._centrals)
        has_central = self._centrals.take(rows)
        return rows, has_central, np.add(self._counts.take(rows), has_central, dtype=np.int64, casting="unsafe")

    @cached_property
    def _ends(self) -> NDArray[np.int64]:
        return np.cumsum(self._occupied[2])

    @cached_property
    def rows(self) -> NDArray[np.intp]:
        """The row of each point's halo, so that ids[points.rows] is its ID."""
        rows = self._occupied[0]

        # Summing the steps between rows is several times as fast as numpy.repeat.
        steps = np.zeros(len(self.positions), np.intp)
        steps[self._ends[:-1]] = rows[1:] - rows[:-1]
        steps[:1] = rows[:1]
        return np.cumsum(steps, out=steps)

    @cached_property
    def central(self) -> NDArray[np.bool_]:
        """Whether each point is a central."""
        _, has_central, totals = self._occupied
        flags = np.zeros(len(self.positions), np.bool_)
        flags[self._ends - totals] = has_central
        return flags


@documented
def populate(ids: ArrayLike, positions: ArrayLike, virial_radii: ArrayLike, concentrations: ArrayLike,
             counts: ArrayLike, *, seed: Seed = None, centrals: ArrayLike | None = None,
             velocities: ArrayLike | None = None, masses: ArrayLike | None = None, kpc_per_unit: float | None = None,
             scale_factor: ArrayLike | None = None, box_size: float | None = None,
             outer_radius: ArrayLike | None = None, concentration_bias: ArrayLike | None = None,
             velocity_bias: ArrayLike | None = None, dispersion: str = "halo",
             redshift_space: str | None = None, redshift: ArrayLike | None = None,
             omega_matter: float | None = None, hubble_constant: float | None = None,
             major_axes: ArrayLike | None = None, b_to_a: ArrayLike | None = None, c_to_a: ArrayLike | None = None,
             threads: int | None = None, dtype: DTypeLike = None, rng: Rng = None,
             check_units: bool = True, stream: int = 0, dispersions: ArrayLike | None = None,
             central_velocity_bias: float | None = None, hubble_parameter: ArrayLike | None = None,
             observer: ArrayLike | None = None, out: Any = None, method: str | None = None,
             profile: Profile | None = None, box_origin: float | None = None,
             mass_definition: str | None = None) -> Points:
    """Places satellites, with velocities, in the haloes of a catalogue.

    Each argument that describes haloes is a column with a row for each, or one value for all. Columns of float32 are
    read with no copy, and quantities are converted. A halo's points depend only on the seed, the stream, its ID and its
    own row.

    Parameters
    ----------
    ids : array_like of int
        A different one for each halo.
    positions : array_like, shape (haloes, 3)
        The comoving centres, in any unit. Every other length is in that unit too.
    virial_radii : array_like
        Comoving.
    concentrations : array_like
        The virial radius over the scale radius.
    counts : array_like of int
        The number of satellites in each halo.
    centrals : array_like of bool, optional
        Whether each halo also gets a point at its centre, before its satellites.
    masses : array_like, optional
        The virial masses in Msun, or in Msun/h if lengths carry 1/h. With them, each satellite gets a Gaussian velocity
        with the Jeans dispersion at its radius.
    velocities : array_like, shape (haloes, 3), optional
        The haloes' own, in km/s.
    kpc_per_unit : float, optional
        The unit of length: 1000 for Mpc or Mpc/h. Velocities need it, unless the positions are a quantity.
    redshift, scale_factor : array_like, optional
        One of the two, as a number or on a light cone as a column. The default is today.
    box_size : float, optional
        The side of a periodic box, which the points are wrapped into. None is rounded onto its far face.
    box_origin : float, default 0
        The coordinate of the box's low corner, such as -box_size / 2. Without it, radial redshift space refuses a
        centre outside [0, box_size).
    method : {"halley", "table32"}, optional
        "table32" computes offsets and velocities in floats, and gives the same points to about six digits. The default
        is "halley", or "table32" with a `profile`.
    profile : Profile, optional
        The satellites' density in place of NFW, which may be unbounded. Its radii are in each halo's scale radius,
        virial_radius / (concentration * concentration_bias).
    outer_radius : array_like, default 1
        Where the satellites' profile is cut, in virial radii. In `sample` and `halo_points` it is a length instead.
    concentration_bias : array_like, default 1
        The satellites' concentration over their halo's.
    major_axes : array_like, shape (haloes, 3), optional
        The direction of each triaxial halo's major axis. A satellite's radius is then its semi-major axis.
    b_to_a, c_to_a : array_like, optional
        The axis ratios that go with `major_axes`.
    dispersion : {"halo", "tracer"}
        Whose density the Jeans equation is solved for: the halo's, or the satellites' own. With a `profile`, "tracer"
        takes one concentration bias for all.
    dispersions : array_like, optional
        Each halo's one-dimensional dispersion in km/s, in place of Jeans's. It needs no masses.
    velocity_bias : array_like, default 1
        The factor on the satellites' dispersion.
    central_velocity_bias : float, default 0
        A central's dispersion over its halo's, which is `dispersions` or else the mass-weighted Jeans dispersion within
        the virial radius.
    redshift_space : {"x", "y", "z", "radial"}, optional
        Moves each point by v / (a H) along an axis, or along the line from `observer`. Only "radial" suits a light
        cone. It needs the epoch, and `hubble_parameter` or a cosmology.
    observer : array_like, shape (3,), optional
        Where a radial line of sight starts. The default is the origin.
    hubble_parameter : array_like, optional
        H(z) in km/s/Mpc, or in h km/s/Mpc if lengths carry 1/h.
    omega_matter, hubble_constant : float, optional
        A flat cosmology, for H(z) and for the audit. H0 is in km/s/Mpc, and is 100 if lengths carry 1/h.
    mass_definition : str, optional
        Such as "200c", "200m" or "vir". The audit then holds the radii against it, which shows physical radii or a
        wrong h. Give the epoch and the cosmology too.
    check_units : bool
        Whether to audit the haloes, and give a `UnitWarning` if their density, concentration, centres or IDs are at
        odds with physics.
    %(seed)s
    stream : int
        Give each tracer its own, or their points coincide.
    out : ndarray or pair of ndarray, optional
        An array of shape (n, 3) for the positions, or a pair for the positions and the velocities.
    dtype : {float64, float32}, optional
        By default that of `out`, or float64.
    %(threads)s

    Returns
    -------
    Points
        Their positions and velocities, with each one's row and whether it is a central.

    Examples
    --------
    >>> import numpy as np
    >>> import nfwfast
    >>> ids, masses = np.array([7, 8]), np.array([1e14, 3e12])  # in Msun/h, and lengths in Mpc/h
    >>> galaxies = nfwfast.populate(ids, [[10, 20, 30], [40, 50, 60]], [0.95, 0.3], [6, 9], counts=[3, 0],
    ...                             centrals=True, masses=masses, kpc_per_unit=1000, box_size=100, seed=1)
    >>> ids[galaxies.rows].tolist(), galaxies.central.tolist()
    ([7, 7, 7, 7, 8], [True, False, False, False, True])
    """
    keys = as_ids(ids)
    numbers = spread(as_integers(counts, "counts"), keys.shape, "counts")
    flags = spread(_flags(False if centrals is None else centrals), keys.shape, "centrals")
    moves = masses is not None or dispersions is not None
    if redshift_space is not None and not (moves and (scale_factor is not None or redshift is not None)):
        raise ValueError("redshift_space needs the masses or dispersions, and a redshift or scale_factor")
    if not moves and (velocities is not None or central_velocity_bias):
        raise ValueError("masses must be given with velocities, since they set the dispersion; or give dispersions")
    axes = dict(major_axes=major_axes, b_to_a=b_to_a, c_to_a=c_to_a)
    if 0 < len(missing := [name for name, value in axes.items() if value is None]) < len(axes):
        raise ValueError(f"a triaxial halo needs major_axes, b_to_a and c_to_a; give {' and '.join(missing)} too")

    a = scale_factor_of(scale_factor, redshift)
    lengths = _Lengths(positions, kpc_per_unit, a)
    catalogue, shared = _catalogue(
        keys, numbers, flags, positions=lengths.of(positions, "positions"),
        virial_radii=lengths.of(virial_radii, "virial_radii"), concentrations=concentrations,
        velocities=convert(velocities, KM_PER_S, "velocities"),
        masses=convert(masses, lengths.mass_unit(masses), "masses"),
        major_axes=convert(major_axes, unit_of(major_axes), "major_axes"), b_to_a=b_to_a, c_to_a=c_to_a,
        scale_factors=a, dispersions=convert(dispersions, KM_PER_S, "dispersions"), velocity_biases=velocity_bias,
        concentration_biases=concentration_bias, outer_radii=outer_radius,
        hubble_parameters=lengths.rate(hubble_parameter, "hubble_parameter"))
    options = initialised(MockOptions, **shared, stream=whole(stream, "stream", bits=64), **as_options(
        box_size=lengths.of(box_size, "box_size"), kpc_per_unit=lengths.kpc, omega_matter=omega_matter,
        hubble_constant=convert(hubble_constant, KM_PER_S_PER_MPC, "hubble_constant"),
        central_velocity_bias=central_velocity_bias))
    options.dispersion = choice(dispersion, _DISPERSIONS, "dispersion")
    options.redshift_space = 0 if redshift_space is None else 1 + choice(redshift_space, _SIGHTS, "redshift_space")
    _choose_profile(options, method, profile)
    if box_origin is not None:
        options.box_origin, options.has_box_origin = as_double(lengths.of(box_origin, "box_origin"), "box_origin"), 1
    if mass_definition is not None:
        options.mass_reference, options.overdensity = reference_of(mass_definition)
        options.hubble_constant = options.hubble_constant or (100 if lengths.carry_h else 0)
    if observer is not None:
        options.observer = tuple(_point(lengths.of(observer, "observer"), "observer"))
    if shared.get("hubble_parameter") == 0:
        raise ValueError("hubble_parameter must be from 10 to 1e12 km/s/Mpc; it is 0")
    if redshift_space is not None and hubble_constant is not None:
        check_hubble_constant(options.hubble_constant, unit_of(positions), "positions")
        check_hubble_constant(options.hubble_constant, unit_of(masses), "masses")

    points = Points(numbers, flags, moves, dtype, out)
    outputs = [VectorOutput(array, points._shape, dtype=precision_of(dtype, array))
               for array in (points.positions, points.velocities) if array is not None]
    places, motions = [*(describe_vectors(output.array) for output in outputs), None][:2]
    count = len(points.positions)
    faults, medians = ctypes.c_int(), (ctypes.c_double * 4)()
    function = "populate_audited" if check_units else "populate_into"
    verdict = [ctypes.byref(faults), medians] if check_units else []
    call(function, ctypes.byref(catalogue), ctypes.byref(options), places, motions, count, seed_of(seed, rng), 0,
         threads_of(threads), *verdict, work=15 * count + len(keys))
    for output in outputs:
        output.finish()
    if check_units:
        warn_of_repeated_ids(keys)
        warn_of_faults(faults.value, medians[:], catalogue, options,
                       uses_masses=masses is not None and dispersions is None, has_epoch=a is not None,
                       mass_definition=mass_definition)
    return points


def _choose_profile(options: MockOptions, method: str | None, profile: Profile | None) -> None:
    if method is not None:
        options.method = (Method.HALLEY, Method.TABLE32)[choice(method, ("halley", "table32"), "method")]
    if profile is None:
        return
    if not isinstance(profile, Profile):
        raise ValueError(f"profile must be a Profile, such as Profile('einasto', alpha=0.18); it is {profile!r}")
    if profile._unit is not None:
        raise ValueError(f"the profile's radii are in {profile._unit}, but here they must be pure numbers: "
                         "multiples of each halo's scale radius")
    if method == "halley":
        raise ValueError("method='halley' is only for NFW. Leave it out, since a profile takes 'table32'")
    options.profile = profile._handle


def _catalogue(ids: NDArray[np.int64], counts: NDArray[np.int64], centrals: NDArray[np.bool_],
               **given: Any) -> tuple[Columns, dict[str, float]]:
    """An nfwfast_columns, which keeps its arrays alive, and the options that stand in for columns of one number."""
    arrays: dict[str, NDArray[Any]] = dict(ids=ids, counts=counts, centrals=centrals)
    options, float32_columns = {}, 0
    for bit, name in enumerate(_REAL_COLUMNS):
        if given[name] is None and name not in _REAL_COLUMNS[:3]:
            continue
        argument = _OPTION_OF.get(name, name)
        values = as_reals(given[name], argument)
        if name in _OPTION_OF and values.ndim == 0:
            options[argument] = float(values)
        else:
            arrays[name] = spread(values, (len(ids), 3) if name in _VECTORS else ids.shape, argument)
            float32_columns |= (values.dtype == np.float32) << bit

    addresses = {name: address(array) for name, array in arrays.items()}
    catalogue = initialised(Columns, haloes=len(ids), float32_columns=float32_columns, **addresses)
    catalogue.held = arrays
    return catalogue, options


def _pair(out: Any, with_velocities: bool) -> tuple[Any, Any]:
    pair = tuple(out) if isinstance(out, (tuple, list)) else (out, None)
    if len(pair) != 2 or pair[0] is None:
        raise ValueError("out must be an array for the positions, or a pair for the positions and the velocities")
    if pair[1] is not None and not with_velocities:
        raise ValueError("out has an array for the velocities, which need the masses or dispersions")
    require_apart(*pair)
    return pair[0], pair[1]


def _point(values: ArrayLike, name: str) -> Doubles:
    point = as_doubles(values, name)
    if point.shape != (3,):
        raise ValueError(f"{name} must be three numbers; it has shape {point.shape}")
    return point


def _flags(values: ArrayLike) -> NDArray[np.bool_]:
    if type(values) is np.ndarray and values.dtype == np.bool_:
        return np.ascontiguousarray(values)
    return np.asarray(as_integers(values, "centrals") != 0)


class _Lengths:
    """A catalogue's one unit of length: that of its positions, or else the one that kpc_per_unit gives."""

    def __init__(self, positions: ArrayLike, kpc_per_unit: float | None, scale_factor: float | Doubles | None) -> None:
        self._unit = length_unit(positions, "positions")
        self.kpc = None if kpc_per_unit is None else as_double(kpc_per_unit, "kpc_per_unit", KPC)
        if self._unit is None:
            return

        own = kpc_in(self._unit, "positions")
        if self.kpc and not math.isclose(self.kpc, own, rel_tol=1e-6):
            raise ValueError(f"kpc_per_unit is {self.kpc}, but the positions are in {self._unit}")
        if "pccm" in str(self._unit) and scale_factor is not None and np.any(scale_factor != 1):
            raise ValueError(f"scale_factor must be left out, since {self._unit} holds it already")
        self.kpc = self.kpc or own

    @property
    def carry_h(self) -> bool:
        return self._unit is not None and h_power(self._unit) != 0

    def of(self, value: Any, name: str) -> Any:
        if self._unit is None and self.kpc and length_unit(value, name) is not None:
            return as_doubles(value, name, KPC) / self.kpc
        return like(value, self._unit, name, "positions")

    def mass_unit(self, masses: ArrayLike | None) -> Any:
        """Masses carry h if the lengths do."""
        return with_h_of(unit_of(masses) if self._unit is None else self._unit, MSUN)

    def rate(self, value: Any, name: str) -> Any:
        """A rate of expansion in km/s/Mpc, times h if the lengths carry 1/h."""
        unit = unit_of(value)
        if unit is None:
            return value
        if self._unit is not None and h_power(unit) != -h_power(self._unit):
            raise ValueError(f"{name} is in {unit}, but the positions are in {self._unit}; both or neither carry h")
        return convert(value, with_h_of(unit, KM_PER_S_PER_MPC), name)
