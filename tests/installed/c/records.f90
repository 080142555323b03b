! Fills an array of real32 and the components of a derived type, for a test to compare with Python's.
program records
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: real32, real64
  use nfwfast
  implicit none
  integer(c_int64_t), parameter :: n = 100, one = 1, zero = 0
  type particle
    integer :: id
    real(real32) :: x(3)
    real(real64) :: vx, vy, vz
  end type
  type(particle), target :: p(n)
  real(real32), target :: xyz(3, n), table(2, n)
  type(nfwfast_vectors) :: positions, velocities
  type(nfwfast_radius_options) :: options
  type(nfwfast_profiles) :: haloes
  real(real64), target :: virial_radius = 200
  real(real32) :: radii(n)
  type(c_ptr) :: halo
  integer :: unit, i

  if (nfwfast_radius_options_init(options, c_sizeof(options)) /= 0) error stop 1
  options%method = NFWFAST_POLYNOMIAL32
  xyz = 0
  positions = nfwfast_vectors_at(xyz(1, 1), xyz(2, 1), xyz(3, 1), 3 * storage_size(xyz) / 8)
  if (nfwfast_halo_points_into(nfwfast_profile(10, 1, 0, 1), radius_options=options, positions=positions, count=n, &
                               seed=one, stream=zero, start=zero, threads=1) /= 0) error stop 2

  p = particle(7, 0, 0, 0, 0)
  positions = nfwfast_vectors_at(p(1)%x(1), p(1)%x(2), p(1)%x(3), storage_size(p) / 8)
  velocities = nfwfast_vectors_at(p(1)%vx, p(1)%vy, p(1)%vz, storage_size(p) / 8)
  positions%origin = [1, 2, 3]
  if (nfwfast_equilibrium_create_with(1d12, 200d0, 10d0, halo=halo) /= 0) error stop 3
  if (nfwfast_equilibrium_sample_into(halo, positions, velocities, n, one, zero, zero, .false._c_bool, 1) /= 0) &
    error stop 4
  call nfwfast_equilibrium_free(halo)
  if (any(p%id /= 7)) error stop 5

  table(2, :) = [(i, i=1, n)]
  if (nfwfast_profiles_init(haloes, c_sizeof(haloes)) /= 0) error stop 6
  haloes%concentration = nfwfast_values_of(table(2, :))
  haloes%virial_radius = nfwfast_values_of(virial_radius)
  options%method = NFWFAST_LAMBERT32
  if (nfwfast_sample_profiles(haloes, options, radii, NFWFAST_FLOAT32, n, one, zero, zero, 1) /= 0) error stop 7

  open (newunit=unit, file="results", access="stream")
  write (unit) xyz, (p(i)%x, i=1, n), (p(i)%vx, p(i)%vy, p(i)%vz, i=1, n), radii
  close (unit)
end program
