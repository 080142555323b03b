! The calls of every_function.h, in its order.
x = 0
v = 0
call nfwfast_cancel_on(c_loc(never))
call expect(nfwfast_sample(nfwfast_profile(-0.1d0, 1d0, 0d0, 1d0), x, n, one, two, three, threads) == nfwfast_bad_argument)
call expect(nfwfast_last_error() == "concentration must be from 1e-30 to 1e30; it is -0.1")
call expect(nfwfast_error() == nfwfast_last_error())
call expect(nfwfast_status_message(nfwfast_ok) == "success")
call expect(index(nfwfast_version(), ".") > 0)
call expect(len(nfwfast_instruction_set()) >= 4)
call ok(nfwfast_vectors_init(positions, c_sizeof(positions)))
positions = nfwfast_vectors_at(x(1), x(2), x(3), 24)
velocities = nfwfast_vectors_at(v(1), v(2), v(3), 24)

call keep(nfwfast_uniform(x, n, one, two, three, threads) + nfwfast_uniform_float(singles, n, one, two, three, threads))
call ok(nfwfast_sample(cut, x, n, one, two, three, threads))
call keep(nfwfast_sample_float(cut, singles, n, one, two, three, threads))
call keep(nfwfast_quantile(cut, p, x, n, threads) + nfwfast_lambert_w0(p, v, n, threads))
call keep(nfwfast_pdf(cut, p, x, n, threads) + nfwfast_log_pdf(cut, p, v, n, threads))
call keep(nfwfast_cdf(cut, p, x, n, threads) + nfwfast_log_cdf(cut, p, v, n, threads))
call keep(nfwfast_moments(cut, x(1), x(2)) + nfwfast_statistics(cut, v(1), v(2), v(3)))
call keep(nfwfast_halo_points(cut, nfwfast_ellipsoid(0.8d0, 0.5d0, [1d0, 2d0, 3d0]), x, n, one, two, three, threads))
call ok(nfwfast_radius_options_init(by, c_sizeof(by)))
do method = nfwfast_halley, nfwfast_table32
  by%method = method
  call keep(nfwfast_sample_with(whole, by, x, n, one, two, three, threads))
  call keep(nfwfast_sample_float_with(whole, by, singles, n, one, two, three, threads))
  call keep(nfwfast_quantile_with(whole, by, p, x, n, threads))
  call keep(nfwfast_halo_points_into(wide, radius_options=by, positions=positions, count=n, seed=one, stream=two, &
                                     start=three, threads=threads))
end do

call ok(nfwfast_sample_each(c, x, n, one, two, three, threads))
call keep(nfwfast_sample_each_float(c, singles, n, one, two, three, threads))
call ok(nfwfast_quantile_each(c, p, x, n, threads))
call keep(nfwfast_evaluate(nfwfast_function_quantile, [whole], p, v, one, threads))
call keep(nfwfast_pdf_each(c, p, x, n, threads) + nfwfast_log_pdf_each(c, p, v, n, threads))
call keep(nfwfast_cdf_each(c, p, x, n, threads) + nfwfast_log_cdf_each(c, p, v, n, threads))
call ok(nfwfast_profiles_init(each, c_sizeof(each)) + nfwfast_radius_options_init(by, c_sizeof(by)))
each%concentration = nfwfast_values_of(c)
call keep(nfwfast_sample_profiles(each, by, x, nfwfast_float64, n, one, two, three, threads))
call keep(nfwfast_evaluate_profiles(nfwfast_function_cdf, each, by, nfwfast_values_of(p), x, nfwfast_float64, n, threads))

call ok(nfwfast_profile_options_init(edges, c_sizeof(edges)))
edges%outer_radius = 10
do i = 1, 5
  select case (i)
  case (1)
    call ok(nfwfast_radial_profile_create("burkert" // c_null_char, edges, profile))
  case (2)
    call ok(nfwfast_radial_profile_from_densities(rows, [9d0, 4d0, 1d0, 0.2d0], 4 * one, edges, profile))
  case (3)
    call ok(nfwfast_radial_profile_from_masses(rows, values=rows, rows=4 * one, profile=profile))
  case (4)
    call ok(nfwfast_radial_profile_from_masses([1d0, 2d0, 4d0, 8d0, 16d0, 32d0, 64d0], &
                                               [3d0, 17d0, 44d0, 80d0, 95d0, 99d0, 99d0], 7 * one, profile=profile))
    call ok(nfwfast_radial_profile_table_report(profile, of_table))
    x(1:2) = [of_table%cdf_error, of_table%inner_slope]
    call keep(nfwfast_ok)
    call nfwfast_radial_profile_free(profile)
    call ok(nfwfast_radial_profile_from_function(c_funloc(uniform_density), c_null_ptr, edges, profile))
  case (5)
    call ok(nfwfast_radial_profile_from_array_function(c_funloc(density_of_radius), c_null_ptr, edges, profile))
  end select
  call ok(nfwfast_radial_profile_describe(profile, summary))
  v(1) = summary%mean
  call keep(nfwfast_radial_profile_sample(profile, nfwfast_table, x, nfwfast_float64, n, one, two, three, threads))
  call keep(nfwfast_radial_profile_evaluate(nfwfast_function_cdf, profile, nfwfast_table, nfwfast_values_of(p), x, &
                                            nfwfast_float64, n, threads))
  call keep(nfwfast_radial_profile_points(profile, nfwfast_table32, positions=positions, count=n, seed=one, &
                                          stream=two, start=three, threads=threads))
  call nfwfast_radial_profile_free(profile)
end do

haloes = nfwfast_catalogue(n, c_loc(ids), c_loc(centres), c_loc(c), c_loc(c), c_loc(satellites), c_loc(centrals), &
                           c_loc(centres), c_loc(masses))
fixed = nfwfast_population_options(box_size=500d0, concentration_bias=0.5d0, kpc_per_unit=1000d0)
call ok(nfwfast_occupy(ids, nfwfast_values_of(half), nfwfast_values_of(c), centrals, satellites, n, one, one, two, threads))
call keep(nfwfast_populate(haloes, fixed, x, v, n, one, 5 * one, threads))
call ok(nfwfast_zheng07_with(model, ids, nfwfast_values_of(masses), centrals, satellites, n, one, two, threads))
call keep(nfwfast_populate(haloes, fixed, x, v, n, one, 5 * one, threads))
call ok(nfwfast_zheng07(model, ids, masses, centrals, satellites, n, one, threads))
call keep(nfwfast_populate(haloes, fixed, x, v, n, one, 5 * one, threads))

call ok(nfwfast_columns_init(columns, c_sizeof(columns)) + nfwfast_mock_options_init(mock, c_sizeof(mock)))
columns = nfwfast_columns(columns%size, 1, c_loc(ids), c_loc(centres), c_loc(c), c_loc(c), c_loc(count), c_null_ptr, &
                          c_loc(centres), c_loc(masses), c_loc(axis), c_loc(half), c_loc(half))
mock = nfwfast_mock_options(mock%size, 500, 1, 0.5d0, 1, 1000, 1, nfwfast_dispersion_tracer, nfwfast_axis_z, 0.3d0, 100)
call keep(nfwfast_populate_with(columns, mock, x, v, n, one, zero, threads))
call keep(nfwfast_populate_into(columns, mock, positions, velocities, n, two, zero, threads))
call ok(nfwfast_radial_profile_create("plummer" // c_null_char, profile=profile))
mock%profile = profile
call keep(nfwfast_populate_with(columns, mock, x, v, n, one, zero, threads))
call nfwfast_radial_profile_free(profile)
mock%profile = c_null_ptr
call keep(nfwfast_populate_audited(columns, mock, positions, velocities, n, three, zero, threads, faults, medians))
call ok(nfwfast_audit(columns, mock, faults, medians) + nfwfast_check_units(columns, mock, fault, medians(1)))
call ok(nfwfast_audit_finding(nfwfast_odd_density, finding, len(finding, c_int64_t)))
call expect(nint(medians(2)) == 1 .and. iand(faults, nfwfast_odd_density) /= 0 .and. index(finding, "{overdensity}") > 0)

call ok(nfwfast_size_options_init(sizes, c_sizeof(sizes)))
sizes = nfwfast_size_options(sizes%size, nfwfast_virial, sizes%overdensity, 0.5d0, 100, 0.3d0, 1000)
call keep(nfwfast_virial_radii(sizes, masses, x, n, threads))
call keep(nfwfast_concentrations(sizes, nfwfast_dutton14, masses, v, n, threads))
call keep(nfwfast_add_scatter(0.2d0, ids, v, n, one, threads))
call keep(nfwfast_virial_radii_each(sizes, p, masses, x, few, threads))
call keep(nfwfast_concentrations_each(sizes, nfwfast_duffy08, p, masses, v, few, threads))
call keep(nfwfast_virial_radius(1d12, 200d0, 70d0, x(1)))

call ok(nfwfast_equilibrium_create(1d12, 200d0, 10d0, 0.3d0, halo))
call keep(nfwfast_equilibrium_sample(halo, x, v, n, one, two, three, yes, threads))
call nfwfast_equilibrium_free(halo)
call ok(nfwfast_equilibrium_options_init(with_bulge, c_sizeof(with_bulge)))
with_bulge%bulge_mass = 5d10
with_bulge%bulge_radius = 2
with_bulge%tidal_radius = 60
call ok(nfwfast_equilibrium_create_with(1d12, 200d0, 10d0, with_bulge, halo))
call ok(nfwfast_equilibrium_create_bulge(halo, bulge) + nfwfast_galaxy_from_equilibrium(halo, galaxy))
call keep(nfwfast_equilibrium_sample_into(halo, positions, velocities, n, one, two, three, no, threads))
call keep(nfwfast_equilibrium_sample(bulge, x, v, n, one, two, three, no, threads))
call keep(nfwfast_galaxy_sample(galaxy, one, x, v, n, one, two, three, no, threads))
x(few + 1) = nfwfast_equilibrium_total_mass(halo)
v(few + 1) = nfwfast_equilibrium_maximum_radius(halo)
v(few + 2) = nfwfast_equilibrium_whole_mass(halo)
call keep(nfwfast_equilibrium_density(halo, c, x, few, threads))
call keep(nfwfast_equilibrium_potential(halo, c, x, few, threads))
call keep(nfwfast_equilibrium_enclosed_mass(bulge, c, x, few, threads))
call keep(nfwfast_equilibrium_radial_dispersion(bulge, c, x, few, threads))
call keep(nfwfast_kepler_orbit(1d12, 1d11, 400d0, 50d0, 0.9d0, x, v))
call keep(nfwfast_halo_orbit(halo, 1d12, 1d11, 200d0, 50d0, 100d0, x, v))
call nfwfast_equilibrium_free(halo)
call nfwfast_equilibrium_free(bulge)
call nfwfast_galaxy_free(galaxy)

call ok(nfwfast_radial_profile_create("hernquist" // c_null_char, profile=profile))
call ok(nfwfast_component_options_init(components(1), c_sizeof(components(1))))
components(2) = components(1)
components(1)%vmax = 200
components(2)%total_mass = 1d10
components(2)%anisotropy = 0.2d0
components(2)%rotation = 0.5d0
call ok(nfwfast_galaxy_create([profile, profile], components, two, 1d5, galaxy))
call nfwfast_radial_profile_free(profile)
call keep(nfwfast_galaxy_describe(galaxy, zero, x(1), x(2)) + nfwfast_galaxy_whole_mass(galaxy, v(1)))
call keep(nfwfast_galaxy_invert(galaxy, one, x(1), v(1)))
call keep(nfwfast_galaxy_sample(galaxy, zero, x, v, n, one, two, three, yes, threads))
call keep(nfwfast_galaxy_sample_into(galaxy, one, positions, velocities, n, one, two, three, no, threads))
do i = nfwfast_density, nfwfast_circular_velocity
  call keep(nfwfast_galaxy_evaluate(i, galaxy, one, c, x, few, threads))
end do
call keep(nfwfast_galaxy_evaluate(nfwfast_distribution_function, galaxy, zero, [-1d0, -1d3, -1d5], x, three, threads))
call keep(nfwfast_galaxy_orbit(galaxy, 1d12, 1d11, 200d0, 50d0, 100d0, x, v))
call nfwfast_galaxy_free(galaxy)

call ok(nfwfast_potential_from_potentials(rows, [-8d0, -4d0, -2d0, -1d0], 4 * one, potential))
call keep(nfwfast_potential_deviation(potential, x(1)))
call nfwfast_potential_free(potential)
call ok(nfwfast_potential_from_circular_velocities(rows, [4d0, 4d0, 4d0, 4d0], 4 * one, potential))
call nfwfast_potential_free(potential)
call ok(nfwfast_potential_from_array_function(c_funloc(plummer_potentials), c_null_ptr, 1d0, potential))
call nfwfast_potential_free(potential)
call ok(nfwfast_potential_from_function(c_funloc(plummer_potential), c_null_ptr, 1d0, potential))
call ok(nfwfast_profile_options_init(edges, c_sizeof(edges)) + nfwfast_galaxy_options_init(own, c_sizeof(own)))
call ok(nfwfast_component_options_init(components(1), c_sizeof(components(1))))
edges%unbounded = 1
components(1)%scale_density = 1
own%gravitational_constant = 1
own%external_potential = potential
call ok(nfwfast_radial_profile_create("nfw" // c_null_char, edges, profile))
call ok(nfwfast_galaxy_create_with([profile], components, one, own, galaxy))
call ok(nfwfast_galaxy_within(galaxy, zero, 10d0, 1d0, window))
call nfwfast_radial_profile_free(profile)
call nfwfast_potential_free(potential)
call nfwfast_galaxy_free(galaxy)
call keep(nfwfast_galaxy_sample(window, zero, x, v, n, one, two, three, no, threads))
call keep(nfwfast_galaxy_velocities_at(window, zero, positions, velocities, n, one, two, three, threads))
call ok(nfwfast_galaxy_report(window, zero, yes, report))
x(1) = report%dispersion_error
call keep(nfwfast_ok)
call nfwfast_galaxy_free(window)
