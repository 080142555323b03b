"""Exact samples from the NFW profile of dark-matter haloes.

Every result has the same bits as in C#, on any CPU and with any number of threads. The GIL is released while
the library works, and Ctrl-C stops a long call.
A bad parameter raises a ValueError that names it, and a bad value gives NaN in its place.
Quantities of astropy, unyt and pint are converted, and results are plain arrays.
"""

from . import halotools, inline
from ._c_api import G
from ._catalogues import Points, populate
from ._equilibrium import EquilibriumBulge, EquilibriumHalo, KeplerOrbit, halo_orbit, kepler_orbit, virial_radius_of
from ._library import get_include, get_library, instruction_set, version
from ._nfwdist import dnfw, pnfw, qnfw, rnfw
from ._occupation import Occupation, occupy, zheng07
from ._halo_points import Ellipsoid, halo_points
from ._galaxy import Component, Galaxy
from ._galaxy_component import EquilibriumWarning, GalaxyComponent
from ._potential import Potential
from ._radial_profile import Profile
from ._table_report import TableDeviation, TableReport, TableWarning
from ._radii import cdf, lambert_w0, log_cdf, log_pdf, pdf, quantile, sample, uniform
from ._sizes import add_scatter, concentrations, virial_radii
from ._snapshot import Particles, write_snapshot
from ._units import UnitWarning

__version__ = version()

__all__ = [
    "sample", "quantile", "pdf", "log_pdf", "cdf", "log_cdf", "uniform", "lambert_w0", "instruction_set",
    "dnfw", "pnfw", "qnfw", "rnfw",
    "halo_points", "Ellipsoid", "EquilibriumHalo", "EquilibriumBulge", "virial_radius_of",
    "kepler_orbit", "KeplerOrbit", "halo_orbit",
    "populate", "Points", "zheng07", "Occupation", "virial_radii", "concentrations", "add_scatter", "halotools",
    "UnitWarning", "get_include", "get_library", "inline", "occupy",
    "Profile", "TableDeviation", "Galaxy", "Component", "GalaxyComponent", "EquilibriumWarning", "Potential", "G",
    "TableReport", "TableWarning", "Particles", "write_snapshot",
]
