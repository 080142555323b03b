"""The column for galpy in docs/migration.md. galpy works in its natural units, where G = 1."""

import numpy as np
import pytest
from galpy import df, potential

import nfwfast
from nfwfast import Component, Galaxy, Profile

RADII = np.array([0.1, 0.7, 2.0, 9.0])
AMP, A = 3.0, 1.5
SCALE_DENSITY = AMP / (4 * np.pi * A ** 3)


def component(profile, **options):
    return Galaxy({"only": Component(profile, **options)}, gravitational_constant=1)["only"]


@pytest.mark.parametrize("theirs, profile, normalisation", [
    (potential.TwoPowerSphericalPotential(amp=AMP, a=A, alpha=1.3, beta=4.5),
     Profile("spheroid", scale_radius=A, inner_slope=1.3, outer_slope=4.5), dict(scale_density=SCALE_DENSITY)),
    (potential.NFWPotential(amp=AMP, a=A),
     Profile("nfw", scale_radius=A, unbounded=True), dict(scale_density=SCALE_DENSITY)),
    (potential.HernquistPotential(amp=AMP, a=A), Profile("hernquist", scale_radius=A), dict(total_mass=AMP / 2)),
    (potential.PlummerPotential(amp=AMP, b=A), Profile("plummer", scale_radius=A), dict(total_mass=AMP))])
def test_the_same_parameters_give_the_same_density(theirs, profile, normalisation):
    expected = [theirs.dens(radius, 0) for radius in RADII]
    assert component(profile, **normalisation).density(RADII) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("options, overdensity", [({}, 200 * 0.3), (dict(wrtcrit=True), 200)])
def test_galpys_overdensity_is_over_the_mean_density_by_default(options, overdensity):
    theirs = potential.NFWPotential(conc=10, mvir=2, H=70, Om=0.3, overdens=200, ro=8, vo=220, **options)
    ours = nfwfast.virial_radius_of(2e12, overdensity=overdensity, hubble_constant=70)
    assert 8 * theirs.a * 10 == pytest.approx(ours, rel=1e-3)  # galpy may round G to four digits.


@pytest.mark.parametrize("make, options", [
    (lambda sphere: df.constantbetaHernquistdf(pot=sphere, beta=0.3), dict(anisotropy=0.3)),
    (lambda sphere: df.osipkovmerrittHernquistdf(pot=sphere, ra=2.5), dict(anisotropy_radius=2.5))])
def test_the_same_anisotropy_gives_the_same_dispersion(make, options):
    theirs = make(potential.HernquistPotential(amp=AMP, a=A))
    ours = component(Profile("hernquist", scale_radius=A), total_mass=AMP / 2, **options)
    assert ours.radial_dispersion(RADII) == pytest.approx([theirs.sigmar(radius) for radius in RADII], rel=1e-4)
