"""The parameters that many functions share, for their docstrings."""

from __future__ import annotations

import re
import textwrap
from typing import Any, TypeVar

Documented = TypeVar("Documented", bound=Any)

_SHARED = dict(
    threads="""
        threads : int, optional
            The most threads to use. The default is all cores, within OMP_NUM_THREADS and any CPU quota.
    """,
    seed="""
        seed : int, optional
            From 0 to 2^64 - 1. The same seed gives the same bits on any machine. Without it or `rng`, each call
            draws a new one.
        rng : optional
            Whatever `numpy.random.default_rng` takes, in place of `seed`. The seed is drawn from it.
    """,
    slice="""
        stream : int
            The streams of one seed are unrelated.
        start : int
            The number of the first result within its stream, so that any slice can be drawn alone.
    """,
    nfw="""
        concentration : array_like
            The virial radius over the scale radius, from 1e-30 to 1e30.
        virial_radius : array_like
            In any unit of length. If it is a quantity, every radius needs a unit.
        inner_radius, outer_radius : array_like, optional
            The profile is cut to this range, in the same unit. The defaults are 0 and the virial radius.
    """,
    nfw_method="""
        method : str
            For many radii of one halo, take "polynomial" or the six-digit "polynomial32". For a halo in each
            element, take "table" or the six-digit "table32"; "lambert32" is like the latter. Outside its range,
            each gives the result of "halley".
    """,
    table_method="""
        method : {"table", "table32"}
            "table32" computes in floats from the 32-bit uniforms, and is right to 1e-6.
    """,
    out="""
        out : ndarray, optional
            An array to fill.
        dtype : {float64, float32}, optional
            By default that of `out`, or float64.
    """,
    vectors_out="""
        out : ndarray, shape (n, 3), optional
            An array to fill with no copy. It may be a field of a structured array.
        dtype : {float64, float32}, optional
            By default that of `out`, or float64.
    """,
    con="""
        con : float or sequence
            The concentration. A sequence gives a column for each, in a result of shape (values, len(con)).
    """,
    anisotropy="""
        anisotropy : float, default 0
            beta at the centre, above -0.5 and up to 0.5.
        anisotropy_radius : float, optional
            In kpc. Orbits turn radial beyond it, with beta = (anisotropy + (r / ra)^2) / (1 + (r / ra)^2).
    """,
    radius="""
        radii : array_like
            In kpc. One that is negative or not finite gives NaN.
    """,
    x_out="""
        x : array_like
            Radii, in the profile's unit.
        out : ndarray, optional
            An array of doubles to fill, which may be `x`.
    """,
    cuts="""
        cutoff_radius, cutoff_strength : float, optional
            The density is multiplied by exp(-(r / cutoff_radius)^cutoff_strength). The default strength is 2.
        inner_radius, outer_radius : float, optional
            Sharp edges.
        unbounded : bool
            Whether the mass may be infinite, as NFW's is. Such a profile is for `populate`, or for a `Component`
            that is sampled within a radius. A call that needs a finite mass raises a ValueError.
    """,
    masses="""
        masses : array_like
            In Msun, or in Msun/h if `hubble_constant` is 100. One that is not positive gives NaN.
        mass_definition : str
            Such as "200c", "200m" or "vir".
        hubble_constant : float
            In km/s/Mpc.
        redshift, scale_factor : array_like
            One of the two: a number, or on a light cone one for each mass.
    """,
)


def documented(target: Documented) -> Documented:
    """Replaces each line such as %(threads)s in a docstring by those parameters."""
    def parameters(line: re.Match[str]) -> str:
        return textwrap.indent(textwrap.dedent(_SHARED[line["name"]]).strip(), line["margin"])

    if target.__doc__:
        target.__doc__ = re.sub(r"^(?P<margin> *)%\((?P<name>\w+)\)s$", parameters, target.__doc__, flags=re.MULTILINE)
    return target
