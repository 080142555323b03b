! Reads p, u, v, c, r and m from the file "inputs", and writes a position, a dispersion and a radius to "results".
program satellite
  use, intrinsic :: iso_fortran_env, only: real64
  use nfwfast_inline
  implicit none
  real(real64) :: row(6)
  integer :: inputs, results, status

  if (abs(nfw_quantile(0.5, 10.0) / nfw_quantile(0.5d0, 10d0) - 1) > 1e-7) error stop 1
  if (abs(nfw_cdf(0.5d0, 10.0) - nfw_cdf(0.5, 10d0)) > 0 .or. kind(nfw_dispersion(0.5, 10.0)) /= kind(0.0)) error stop 2
  if (abs(norm2(nfw_position(1.0, 0.3, 0.3, 10.0)) - 1) > 1e-6) error stop 3
  if (abs(nfw_radius_of_mass(0.1931472) - 1) > 1e-6) error stop 4

  open (newunit=inputs, file="inputs", access="stream", action="read")
  open (newunit=results, file="results", access="stream", action="write")
  do
    read (inputs, iostat=status) row
    if (status /= 0) exit
    write (results) nfw_position(row(1), row(2), row(3), row(4)), nfw_dispersion(row(5), row(4))
    write (results) nfw_radius_of_mass(row(6))
  end do
end program
