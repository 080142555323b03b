"""halotools' radius of a mass, for any cosmology of astropy's."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._arguments import Doubles, as_doubles
from ._sizes import parse_mass_definition, virial_radii
from ._units import MSUN, unit_of, with_h_of


class Wmap5:
    """halotools' default, astropy.cosmology.WMAP5, without astropy: flat, with photons and 3.04 massless neutrinos."""

    Om0 = 0.277

    # Ogamma0 + Onu0, for H0 = 70.2 km/s/Mpc and a background of 2.725 K.
    _RADIATION = 8.47652660e-05

    def efunc(self, z: float) -> float:
        return float((self.Om0 * (1 + z) ** 3 + self._RADIATION * (1 + z) ** 4 + 1 - self.Om0 - self._RADIATION) ** 0.5)

    def Om(self, z: float) -> float:
        return self.Om0 * (1 + z) ** 3 / self.efunc(z) ** 2


class Boundary:
    """The physical radius, in Mpc/h, within which a mass in Msun/h has the density of a definition."""

    def __init__(self, cosmology: Any, redshift: float, mdef: str) -> None:
        reference, _ = parse_mass_definition(mdef, "mdef")
        if not -1 < redshift <= 1e6:
            raise ValueError(f"redshift must be above -1 and at most 1e6; it is {redshift}")
        if not (hasattr(cosmology, "efunc") and hasattr(cosmology, "Om")):
            raise ValueError(f"cosmology must be one of astropy.cosmology's; it is {cosmology!r}")

        self._mdef = mdef
        self._density_over_todays = float(cosmology.efunc(redshift)) ** 2
        omega_matter = 1.0 if reference == "c" else float(cosmology.Om(redshift))
        if not 1e-3 <= omega_matter <= 1 + 1e-12:
            raise ValueError(f"cosmology must have Om(z) from 0.001 to 1; it is {omega_matter} at redshift {redshift}")
        self._omega_matter = min(omega_matter, 1.0)

    def radius(self, masses: ArrayLike) -> Doubles:
        """The engine's radius today, in a universe whose densities today are this one's at the redshift."""
        values = as_doubles(masses, "the masses", with_h_of(unit_of(masses), MSUN))
        return virial_radii(values / self._density_over_todays, self._mdef, omega_matter=self._omega_matter,
                            hubble_constant=100, kpc_per_unit=1000, redshift=0)
