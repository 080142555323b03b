! Reads pairs of doubles from the file "inputs", and writes each one's quantile and CDF to "results".
program inline
  use, intrinsic :: iso_fortran_env, only: real64
  use nfwfast_inline
  implicit none
  real(real64), allocatable :: pairs(:, :), both(:, :)
  integer :: unit, bytes

  open (newunit=unit, file="inputs", access="stream", action="read")
  inquire (unit, size=bytes)
  allocate (pairs(2, bytes / 16), both(2, bytes / 16))
  read (unit) pairs
  close (unit)

  both(1, :) = nfw_quantile(pairs(1, :), pairs(2, :))
  both(2, :) = nfw_cdf(pairs(1, :), pairs(2, :))
  open (newunit=unit, file="results", access="stream", action="write")
  write (unit) both
  close (unit)
end program
