! Writes concentrations from masses, particles of a galaxy's halo and two orbits, for a test to compare with Python's.
program options
  use, intrinsic :: iso_c_binding
  use, intrinsic :: ieee_arithmetic
  use nfwfast
  implicit none
  integer(c_int64_t), parameter :: n = 3, one = 1, zero = 0, ids(n) = [7, 8, 9]
  real(c_double) :: masses(n) = [1d11, 1d12, 1d15], radii(n), c(n), x(3, n), v(3, n), centres(3, 2, 2), speeds(3, 2, 2)
  type(nfwfast_size_options) :: sizes
  type(nfwfast_equilibrium_options) :: galaxy
  type(c_ptr) :: halo
  integer :: unit

  sizes = nfwfast_size_options(c_sizeof(sizes), NFWFAST_MEAN, 200, 0.5d0, 100, 0.3d0, 1000)
  if (nfwfast_virial_radii(sizes, masses, radii, n, 1) /= 0) error stop 1
  if (nfwfast_concentrations(sizes, NFWFAST_DUFFY08, masses, c, n, 1) /= 0) error stop 2
  if (nfwfast_add_scatter(0.1d0, ids, c, n, one, 1) /= 0) error stop 3

  if (nfwfast_equilibrium_options_init(galaxy, c_sizeof(galaxy)) /= 0) error stop 4
  galaxy%inner_slope = 1.3d0
  galaxy%anisotropy = 0.2d0
  galaxy%black_hole = 1d8
  if (nfwfast_equilibrium_create_with(1d12, 200d0, 10d0, galaxy, halo) /= 0) error stop 5
  if (nfwfast_equilibrium_sample(halo, x, v, n, one, zero, zero, .false._c_bool, 1) /= 0) error stop 6
  if (nfwfast_kepler_orbit(1d12, 1d11, 400d0, 50d0, 0.9d0, centres(:, :, 1), speeds(:, :, 1)) /= 0) error stop 7
  if (nfwfast_halo_orbit(halo, ieee_value(1d0, ieee_positive_inf), 1d11, 200d0, 50d0, 100d0, &
                         centres(:, :, 2), speeds(:, :, 2)) /= 0) error stop 8
  call nfwfast_equilibrium_free(halo)

  open (newunit=unit, file="results", access="stream")
  write (unit) radii, c, x, v, centres, speeds
  close (unit)
end program
