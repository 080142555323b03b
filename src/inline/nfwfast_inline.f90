! NfwFast in one module, for Fortran 2008: the radius in an NFW halo, one value at a time. It has no state.
!
!   r = nfw_quantile(p, c)    the radius that encloses a fraction p of the mass
!   p = nfw_cdf(r, c)         the fraction of the mass within a radius
!
! Both are elemental, and take real64. Radii are in virial radii, and the concentration c is from 1e-30 to 1e30.
! A bad p or c gives NaN. The relative error is at most 4e-15 up to c = 1000, and 1e-13 beyond. The last bits depend on
! the compiler and on its log().
!
! Please cite NfwFast, and Robotham & Howlett 2018, Research Notes of the AAS 2, 55 (arXiv:1805.09550).
!
! MIT License. Copyright (c) 2026 The NfwFast contributors
!
! Permission is hereby granted, free of charge, to any person obtaining a copy of this software and associated
! documentation files (the "Software"), to deal in the Software without restriction, including without limitation the
! rights to use, copy, modify, merge, publish, distribute, sublicense, and/or sell copies of the Software, and to
! permit persons to whom the Software is furnished to do so, subject to the following conditions:
!
! The above copyright notice and this permission notice shall be included in all copies or substantial portions of the
! Software.
!
! THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR IMPLIED, INCLUDING BUT NOT LIMITED TO THE
! WARRANTIES OF MERCHANTABILITY, FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE AUTHORS
! OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR
! OTHERWISE, ARISING FROM, OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE SOFTWARE.
module nfwfast_inline
  use, intrinsic :: iso_fortran_env, only: int64, sp => real32, dp => real64
  implicit none
  private
  public :: nfw_quantile, nfw_cdf, nfw_position, nfw_dispersion, nfw_radius_of_mass

  ! Default reals are computed in double precision too. The result is single if every argument is.
  interface nfw_quantile
    module procedure nfw_quantile, quantile_of_singles, quantile_of_single_c, quantile_of_single_first
  end interface
  interface nfw_cdf
    module procedure nfw_cdf, cdf_of_singles, cdf_of_single_c, cdf_of_single_first
  end interface
  interface nfw_dispersion
    module procedure nfw_dispersion, dispersion_of_singles, dispersion_of_single_c, dispersion_of_single_first
  end interface
  interface nfw_position
    module procedure nfw_position, position_of_singles
  end interface
  interface nfw_radius_of_mass
    module procedure nfw_radius_of_mass, radius_of_mass_of_singles
  end interface

  ! With x = c r, the mass within x is M(x) = log(1 + x) - x/(1 + x). The quantile solves M(x) = p M(c). Its root is
  ! x = s G(s) with s = sqrt(p M(c)), where G is smooth. The fits are at the end of the file.
  integer, parameter :: intervals = 78, intervals_per_unit = 32

  integer(int64), parameter :: bits_of_infinity = shiftl(2047_int64, 52), bits_of_nan = shiftl(4095_int64, 51)
  real(dp), parameter :: last_below_one = nearest(1.0_dp, -1.0_dp)

contains

  ! Procedures are recursive so that -fno-automatic leaves their variables alone. The elemental ones have none.

  ! The radius that encloses a fraction p of the mass. 0 and 1 give exactly 0 and 1.
  pure recursive real(dp) function quantile(p, c) result(radius)
    real(dp), intent(in) :: p, c
    real(dp) :: mass, root, place

    if (.not. (is_fraction(p) .and. is_within(c, 1e-30_dp, 1e30_dp))) then
      radius = transfer(bits_of_nan, radius)
      return
    end if

    mass = reduced_mass(c)
    if (is_within(p, 1e-300_dp, last_below_one)) then
      root = sqrt(p * mass)
      place = root * (min(c, 1.0_dp) * intervals_per_unit)
      if (place < intervals) then
        radius = root / max(c, 1.0_dp) * g(place)
      else
        radius = far_radius(p * mass) / c
      end if
      radius = min(radius, 1.0_dp)
    else if (p > 0.5_dp) then
      radius = 1
    else
      ! In the cusp G is sqrt(2). p is scaled up, so that its product does not underflow.
      radius = scale(sqrt(2 * mass * scale(abs(p), 200)), -100) / max(c, 1.0_dp)
    end if
  end function

  ! The fraction of the mass within a radius: 0 up to r = 0, and 1 from r = 1.
  pure recursive real(dp) function cdf(r, c) result(enclosed)
    real(dp), intent(in) :: r, c
    real(dp) :: extent

    if (magnitude(r) > bits_of_infinity .or. .not. is_within(c, 1e-30_dp, 1e30_dp)) then
      enclosed = transfer(bits_of_nan, enclosed)
    else if (is_within(r, 0.0_dp, last_below_one)) then
      ! min(x, 1)/min(c, 1), which turns a ratio of reduced masses into one of masses.
      extent = min(r * max(c, 1.0_dp), 1.0_dp)
      enclosed = min(extent * (extent * (reduced_mass(c * r) / reduced_mass(c))), 1.0_dp)
    else
      enclosed = merge(0, 1, bits(r) < 0)
    end if
  end function

  ! x, y and z of the point at the radius of p, with cos(theta) = 2u - 1 and phi = 2 pi v. Its direction is right to
  ! 1e-14.
  pure recursive function nfw_position(p, u, v, c) result(xyz)
    real(dp), intent(in) :: p, u, v, c
    real(dp) :: xyz(3), cosine, sine, sin_theta

    if (is_fraction(u) .and. is_fraction(v)) then
      ! The sine and the cosine of (phi - pi)/2, whose range is short enough for one polynomial each.
      cosine = fit_of_angle(1, (v - 0.5_dp)**2)
      sine = (v - 0.5_dp) * fit_of_angle(2, (v - 0.5_dp)**2)
      sin_theta = 2 * sqrt(u * (1 - u))
      xyz = quantile(p, c) &
        * [sin_theta * (sine - cosine) * (sine + cosine), -2 * sin_theta * sine * cosine, 2 * u - 1]
    else
      xyz = transfer(bits_of_nan, sine)
    end if
  end function

  ! The isotropic dispersion of one component of the velocity in the uncut halo, in units of sqrt(G Mvir/rvir), at any r
  ! from 0. It is right to 1e-7. With t = min(x, 1/x), its square is c/M(c) t (A(t) - B(t) log t).
  pure recursive real(dp) function dispersion(r, c) result(sigma)
    real(dp), intent(in) :: r, c
    real(dp) :: x, t, jeans
    integer :: shift, side

    if (.not. (is_size(r) .and. is_within(c, 1e-30_dp, 1e30_dp))) then
      sigma = transfer(bits_of_nan, sigma)
    else if (bits(r) == bits_of_infinity .or. .not. r > 0) then
      sigma = 0
    else
      ! An extreme r is moved towards 1 by a factor of 2**400, so that c r neither overflows nor underflows.
      shift = merge(0, 400, is_within(r, 1e-250_dp, 1e250_dp))
      x = c * r_moved(r, shift)
      t = min(x, 1 / x)
      side = merge(2, 0, x > 1)
      jeans = t * (fit_of_jeans(side + 1, t) + fit_of_jeans(side + 2, t) * (abs(log(x)) + shift * log(2.0_dp)))
      sigma = sqrt(max(c, 1 / c) / reduced_mass(c) * jeans)
      if (shift > 0) sigma = scale(sigma, -shift / 2)
    end if
  end function

  ! The x = r/rs that holds the mass M(x) = m. It is infinite where it would overflow.
  pure elemental real(dp) function nfw_radius_of_mass(m) result(x)
    real(dp), intent(in) :: m

    if (.not. is_size(m)) then
      x = transfer(bits_of_nan, x)
    else if (magnitude(m) > bits(708.78271289338_dp)) then
      x = transfer(bits_of_infinity, x)
    else if (sqrt(abs(m)) * intervals_per_unit < intervals) then
      x = sqrt(abs(m)) * g(sqrt(abs(m)) * intervals_per_unit)
    else
      x = far_radius(m)
    end if
  end function

  pure recursive real(dp) function r_moved(r, shift)
    real(dp), intent(in) :: r
    integer, intent(in) :: shift

    r_moved = r
    if (shift > 0) r_moved = scale(r, merge(shift, -shift, r < 1))
  end function

  ! G at a place in the table, which is s in units of an interval.
  pure recursive real(dp) function g(place)
    real(dp), intent(in) :: place
    g = fit_of_g(int(place), place - 0.5_dp - int(place))
  end function

  ! M(x)/min(x, 1)**2. Below x = 1, M itself would cancel and could underflow.
  pure recursive real(dp) function reduced_mass(x)
    real(dp), intent(in) :: x

    if (x < 1) then
      reduced_mass = fit_of_mass(x / (2 + x))
    else
      reduced_mass = log(1 + x) - x / (1 + x)
    end if
  end function

  ! Eight terms by Estrin's scheme. The largest term is added last.
  pure recursive real(dp) function polynomial(a, t)
    real(dp), intent(in) :: a(0:7), t
    real(dp) :: low, high

    low = a(1) * t + (a(2) + a(3) * t) * t**2
    high = (a(4) + a(5) * t) + (a(6) + a(7) * t) * t**2
    polynomial = a(0) + (low + high * t**4)
  end function

  ! Past the table, x > 1000, and the series of Lambert's W in z = exp(-1 - m) needs few terms.
  pure recursive real(dp) function far_radius(m)
    real(dp), intent(in) :: m
    real(dp) :: inverse_z, z

    inverse_z = exp(1.0_dp) * exp(m)
    z = 1 / inverse_z
    far_radius = inverse_z - (2 + z * (0.5_dp + z * (2.0_dp / 3 + z * 1.125_dp)))
  end function

  ! Arguments are checked by their bits, which -ffast-math leaves alone and which raise no exception.
  pure recursive logical function is_within(number, least, most)
    real(dp), intent(in) :: number, least, most
    is_within = bits(number) >= bits(least) .and. bits(number) <= bits(most)
  end function

  pure recursive logical function is_fraction(number)
    real(dp), intent(in) :: number
    is_fraction = is_within(number, 0.0_dp, 1.0_dp) .or. magnitude(number) == 0
  end function

  ! From 0 to infinity.
  pure recursive logical function is_size(number)
    real(dp), intent(in) :: number
    is_size = (bits(number) >= 0 .and. bits(number) <= bits_of_infinity) .or. magnitude(number) == 0
  end function

  pure recursive integer(int64) function magnitude(number)
    real(dp), intent(in) :: number
    magnitude = ibclr(bits(number), 63)
  end function

  pure recursive integer(int64) function bits(number)
    real(dp), intent(in) :: number
    bits = transfer(number, bits)
  end function

  ! ---- The elemental forms, for each kind of real ----

  pure elemental real(dp) function nfw_quantile(p, c)
    real(dp), intent(in) :: p, c
    nfw_quantile = quantile(p, c)
  end function

  pure elemental real(sp) function quantile_of_singles(p, c)
    real(sp), intent(in) :: p, c
    quantile_of_singles = real(quantile(real(p, dp), real(c, dp)), sp)
  end function

  pure elemental real(dp) function quantile_of_single_c(p, c)
    real(dp), intent(in) :: p
    real(sp), intent(in) :: c
    quantile_of_single_c = quantile(p, real(c, dp))
  end function

  pure elemental real(dp) function quantile_of_single_first(p, c)
    real(sp), intent(in) :: p
    real(dp), intent(in) :: c
    quantile_of_single_first = quantile(real(p, dp), c)
  end function

  pure elemental real(dp) function nfw_cdf(r, c)
    real(dp), intent(in) :: r, c
    nfw_cdf = cdf(r, c)
  end function

  pure elemental real(sp) function cdf_of_singles(r, c)
    real(sp), intent(in) :: r, c
    cdf_of_singles = real(cdf(real(r, dp), real(c, dp)), sp)
  end function

  pure elemental real(dp) function cdf_of_single_c(r, c)
    real(dp), intent(in) :: r
    real(sp), intent(in) :: c
    cdf_of_single_c = cdf(r, real(c, dp))
  end function

  pure elemental real(dp) function cdf_of_single_first(r, c)
    real(sp), intent(in) :: r
    real(dp), intent(in) :: c
    cdf_of_single_first = cdf(real(r, dp), c)
  end function

  pure elemental real(dp) function nfw_dispersion(r, c)
    real(dp), intent(in) :: r, c
    nfw_dispersion = dispersion(r, c)
  end function

  pure elemental real(sp) function dispersion_of_singles(r, c)
    real(sp), intent(in) :: r, c
    dispersion_of_singles = real(dispersion(real(r, dp), real(c, dp)), sp)
  end function

  pure elemental real(dp) function dispersion_of_single_c(r, c)
    real(dp), intent(in) :: r
    real(sp), intent(in) :: c
    dispersion_of_single_c = dispersion(r, real(c, dp))
  end function

  pure elemental real(dp) function dispersion_of_single_first(r, c)
    real(sp), intent(in) :: r
    real(dp), intent(in) :: c
    dispersion_of_single_first = dispersion(real(r, dp), c)
  end function

  pure function position_of_singles(p, u, v, c) result(xyz)
    real(sp), intent(in) :: p, u, v, c
    real(sp) :: xyz(3)
    xyz = real(nfw_position(real(p, dp), real(u, dp), real(v, dp), real(c, dp)), sp)
  end function

  pure elemental real(sp) function radius_of_mass_of_singles(m)
    real(sp), intent(in) :: m
    radius_of_mass_of_singles = real(nfw_radius_of_mass(real(m, dp)), sp)
  end function

  ! ---- The fits, lowest power first. NfwFast's tools/generators/inline_fits.py writes the numbers. ----

  ! M(x)/x**2 for x up to 1, in powers of w = x/(2 + x).
  pure recursive real(dp) function fit_of_mass(w) result(total)
    real(dp), intent(in) :: w
    integer :: k
    real(dp), parameter :: a(*) = [ &
      ! begin mass
      0.5_dp, -1.3333333333333304_dp, 1.6666666666659031_dp, -1.7333333332559184_dp, &
      1.7999999958659516_dp, -1.8285712946430757_dp, 1.8571399980206345_dp, -1.8729734924737473_dp, &
      1.8884375752262563_dp, -1.8954606099304396_dp, 1.888558860183269_dp, -1.8266926863231294_dp, &
      1.6317235716323508_dp, -1.2195567771933808_dp, 0.6488317241383862_dp, -0.17616870659994835_dp &
      ! end mass
      ]

    total = 0
    do k = size(a), 1, -1
      total = total * w + a(k)
    end do
  end function

  ! A(t) and B(t) inside the scale radius, and then outside it.
  pure recursive real(dp) function fit_of_jeans(part, t)
    integer, intent(in) :: part
    real(dp), intent(in) :: t
    real(dp), parameter :: a(12, 4) = reshape([ &
      ! begin Jeans
      -0.8151977994464245_dp, 0.03627106518663172_dp, 0.7264689914412411_dp, 0.1833309519353039_dp, &
      -0.05414273330756044_dp, 0.026283892468140984_dp, -0.015620735502730663_dp, 0.009696729613890398_dp, &
      -0.005446619045861117_dp, 0.0023884822309893244_dp, -0.0006867747426009754_dp, 9.395041279323638e-05_dp, &
      0.5_dp, 1.0_dp, 0.5_dp, -3.1370200914540275e-43_dp, &
      1.5758404058577755e-42_dp, -3.9270367682572764e-42_dp, 3.3140708681281924e-42_dp, 6.464656915418489e-42_dp, &
      -2.0748559261769457e-41_dp, 2.391923058704841e-41_dp, -1.3243204686845737e-41_dp, 2.929647989415084e-42_dp, &
      -0.18750000000968367_dp, 0.3450000027976285_dp, -0.08083346879278382_dp, 0.019322331494318733_dp, &
      -0.00034515291824469967_dp, -0.005844540391842167_dp, 0.007258660034129444_dp, -0.006374902258022753_dp, &
      0.004289692094854594_dp, -0.00207458573781515_dp, 0.0006305276135918125_dp, -8.916269232121907e-05_dp, &
      0.2500000000047561_dp, 0.0999999986264985_dp, -0.04999993362661807_dp, 0.02857015750963316_dp, &
      -0.017844388680308916_dp, 0.011827845326733814_dp, -0.008031519650190541_dp, 0.005249732810529219_dp, &
      -0.002996917253197467_dp, 0.0013180375464794012_dp, -0.0003785179452027371_dp, 5.167205290131223e-05_dp &
      ! end Jeans
      ], [12, 4])

    fit_of_jeans = polynomial(a(:8, part), t) &
      + t**8 * (a(9, part) + t * (a(10, part) + t * (a(11, part) + t * a(12, part))))
  end function

  ! cos(pi a), and then sin(pi a)/a, for a from -1/2 to 1/2, in powers of a**2.
  pure recursive real(dp) function fit_of_angle(part, square)
    integer, intent(in) :: part
    real(dp), intent(in) :: square
    real(dp), parameter :: a(8, 2) = reshape([ &
      ! begin angle
      0.9999999999999981_dp, -4.934802200543686_dp, 4.058712126333295_dp, -1.3352627661817635_dp, &
      0.23533058831317874_dp, -0.025806531975921563_dp, 0.0019278700526981333_dp, -0.0001004164642205389_dp, &
      3.1415926535897927_dp, -5.1677127800497855_dp, 2.5501640398618677_dp, -0.599264528825224_dp, &
      0.08214587881631043_dp, -0.0073703643265304155_dp, 0.0004659870158043378_dp, -2.113362735205297e-05_dp &
      ! end angle
      ], [8, 2])

    fit_of_angle = polynomial(a(:, part), square)
  end function

  ! G(s) on each interval of s, in powers of the distance from its middle, as a fraction of its width.
  pure recursive real(dp) function fit_of_g(interval, t)
    integer, intent(in) :: interval
    real(dp), intent(in) :: t
    real(dp), parameter :: a(8, 0:intervals - 1) = reshape([ &
      ! begin G
      1.4352988794820922_dp, 0.04267990005911746_dp, 0.0010292285548636833_dp, 2.1596075700212674e-05_dp, &
      4.0817800652586787e-07_dp, 7.091083401354414e-09_dp, 1.1473756578952433e-10_dp, 1.7446565317556838e-12_dp, &
      1.4790300195573602_dp, 0.04480481426416178_dp, 0.001096538519074333_dp, 2.3302055560762342e-05_dp, &
      4.454171569129493e-07_dp, 7.817517767645903e-09_dp, 1.2768326871437416e-10_dp, 1.958415432822471e-12_dp, &
      1.52495512776049_dp, 0.047069619005170774_dp, 0.0011691973208576758_dp, 2.5164522918482622e-05_dp, &
      4.864903580908568e-07_dp, 8.626296138552879e-09_dp, 1.4222205263496144e-10_dp, 2.2004278871942608e-12_dp, &
      1.5732196038705324_dp, 0.0494854971774633_dp, 0.001247698274949502_dp, 2.7199670289116686e-05_dp, &
      5.318342450446215e-07_dp, 9.527595835606937e-09_dp, 1.585653530242475e-10_dp, 2.4746874558226257e-12_dp, &
      1.6239805405161365_dp, 0.05206466868210051_dp, 0.001332585998472843_dp, 2.9425542873347333e-05_dp, &
      5.81939655147726e-07_dp, 1.0532950480197667e-08_dp, 1.7695460849262637e-10_dp, 2.7857872055482295e-12_dp, &
      1.6774078133919534_dp, 0.0548204988124905_dp, 0.0014244623082329923_dp, 3.1862269550916846e-05_dp, &
      6.373588813989962e-07_dp, 1.1655443206950474e-08_dp, 1.9766578171607003e-10_dp, 3.1390147675558086e-12_dp, &
      1.7336852859973846_dp, 0.05776761915857213_dp, 0.0015239928565162887_dp, 3.453232491366058e-05_dp, &
      6.987139629851229e-07_dp, 1.2909929099585285e-08_dp, 2.2101459980078189e-10_dp, 3.5404632459705887e-12_dp, &
      1.793012142185865_dp, 0.06092206260300221_dp, 0.0016319146050367164_dp, 3.746082679394032e-05_dp, &
      7.667061706480497e-07_dp, 1.4313291516287399e-08_dp, 2.473626344637907e-10_dp, 3.99716074568847e-12_dp, &
      1.8556043614915552_dp, 0.06430141419708169_dp, 0.00174904425103724_dp, 4.067587442405786e-05_dp, &
      8.421268695779716e-07_dp, 1.5884737755247926e-08_dp, 2.771243635111949e-10_dp, 4.517221793825668e-12_dp, &
      1.9216963541073875_dp, 0.06792497994833602_dp, 0.001876287736112558_dp, 4.4208933150566225e-05_dp, &
      9.258699720472541e-07_dp, 1.7646140432489236e-08_dp, 3.1077538006139467e-10_dp, 5.1100245305004104e-12_dp, &
      1.9915427745570307_dp, 0.07181397583145205_dp, 0.002014650987431306_dp, 4.809527254344718e-05_dp, &
      1.0189462264988159e-06_dp, 1.9622432028697007e-08_dp, 3.4886194552621726e-10_dp, 5.7864182609792374e-12_dp, &
      2.065420535571817_dp, 0.07599173965517458_dp, 0.0021652520631135356_dp, 5.23744658056303e-05_dp, &
      1.122499630193353e-06_dp, 2.184206133969339e-08_dp, 3.9201211741081106e-10_dp, 6.5589668153717114e-12_dp, &
      2.1436310464962336_dp, 0.08048396878618788_dp, 0.0023293348990492658_dp, 5.709095962891035e-05_dp, &
      1.237826299857024e-06_dp, 2.4337522072367966e-08_dp, 4.409487245818127e-10_dp, 7.442234181577188e-12_dp, &
      2.2265027037533813_dp, 0.08531898715440746_dp, 0.0025082848839953864_dp, 6.229472508819025e-05_dp, &
      1.366396190305336e-06_dp, 2.7145965607260997e-08_dp, 4.965045120529223e-10_dp, 8.453120095312184e-12_dp, &
      2.3143936645640646_dp, 0.09052804545117994_dp, 0.0027036465240290212_dp, 6.804200185280966e-05_dp, &
      1.5098781162353794e-06_dp, 3.030991205185646e-08_dp, 5.59639836074096e-10_dp, 9.611254727931185e-12_dp, &
      2.407694939298496_dp, 0.09614565899277508_dp, 0.002917143497150054_dp, 7.43961499636734e-05_dp, &
      1.6701686090434363e-06_dp, 3.387807619633553e-08_dp, 6.314633602211002e-10_dp, 1.0939463356958673e-11_dp, &
      2.5068338426275765_dp, 0.10220998836809878_dp, 0.0031507014449359025_dp, 8.142862572784597e-05_dp, &
      1.8494252307406004e-06_dp, 3.790632792950905e-08_dp, 7.132562864767461e-10_dp, 1.2464313994562493e-11_dp, &
      2.6122778491237373_dp, 0.10876326873560635_dp, 0.0034064739017429404_dp, 8.922010097729378e-05_dp, &
      2.0501050733101353e-06_dp, 4.2458810164911295e-08_dp, 8.065007546380315e-10_dp, 1.4216763456856755e-11_dp, &
      2.724538905246802_dp, 0.115852294496157_dp, 0.0036868718242993974_dp, 9.786174809555607e-05_dp, &
      2.2750092971643472e-06_dp, 4.760924147119569e-08_dp, 9.12913161988986e-10_dp, 1.6232920368340574e-11_dp, &
      2.8441782568631964_dp, 0.12352896706500646_dp, 0.003994597257151477_dp, 0.00010745671691840424_dp, &
      2.5273347102825277e-06_dp, 5.3442435523841166e-08_dp, 1.0344832969292249e-09_dp, 1.855494721588952e-11_dp, &
      2.971811859732638_dp, 0.13185091461954873_dp, 0.004332681754087148_dp, 0.00011812183396071654_dp, &
      2.810733564408047e-06_dp, 6.005607534920847e-08_dp, 1.173520349836118e-09_dp, 2.123212792306909e-11_dp, &
      3.1081164499248364_dp, 0.1408821940359259_dp, 0.0047045302744732585_dp, 0.00012998955952923908_dp, &
      3.1293829514521773e-06_dp, 6.756278730064318e-08_dp, 1.3327070675436084e-09_dp, 2.432213266333848e-11_dp, &
      3.253836362097775_dp, 0.15069408677793963_dp, 0.005113971388888561_dp, 0.00014321024428936254_dp, &
      3.4880654281032263e-06_dp, 7.609256801061887e-08_dp, 1.515163561323611e-09_dp, 2.7892517959010887e-11_dp, &
      3.4097911962102248_dp, 0.16136600230195616_dp, 0.005565314763463571_dp, 0.00015795473393004976_dp, &
      3.892262786895712e-06_dp, 8.579562746937573e-08_dp, 1.7245225705008116e-09_dp, 3.2022507752162235e-11_dp, &
      3.576884447824858_dp, 0.17298650463424914_dp, 0.0060634170504395716_dp, 0.0001744173789132647_dp, &
      4.348265236445516e-06_dp, 9.684572321089103e-08_dp, 1.9650183349486875e-09_dp, 3.680511036543366e-11_dp, &
      3.756113234001618_dp, 0.18565448021264955_dp, 0.006613757497777726_dp, 0.00019281951613993187_dp, &
      4.86329866276416e-06_dp, 1.0944407473015033e-07_dp, 2.2415916520148635e-09_dp, 4.23496374387234e-11_dp, &
      3.9485792662552996_dp, 0.19948046792167692_dp, 0.0072225248081080416_dp, 0.00021341350099724645_dp, &
      5.445673130230947e-06_dp, 1.2382396418197938e-07_dp, 2.5600142018854807e-09_dp, 4.8784704452766556e-11_dp, &
      4.155501244592481_dp, 0.2145881755594853_dp, 0.007896717032762407_dp, 0.00023648738201152684_dp, &
      6.104956360220058e-06_dp, 1.4025614969084284e-07_dp, 2.9270358382632875e-09_dp, 5.6261808847704274e-11_dp, &
      4.3782288727631355_dp, 0.23111621083872402_dp, 0.008644256587057236_dp, 0.00026237032662349013_dp, &
      6.852176615986486e-06_dp, 1.5905524192371936e-07_dp, 3.350559280744283e-09_dp, 6.495960164549703e-11_dp, &
      4.618258725163602_dp, 0.24922005953979065_dp, 0.009474122826689125_dp, 0.00029143892591668294_dp, &
      7.700060246455442e-06_dp, 1.8058722378273347e-07_dp, 3.839847538580887e-09_dp, 7.508899266454293e-11_dp, &
      4.877252231019202_dp, 0.26907434872011504_dp, 0.010396505041996473_dp, 0.00032412452905060076_dp, &
      8.663310125907791e-06_dp, 2.0527832817925363e-07_dp, 4.405770475788235e-09_dp, 8.689925882544323e-11_dp, &
      5.157056082392419_dp, 0.29087543907493646_dp, 0.01142297921876604_dp, 0.0003609217853819424_dp, &
      9.758932403707336e-06_dp, 2.3362553109564145e-07_dp, 5.061098235363273e-09_dp, 1.0068536085986996e-10_dp, &
      5.459725420192309_dp, 0.3148443978073345_dp, 0.012566712495390814_dp, 0.00040239860464786795_dp, &
      1.1006620387519729e-05_dp, 2.662089680335285e-07_dp, 5.820850825437807e-09_dp, 1.1679671739228145e-10_dp, &
      5.787550207867957_dp, 0.34123041189290054_dp, 0.013842699933473805_dp, 0.00044920778415497465_dp, &
      1.2429206072614308e-05_dp, 3.0370664332771536e-07_dp, 6.702715093400871e-09_dp, 1.3564773864480705e-10_dp, &
      6.143085267231054_dp, 0.37031471164942464_dp, 0.01526803903274874_dp, 0.0005021005978983134_dp, &
      1.4053191856682504e-05_dp, 3.469118759173445e-07_dp, 7.727542650178493e-09_dp, 1.5773048711318696e-10_dp, &
      6.529184526501877_dp, 0.4024150863209466_dp, 0.016862248385845442_dp, 0.0005619426974129492_dp, &
      1.5909377414438545e-05_dp, 3.967540147536644e-07_dp, 8.919945147830292e-09_dp, 1.8362991218705407e-10_dp, &
      6.949040119143134_dp, 0.43789108728864784_dp, 0.018647638013268304_dp, 0.0006297327397336585_dp, &
      1.8033599634570975e-05_dp, 4.5432306544147374e-07_dp, 1.0309006772435437e-08_dp, 2.1404220319396535e-10_dp, &
      7.406227075632939_dp, 0.4771500309228668_dp, 0.02064974027922399_dp, 0.0007066242362815446_dp, &
      2.046760704746119e-05_dp, 5.208990010677579e-07_dp, 1.1929138030085258e-08_dp, 2.497969248850576e-10_dp, &
      7.904754471759127_dp, 0.5206539324629744_dp, 0.022897811907066447_dp, 0.0007939512104451367_dp, &
      2.32600944223353e-05_dp, 5.979866895031824e-07_dp, 1.3821100048284397e-08_dp, 2.918837460974705e-10_dp, &
      8.449124039537045_dp, 0.5689275252202445_dp, 0.025425419540280565_dp, 0.0008932583642748575_dp, &
      2.6467928341974236e-05_dp, 6.873575629525624e-07_dp, 1.6033234900005925e-08_dp, 3.414847526116362e-10_dp, &
      9.044397414326404_dp, 0.6225675465210344_dp, 0.02827112359284303_dp, 0.0010063365899460278_dp, &
      3.0157600760905195e-05_dp, 7.910993907764509e-07_dp, 1.8622945144799015e-08_dp, 4.000135570054851e-10_dp, &
      9.696273388757984_dp, 0.6822535039573282_dp, 0.03147927787608412_dp, 0.001135264824187298_dp, &
      3.440695505047083e-05_dp, 9.116758029540935e-07_dp, 2.1658475194535222e-08_dp, 4.691626914629845e-10_dp, &
      10.411176776179568_dp, 0.7487601736671138_dp, 0.03510096576808027_dp, 0.0012824594394646614_dp, &
      3.930723811460954e-05_dp, 1.0519975605200417e-06_dp, 2.522105865168363e-08_dp, 5.509611063127211e-10_dp, &
      11.196360760068423_dp, 0.8229721277052054_dp, 0.03919509761544521_dp, 0.0014507326013588463_dp, &
      4.4965543170897075e-05_dp, 1.2155079950780964e-06_dp, 2.9407509932772924e-08_dp, 6.47844012877652e-10_dp, &
      12.06002492910466_dp, 0.9059006415041511_dp, 0.04382969875871256_dp, 0.0016433613058204994_dp, &
      5.15077211587142e-05_dp, 1.406285559601986e-06_dp, 3.433335589636722e-08_dp, 7.627378231369664e-10_dp, &
      13.011451579785303_dp, 0.9987033966754527_dp, 0.04908342321224408_dp, 0.0018641691532712572_dp, &
      5.908185498422528e-05_dp, 1.6291670688333968e-06_dp, 4.013662461087146e-08_dp, 8.991635746373279e-10_dp, &
      14.061163320894982_dp, 1.1027074710295586_dp, 0.05504733480337348_dp, 0.0021176233316061973_dp, &
      6.78624105847844e-05_dp, 1.8898959864896386e-06_dp, 4.6982434777749374e-08_dp, 1.0613630169474988e-09_dp, &
      15.221105550422823_dp, 1.2194361991972802_dp, 0.06182700572137294_dp, 0.00240894978267747_dp, &
      7.805520288748452e-05_dp, 2.1953010714051745e-06_dp, 5.5068561860013e-08_dp, 1.2544525131843494e-09_dp, &
      16.504858011966537_dp, 1.3506405966401538_dp, 0.06954499223489001_dp, 0.0027442701359669175_dp, &
      8.990334412716369e-05_dp, 2.5535118668475774e-06_dp, 6.463219713810815e-08_dp, 1.4846111237225559e-09_dp, &
      17.927880393968728_dp, 1.4983361708093075_dp, 0.07834375916064147_dp, 0.00313076473241452_dp, &
      0.00010369437788757177_dp, 2.9742189577283944e-06_dp, 7.59581655787905e-08_dp, 1.7593107481117692e-09_dp, &
      19.50779783500737_dp, 1.6648461002016037_dp, 0.08838913893863816_dp, 0.0035768669596750046_dp, &
      0.00011976884613064483_dp, 3.4689886928843496e-06_dp, 8.938892987435814e-08_dp, 2.0875980796004447e-09_dp, &
      21.264733270444896_dp, 1.8528519504757657_dp, 0.09987442841871497_dp, 0.004092495213007582_dp, &
      0.00013853059023353906_dp, 4.051644253224535e-06_dp, 1.0533678419025338e-07_dp, 2.4804404678099053e-09_dp, &
      23.22169483463554_dp, 2.065453323209353_dp, 0.1130252473369943_dp, 0.004689330127400115_dp, &
      0.000160459152954754_dp, 4.738727640028869e-06_dp, 1.24298735683951e-07_dp, 2.951150706586368e-09_dp, &
      25.405028060477477_dp, 2.306238105315167_dp, 0.12810530775278164_dp, 0.005381146350463608_dp, &
      0.00018612472914522407_dp, 5.550060484218917e-06_dp, 1.4687468928907e-07_dp, 3.515909414208781e-09_dp, &
      27.844944445121396_dp, 2.579365315369858_dp, 0.14542327440053832_dp, 0.006184210108892327_dp, &
      0.00021620621244336478_dp, 6.509425690909736e-06_dp, 1.737896973272238e-07_dp, 4.1944082393004085e-09_dp, &
      30.576140138677367_dp, 2.889662939078956_dp, 0.16534093318546442_dp, 0.007117756246458924_dp, &
      0.00025151300754282653_dp, 7.645397026527718e-06_dp, 2.059212174259536e-07_dp, 5.010642844920953e-09_dp, &
      33.63852113659022_dp, 3.2427436244132677_dp, 0.18828293038851646_dp, 0.008204561380863081_dp, &
      0.0002930114283758167_dp, 8.992350069407383e-06_dp, 2.443325490645434e-07_dp, 5.993891795416779e-09_dp, &
      37.078054506956775_dp, 3.6451416854809553_dp, 0.2147484003632402_dp, 0.00947163346705175_dp, &
      0.00034185668854408235_dp, 1.0591695781504451e-05_dp, 2.9031390229113335e-07_dp, 7.179926476023693e-09_dp, &
      40.94776897224157_dp, 4.104475564867882_dp, 0.2453248668430015_dp, 0.010951042523244754_dp, &
      0.0003994317200828233_dp, 1.2493387698454706e-05_dp, 3.4543290621160984e-07_dp, 8.612508496728317e-09_dp, &
      45.308932725744214_dp, 4.629640753895249_dp, 0.2807048852007167_dp, 0.012680922768416836_dp, &
      0.00046739434082229936_dp, 1.4757765855133915e-05_dp, 4.115968080194857e-07_dp, 1.0345245283059288e-08_dp, &
      50.232441861796914_dp, 5.231039202084673_dp, 0.3217059935374859_dp, 0.014706683179803864_dp, &
      0.0005477346425642522_dp, 1.7457815665179028e-05_dp, 4.911291687492524e-07_dp, 1.2443892518032288e-08_dp, &
      55.80045943679938_dp, 5.920852501796786_dp, 0.36929466356173507_dp, 0.0170824718094018_dp, &
      0.0006428449087430897_dp, 2.0681938813181062e-05_dp, 5.868645589102434e-07_dp, 1.4989214766111497e-08_dp, &
      62.10835320287403_dp, 6.713367661691334_dp, 0.4246150931149348_dp, 0.01987294947780666_dp, &
      0.0007556049121871045_dp, 2.4537356753512015e-05_dp, 7.022656328944247e-07_dp, 1.8080544250660113e-08_dp, &
      69.26698977002287_dp, 7.625366145256671_dp, 0.48902386743335535_dp, 0.02315544116481444_dp, &
      0.0008894861174100364_dp, 2.915429684808954e-05_dp, 8.415680628137454e-07_dp, 2.184021399162044e-08_dp, &
      77.40545472800414_dp, 8.67658912467572_dp, 0.5641317439264943_dp, 0.027022549130269545_dp, &
      0.001048679150734703_dp, 3.469114804532276e-05_dp, 1.0099602003368425e-06_dp, 2.6419087412724822e-08_dp, &
      86.6742825527851_dp, 9.89029468038773_dp, 0.6518540955099484_dp, 0.03158533126633501_dp, &
      0.0012382499472859759_dp, 4.1340819240413464e-05_dp, 1.2138060857467509e-06_dp, 3.200346475136212e-08_dp, &
      97.24929749697732_dp, 11.293926080139814_dp, 0.7544718929549952_dp, 0.036977172332498816_dp, &
      0.001464331289226958_dp, 4.9338591519389325e-05_dp, 1.4609226345068211e-06_dp, 3.882372055198766e-08_dp, &
      109.33618781258437_dp, 12.919914443581751_dp, 0.8747055330394844_dp, 0.04335850572365606_dp, &
      0.0017343580811592114_dp, 5.897182849549115e-05_dp, 1.7609246278352685e-06_dp, 4.7165120563830285e-08_dp, &
      123.17596143360515_dp, 14.806644220267398_dp, 1.0158043461673643_dp, 0.05092258073623514_dp, &
      0.0020573567506065064_dp, 7.059200086444974e-05_dp, 2.1256546746422313e-06_dp, 5.738138611039563e-08_dp, &
      139.0514627133929_dp, 16.999616205095105_dp, 1.1816552691776627_dp, 0.05990251677432089_dp, &
      0.002444301720631602_dp, 8.462959718723577e-05_dp, 2.5697198018777556e-06_dp, 6.991172667831988e-08_dp, &
      157.29516827640725_dp, 19.552850565770232_dp, 1.3769149771324425_dp, 0.07057994390541537_dp, &
      0.002908555113170125_dp, 0.00010161263919738087_dp, 3.1111620306553787e-06_dp, 8.530225639916803e-08_dp, &
      178.29852712868336_dp, 22.5305819110775_dp, 1.607170770666834_dp, 0.08329560157330457_dp, &
      0.0034664098773615954_dp, 0.0001221897048502584_dp, 3.772297542487672e-06_dp, 1.0423295928654229e-07_dp, &
      202.5231678896542_dp, 26.009310222848544_dp, 1.8791367616487937_dp, 0.09846235781934494_dp, &
      0.004137761615384775_dp, 0.00014715859639933624_dp, 4.580768265509394e-06_dp, 1.275516870684773e-07_dp, &
      230.51436686240183_dp, 30.08028605410951_dp, 2.20089345064767_dp, 0.11658122475706578_dp, &
      0.004946940777065263_dp, 0.00017750208746063849_dp, 5.570861470545821e-06_dp, 1.563170823080425e-07_dp, &
      262.917257764304_dp, 34.8525264443282_dp, 2.5821807221873936_dp, 0.13826108825049385_dp, &
      0.005923744968210218_dp, 0.00021443255956647017_dp, 6.785167977666727e-06_dp, 1.9185284425367867e-07_dp, &
      300.49637117651787_dp, 40.45648037695651_dp, 3.0347566952974776_dp, 0.16424304833163825_dp, &
      0.007104721318617342_dp, 0.0002594478172601895_dp, 8.276668759843486e-06_dp, 2.3581642925641865e-07_dp, &
      344.15922398231453_dp, 47.048490380886506_dp, 3.5728378804613157_dp, 0.19543049147542862_dp, &
      0.008534761762238425_dp, 0.0003144009798101797_dp, 1.0111364285921288e-05_dp, 2.90286145470779e-07_dp, &
      394.98484230398196_dp, 54.81623140960691_dp, 4.213639865312758_dp, 0.23292629867246437_dp, &
      0.01026909043415578_dp, 0.00038158812375633025_dp, 1.2371592415717768e-05_dp, 3.578717199314339e-07_dp &
      ! end G
      ], [8, intervals])

    fit_of_g = polynomial(a(:, interval), t)
  end function

end module
