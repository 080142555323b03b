"""Satellite profiles for halotools' model factories, in Mpc/h, Msun/h and km/s. It does not import halotools."""

from __future__ import annotations

import difflib
import warnings
from typing import Any, Callable

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Count, Doubles, Rng, Seed, as_double, as_doubles, seed_of, spread, whole
from ._catalogues import populate
from ._cosmology import Boundary, Wmap5
from ._docstrings import documented
from ._radii import sample
from ._sizes import concentrations

__all__ = ["NFWPhaseSpace", "BiasedNFWPhaseSpace", "mc_generate_nfw_radial_positions"]

_KPC_PER_MPC, _UNITS_CARRY_H = 1000, 100
_PLACE, _MOTION = ("x", "y", "z"), ("vx", "vy", "vz")
_CONCENTRATION, _BIAS = "conc_NFWmodel", "conc_gal_bias"
_VELOCITY_BIAS = "velocity_bias"

# halotools draws through these methods, so its users override them. The stand-ins never call them.
_HOOKS = frozenset("""mc_pos mc_vel mc_unit_sphere mc_solid_sphere mc_halo_centric_pos mc_radial_velocity
    _mc_dimensionless_radial_distance _vrad_disp_from_lookup setup_prof_lookup_tables build_lookup_tables
    _retrieve_prof_lookup_info _clipped_galaxy_concentration cumulative_gal_PDF cumulative_mass_PDF
    dimensionless_mass_density dimensionless_radial_velocity_dispersion virial_velocity""".split())

# The arguments that change the result. Like halotools, the stand-ins ignore any other, unless it is a near miss.
_ARGUMENTS = ("cosmology", "redshift", "mdef", "conc_mass_model", "concentration_key", "halo_boundary_key", _BIAS,
              "conc_gal_bias_logM_abscissa", _VELOCITY_BIAS)
_BINNINGS = "concentration_bins", "concentration_binning", "conc_gal_bias_bins"

# The concentrations that the engine takes, and the ends of halotools' own range.
_USABLE, _LOWEST, _HIGHEST = (1e-30, 1e30), 2.0, 20.0

# The biases at which the engine solves the Jeans equation, if they differ between rows.
_BIAS_GRID = np.geomspace(0.1, 10, 97)


@documented
def mc_generate_nfw_radial_positions(num_pts: Count = 10_000, conc: ArrayLike = 5, cosmology: Any = None,
                                     redshift: float = 0.0, mdef: str = "vir", seed: Seed = None, *,
                                     halo_radius: ArrayLike | None = None, halo_mass: ArrayLike | None = None,
                                     rng: Rng = None) -> Doubles:
    """Draws radii in one halo, as halotools' function of this name does.

    Parameters
    ----------
    num_pts : int
        The number of radii.
    conc : float
        The concentration.
    halo_radius : float, optional
        The halo's boundary, in any unit.
    halo_mass : float, optional
        In Msun/h, in place of `halo_radius`.
    cosmology, redshift, mdef : optional
        They turn `halo_mass` into a radius. The default cosmology is WMAP5.
    %(seed)s

    Returns
    -------
    ndarray
        In the unit of `halo_radius`, or else in physical Mpc/h.
    """
    if halo_radius is None:
        if halo_mass is None:
            raise ValueError("halo_radius or halo_mass must be given")
        halo_radius = Boundary(cosmology or Wmap5(), as_double(redshift, "redshift"), mdef).radius(halo_mass)
        if np.size(halo_radius) != 1 or np.isnan(halo_radius).any():
            raise ValueError(f"halo_mass must be one positive number; it is {halo_mass!r}")
    return sample(whole(num_pts, "num_pts", bits=48), _one(conc, "conc", *_USABLE), seed=seed, rng=rng,
                  virial_radius=_one(halo_radius, "halo_radius", 1e-60, 1e60))


class NFWPhaseSpace:
    """Stands in for halotools' class of this name, as a factory's `satellites_profile`.

    Positions extend to the radius in the table, and velocities follow from the host's mass.

    Parameters
    ----------
    cosmology : astropy cosmology, optional
        The default is WMAP5.
    redshift : float
        That of the catalogue.
    mdef : str
        The mass definition, such as "vir" or "200c".
    conc_mass_model : {"direct_from_halo_catalog", "dutton_maccio14"} or callable
        A function takes ``table=``. Concentrations are neither rounded nor clipped. One that is infinite or NaN becomes
        20, and one that is 0 or less becomes 2, with one warning.
    concentration_key, halo_boundary_key : str, optional
        The columns of the concentration, and of the radius in Mpc/h.
    concentration_bins : optional
        It has no effect, since nothing is binned.
    conc_gal_bias : float, optional
        The satellites' concentration over the halo's, from 0.1 to 10. Their dispersion is then a tracer's, and a fit
        may vary ``param_dict["conc_gal_bias"]``.
    velocity_bias : float, optional
        The factor on their dispersion. A fit may vary ``param_dict["velocity_bias"]``.
    **ignored
        The arguments of a model's other components. A misspelling of one above raises a TypeError.

    Examples
    --------
    >>> from nfwfast.halotools import NFWPhaseSpace
    >>> model = NFWPhaseSpace(redshift=0.5, mdef="200c")
    >>> radii = model.mc_generate_nfw_radial_positions(num_pts=100, conc=5, halo_radius=0.3, seed=1)
    >>> bool(radii.max() <= 0.3)
    True
    """

    def __init_subclass__(cls, **arguments: Any) -> None:
        super().__init_subclass__(**arguments)
        if hooks := sorted(name for name in _HOOKS if hasattr(cls, name)):
            raise TypeError(f"{cls.__name__} defines {', '.join(hooks)}, which nfwfast's stand-ins never call, so that "
                            "would have no effect. Pass velocity_bias= or conc_gal_bias= instead, or override "
                            "assign_phase_space, or subclass halotools' own class.")

    def __init__(self, *, cosmology: Any = None, redshift: float = 0.0, mdef: str = "vir",
                 conc_mass_model: str | Callable[..., Any] = "direct_from_halo_catalog",
                 concentration_key: str = "halo_nfw_conc", halo_boundary_key: str | None = None,
                 concentration_bins: object = None, conc_gal_bias: float | None = None,
                 velocity_bias: float | None = None, **ignored: object) -> None:
        _refuse_near_misses(ignored)
        if not callable(conc_mass_model) and conc_mass_model not in ("direct_from_halo_catalog", "dutton_maccio14"):
            raise ValueError("conc_mass_model must be 'direct_from_halo_catalog', 'dutton_maccio14' or a function; "
                             f"it is {conc_mass_model!r}")
        self.cosmology = Wmap5() if cosmology is None else cosmology
        self.redshift, self.mdef = as_double(redshift, "redshift"), mdef
        self.conc_mass_model, self.concentration_key = conc_mass_model, concentration_key
        self.prim_haloprop_key = f"halo_m{mdef}"
        self.halo_boundary_key = halo_boundary_key or f"halo_r{mdef}"
        self.param_dict = {} if conc_gal_bias is None else {_BIAS: conc_gal_bias}
        if velocity_bias is not None:
            self.param_dict[_VELOCITY_BIAS] = _one(velocity_bias, _VELOCITY_BIAS, 0, 1e6)
        self._has_warned = False

        # What the factories read.
        self.publications = ["arXiv:1805.09550"]
        self.list_of_haloprops_needed = [self.prim_haloprop_key, self.halo_boundary_key]
        if conc_mass_model == "direct_from_halo_catalog":
            self.list_of_haloprops_needed.append(concentration_key)
        self.new_haloprop_func_dict = {_CONCENTRATION: self.conc_NFWmodel}
        self._mock_generation_calling_sequence = ["assign_phase_space"]
        allocated = ("host_centric_distance", *_PLACE, *_MOTION)
        self._galprop_dtypes_to_allocate = np.dtype([(name, "f8") for name in allocated])

        # A cosmology, a definition, a redshift or a bias that cannot be honoured is refused now.
        self.halo_mass_to_halo_radius([])
        if conc_mass_model == "dutton_maccio14":
            self._median([])
        _checked_biases(self.param_dict.get(_BIAS, 1))

    def halo_mass_to_halo_radius(self, total_mass: ArrayLike) -> Doubles:
        """The boundary of a halo, in the model's cosmology and mass definition.

        Parameters
        ----------
        total_mass : array_like
            In Msun/h.

        Returns
        -------
        ndarray
            The physical radius, in Mpc/h.
        """
        return Boundary(self.cosmology, self.redshift, self.mdef).radius(total_mass)

    def conc_NFWmodel(self, *, table: Any, **more: object) -> Doubles:
        """The concentration of each row's halo.

        Parameters
        ----------
        table : astropy table
            The haloes or the galaxies.
        **more
            They are passed on to a `conc_mass_model` that is a function.

        Returns
        -------
        ndarray
            One for each row.
        """
        if callable(self.conc_mass_model):
            return self._usable(self.conc_mass_model(table=table, **more))
        if self.conc_mass_model == "dutton_maccio14":
            return self._usable(self._median(table[self.prim_haloprop_key]))
        return self._usable(table[self.concentration_key])

    @documented
    def assign_phase_space(self, table: Any, seed: Seed = None, *, rng: Rng = None) -> None:
        """Adds each satellite's offset and motion to its host's, in place.

        Parameters
        ----------
        table : astropy table
            A row for each satellite, with its host's position in Mpc/h and velocity in km/s.
        %(seed)s
        """
        if not len(table):
            return

        radii, masses = (np.asarray(table[key], np.float64) for key in (self.halo_boundary_key, self.prim_haloprop_key))
        _require(radii, self.halo_boundary_key, 1e-60, 1e60)
        _require(masses, self.prim_haloprop_key, 0, 1e100)
        offsets, motions = self._draw(radii, self._concentrations(table), masses, seed_of(seed, rng))
        for axis in range(3):
            table[_PLACE[axis]][:] += offsets[:, axis]
            table[_MOTION[axis]][:] += motions[:, axis]
        table["host_centric_distance"][:] = _lengths(offsets)

    def mc_generate_nfw_radial_positions(self, **arguments: Any) -> Doubles:
        """Draws radii in one halo, with this model's cosmology, redshift and mdef.

        Parameters
        ----------
        **arguments
            Those of the module's function of this name.

        Returns
        -------
        ndarray
            In the unit of `halo_radius`, or else in physical Mpc/h.
        """
        own = dict(cosmology=self.cosmology, redshift=self.redshift, mdef=self.mdef)
        return mc_generate_nfw_radial_positions(**{**arguments, **own})

    @documented
    def mc_generate_nfw_phase_space_points(self, Ngals: Count = 10_000, conc: ArrayLike = 5, mass: ArrayLike = 1e12,
                                           verbose: bool = True, seed: Seed = None, *, rng: Rng = None) -> Any:
        """Draws points about a halo at rest at the origin.

        Parameters
        ----------
        Ngals : int
            The number of points. If `conc` or `mass` has several values, there is one point for each instead.
        conc : array_like
            The concentration.
        mass : array_like
            In Msun/h.
        verbose : bool
            It has no effect.
        %(seed)s

        Returns
        -------
        astropy table
            x, y, z, vx, vy, vz, radial_position and radial_velocity, in physical Mpc/h and km/s.
        """
        from astropy.table import Table

        c, masses = as_doubles(conc, "conc").reshape(-1), as_doubles(mass, "mass").reshape(-1)
        count = whole(Ngals, "Ngals", bits=48) if c.size == masses.size == 1 else max(c.size, masses.size)
        _require(c, "conc", *_USABLE)
        _require(masses, "mass", 1e-30, 1e100)
        c, masses = spread(c, (count,), "conc"), spread(masses, (count,), "mass")
        offsets, motions = self._draw(self.halo_mass_to_halo_radius(masses), c, masses, seed_of(seed, rng))
        distances = _lengths(offsets)
        return Table(dict(zip(_PLACE + _MOTION, (*offsets.T, *motions.T)), radial_position=distances,
                          radial_velocity=np.einsum("ij,ij->i", offsets, motions) / distances))

    def _biases(self, masses: Doubles) -> ArrayLike:
        bias = self.param_dict.get(_BIAS)
        return 1 if bias is None else bias

    def _concentrations(self, table: Any) -> Doubles:
        """As in halotools, the table's own conc_NFWmodel comes first. A factory has made that column."""
        if _CONCENTRATION in table.dtype.names:
            return self._usable(table[_CONCENTRATION])
        return self.conc_NFWmodel(table=table)

    def _median(self, masses: Any) -> Doubles:
        try:
            return concentrations(masses, "dutton14", self.mdef, hubble_constant=_UNITS_CARRY_H, redshift=self.redshift)
        except ValueError as error:
            if not str(error).startswith("relation "):
                raise
            raise ValueError("conc_mass_model='dutton_maccio14' has a fit for mdef 'vir' or '200c', from redshift 0 "
                             f"up; mdef is {self.mdef!r} and redshift is {self.redshift:g}") from None

    def _usable(self, column: Any) -> Doubles:
        values = as_doubles(column, "the concentrations")
        is_usable = _is_usable(values)
        if is_usable.all():
            return values

        if not self._has_warned:
            self._has_warned = True
            warnings.warn(f"{np.count_nonzero(~is_usable)} of {values.size} concentrations are not usable, such as "
                          f"{values[~is_usable][0]}. As in halotools, those that are infinite or NaN become "
                          f"{_HIGHEST:g}, and those that are 0 or less become {_LOWEST:g}.", stacklevel=4)
        return np.where(is_usable, values, np.where(values < _USABLE[0], _LOWEST, _HIGHEST))

    def _draw(self, radii: Doubles, c: Doubles, masses: Doubles, seed: int) -> tuple[Doubles, Doubles]:
        # The engine's dispersion follows from mass over radius, so this mass gives it halotools' virial velocity.
        equivalent_masses = np.where(masses > 0, masses * radii / self.halo_mass_to_halo_radius(masses), 0)

        def at_bias(rows: Any, own_c: Doubles, bias: Any) -> tuple[Any, Any]:
            """Siblings share their halo's ID, so the row's number takes its place."""
            points = populate(numbers[rows], np.zeros(3), radii[rows], own_c, 1, masses=equivalent_masses[rows],
                              kpc_per_unit=_KPC_PER_MPC, dispersion="tracer", concentration_bias=bias, seed=seed,
                              velocity_bias=self.param_dict.get(_VELOCITY_BIAS), check_units=False)
            return points.positions, points.velocities

        numbers, biases = np.arange(len(radii)), _checked_biases(self._biases(masses))
        if biases.size and biases.min() == biases.max():
            return at_bias(slice(None), c, biases.item(0))
        return _interpolate_in_bias(at_bias, c, biases)


class BiasedNFWPhaseSpace(NFWPhaseSpace):
    """Stands in for halotools' class of this name: satellites with a multiple of their host's concentration.

    The multiple is ``param_dict["conc_gal_bias"]``, from 0.1 to 10.

    Parameters
    ----------
    conc_gal_bias_logM_abscissa : array_like, optional
        log10 of masses in Msun/h. The bias is then interpolated between ``conc_gal_bias_param0``,
        ``conc_gal_bias_param1`` and so on.
    profile_integration_tol, conc_gal_bias_bins : optional
        They have no effect, since nothing is binned or integrated.
    **arguments
        Those of `NFWPhaseSpace`.
    """

    def __init__(self, profile_integration_tol: float = 1e-5, *, conc_gal_bias_bins: object = None,
                 conc_gal_bias_logM_abscissa: ArrayLike | None = None, **arguments: Any) -> None:
        super().__init__(**arguments)
        start = self.param_dict.pop(_BIAS, 1.0)
        abscissa: ArrayLike = [] if conc_gal_bias_logM_abscissa is None else conc_gal_bias_logM_abscissa
        log_masses = as_doubles(abscissa, "conc_gal_bias_logM_abscissa").reshape(-1).tolist()
        self._knots = range(len(log_masses))
        self.param_dict.update({f"{_BIAS}_param{knot}": start for knot in self._knots} or {_BIAS: start})
        self.param_dict.update({f"{_BIAS}_logM_abscissa_param{knot}": log_masses[knot] for knot in self._knots})

        self._methods_to_inherit = ["calculate_conc_gal_bias"]
        self._mock_generation_calling_sequence = ["calculate_conc_gal_bias", "assign_phase_space"]
        more_columns = [(_BIAS, "f8"), ("conc_galaxy", "f8")]
        self._galprop_dtypes_to_allocate = np.dtype([*self._galprop_dtypes_to_allocate.descr, *more_columns])

    def calculate_conc_gal_bias(self, seed: Seed = None, *, table: Any = None,
                                prim_haloprop: ArrayLike | None = None, **more: object) -> Doubles | None:
        """The concentration bias at each mass.

        Parameters
        ----------
        table : astropy table, optional
            Its columns conc_gal_bias and conc_galaxy are filled.
        prim_haloprop : array_like, optional
            Masses in Msun/h, in place of a table.
        seed, **more : optional
            They have no effect.

        Returns
        -------
        ndarray or None
            The biases, unless they went into a table.
        """
        if table is None and prim_haloprop is None:
            raise KeyError("table or prim_haloprop must be given")
        masses = np.atleast_1d(np.asarray(prim_haloprop if table is None else table[self.prim_haloprop_key], float))
        biases: Doubles = np.zeros_like(masses) + self._biases(masses)
        if table is None:
            return biases
        table[_BIAS][:] = biases
        table["conc_galaxy"][:] = biases * self._concentrations(table)
        return None

    def _biases(self, masses: Doubles) -> ArrayLike:
        if not self._knots:
            return super()._biases(masses)
        log_masses = [self.param_dict[f"{_BIAS}_logM_abscissa_param{knot}"] for knot in self._knots]
        if np.any(np.diff(log_masses) < 0):
            raise ValueError(f"conc_gal_bias_logM_abscissa must rise; it is {log_masses}")
        return np.interp(np.log10(masses), log_masses, [self.param_dict[f"{_BIAS}_param{k}"] for k in self._knots])


def _refuse_near_misses(names: dict[str, object]) -> None:
    for name in names.keys() - _BINNINGS:
        for meant in difflib.get_close_matches(name, _ARGUMENTS, n=1, cutoff=0.85):
            remedy = "it needs BiasedNFWPhaseSpace" if meant == name else f"did you mean {meant!r}?"
            raise TypeError(f"the argument {name!r} would have no effect; {remedy}")


def _interpolate_in_bias(draw: Callable[[Any, Doubles, Any], tuple[Doubles, Doubles]], c: Doubles,
                         biases: Doubles) -> tuple[Doubles, Doubles]:
    """Draws each row at the grid's bias on either side of its own. Released results depend on this way.

    Both draws keep the satellites' own concentration and share their random numbers, so the positions are exact.
    The velocities are interpolated in ln(bias), which is right to 1e-4.
    """
    offsets, motions = np.empty((len(c), 3)), np.empty((len(c), 3))
    cells = np.searchsorted(_BIAS_GRID[1:-1], biases, side="right")
    for cell in np.unique(cells):
        rows, (low, high) = np.flatnonzero(cells == cell), _BIAS_GRID[cell:cell + 2]
        satellites_c = c[rows] * biases[rows]
        offsets[rows], at_low = draw(rows, satellites_c / low, low)
        _, at_high = draw(rows, satellites_c / high, high)
        weights = np.log(biases[rows] / low) / np.log(high / low)
        motions[rows] = at_low + weights[:, np.newaxis] * (at_high - at_low)
    return offsets, motions


def _is_usable(c: Doubles) -> Any:
    return (c >= _USABLE[0]) & (c <= _USABLE[1])


def _checked_biases(biases: ArrayLike) -> Doubles:
    return _require(as_doubles(biases, _BIAS), _BIAS, _BIAS_GRID[0], _BIAS_GRID[-1])


def _require(values: Doubles, name: str, least: float, most: float) -> Doubles:
    is_inside = (values >= least) & (values <= most)
    if not is_inside.all():
        raise ValueError(f"{name} must be from {least:g} to {most:g}; it is {values[~is_inside][0]}")
    return values


def _one(value: ArrayLike, name: str, least: float, most: float) -> float:
    values = as_doubles(value, name)
    if values.size != 1:
        raise ValueError(f"{name} must be one number; it has shape {values.shape}")
    return float(_require(values, name, least, most).item())


def _lengths(vectors: Doubles) -> Any:
    return np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
