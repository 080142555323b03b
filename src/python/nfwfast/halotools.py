"""A satellite profile for halotools' model factories. It does not import halotools."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from ._arguments import Doubles, Seed, as_double
from ._catalogues import populate
from ._sizes import concentrations, virial_radii

_KPC_PER_MPC, _UNITS_CARRY_H = 1000, 100
_PLACE, _MOTION = ("x", "y", "z"), ("vx", "vy", "vz")
_CONCENTRATION = "conc_NFWmodel"


class NFWPhaseSpace:
    """Stands in for halotools' class of this name, in comoving Mpc/h, Msun/h and km/s.

    conc_mass_model is "direct_from_halo_catalog", "dutton_maccio14", or a function that takes `table=`.
    Concentrations are neither rounded nor clipped, so concentration_bins changes nothing. Nor does cosmology, since
    the dispersion comes from each halo's own mass and radius. Any other argument raises TypeError.

    With conc_gal_bias, from 0.1 to 10, the satellites' concentration is that many times the halo's, their dispersion
    is a tracer's, and a fit may vary param_dict["conc_gal_bias"].
    """

    def __init__(self, *, cosmology: object = None, redshift: float = 0.0, mdef: str = "vir",
                 conc_mass_model: str | Callable[..., Any] = "direct_from_halo_catalog",
                 concentration_key: str = "halo_nfw_conc", halo_boundary_key: str | None = None,
                 concentration_bins: object = None, conc_gal_bias: float | None = None) -> None:
        if not callable(conc_mass_model) and conc_mass_model not in ("direct_from_halo_catalog", "dutton_maccio14"):
            raise ValueError("conc_mass_model must be 'direct_from_halo_catalog', 'dutton_maccio14' or a function; "
                             f"it is {conc_mass_model!r}")
        self.cosmology, self.redshift, self.mdef = cosmology, as_double(redshift, "redshift"), mdef
        self.conc_mass_model, self.concentration_key = conc_mass_model, concentration_key
        self.prim_haloprop_key = f"halo_m{mdef}"
        self.halo_boundary_key = halo_boundary_key or f"halo_r{mdef}"
        self.param_dict = {} if conc_gal_bias is None else {"conc_gal_bias": conc_gal_bias}

        # What the factories read.
        self.publications = ["arXiv:1805.09550"]
        self.list_of_haloprops_needed = [self.prim_haloprop_key, self.halo_boundary_key]
        if conc_mass_model == "direct_from_halo_catalog":
            self.list_of_haloprops_needed.append(concentration_key)
        self.new_haloprop_func_dict = {_CONCENTRATION: self.conc_NFWmodel}
        self._mock_generation_calling_sequence = ["assign_phase_space"]
        allocated = ("host_centric_distance", *_PLACE, *_MOTION)
        self._galprop_dtypes_to_allocate = np.dtype([(name, "f8") for name in allocated])

        # A definition, an epoch or a bias that cannot be honoured is refused now.
        virial_radii([], mdef, omega_matter=1, hubble_constant=_UNITS_CARRY_H, kpc_per_unit=1, redshift=redshift)
        if conc_mass_model == "dutton_maccio14":
            self._median([])
        self._draw(np.empty(0), np.empty(0), np.empty(0), seed=0)

    def conc_NFWmodel(self, *, table: Any, **more: object) -> Doubles:
        """The concentration of each row's halo."""
        if callable(self.conc_mass_model):
            return np.asarray(self.conc_mass_model(table=table, **more), np.float64)
        if self.conc_mass_model == "dutton_maccio14":
            return self._median(table[self.prim_haloprop_key])
        return np.asarray(table[self.concentration_key], np.float64)

    def assign_phase_space(self, table: Any, seed: Seed = None) -> None:
        """Adds each satellite's offset and motion to its host's, which the table holds, in place."""
        if not len(table):
            return

        # A function may need columns that only the halo table has, so the factory has already called it on that.
        was_called = callable(self.conc_mass_model) and _CONCENTRATION in table.dtype.names
        concentration = table[_CONCENTRATION] if was_called else self.conc_NFWmodel(table=table)
        radii, masses = (np.asarray(table[key]) for key in (self.halo_boundary_key, self.prim_haloprop_key))
        offsets, motions = self._draw(radii, concentration, masses, seed)
        for axis in range(3):
            table[_PLACE[axis]][:] += offsets[:, axis]
            table[_MOTION[axis]][:] += motions[:, axis]
        table["host_centric_distance"][:] = np.sqrt(np.einsum("ij,ij->i", offsets, offsets))

    def _median(self, masses: Any) -> Doubles:
        return concentrations(masses, "dutton14", self.mdef, hubble_constant=_UNITS_CARRY_H, redshift=self.redshift)

    def _draw(self, radii: Any, concentration: Any, masses: Any, seed: Seed) -> tuple[Any, Any]:
        """Siblings share their halo's ID, so the row's number takes its place."""
        points = populate(np.arange(len(radii)), np.zeros(3), radii, concentration, 1, seed=seed, masses=masses,
                          kpc_per_unit=_KPC_PER_MPC, redshift=self.redshift, dispersion="tracer",
                          concentration_bias=self.param_dict.get("conc_gal_bias"))
        return points.positions, points.velocities
