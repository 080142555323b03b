! Writes what every_result.c does, twice over. Each function then has two calls in one source file, because gfortran 12
! compiles the second call differently from the first for some forms of declaration.
module callbacks
  use, intrinsic :: iso_c_binding
  implicit none

contains

  real(c_double) function uniform_density(radius, context) bind(c)
    real(c_double), value :: radius
    type(c_ptr), value :: context
    uniform_density = merge(1, 0, radius >= 0 .and. .not. c_associated(context))
  end function

  integer(c_int) function density_of_radius(radii, densities, count, context) bind(c)
    integer(c_int64_t), value :: count
    real(c_double) :: radii(count), densities(count)
    type(c_ptr), value :: context
    densities = radii
    density_of_radius = merge(1, 0, c_associated(context))
  end function

  real(c_double) function plummer_potential(radius, context) bind(c)
    real(c_double), value :: radius
    type(c_ptr), value :: context
    real(c_double), volatile :: square
    square = radius * radius
    plummer_potential = merge(0, -1, c_associated(context)) / sqrt(1 + square)
  end function

  integer(c_int) function plummer_potentials(radii, potentials, count, context) bind(c)
    integer(c_int64_t), value :: count
    real(c_double) :: radii(count), potentials(count)
    type(c_ptr), value :: context
    integer(c_int64_t) :: i
    potentials = [(plummer_potential(radii(i), context), i=1, count)]
    plummer_potentials = 0
  end function
end module

program every_result
  use callbacks
  use nfwfast
  implicit none
  integer(c_int64_t), parameter :: n = 301, few = 70, zero = 0, one = 1, two = 2, three = 3
  integer(c_int), parameter :: threads = 2
  logical(c_bool), parameter :: yes = .true., no = .false.
  real(c_double), target :: p(n), c(n), masses(n), x(3 * n), v(3 * n), centres(3, n) = 0
  real(c_double), target :: half = 0.5d0, axis(3) = [1, 2, 3], rows(4) = [1, 2, 4, 8], medians(4)
  real(c_float), pointer, contiguous :: singles(:)
  integer(c_int64_t), target :: ids(n), satellites(n), count = n, method
  integer(c_int), target :: never = 0, faults, fault, i, unit
  logical(c_bool), target :: centrals(n)
  character(128) :: finding
  type(nfwfast_profile) :: whole = nfwfast_profile(10, 2, 0, 3), cut = nfwfast_profile(10, 2, 0.01d0, 3)
  type(nfwfast_profile) :: wide = nfwfast_profile(100, 1, 0, 1)
  type(nfwfast_zheng07_model) :: model = nfwfast_zheng07_model(12, 0.3d0, 12, 13, 1)
  type(nfwfast_vectors) :: positions, velocities
  type(nfwfast_radius_options) :: by
  type(nfwfast_profiles) :: each
  type(nfwfast_profile_options) :: edges
  type(nfwfast_profile_summary) :: summary
  type(nfwfast_table_report) :: of_table
  type(nfwfast_galaxy_options) :: own
  type(nfwfast_equilibrium_report) :: report
  type(c_ptr) :: potential, window
  type(nfwfast_catalogue) :: haloes
  type(nfwfast_population_options) :: fixed
  type(nfwfast_columns) :: columns
  type(nfwfast_mock_options) :: mock
  type(nfwfast_size_options) :: sizes
  type(nfwfast_equilibrium_options) :: with_bulge
  type(nfwfast_component_options) :: components(2)
  type(c_ptr) :: profile, halo, bulge, galaxy

  call c_f_pointer(c_loc(v), singles, [n])
  ids = [(i - 1, i=1, n)]
  p = (ids + 0.5d0) / n
  ! The third and the fourth are 1e-310 and NaN.
  p(2:6) = [0d0, 1d0, transfer(20240225330731_c_int64_t, 0d0), transfer(ishft(4095_c_int64_t, 51), 0d0), -1d0]
  c = real(1 + mod(ids, 50_c_int64_t), c_double)
  masses = 1d14 * (ids + 1) / n
  open (newunit=unit, file='results', access='stream', status='new')
  include 'every_function.inc'
  include 'every_function.inc'
  close (unit)

contains

  subroutine expect(condition)
    logical, intent(in) :: condition
    if (.not. condition) error stop nfwfast_error()
  end subroutine

  subroutine ok(status)
    integer(c_int), intent(in) :: status
    call expect(status == nfwfast_ok)
  end subroutine

  subroutine keep(status)
    integer(c_int), intent(in) :: status
    call ok(status)
    write (unit) x, v
  end subroutine
end program
