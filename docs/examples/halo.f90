! The particles of a halo in equilibrium, as an initial-condition generator would draw them.
!   gfortran $(pkg-config --variable=fortran_module nfwfast) halo.f90 $(pkg-config --libs nfwfast) -o halo
program halo_example
  use nfwfast
  implicit none
  integer(c_int64_t), parameter :: n = 100000, seed = 1, stream = 0, start = 0
  integer(c_int), parameter :: all_cores = 0
  real(c_double), allocatable :: x(:, :), v(:, :)
  type(c_ptr) :: halo

  allocate (x(3, n), v(3, n))
  call check(nfwfast_equilibrium_create(mass=1d12, virial_radius=200d0, concentration=10d0, taper=0.3d0, halo=halo))
  call check(nfwfast_equilibrium_sample(halo, x, v, n, seed, stream, start, mirrored=.false._c_bool, threads=all_cores))
  print '(a, es25.17)', 'particle_mass', nfwfast_equilibrium_total_mass(halo) / n
  print '(a, 3es25.17)', 'last_position', x(:, n)
  print '(a, 3es25.17)', 'last_velocity', v(:, n)
  call nfwfast_equilibrium_free(halo)
  deallocate (x, v)

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status /= nfwfast_ok) error stop nfwfast_error()
  end subroutine
end program
