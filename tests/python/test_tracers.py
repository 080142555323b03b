"""Counts from the user's means, streams, and each halo's own velocities and redshift space."""

import numpy as np
import pytest
from scipy import special, stats

import nfwfast
from closed_forms import enclosed, jeans

N = 40_000
IDS, RANDOM = np.arange(N), np.random.default_rng(1)
MASSES, CENTRES = 10 ** RANDOM.uniform(11, 15, N), RANDOM.uniform(0, 100, (N, 3))
MODEL = dict(log_mmin=12, sigma_logm=0.3, log_m0=11.5, log_m1=12.5, alpha=1.1)
JEANS = dict(masses=1e12, kpc_per_unit=1000)


def populate(counts=1, concentrations=8, **options):
    return nfwfast.populate(IDS, CENTRES, 0.2, concentrations, counts, seed=1, **options)


@pytest.mark.parametrize("stream", [0, 2 ** 63])
def test_zheng07s_means_give_its_counts(stream):
    centrals = (1 + special.erf((np.log10(MASSES) - 12) / 0.3)) / 2
    satellites = centrals * (np.maximum(MASSES - 10 ** 11.5, 0) / 10 ** 12.5) ** 1.1
    expected = nfwfast.zheng07(IDS, MASSES, **MODEL, seed=1, stream=stream)
    assert np.array_equal(nfwfast.occupy(IDS, centrals, satellites, seed=1, stream=stream), expected)


def test_tracers_share_one_central_and_have_independent_satellites():
    centrals, satellites = nfwfast.occupy(IDS, [[0.1], [0.2], [0.7]], [[3], [3], [0.01]], seed=1)
    assert centrals.shape == satellites.shape == (3, N) and np.all(centrals.sum(axis=0) == 1)
    assert centrals.mean(axis=1) == pytest.approx([0.1, 0.2, 0.7], abs=0.01)
    assert abs(np.corrcoef(satellites)[0, 1]) < 0.02 and satellites[2].mean() == pytest.approx(0.01, rel=0.2)
    assert np.bincount(satellites[1])[:6] / N == pytest.approx(stats.poisson(3).pmf(range(6)), abs=0.007)
    assert np.array_equal([centrals[0], satellites[0]], nfwfast.occupy(IDS, 0.1, 3, seed=1))


def test_raising_a_mean_lowers_no_count_of_either_tracer():
    before = nfwfast.occupy(IDS, [[0.3], [0.4]], [[1], [120]], seed=1)
    after = nfwfast.occupy(IDS, [[0.6], [0.4]], [[1.1], [130]], seed=1)
    assert np.all(np.array(after) >= np.array(before))


@pytest.mark.parametrize("centrals, satellites, words", [
    ([0, -0.1], 1, r"central_means\[1\]"), ([0, 1.1], 1, r"central_means\[1\]"), (0, [1, np.inf], r"means\[1\]"),
    (0, [[1, 1], [1, np.nan]], r"satellite_means\[1\]"), ([[0.5, 0.5], [0.5, 0.6]], 1, r"\[1\].*summed"),
    (np.zeros((2, 2)), np.zeros((3, 2)), "must fit shape")])
def test_a_bad_mean_is_refused_with_its_row(centrals, satellites, words):
    with pytest.raises(ValueError, match=words):
        nfwfast.occupy([7, 8], centrals, satellites)


def test_streams_are_unrelated():
    first, second = (populate(stream=stream).positions - CENTRES for stream in (0, 1))
    assert abs(np.corrcoef(first[:, 0], second[:, 0])[0, 1]) < 0.02
    assert np.array_equal(first, populate().positions - CENTRES)


@pytest.mark.parametrize("masses", [np.log10(MASSES), MASSES / 1e10])
def test_zheng07_warns_of_masses_in_another_unit(masses):
    with pytest.warns(nfwfast.UnitWarning, match="1e10 Msun"):
        nfwfast.zheng07(IDS, masses, **MODEL)


def test_given_dispersions_need_no_masses():
    sigma = RANDOM.uniform(100, 900, N)
    points = populate(centrals=True, dispersions=sigma, velocity_bias=1.2, central_velocity_bias=0.3)
    deviates = points.velocities / (sigma[points.rows] * np.where(points.central, 0.3, 1.2))[:, None]
    for part in (deviates[points.central], deviates[~points.central]):
        assert stats.kstest(part.ravel(), "norm").pvalue > 1e-3


@pytest.mark.parametrize("c", [1e-5, 0.1, 10, 300])
def test_a_central_takes_the_mass_weighted_jeans_dispersion(c):
    nodes, weights = np.polynomial.legendre.leggauss(200)
    r = 200 * ((nodes + 1) / 2) ** 3
    weights = weights * (nodes + 1) ** 2 * r / (1 + c * r / 200) ** 2
    exact = np.sqrt(weights @ jeans(r, c, 1) ** 2 / weights.sum())
    options = dict(centrals=True, central_velocity_bias=0.5)
    ratios = populate(0, c, **JEANS, **options).velocities / populate(0, c, dispersions=1, **options).velocities
    assert ratios[:100] == pytest.approx(exact, rel=1e-5 if enclosed(c) > 1e-6 else 1e-2)


@pytest.mark.parametrize("law", ["halo", "tracer"])
def test_a_halos_own_value_gives_what_that_one_number_gives(law):
    choices = dict(velocity_bias=[0.5, 2], concentration_bias=[1, 0.4], outer_radius=[0.7, 3],
                   hubble_parameter=[80, 130])
    shared = dict(JEANS, counts=2, centrals=IDS % 3 == 0, central_velocity_bias=0.2, dispersion=law,
                  redshift_space="y", redshift=0.5)
    mixed = populate(**shared, **{name: np.take(pair, IDS % 2) for name, pair in choices.items()})
    for side in (0, 1):
        alone = populate(**shared, **{name: pair[side] for name, pair in choices.items()})
        chosen = mixed.rows % 2 == side
        assert np.array_equal(mixed.positions[chosen], alone.positions[chosen])
        assert np.array_equal(mixed.velocities[chosen], alone.velocities[chosen])


@pytest.mark.parametrize("box", [None, 100])
def test_radial_redshift_space_on_a_light_cone(box):
    z, observer = RANDOM.uniform(0, 2, N), np.array([50, -20, 7])
    hubble = 100 * np.sqrt(0.3 * (1 + z) ** 3 + 0.7)
    real = populate(**JEANS, redshift=z, box_size=box, velocities=[300, -200, 100])
    sight = (real.positions - observer) / np.linalg.norm(real.positions - observer, axis=1, keepdims=True)
    expected = real.positions + sight * (np.sum(sight * real.velocities, axis=1) * (1 + z) / hubble)[:, None]
    for cosmology in (dict(hubble_parameter=hubble), dict(omega_matter=0.3, hubble_constant=100)):
        seen = populate(**JEANS, redshift=z, box_size=box, velocities=[300, -200, 100], redshift_space="radial",
                        observer=observer, **cosmology)
        np.testing.assert_allclose(seen.positions, expected % box if box else expected, atol=1e-11)


def test_floats_give_what_the_same_values_as_doubles_give():
    columns = [np.float32(column) for column in (CENTRES, 0.2 * np.cbrt(MASSES / 1e12), 9 * (MASSES / 1e12) ** -0.1)]
    results = []
    for dtype in (np.float32, np.float64):
        masses = dtype(np.float32(MASSES))
        centrals, satellites = nfwfast.zheng07(IDS, masses, **dict(MODEL, log_m1=14), seed=1)
        points = nfwfast.populate(IDS, *map(dtype, columns), satellites, centrals=centrals, masses=masses, seed=1,
                                  velocities=dtype(columns[0]), kpc_per_unit=1000)
        results.append([points.positions, points.velocities])
    assert np.array_equal(*results)


def test_out_is_filled_where_it_is():
    records = np.zeros(N, [("x", "f4", 3), ("v", ">f8", 3)])
    points, expected = populate(**JEANS, out=(records["x"], records["v"])), populate(**JEANS)
    assert np.shares_memory(points.positions, records)
    assert np.array_equal(records["x"], np.float32(expected.positions))
    assert np.array_equal(records["v"], expected.velocities)
    assert np.array_equal(populate(out=np.empty((N, 3))).positions, expected.positions)


@pytest.mark.parametrize("options, words", [
    (dict(out=np.empty((5, 3))), "out must be"), (dict(out=np.empty((2, N, 3)).tolist()[:1]), "out must be"),
    (dict(dispersions=np.where(IDS == 700, -1, 1)), r"dispersions\[700\]"),
    (dict(outer_radius=np.where(IDS == 700, 300, 1), box_size=100), r"outer_radius\[700\]"),
    (dict(dispersions=1, dispersion="tracer"), "left out"), (dict(central_velocity_bias=1), "masses must be given"),
    (dict(JEANS, observer=[1, 2, 3]), "observer must be"),
    (dict(JEANS, redshift_space="z", redshift=1, hubble_parameter=1.3), "hubble_parameter must be"),
    (dict(JEANS, redshift_space="z", redshift=1, hubble_parameter=0), "hubble_parameter must be"),
    (dict(dispersions=1e39, dtype="f4"), "type of the output"),
    (dict(masses=1e95, kpc_per_unit=1, dtype="f4"), "type of the output")])
def test_a_bad_argument_is_named(options, words):
    with pytest.raises(ValueError, match=words):
        populate(**options)


@pytest.mark.parametrize("radius", [1e-60, 1e39])
def test_floats_that_cannot_hold_a_halo_are_refused(radius):
    with pytest.raises(ValueError, match="type"):
        nfwfast.populate([1], [0, 0, 0], radius, 5, 3, dtype="f4")


def test_the_tool_gives_the_same_mock(tool, tmp_path):
    z = np.linspace(0, 1, 500)
    table = np.column_stack([IDS[:500], CENTRES[:500], CENTRES[:500], MASSES[:500], np.cbrt(MASSES[:500] / 1e14), z])
    np.savetxt(tmp_path / "cone.csv", table, "%.17g", ",", comments="", header="id,x,y,z,vx,vy,vz,mvir,rvir,redshift")
    flags = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in MODEL.items())
    mock = tool(f"populate cone.csv --position-unit Mpc/h --concentration 5 --hod zheng07 {flags} --seed 1 --stream 3 "
                "--central-velocity-bias 0.4 --redshift-space radial --observer 1,-2,3 --omega-matter 0.3")
    centrals, satellites = nfwfast.zheng07(IDS[:500], MASSES[:500], **MODEL, seed=1, stream=3)
    points = nfwfast.populate(
        IDS[:500], CENTRES[:500], table[:, 8], 5, satellites, centrals=centrals, velocities=CENTRES[:500], seed=1,
        masses=MASSES[:500], kpc_per_unit=1000, redshift=z, stream=3, central_velocity_bias=0.4,
        redshift_space="radial", observer=[1, -2, 3], omega_matter=0.3, hubble_constant=100)
    np.testing.assert_allclose(np.column_stack([mock[axis] for axis in "xyz"]), points.positions, atol=1e-11)
