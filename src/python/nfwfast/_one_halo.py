"""Stored pickles look for these names here. Nothing in the package imports this module."""

from ._equilibrium import EquilibriumHalo
from ._halo_points import Ellipsoid, halo_points

__all__ = ["EquilibriumHalo", "Ellipsoid", "halo_points"]
