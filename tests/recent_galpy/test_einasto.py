"""The rows on Einasto's profile in docs/migration.md, which need a newer galpy than Debian's."""

import pytest
from galpy.potential import EinastoPotential

from nfwfast import Profile

N = 5.0


def test_rm2_is_the_scale_radius():
    theirs, ours = EinastoPotential(n=N, rm2=2.0), Profile("einasto", scale_radius=2, alpha=1 / N)
    for radius in (0.1, 3.0, 20.0):
        expected = radius ** 2 * theirs.dens(radius, 0) / theirs.dens(1.0, 0)
        assert ours.pdf(radius) / ours.pdf(1) == pytest.approx(expected, rel=1e-9)


def test_rs_is_the_half_mass_radius():
    ours = Profile("einasto", scale_radius=2, alpha=1 / N)
    theirs = EinastoPotential(n=N, rs=ours.quantile(0.5))
    assert theirs.h == pytest.approx(EinastoPotential(n=N, rm2=2.0).h, rel=1e-6)
