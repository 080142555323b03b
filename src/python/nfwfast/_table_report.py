"""How well a table was fitted."""

from __future__ import annotations

import ctypes
from typing import NamedTuple

from . import _c_api
from ._c_api import TableDoubts
from ._library import call


class TableWarning(UserWarning):
    """A table's fit, or the power law that continues it, is doubtful."""


class TableDeviation(NamedTuple):
    """How far a table's fitted curve lies from its rows, in the natural logarithm of their values.

    Parameters
    ----------
    root_mean_square, largest : float
        Over all the rows.
    radius_of_largest : float
        In the table's unit.
    """

    root_mean_square: float
    largest: float
    radius_of_largest: float


class TableReport(NamedTuple):
    """How well a table was fitted, and what was added to it or taken from it.

    Parameters
    ----------
    cdf_error : float
        The largest error of the CDF at the rows.
    inner_slope, outer_slope : float
        d ln(density) / d ln r of the power laws that continue the table.
    inner_fraction, outer_fraction : float
        The mass fractions in those continuations.
    cut_off_fraction : float
        The fraction of the mass among the rows that a cut-off or an edge removes.
    doubts : tuple of str
        The words of each `TableWarning`.
    takes_bin_means : bool
        Whether densities at the centres of equal bins from radius 0 were fitted as the means in those bins.
    """

    cdf_error: float
    inner_slope: float
    inner_fraction: float
    outer_slope: float
    outer_fraction: float
    cut_off_fraction: float
    doubts: tuple[str, ...]
    takes_bin_means: bool


def report_of(profile: ctypes.c_void_p) -> TableReport:
    found = _c_api.TableReport()
    call("radial_profile_table_report", profile, ctypes.byref(found))
    words = {
        TableDoubts.FIT: f"the table's curve misses the CDF of its rows by {found.cdf_error:.2g}",
        TableDoubts.INNER_CONTINUATION:
            f"{found.inner_fraction:.0%} of the mass lies within the table's first row, where its density is continued "
            f"with a slope of {found.inner_slope:.2f}",
        TableDoubts.OUTER_CONTINUATION:
            f"{found.outer_fraction:.0%} of the mass lies beyond the table's last row, where its density is continued "
            f"with a slope of {found.outer_slope:.2f}"}
    doubts = tuple(text for doubt, text in words.items() if found.doubts & doubt)
    return TableReport(found.cdf_error, found.inner_slope, found.inner_fraction, found.outer_slope,
                       found.outer_fraction, found.cut_off_fraction, doubts, bool(found.takes_bin_means))
