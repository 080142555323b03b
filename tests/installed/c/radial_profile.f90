! Draws from a shape, a function and a table, and writes the results for test_c_library.py.
module densities
  use, intrinsic :: iso_c_binding
  implicit none
contains
  real(c_double) function cored(radius, context) bind(c)
    real(c_double), value :: radius
    type(c_ptr), value :: context
    real(c_double), pointer :: core

    call c_f_pointer(context, core)
    cored = 1 / (core + radius * radius)
  end function
end module

program profiles
  use nfwfast
  use densities
  implicit none
  integer(c_int64_t), parameter :: n = 9, one = 1, zero = 0
  type(nfwfast_profile_options) :: options
  type(nfwfast_vectors) :: positions
  type(c_ptr) :: profile
  real(c_double), target :: core = 2, radii(n), xyz(3, n)
  real(c_float) :: singles(n)
  integer :: unit

  if (nfwfast_profile_options_init(options, c_sizeof(options)) /= 0) error stop 1
  options%scale_radius = 20
  options%alpha = 0.17d0
  if (nfwfast_radial_profile_create("einasto" // c_null_char, options, profile) /= 0) error stop 2
  if (nfwfast_radial_profile_sample(profile, nfwfast_table, radii, nfwfast_float64, n, one, zero, zero, 1) /= 0) &
    error stop 3
  call nfwfast_radial_profile_free(profile)

  if (nfwfast_profile_options_init(options, c_sizeof(options)) /= 0) error stop 4
  options%outer_radius = 5
  if (nfwfast_radial_profile_from_function(c_funloc(cored), c_loc(core), options, profile) /= 0) error stop 5
  if (nfwfast_radial_profile_sample(profile, nfwfast_table32, singles, nfwfast_float32, n, one, zero, zero, 1) /= 0) &
    error stop 6
  call nfwfast_radial_profile_free(profile)

  if (nfwfast_radial_profile_from_masses([1d0, 2d0, 4d0], [1d0, 3d0, 7d0], 3 * one, profile=profile) /= 0) error stop 7
  positions = nfwfast_vectors_at(xyz(1, 1), xyz(2, 1), xyz(3, 1), 24)
  if (nfwfast_radial_profile_points(profile, nfwfast_table, positions=positions, count=n, seed=one, stream=zero, &
                                    start=zero, threads=1) /= 0) error stop 8
  call nfwfast_radial_profile_free(profile)

  open (newunit=unit, file="results", access="stream")
  write (unit) radii, singles, xyz
  close (unit)
end program
