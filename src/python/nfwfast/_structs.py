"""The structs of nfwfast.h that the package uses. The library gives each option its default and checks its range."""

from __future__ import annotations

import ctypes
from ctypes import c_double, c_int, c_int64, c_uint64, c_void_p
from functools import lru_cache
from typing import Any, TypeVar

from ._library import call

Self = TypeVar("Self", bound="Growable")


def _fields(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Growable(ctypes.Structure):
    """A struct that starts with its own size."""

    c_name: str

    @classmethod
    def of(cls: type[Self], **values: object) -> Self:
        """The defaults, but for the values that are not None."""
        made = cls.from_buffer_copy(_defaults(cls))
        for name, value in values.items():
            getattr(made, name)  # ctypes would take a misspelt name for a new attribute
            if value is not None:
                setattr(made, name, value)
        return made


@lru_cache
def _defaults(struct: type[Growable]) -> bytes:
    made = struct()
    call(f"{struct.c_name}_init", ctypes.byref(made), ctypes.sizeof(made))
    return bytes(made)


class RadiusOptions(Growable):
    c_name = "radius_options"
    _fields_ = _fields(c_int64, "size method")


class Values(ctypes.Structure):
    c_name = "values"
    _fields_ = [("first", c_void_p), *_fields(c_int64, "stride type")]


class ProfileColumns(Growable):
    c_name = "profiles"
    _fields_ = [("size", c_int64), *_fields(Values, "concentration virial_radius inner_radius outer_radius")]


class Columns(Growable):
    c_name = "columns"
    _fields_ = [
        *_fields(c_int64, "size haloes"),
        *_fields(c_void_p, "ids positions virial_radii concentrations counts centrals velocities masses"),
        *_fields(c_void_p, "major_axes b_to_a c_to_a scale_factors"),
        ("float32_columns", c_int64),
        *_fields(c_void_p, "dispersions velocity_biases concentration_biases outer_radii hubble_parameters"),
    ]


class MockOptions(Growable):
    c_name = "mock_options"
    _fields_ = [
        *_fields(c_int64, "size"),
        *_fields(c_double, "box_size outer_radius concentration_bias velocity_bias kpc_per_unit scale_factor"),
        *_fields(c_int64, "dispersion redshift_space"),
        *_fields(c_double, "omega_matter hubble_constant hubble_parameter central_velocity_bias"),
        ("observer", c_double * 3),
        ("stream", c_uint64),
    ]


class SizeOptions(Growable):
    c_name = "size_options"
    _fields_ = [
        *_fields(c_int64, "size reference"),
        *_fields(c_double, "overdensity scale_factor hubble_constant omega_matter kpc_per_unit"),
    ]


class EquilibriumOptions(Growable):
    c_name = "equilibrium_options"
    _fields_ = [*_fields(c_int64, "size"), *_fields(c_double, "taper inner_slope anisotropy anisotropy_radius"),
                *_fields(c_double, "black_hole bulge_mass bulge_radius tidal_radius")]


class ProfileOptions(Growable):
    c_name = "profile_options"
    _fields_ = [*_fields(c_int64, "size"), *_fields(c_double, "scale_radius inner_slope outer_slope alpha"),
                *_fields(c_double, "cutoff_radius cutoff_strength inner_radius outer_radius rmax concentration taper")]


class ComponentOptions(Growable):
    c_name = "component_options"
    _fields_ = [*_fields(c_int64, "size"), *_fields(c_double, "total_mass scale_density mass virial_radius vmax"),
                *_fields(c_double, "anisotropy anisotropy_radius rotation kpc_per_unit")]


class ProfileSummary(ctypes.Structure):
    c_name = "profile_summary"
    _fields_ = [*_fields(c_double, "minimum maximum mean variance total_mass"),
                *_fields(c_double, "rms_deviation largest_deviation radius_of_largest_deviation")]


class Profile(ctypes.Structure):
    c_name = "profile"
    _fields_ = _fields(c_double, "concentration virial_radius inner_radius outer_radius")


class Axes(ctypes.Structure):
    c_name = "ellipsoid"
    _fields_ = [*_fields(c_double, "b_to_a c_to_a"), *_fields(c_double * 3, "major_axis intermediate_axis")]


class Zheng07Model(ctypes.Structure):
    c_name = "zheng07_model"
    _fields_ = [*_fields(c_double, "log_mmin sigma_logm log_m0 log_m1 alpha"), ("unmodulated", c_int)]
