! Writes particles and circular velocities of a galaxy, for a test to compare with Python's.
program galaxy
  use, intrinsic :: iso_c_binding
  use nfwfast
  implicit none
  integer(c_int64_t), parameter :: n = 3, zero = 0, one = 1, two = 2
  real(c_double) :: rmax(2) = [20, 1], x(3, n), v(3, n), speeds(2)
  type(nfwfast_profile_options) :: size
  type(nfwfast_component_options) :: components(2)
  type(c_ptr) :: profiles(2), made
  integer :: i, unit

  do i = 1, 2
    if (nfwfast_profile_options_init(size, c_sizeof(size)) /= 0) error stop 1
    size%rmax = rmax(i)
    if (nfwfast_radial_profile_create("hernquist" // c_null_char, size, profiles(i)) /= 0) error stop 2
    if (nfwfast_component_options_init(components(i), c_sizeof(components(i))) /= 0) error stop 3
  end do
  components(1)%vmax = 200
  components(2)%total_mass = 1d10
  components(2)%anisotropy = 0.2d0
  if (nfwfast_galaxy_create(profiles, components, two, 0d0, made) /= 0) error stop 4
  call nfwfast_radial_profile_free(profiles(1))
  call nfwfast_radial_profile_free(profiles(2))

  if (nfwfast_galaxy_sample(made, one, x, v, n, one, zero, zero, .false._c_bool, 1) /= 0) error stop 5
  if (nfwfast_galaxy_evaluate(NFWFAST_CIRCULAR_VELOCITY, made, zero, [1d0, 1d1], speeds, two, 1) /= 0) error stop 6
  if (nfwfast_galaxy_sample(made, two, x, v, n, one, zero, zero, .false._c_bool, 1) == 0) error stop 7
  call nfwfast_galaxy_free(made)

  open (newunit=unit, file="results", access="stream")
  write (unit) x, v, speeds
  close (unit)
end program
