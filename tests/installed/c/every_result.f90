! Makes the calls of every_result.c through the module, and so checks its declarations against the header's.
program every_result
  use nfwfast
  implicit none
  integer(c_int64_t), parameter :: n = 301, one = 1, two = 2, three = 3
  real(c_double), target :: p(n), c(n), masses(n), x(3 * n) = 0, v(3 * n) = 0, centres(3, n) = 0
  integer(c_int64_t), target :: ids(n), satellites(n)
  logical(c_bool), target :: centrals(n)
  type(nfwfast_profile) :: halo = nfwfast_profile(10d0, 2d0, 0.01d0, 3d0)
  type(nfwfast_catalogue) :: haloes
  type(nfwfast_profile) :: whole = nfwfast_profile(10d0, 2d0, 0d0, 3d0)
  type(nfwfast_radius_options) :: fast
  type(nfwfast_equilibrium_options) :: galaxy
  type(c_ptr) :: equilibrium, bulge
  integer :: i, unit

  open (newunit=unit, file='results', access='stream', status='new')
  ids = [(i - 1, i=1, n)]
  c = real(ids + 1, c_double)
  masses = 1d12 * c
  call check(nfwfast_uniform(p, n, one, two, three, 0))
  call show(nfwfast_sample(halo, x, n, one, two, three, 0))
  call show(nfwfast_sample_each(c, x, n, one, two, three, 0))
  call show(nfwfast_quantile(halo, p, x, n, 0))
  call show(nfwfast_pdf(halo, p, x, n, 0) + nfwfast_log_pdf(halo, p, v, n, 0))
  call show(nfwfast_cdf_each(c, p, x, n, 0) + nfwfast_log_cdf_each(c, p, v, n, 0))
  call show(nfwfast_lambert_w0(c, x, n, 0) + nfwfast_moments(halo, v(1), v(2)))
  call check(nfwfast_radius_options_init(fast, c_sizeof(fast)))
  fast%method = nfwfast_polynomial
  call show(nfwfast_sample_with(whole, fast, x, n, one, two, three, 0) + nfwfast_quantile_with(whole, fast, p, v, n, 0))
  call show(nfwfast_halo_points(halo, nfwfast_ellipsoid(0.8d0, 0.5d0, [1d0, 2d0, 3d0]), x, n, one, two, three, 0))
  call check(nfwfast_zheng07(nfwfast_zheng07_model(12d0, 0.3d0, 12d0, 13d0, 1d0), &
                             ids, masses, centrals, satellites, n, one, 0))
  haloes = nfwfast_catalogue(n, c_loc(ids), c_loc(centres), c_loc(p), c_loc(c), c_loc(satellites), &
                             centrals=c_loc(centrals), masses=c_loc(masses))
  call show(nfwfast_populate(haloes, nfwfast_population_options(box_size=100d0, kpc_per_unit=1000d0), &
                             x, v, n, one, 500 * one, 0))
  call check(nfwfast_occupy(ids, nfwfast_values_of(p), nfwfast_values_of(c), centrals, satellites, n, one, one, two, 0))
  call show(nfwfast_populate(haloes, nfwfast_population_options(box_size=100d0, kpc_per_unit=1000d0), &
                             x, v, n, one, 500 * one, 0))
  call check(nfwfast_equilibrium_create(1d12, 200d0, 10d0, 0.3d0, equilibrium))
  call show(nfwfast_equilibrium_sample(equilibrium, x, v, n, one, two, three, .false._c_bool, 0))
  call nfwfast_equilibrium_free(equilibrium)
  call check(nfwfast_equilibrium_options_init(galaxy, c_sizeof(galaxy)))
  galaxy%bulge_mass = 5d10
  galaxy%bulge_radius = 2
  galaxy%tidal_radius = 60
  call check(nfwfast_equilibrium_create_with(1d12, 200d0, 10d0, galaxy, equilibrium))
  call check(nfwfast_equilibrium_create_bulge(equilibrium, bulge))
  call show(nfwfast_equilibrium_sample(equilibrium, x, v, n, one, two, three, .false._c_bool, 0))
  call check(nfwfast_equilibrium_density(equilibrium, c, x, n, 0))
  call show(nfwfast_equilibrium_potential(equilibrium, c, v, n, 0))
  call show(nfwfast_equilibrium_sample(bulge, x, v, n, one, two, three, .false._c_bool, 0))
  call show(nfwfast_equilibrium_enclosed_mass(bulge, c, x, n, 0))
  call show(nfwfast_equilibrium_radial_dispersion(bulge, c, x, n, 0))
  if (nfwfast_sample(halo, x, -one, one, two, three, 0) == nfwfast_bad_argument) print '(a)', nfwfast_error()

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status /= nfwfast_ok) error stop nfwfast_error()
  end subroutine

  subroutine show(status)
    integer(c_int), intent(in) :: status
    call check(status)
    write (unit) x, v
  end subroutine
end program
