! Writes concentrations from masses, and particles of a galaxy's halo, for a test to compare with Python's.
program options
  use, intrinsic :: iso_c_binding
  use nfwfast
  implicit none
  integer(c_int64_t), parameter :: n = 3, one = 1, zero = 0, ids(n) = [7, 8, 9]
  real(c_double) :: masses(n) = [1d11, 1d12, 1d15], radii(n), c(n), x(3, n), v(3, n)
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
  call nfwfast_equilibrium_free(halo)

  open (newunit=unit, file="results", access="stream")
  write (unit) radii, c, x, v
  close (unit)
end program
