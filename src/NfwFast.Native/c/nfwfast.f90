! NfwFast for Fortran 2018. Compile this file with your program, and link with -lnfwfast.
! The names and arguments are those of nfwfast.h, which documents them. Counts, seeds and indices are integer(c_int64_t);
! positions and velocities are arrays of shape (3, count); an argument that may be NULL in C is optional here.
module nfwfast
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int), parameter :: nfwfast_ok = 0, nfwfast_bad_argument = 1, nfwfast_out_of_memory = 2, &
                               nfwfast_not_installed = 3, nfwfast_internal_error = 4, nfwfast_cancelled = 5

  integer(c_int64_t), parameter :: nfwfast_halley = 0, nfwfast_polynomial = 1, nfwfast_polynomial32 = 2, &
                                   nfwfast_lambert32 = 3, nfwfast_table = 4, nfwfast_table32 = 5
  integer(c_int), parameter :: nfwfast_function_quantile = 0, nfwfast_function_pdf = 1, nfwfast_function_log_pdf = 2, &
                               nfwfast_function_cdf = 3, nfwfast_function_log_cdf = 4
  integer(c_int64_t), parameter :: nfwfast_float64 = 0, nfwfast_float32 = 1
  integer(c_int64_t), parameter :: nfwfast_dispersion_halo = 0, nfwfast_dispersion_tracer = 1
  integer(c_int64_t), parameter :: nfwfast_axis_x = 1, nfwfast_axis_y = 2, nfwfast_axis_z = 3, nfwfast_radial = 4
  integer(c_int64_t), parameter :: nfwfast_critical = 0, nfwfast_mean = 1, nfwfast_virial = 2
  integer(c_int), parameter :: nfwfast_duffy08 = 0, nfwfast_dutton14 = 1
  integer(c_int), parameter :: nfwfast_units_possible = 0, nfwfast_wrong_mass_unit = 1, &
                               nfwfast_logarithmic_masses = 2, nfwfast_wrong_length_unit = 3
  integer(c_int), parameter :: nfwfast_odd_concentration = 1, nfwfast_odd_density = 2, nfwfast_outside_box = 4, &
                               nfwfast_empty_box = 8, nfwfast_overfilled = 16, nfwfast_shared_centres = 32

  type, bind(c) :: nfwfast_profile
    real(c_double) :: concentration, virial_radius, inner_radius, outer_radius
  end type

  type, bind(c) :: nfwfast_ellipsoid
    real(c_double) :: b_to_a, c_to_a, major_axis(3), intermediate_axis(3) = 0
  end type

  ! Each column is the c_loc of an array with the target attribute.
  type, bind(c) :: nfwfast_catalogue
    integer(c_int64_t) :: haloes
    type(c_ptr) :: ids, positions, virial_radii, concentrations, counts
    type(c_ptr) :: centrals = c_null_ptr, velocities = c_null_ptr, masses = c_null_ptr
  end type

  type, bind(c) :: nfwfast_population_options
    real(c_double) :: box_size = 0, outer_radius = 1, concentration_bias = 1, velocity_bias = 1
    real(c_double) :: kpc_per_unit = 0, scale_factor = 1
  end type

  type, bind(c) :: nfwfast_zheng07_model
    real(c_double) :: log_mmin, sigma_logm, log_m0, log_m1, alpha
    integer(c_int) :: unmodulated = 0
  end type

  ! A type that starts with its size may gain fields. Pass it to its initialiser first, as in
  !   status = nfwfast_radius_options_init(options, c_sizeof(options))
  type, bind(c) :: nfwfast_radius_options
    integer(c_int64_t) :: size, method
  end type

  ! nfwfast_values_of makes one of these.
  type, bind(c) :: nfwfast_values
    type(c_ptr) :: first = c_null_ptr
    integer(c_int64_t) :: stride = 0, type = 0
  end type

  type, bind(c) :: nfwfast_profiles
    integer(c_int64_t) :: size
    type(nfwfast_values) :: concentration, virial_radius, inner_radius, outer_radius
  end type

  ! nfwfast_vectors_at makes one of these from Fortran's own variables. The functions write through its pointers,
  ! so they do not declare it intent(in), from which a compiler may conclude that the variables keep their values.
  type, bind(c) :: nfwfast_vectors
    integer(c_int64_t) :: size
    type(c_ptr) :: x, y, z
    integer(c_int64_t) :: stride, type
    real(c_double) :: origin(3), scale
  end type

  type, bind(c) :: nfwfast_columns
    integer(c_int64_t) :: size, haloes
    type(c_ptr) :: ids, positions, virial_radii, concentrations, counts, centrals, velocities, masses
    type(c_ptr) :: major_axes, b_to_a, c_to_a
    type(c_ptr) :: scale_factors = c_null_ptr
    ! The sum of 2**k for each column of real32, with k as in nfwfast.h.
    integer(c_int64_t) :: float32_columns = 0
    type(c_ptr) :: dispersions = c_null_ptr, velocity_biases = c_null_ptr, concentration_biases = c_null_ptr
    type(c_ptr) :: outer_radii = c_null_ptr, hubble_parameters = c_null_ptr
  end type

  type, bind(c) :: nfwfast_mock_options
    integer(c_int64_t) :: size
    real(c_double) :: box_size, outer_radius, concentration_bias, velocity_bias, kpc_per_unit, scale_factor
    integer(c_int64_t) :: dispersion, redshift_space
    real(c_double) :: omega_matter, hubble_constant
    real(c_double) :: hubble_parameter = 0, central_velocity_bias = 0, observer(3) = 0
    integer(c_int64_t) :: stream = 0
  end type

  type, bind(c) :: nfwfast_size_options
    integer(c_int64_t) :: size, reference
    real(c_double) :: overdensity, scale_factor, hubble_constant, omega_matter, kpc_per_unit
  end type

  type, bind(c) :: nfwfast_equilibrium_options
    integer(c_int64_t) :: size
    real(c_double) :: taper, inner_slope, anisotropy, anisotropy_radius, black_hole, bulge_mass, bulge_radius
    real(c_double) :: tidal_radius = 0
  end type

  type, bind(c) :: nfwfast_profile_options
    integer(c_int64_t) :: size
    real(c_double) :: scale_radius, inner_slope, outer_slope, alpha
    real(c_double) :: cutoff_radius, cutoff_strength, inner_radius, outer_radius
    real(c_double) :: rmax, concentration, taper
  end type

  type, bind(c) :: nfwfast_component_options
    integer(c_int64_t) :: size
    real(c_double) :: total_mass, scale_density, mass, virial_radius, vmax
    real(c_double) :: anisotropy, anisotropy_radius, rotation, kpc_per_unit
  end type

  enum, bind(c)
    enumerator :: NFWFAST_DENSITY = 0, NFWFAST_ENCLOSED_MASS, NFWFAST_POTENTIAL, NFWFAST_RADIAL_DISPERSION
    enumerator :: NFWFAST_CIRCULAR_VELOCITY, NFWFAST_DISTRIBUTION_FUNCTION
  end enum

  type, bind(c) :: nfwfast_profile_summary
    real(c_double) :: minimum, maximum, mean, variance, total_mass
    real(c_double) :: rms_deviation, largest_deviation, radius_of_largest_deviation
  end type

  ! Describes vectors by the first one's components and the bytes to the next. The variables need the target attribute:
  !   nfwfast_vectors_at(xyz(1, 1), xyz(2, 1), xyz(3, 1), 3 * storage_size(xyz) / 8)
  !   nfwfast_vectors_at(particles(1)%x, particles(1)%y, particles(1)%z, storage_size(particles) / 8)
  interface nfwfast_vectors_at
    module procedure nfwfast_vectors_at_float32, nfwfast_vectors_at_float64
  end interface

  ! Describes one number, or an array of either kind, which may be a section such as table(2, :).
  ! It must be a variable with the target attribute.
  interface nfwfast_values_of
    module procedure nfwfast_values_of_number, nfwfast_values_of_float32, nfwfast_values_of_float64
  end interface

  abstract interface
    integer(c_int) function nfwfast_of_profile(profile, values, out, count, threads) bind(c)
      import
      type(nfwfast_profile), intent(in) :: profile
      real(c_double) :: values(*), out(*)
      integer(c_int64_t), value :: count
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_of_each(concentrations, values, out, count, threads) bind(c)
      import
      real(c_double) :: concentrations(*), values(*), out(*)
      integer(c_int64_t), value :: count
      integer(c_int), value :: threads
    end function

    real(c_double) function nfwfast_of_equilibrium(halo) bind(c)
      import
      type(c_ptr), value :: halo
    end function

    integer(c_int) function nfwfast_at_radii(halo, radii, out, count, threads) bind(c)
      import
      type(c_ptr), value :: halo
      real(c_double), intent(in) :: radii(*)
      real(c_double) :: out(*)
      integer(c_int64_t), value :: count
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_from_table(radii, values, rows, options, profile) bind(c)
      import
      real(c_double), intent(in) :: radii(*), values(*)
      integer(c_int64_t), value :: rows
      type(nfwfast_profile_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: profile
    end function

    ! density is the c_funloc of a bind(c) function, which takes its radius and its context by value.
    integer(c_int) function nfwfast_from_function(density, context, options, profile) bind(c)
      import
      type(c_funptr), value :: density
      type(c_ptr), value :: context
      type(nfwfast_profile_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: profile
    end function
  end interface

  procedure(nfwfast_from_table), bind(c) :: nfwfast_radial_profile_from_densities, nfwfast_radial_profile_from_masses
  procedure(nfwfast_from_function), bind(c) :: nfwfast_radial_profile_from_function, &
                                               nfwfast_radial_profile_from_array_function
  procedure(nfwfast_of_profile), bind(c) :: nfwfast_quantile, nfwfast_pdf, nfwfast_log_pdf, nfwfast_cdf, nfwfast_log_cdf
  procedure(nfwfast_of_each), bind(c) :: nfwfast_quantile_each, nfwfast_pdf_each, nfwfast_log_pdf_each, &
                                         nfwfast_cdf_each, nfwfast_log_cdf_each
  procedure(nfwfast_of_equilibrium), bind(c) :: nfwfast_equilibrium_total_mass, nfwfast_equilibrium_maximum_radius
  procedure(nfwfast_at_radii), bind(c) :: nfwfast_equilibrium_density, nfwfast_equilibrium_enclosed_mass, &
                                          nfwfast_equilibrium_potential, nfwfast_equilibrium_radial_dispersion

  interface
    integer(c_int) function nfwfast_radius_options_init(options, size) bind(c)
      import
      type(nfwfast_radius_options), intent(out) :: options
      integer(c_size_t), value :: size
    end function

    integer(c_int) function nfwfast_columns_init(catalogue, size) bind(c)
      import
      type(nfwfast_columns), intent(out) :: catalogue
      integer(c_size_t), value :: size
    end function

    integer(c_int) function nfwfast_mock_options_init(options, size) bind(c)
      import
      type(nfwfast_mock_options), intent(out) :: options
      integer(c_size_t), value :: size
    end function

    integer(c_int) function nfwfast_equilibrium_options_init(options, size) bind(c)
      import
      type(nfwfast_equilibrium_options), intent(out) :: options
      integer(c_size_t), value :: size
    end function

    integer(c_int) function nfwfast_vectors_init(vectors, size) bind(c)
      import
      type(nfwfast_vectors), intent(out) :: vectors
      integer(c_size_t), value :: size
    end function

    integer(c_int) function nfwfast_profiles_init(profiles, size) bind(c)
      import
      type(nfwfast_profiles), intent(out) :: profiles
      integer(c_size_t), value :: size
    end function

    integer(c_int) function nfwfast_profile_options_init(options, size) bind(c)
      import
      type(nfwfast_profile_options), intent(out) :: options
      integer(c_size_t), value :: size
    end function

    ! The name ends with a null: "einasto" // c_null_char.
    integer(c_int) function nfwfast_radial_profile_create(shape, options, profile) bind(c)
      import
      character(kind=c_char), intent(in) :: shape(*)
      type(nfwfast_profile_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: profile
    end function

    subroutine nfwfast_radial_profile_free(profile) bind(c)
      import
      type(c_ptr), value :: profile
    end subroutine

    integer(c_int) function nfwfast_radial_profile_describe(profile, summary) bind(c)
      import
      type(c_ptr), value :: profile
      type(nfwfast_profile_summary), intent(out) :: summary
    end function

    integer(c_int) function nfwfast_radial_profile_sample( &
        profile, method, out, type, count, seed, stream, start, threads) bind(c)
      import
      type(c_ptr), value :: profile
      type(*) :: out(*)
      integer(c_int64_t), value :: method, type, count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_radial_profile_evaluate( &
        function, profile, method, values, out, type, count, threads) bind(c)
      import
      type(c_ptr), value :: profile
      type(nfwfast_values) :: values
      type(*) :: out(*)
      integer(c_int64_t), value :: method, type, count
      integer(c_int), value :: function, threads
    end function

    integer(c_int) function nfwfast_radial_profile_points( &
        profile, method, shape, positions, count, seed, stream, start, threads) bind(c)
      import
      type(c_ptr), value :: profile
      type(nfwfast_ellipsoid), intent(in), optional :: shape
      type(nfwfast_vectors) :: positions
      integer(c_int64_t), value :: method, count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_sample_profiles( &
        profiles, options, out, type, count, seed, stream, start, threads) bind(c)
      import
      type(nfwfast_profiles) :: profiles
      type(nfwfast_radius_options), intent(in), optional :: options
      type(*) :: out(*)
      integer(c_int64_t), value :: type, count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_evaluate_profiles(function, profiles, options, values, out, type, count, threads) &
        bind(c)
      import
      type(nfwfast_profiles) :: profiles
      type(nfwfast_radius_options), intent(in), optional :: options
      type(nfwfast_values) :: values
      type(*) :: out(*)
      integer(c_int64_t), value :: type, count
      integer(c_int), value :: function, threads
    end function

    integer(c_int) function nfwfast_halo_points_into( &
        profile, shape, radius_options, positions, count, seed, stream, start, threads) bind(c)
      import
      type(nfwfast_profile), intent(in) :: profile
      type(nfwfast_ellipsoid), intent(in), optional :: shape
      type(nfwfast_radius_options), intent(in), optional :: radius_options
      type(nfwfast_vectors) :: positions
      integer(c_int64_t), value :: count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_populate_into( &
        catalogue, options, positions, velocities, count, seed, start, threads) bind(c)
      import
      type(nfwfast_columns), intent(in) :: catalogue
      type(nfwfast_mock_options), intent(in), optional :: options
      type(nfwfast_vectors) :: positions
      type(nfwfast_vectors), optional :: velocities
      integer(c_int64_t), value :: count, seed, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_equilibrium_sample_into( &
        halo, positions, velocities, count, seed, stream, start, mirrored, threads) bind(c)
      import
      type(c_ptr), value :: halo
      type(nfwfast_vectors) :: positions
      type(nfwfast_vectors), optional :: velocities
      integer(c_int64_t), value :: count, seed, stream, start
      logical(c_bool), value :: mirrored
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_uniform_float(out, count, seed, stream, start, threads) bind(c)
      import
      real(c_float) :: out(*)
      integer(c_int64_t), value :: count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_sample_with(profile, options, out, count, seed, stream, start, threads) bind(c)
      import
      type(nfwfast_profile), intent(in) :: profile
      type(nfwfast_radius_options), intent(in), optional :: options
      real(c_double) :: out(*)
      integer(c_int64_t), value :: count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_sample_float_with(profile, options, out, count, seed, stream, start, threads) bind(c)
      import
      type(nfwfast_profile), intent(in) :: profile
      type(nfwfast_radius_options), intent(in), optional :: options
      real(c_float) :: out(*)
      integer(c_int64_t), value :: count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_quantile_with(profile, options, values, out, count, threads) bind(c)
      import
      type(nfwfast_profile), intent(in) :: profile
      type(nfwfast_radius_options), intent(in), optional :: options
      real(c_double) :: values(*), out(*)
      integer(c_int64_t), value :: count
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_populate_with( &
        catalogue, options, positions, velocities, count, seed, start, threads) bind(c)
      import
      type(nfwfast_columns), intent(in) :: catalogue
      type(nfwfast_mock_options), intent(in), optional :: options
      real(c_double) :: positions(3, *)
      real(c_double), optional :: velocities(3, *)
      integer(c_int64_t), value :: count, seed, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_equilibrium_create_with(mass, virial_radius, concentration, options, halo) bind(c)
      import
      real(c_double), value :: mass, virial_radius, concentration
      type(nfwfast_equilibrium_options), intent(in), optional :: options
      type(c_ptr), intent(out) :: halo
    end function

    integer(c_int) function nfwfast_sample(profile, out, count, seed, stream, start, threads) bind(c)
      import
      type(nfwfast_profile), intent(in) :: profile
      real(c_double) :: out(*)
      integer(c_int64_t), value :: count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_sample_float(profile, out, count, seed, stream, start, threads) bind(c)
      import
      type(nfwfast_profile), intent(in) :: profile
      real(c_float) :: out(*)
      integer(c_int64_t), value :: count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_sample_each(concentrations, out, count, seed, stream, start, threads) bind(c)
      import
      real(c_double), intent(in) :: concentrations(*)
      real(c_double) :: out(*)
      integer(c_int64_t), value :: count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_sample_each_float(concentrations, out, count, seed, stream, start, threads) bind(c)
      import
      real(c_double), intent(in) :: concentrations(*)
      real(c_float) :: out(*)
      integer(c_int64_t), value :: count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_uniform(out, count, seed, stream, start, threads) bind(c)
      import
      real(c_double) :: out(*)
      integer(c_int64_t), value :: count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_lambert_w0(values, out, count, threads) bind(c)
      import
      real(c_double) :: values(*), out(*)
      integer(c_int64_t), value :: count
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_moments(profile, mean, variance) bind(c)
      import
      type(nfwfast_profile), intent(in) :: profile
      real(c_double), intent(out) :: mean, variance
    end function

    integer(c_int) function nfwfast_statistics(profile, skewness, excess_kurtosis, entropy) bind(c)
      import
      type(nfwfast_profile), intent(in) :: profile
      real(c_double), intent(out) :: skewness, excess_kurtosis, entropy
    end function

    integer(c_int) function nfwfast_audit(catalogue, options, faults, medians) bind(c)
      import
      type(nfwfast_columns), intent(in) :: catalogue
      type(nfwfast_mock_options), intent(in) :: options
      integer(c_int), intent(out) :: faults
      real(c_double), intent(out) :: medians(4)
    end function

    integer(c_int) function nfwfast_populate_audited( &
        catalogue, options, positions, velocities, count, seed, start, threads, faults, medians) bind(c)
      import
      type(nfwfast_columns), intent(in) :: catalogue
      type(nfwfast_mock_options), intent(in), optional :: options
      type(nfwfast_vectors) :: positions
      type(nfwfast_vectors), optional :: velocities
      integer(c_int64_t), value :: count, seed, start
      integer(c_int), value :: threads
      integer(c_int), intent(out) :: faults
      real(c_double), intent(out) :: medians(4)
    end function

    integer(c_int) function nfwfast_audit_finding(fault, text, size) bind(c)
      import
      integer(c_int), value :: fault
      character(kind=c_char), intent(out) :: text(*)
      integer(c_int64_t), value :: size
    end function

    integer(c_int) function nfwfast_check_units(catalogue, options, fault, factor) bind(c)
      import
      type(nfwfast_columns), intent(in) :: catalogue
      type(nfwfast_mock_options), intent(in) :: options
      integer(c_int), intent(out) :: fault
      real(c_double), intent(out) :: factor
    end function

    integer(c_int) function nfwfast_virial_radii_each(options, scale_factors, masses, out, count, threads) bind(c)
      import
      type(nfwfast_size_options), intent(in) :: options
      real(c_double) :: scale_factors(*), masses(*), out(*)
      integer(c_int64_t), value :: count
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_concentrations_each( &
        options, relation, scale_factors, masses, out, count, threads) bind(c)
      import
      type(nfwfast_size_options), intent(in) :: options
      real(c_double) :: scale_factors(*), masses(*), out(*)
      integer(c_int64_t), value :: count
      integer(c_int), value :: relation, threads
    end function

    subroutine nfwfast_cancel_on(flag) bind(c)
      import
      type(c_ptr), value :: flag
    end subroutine

    integer(c_int) function nfwfast_halo_points(profile, shape, positions, count, seed, stream, start, threads) bind(c)
      import
      type(nfwfast_profile), intent(in) :: profile
      type(nfwfast_ellipsoid), intent(in), optional :: shape
      real(c_double) :: positions(3, *)
      integer(c_int64_t), value :: count, seed, stream, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_populate( &
        catalogue, options, positions, velocities, count, seed, start, threads) bind(c)
      import
      type(nfwfast_catalogue), intent(in) :: catalogue
      type(nfwfast_population_options), intent(in), optional :: options
      real(c_double) :: positions(3, *)
      real(c_double), optional :: velocities(3, *)
      integer(c_int64_t), value :: count, seed, start
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_zheng07(model, ids, masses, centrals, satellites, haloes, seed, threads) bind(c)
      import
      type(nfwfast_zheng07_model), intent(in) :: model
      integer(c_int64_t), intent(in) :: ids(*)
      real(c_double), intent(in) :: masses(*)
      logical(c_bool) :: centrals(*)
      integer(c_int64_t) :: satellites(*)
      integer(c_int64_t), value :: haloes, seed
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_zheng07_with( &
        model, ids, masses, centrals, satellites, haloes, seed, stream, threads) bind(c)
      import
      type(nfwfast_zheng07_model), intent(in) :: model
      integer(c_int64_t), intent(in) :: ids(*)
      type(nfwfast_values) :: masses
      logical(c_bool) :: centrals(*)
      integer(c_int64_t) :: satellites(*)
      integer(c_int64_t), value :: haloes, seed, stream
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_occupy( &
        ids, central_means, satellite_means, centrals, satellites, haloes, tracers, seed, stream, threads) bind(c)
      import
      integer(c_int64_t), intent(in) :: ids(*)
      type(nfwfast_values) :: central_means, satellite_means
      logical(c_bool) :: centrals(*)
      integer(c_int64_t) :: satellites(*)
      integer(c_int64_t), value :: haloes, tracers, seed, stream
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_size_options_init(options, size) bind(c)
      import
      type(nfwfast_size_options), intent(out) :: options
      integer(c_size_t), value :: size
    end function

    integer(c_int) function nfwfast_virial_radii(options, masses, out, count, threads) bind(c)
      import
      type(nfwfast_size_options), intent(in) :: options
      real(c_double) :: masses(*), out(*)
      integer(c_int64_t), value :: count
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_concentrations(options, relation, masses, out, count, threads) bind(c)
      import
      type(nfwfast_size_options), intent(in) :: options
      real(c_double) :: masses(*), out(*)
      integer(c_int64_t), value :: count
      integer(c_int), value :: relation, threads
    end function

    integer(c_int) function nfwfast_add_scatter(concentration_scatter, ids, concentrations, count, seed, threads) bind(c)
      import
      real(c_double), value :: concentration_scatter
      integer(c_int64_t), intent(in) :: ids(*)
      real(c_double) :: concentrations(*)
      integer(c_int64_t), value :: count, seed
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_virial_radius(mass, overdensity, hubble_constant, radius) bind(c)
      import
      real(c_double), value :: mass, overdensity, hubble_constant
      real(c_double), intent(out) :: radius
    end function

    integer(c_int) function nfwfast_equilibrium_create(mass, virial_radius, concentration, taper, halo) bind(c)
      import
      real(c_double), value :: mass, virial_radius, concentration, taper
      type(c_ptr), intent(out) :: halo
    end function

    integer(c_int) function nfwfast_equilibrium_sample( &
        halo, positions, velocities, count, seed, stream, start, mirrored, threads) bind(c)
      import
      type(c_ptr), value :: halo
      real(c_double) :: positions(3, *)
      real(c_double), optional :: velocities(3, *)
      integer(c_int64_t), value :: count, seed, stream, start
      logical(c_bool), value :: mirrored
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_equilibrium_create_bulge(halo, bulge) bind(c)
      import
      type(c_ptr), value :: halo
      type(c_ptr), intent(out) :: bulge
    end function

    integer(c_int) function nfwfast_component_options_init( &
        options, size) bind(c)
      import
      type(nfwfast_component_options), intent(out) :: options
      integer(c_size_t), value :: size
    end function

    ! Components are numbered from 0, as in C.
    integer(c_int) function nfwfast_galaxy_create( &
        profiles, options, count, black_hole, galaxy) bind(c)
      import
      type(c_ptr), intent(in) :: profiles(*)
      type(nfwfast_component_options), intent(in), optional :: options(*)
      integer(c_int64_t), value :: count
      real(c_double), value :: black_hole
      type(c_ptr), intent(out) :: galaxy
    end function

    integer(c_int) function nfwfast_galaxy_from_equilibrium( &
        halo, galaxy) bind(c)
      import
      type(c_ptr), value :: halo
      type(c_ptr), intent(out) :: galaxy
    end function

    subroutine nfwfast_galaxy_free(galaxy) bind(c)
      import
      type(c_ptr), value :: galaxy
    end subroutine

    integer(c_int) function nfwfast_galaxy_describe( &
        galaxy, component, total_mass, maximum_radius) bind(c)
      import
      type(c_ptr), value :: galaxy
      integer(c_int64_t), value :: component
      real(c_double), intent(out) :: total_mass, maximum_radius
    end function

    integer(c_int) function nfwfast_galaxy_invert( &
        galaxy, component, clipped_fraction, clipped_radius) bind(c)
      import
      type(c_ptr), value :: galaxy
      integer(c_int64_t), value :: component
      real(c_double), intent(out) :: clipped_fraction, clipped_radius
    end function

    integer(c_int) function nfwfast_galaxy_evaluate( &
        quantity, galaxy, component, values, out, count, threads) bind(c)
      import
      integer(c_int), value :: quantity, threads
      type(c_ptr), value :: galaxy
      integer(c_int64_t), value :: component, count
      real(c_double), intent(in) :: values(*)
      real(c_double) :: out(*)
    end function

    integer(c_int) function nfwfast_galaxy_sample( &
        galaxy, component, positions, velocities, count, seed, stream, start, mirrored, threads) bind(c)
      import
      type(c_ptr), value :: galaxy
      real(c_double) :: positions(3, *)
      real(c_double), optional :: velocities(3, *)
      integer(c_int64_t), value :: component, count, seed, stream, start
      logical(c_bool), value :: mirrored
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_galaxy_sample_into( &
        galaxy, component, positions, velocities, count, seed, stream, start, mirrored, threads) bind(c)
      import
      type(c_ptr), value :: galaxy
      type(nfwfast_vectors) :: positions
      type(nfwfast_vectors), optional :: velocities
      integer(c_int64_t), value :: component, count, seed, stream, start
      logical(c_bool), value :: mirrored
      integer(c_int), value :: threads
    end function

    integer(c_int) function nfwfast_galaxy_orbit( &
        host, first_mass, second_mass, apocentre, pericentre, separation, positions, velocities) bind(c)
      import
      type(c_ptr), value :: host
      real(c_double), value :: first_mass, second_mass, apocentre, pericentre, separation
      real(c_double), intent(out) :: positions(3, 2), velocities(3, 2)
    end function

    integer(c_int) function nfwfast_kepler_orbit( &
        first_mass, second_mass, separation, pericentre, eccentricity, positions, velocities) bind(c)
      import
      real(c_double), value :: first_mass, second_mass, separation, pericentre, eccentricity
      real(c_double), intent(out) :: positions(3, 2), velocities(3, 2)
    end function

    integer(c_int) function nfwfast_halo_orbit( &
        host, first_mass, second_mass, apocentre, pericentre, separation, positions, velocities) bind(c)
      import
      type(c_ptr), value :: host
      real(c_double), value :: first_mass, second_mass, apocentre, pericentre, separation
      real(c_double), intent(out) :: positions(3, 2), velocities(3, 2)
    end function

    subroutine nfwfast_equilibrium_free(halo) bind(c)
      import
      type(c_ptr), value :: halo
    end subroutine
  end interface

contains

  function nfwfast_values_of_number(number) result(values)
    real(c_double), intent(in), target :: number
    type(nfwfast_values) :: values

    values = nfwfast_values(c_loc(number), 0, nfwfast_float64)
  end function

  function nfwfast_values_of_float32(array) result(values)
    real(c_float), intent(in), target :: array(:)
    type(nfwfast_values) :: values

    values = nfwfast_values(c_null_ptr, storage_size(array) / 8, nfwfast_float32)
    if (size(array) > 0) values%first = c_loc(array(1))
    if (size(array) > 1) values%stride = transfer(c_loc(array(2)), 0_c_intptr_t) - transfer(values%first, 0_c_intptr_t)
  end function

  function nfwfast_values_of_float64(array) result(values)
    real(c_double), intent(in), target :: array(:)
    type(nfwfast_values) :: values

    values = nfwfast_values(c_null_ptr, storage_size(array) / 8, nfwfast_float64)
    if (size(array) > 0) values%first = c_loc(array(1))
    if (size(array) > 1) values%stride = transfer(c_loc(array(2)), 0_c_intptr_t) - transfer(values%first, 0_c_intptr_t)
  end function

  function nfwfast_vectors_at_float32(x, y, z, stride) result(vectors)
    real(c_float), target :: x, y, z
    integer, intent(in) :: stride
    type(nfwfast_vectors) :: vectors

    vectors = nfwfast_vectors(c_sizeof(vectors), c_loc(x), c_loc(y), c_loc(z), stride, nfwfast_float32, 0, 1)
  end function

  function nfwfast_vectors_at_float64(x, y, z, stride) result(vectors)
    real(c_double), target :: x, y, z
    integer, intent(in) :: stride
    type(nfwfast_vectors) :: vectors

    vectors = nfwfast_vectors(c_sizeof(vectors), c_loc(x), c_loc(y), c_loc(z), stride, nfwfast_float64, 0, 1)
  end function

  ! Why this thread's last failed call failed.
  function nfwfast_error() result(message)
    character(:), allocatable :: message
    character(kind=c_char), pointer :: letters(:)
    interface
      type(c_ptr) function last_error() bind(c, name="nfwfast_last_error")
        import
      end function

      integer(c_size_t) function strlen(text) bind(c)
        import
        type(c_ptr), value :: text
      end function
    end interface

    call c_f_pointer(last_error(), letters, [strlen(last_error())])
    message = transfer(letters, repeat(" ", size(letters)))
  end function
end module
