# MIT License. Copyright (c) 2026 The NfwFast contributors
#
# Permission is hereby granted, free of charge, to any person obtaining a copy of this software and associated
# documentation files (the "Software"), to deal in the Software without restriction, including without limitation the
# rights to use, copy, modify, merge, publish, distribute, sublicense, and/or sell copies of the Software, and to
# permit persons to whom the Software is furnished to do so, subject to the following conditions:
#
# The above copyright notice and this permission notice shall be included in all copies or substantial portions of the
# Software.
#
# THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR IMPLIED, INCLUDING BUT NOT LIMITED TO THE
# WARRANTIES OF MERCHANTABILITY, FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE AUTHORS
# OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR
# OTHERWISE, ARISING FROM, OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE SOFTWARE.
"""NfwFast in one file, for NumPy, JAX, PyTorch, numba and the array API standard: a satellite of an NFW halo.

Radii are in virial radii, and the concentration c is from 1e-30 to 1e30. The arguments broadcast, and bad input gives
NaN, with a gradient of NaN. In doubles, a radius's relative error is at most 4e-15 up to c = 1000, and 1e-13 beyond.
The last bits depend on the array library. The file has no state.

Please cite NfwFast, and Robotham & Howlett 2018, Research Notes of the AAS 2, 55 (arXiv:1805.09550).
"""

from __future__ import annotations

import math
import sys
from typing import Any, Callable

import numpy as np

__all__ = ["nfw_quantile", "nfw_cdf", "nfw_position", "nfw_dispersion", "nfw_radius_of_mass", "nfw_quantile_scalar",
           "nfw_position_scalar", "nfw_dispersion_scalar", "nfw_radius_of_mass_scalar"]

# With x = c r, the mass within x is M(x) = log(1 + x) - x/(1 + x). The quantile solves M(x) = p M(c). Its root is
# x = s G(s) with s = sqrt(p M(c)), where G is smooth. The fits are at the end of the file.
_INTERVALS, _INTERVALS_PER_UNIT = 78, 32

# The square of this scales p up, so that its product with a mass does not underflow.
_LIFT = 2.0 ** 30

# The x of a larger mass overflows a double.
_MOST_MASS = 708.78271289338


def nfw_quantile(p: Any, c: Any) -> Any:
    """The radius that encloses a fraction of the mass.

    Parameters
    ----------
    p, c : array_like
        The mass fraction and the concentration.

    Returns
    -------
    array
        The radius in virial radii. 0 and 1 give exactly 0 and 1.

    Examples
    --------
    >>> from nfwfast.inline import nfw_quantile
    >>> print(f"{nfw_quantile(0.5, 10):.4f}")
    0.3606
    """
    # On a few plain numbers, Python's own arithmetic is quicker than NumPy's.
    if type(p) in _PLAIN and type(c) in _PLAIN:
        return np.float64(_quantile_of_floats(p, c))
    if type(p) is np.ndarray and p.size <= 32 and p.ndim == 1 and p.dtype == float:
        if type(c) in _PLAIN:
            return np.array([_quantile_of_floats(one, c) for one in p.tolist()])
        if type(c) is np.ndarray and c.shape == p.shape and c.dtype == float:
            return np.array(list(map(_quantile_of_floats, p.tolist(), c.tolist())))
    return _apply(_quantile, p, c)


def nfw_cdf(r: Any, c: Any) -> Any:
    """The fraction of the mass within a radius.

    Parameters
    ----------
    r, c : array_like
        The radius in virial radii, and the concentration.

    Returns
    -------
    array
        It is 0 up to r = 0, and 1 from r = 1.
    """
    return _apply(_cdf, r, c)


def nfw_position(p: Any, u: Any, v: Any, c: Any) -> Any:
    """A point in the halo, from three uniform numbers.

    Parameters
    ----------
    p, u, v : array_like
        The mass fraction within its radius, (1 + cos theta) / 2, and phi / (2 pi).
    c : array_like
        The concentration.

    Returns
    -------
    array
        In virial radii. A new last axis holds x, y and z.
    """
    return _apply(_position, p, u, v, c, last_axis=(3,))


def nfw_dispersion(r: Any, c: Any) -> Any:
    """The isotropic dispersion of one component of the velocity in the uncut halo, to 1e-7.

    Parameters
    ----------
    r, c : array_like
        Any radius from 0, in virial radii, and the concentration.

    Returns
    -------
    array
        In units of sqrt(G Mvir / rvir).
    """
    return _apply(_dispersion, r, c)


def nfw_radius_of_mass(m: Any) -> Any:
    """Solves log(1 + x) - x / (1 + x) = m.

    Parameters
    ----------
    m : array_like
        The enclosed mass, in units of 4 pi rho_s rs^3.

    Returns
    -------
    array
        x = r / rs. It is infinite where it would overflow.
    """
    return _apply(_radius_of_mass, m)


# ---- On numbers. These call nothing of ours, so numba.njit compiles each as it is. ----
# Their arguments are checked by their bits, which fastmath=True leaves alone.

def nfw_quantile_scalar(p: float, c: float) -> float:
    """`nfw_quantile` for numba.

    Parameters
    ----------
    p, c : float
        The mass fraction and the concentration.

    Returns
    -------
    float
        The radius, in virial radii.
    """
    p, c = float(p), float(c)
    p_bits, c_bits = np.float64(p).view(np.int64), np.float64(c).view(np.int64)
    if not (_LEAST_C <= c_bits <= _MOST_C and (0 <= p_bits <= _ONE or p_bits == _MINUS_ZERO)):
        return math.nan

    if c < 1:
        mass, w = 0.0, c / (2 + c)
        for k in range(len(_FIT_OF_MASS) - 1, -1, -1):
            mass = mass * w + _FIT_OF_MASS[k]
    else:
        mass = math.log(1 + c) - c / (1 + c)
    if not _CUSP <= p_bits < _ONE:
        return 1.0 if p > 0.5 else math.ldexp(math.sqrt(2 * mass * math.ldexp(abs(p), 200)), -100) / max(c, 1.0)

    root = math.sqrt(p * mass)
    place = root * (min(c, 1.0) * _INTERVALS_PER_UNIT)
    interval = int(place)
    if not 0 <= interval < _INTERVALS:
        z = math.exp(-1 - p * mass)
        return min((1 / z - (2 + z * (0.5 + z * (2 / 3 + z * 1.125)))) / c, 1.0)

    a, t = _FIT_OF_G[interval], place - 0.5 - interval
    low = a[1] * t + (a[2] + a[3] * t) * (t * t)
    high = (a[4] + a[5] * t) + (a[6] + a[7] * t) * (t * t)
    return min(float(root / max(c, 1.0) * (a[0] + (low + high * ((t * t) * (t * t))))), 1.0)


def nfw_position_scalar(p: float, u: float, v: float, c: float) -> tuple[float, float, float]:
    """`nfw_position` for numba.

    Parameters
    ----------
    p, u, v, c : float
        Three uniform numbers, and the concentration.

    Returns
    -------
    x, y, z : float
        In virial radii.
    """
    p, u, v, c = float(p), float(u), float(v), float(c)
    for fraction in p, u, v:
        bits, c_bits = np.float64(fraction).view(np.int64), np.float64(c).view(np.int64)
        if not (_LEAST_C <= c_bits <= _MOST_C and (0 <= bits <= _ONE or bits == _MINUS_ZERO)):
            return math.nan, math.nan, math.nan

    if c < 1:
        mass, w = 0.0, c / (2 + c)
        for k in range(len(_FIT_OF_MASS) - 1, -1, -1):
            mass = mass * w + _FIT_OF_MASS[k]
    else:
        mass = math.log(1 + c) - c / (1 + c)
    root = math.sqrt(p * mass) if p > 1e-300 else math.ldexp(math.sqrt(mass * math.ldexp(abs(p), 200)), -100)
    place = root * (min(c, 1.0) * _INTERVALS_PER_UNIT)
    if place < _INTERVALS:
        g, t = 0.0, place - 0.5 - int(place)
        for k in range(7, -1, -1):
            g = g * t + _FIT_OF_G[int(place), k]
        radius = float(root / max(c, 1.0) * g)
    else:
        z = math.exp(-1 - p * mass)
        radius = (1 / z - (2 + z * (0.5 + z * (2 / 3 + z * 1.125)))) / c
    radius = min(radius, 1.0) if p < 1 else 1.0
    across, phi = radius * 2 * math.sqrt(u * (1 - u)), 2 * math.pi * v
    return across * math.cos(phi), across * math.sin(phi), radius * (2 * u - 1)


def nfw_dispersion_scalar(r: float, c: float) -> float:
    """`nfw_dispersion` for numba.

    Parameters
    ----------
    r, c : float
        The radius in virial radii, and the concentration.

    Returns
    -------
    float
        In units of sqrt(G Mvir / rvir).
    """
    r, c = float(r), float(c)
    r_bits, c_bits = np.float64(r).view(np.int64), np.float64(c).view(np.int64)
    if not (_LEAST_C <= c_bits <= _MOST_C and (0 <= r_bits <= _INFINITY or r_bits == _MINUS_ZERO)):
        return math.nan
    if not 0 < r_bits < _INFINITY:
        return 0.0

    if c < 1:
        mass, w = 0.0, c / (2 + c)
        for k in range(len(_FIT_OF_MASS) - 1, -1, -1):
            mass = mass * w + _FIT_OF_MASS[k]
    else:
        mass = math.log(1 + c) - c / (1 + c)

    # An extreme r is moved towards 1 by a factor of 2^400, so that c r neither overflows nor underflows.
    shift = 0 if 1e-250 < r < 1e250 else 400
    x = c * (math.ldexp(r, shift if r < 1 else -shift) if shift else r)
    t, side, a, b = min(x, 1 / x), int(x > 1), 0.0, 0.0
    for k in range(11, -1, -1):
        a, b = a * t + _FITS_OF_JEANS[side, 0, k], b * t + _FITS_OF_JEANS[side, 1, k]
    sigma = math.sqrt(max(c, 1 / c) / mass * t * (a + b * (abs(math.log(x)) + shift * math.log(2.0))))
    return math.ldexp(sigma, -200) if shift else sigma


def nfw_radius_of_mass_scalar(m: float) -> float:
    """`nfw_radius_of_mass` for numba.

    Parameters
    ----------
    m : float
        The enclosed mass, in units of 4 pi rho_s rs^3.

    Returns
    -------
    float
        x = r / rs.
    """
    bits = np.float64(m).view(np.int64)
    if not (0 <= bits <= _INFINITY or bits == _MINUS_ZERO):
        return math.nan
    if bits == _INFINITY or m > _MOST_MASS:
        return math.inf

    root = math.sqrt(abs(m))
    place = root * _INTERVALS_PER_UNIT
    if place >= _INTERVALS:
        inverse_z = math.e * math.exp(m)
        return inverse_z - (2 + (0.5 + (2 / 3 + 1.125 / inverse_z) / inverse_z) / inverse_z)
    g, t = 0.0, place - 0.5 - int(place)
    for k in range(7, -1, -1):
        g = g * t + _FIT_OF_G[int(place), k]
    return float(root * g)


def _quantile_of_floats(p: float, c: float) -> float:
    """The usual case without NumPy, whose numbers are slow outside numba."""
    if not (1e-300 < p < 1 and 1 <= c <= 1000):
        return nfw_quantile_scalar(p, c)
    root = math.sqrt(p * (math.log(1 + c) - c / (1 + c)))
    place = root * _INTERVALS_PER_UNIT
    a, t = _ROWS_OF_G[int(place)], place % 1 - 0.5
    g: float = a[0] + t * (a[1] + t * (a[2] + t * (a[3] + t * (a[4] + t * (a[5] + t * (a[6] + t * a[7]))))))
    radius = root / c * g
    return radius if radius < 1 else 1.0


# ---- On arrays. Both sides of each `where` get harmless inputs, or a gradient would be NaN. ----

def _quantile(xp: Any, p: Any, c: Any) -> Any:
    if xp is np and 1e-300 < p.min() and p.max() < 1 and 1 <= c.min() and c.max() <= 1000:
        # The usual case needs no guard, and NumPy may branch on values.
        root = np.sqrt(p * (np.log(1 + c) - c / (1 + c)))
        return np.minimum(root / c * _g(np, root * _INTERVALS_PER_UNIT), 1)
    return _nan_unless(xp, _is_fraction(p) & _is_halo(c), _radius(xp, p, c), p, c)


def _radius(xp: Any, p: Any, c: Any) -> Any:
    """The quantile, which is some finite number for bad input."""
    is_inside = (p > 0) & (p <= 1)
    p, c = _where(xp, is_inside, p, 0.5), _where(xp, _is_halo(c), c, 1)
    mass = _reduced_mass(xp, c)
    root = xp.sqrt(p * _LIFT ** 2 * mass) / _LIFT
    radius = _x_of(xp, root, p * mass, unit=_where(xp, c < 1, c, 1)) / _where(xp, c >= 1, c, 1)
    return _where(xp, is_inside, _at_most_one(xp, radius, is_one=p == 1), 0)


def _x_of(xp: Any, root: Any, mass: Any, unit: Any) -> Any:
    """x/unit, where the mass within x is (unit root)^2. `mass` is root^2, and is used only where the unit is 1."""
    place = root * (unit * _INTERVALS_PER_UNIT)
    is_near = place < _INTERVALS
    near = root * _g(xp, _where(xp, is_near, place, 0))

    # Past the table, x > 1000, and the series of Lambert's W in z = exp(-1 - m) needs few terms.
    inverse_z = math.e * xp.exp(mass)
    return xp.where(is_near, near, inverse_z - _polynomial((2, 0.5, 2 / 3, 1.125), xp.exp(-1 - mass)))


def _cdf(xp: Any, given_r: Any, given_c: Any) -> Any:
    is_inside = (given_r > 0) & (given_r <= 1)
    r, c = _where(xp, is_inside, given_r, 0.5), _where(xp, _is_halo(given_c), given_c, 1)
    x = c * r
    size = xp.where(c < 1, r, _where(xp, x < 1, x, 1))  # min(x, 1)/min(c, 1)
    fraction = _at_most_one(xp, size * (size * (_reduced_mass(xp, x) / _reduced_mass(xp, c))), is_one=r == 1)
    fraction = xp.where(is_inside, fraction, _where(xp, given_r > 1, xp.ones_like(r), 0))
    return _nan_unless(xp, ~xp.isnan(given_r) & _is_halo(given_c), fraction, given_r, given_c)


def _position(xp: Any, p: Any, u: Any, v: Any, c: Any) -> Any:
    is_off_axis = (u > 0) & (u < 1)
    radius = _quantile(np, p, c) if xp is np else _radius(xp, p, c)
    height, phi = _where(xp, is_off_axis, u, 0.5), 2 * math.pi * _where(xp, _is_fraction(v), v, 0)
    across = radius * _where(xp, is_off_axis, 2 * xp.sqrt(height * (1 - height)), 0)
    axes = across * xp.cos(phi), across * xp.sin(phi), radius * (2 * _where(xp, _is_fraction(u), u, 0) - 1)
    is_valid = _is_fraction(p) & _is_fraction(u) & _is_fraction(v) & _is_halo(c)
    return xp.stack([_nan_unless(xp, is_valid, axis, p, u, v, c) for axis in axes], axis=-1)


def _dispersion(xp: Any, given_r: Any, given_c: Any) -> Any:
    """With t = min(x, 1/x), its square is c/M(c) t (A(t) - B(t) log t). The root of x cannot overflow."""
    is_inside = (given_r > 0) & (given_r < math.inf)
    r, c = _where(xp, is_inside, given_r, 1), _where(xp, _is_halo(given_c), given_c, 1)
    root_of_x = xp.sqrt(c) * xp.sqrt(r)
    is_inner = root_of_x < 1
    root_of_t = xp.where(is_inner, root_of_x, 1 / _where(xp, ~is_inner, root_of_x, 1))
    t, log_t = root_of_t * root_of_t, 2 * xp.log(root_of_t)
    inner, outer = (_polynomial(a, t) - _polynomial(b, t) * log_t for a, b in _FITS_OF_JEANS.tolist())
    unit = xp.where(c < 1, 1 / xp.sqrt(c), xp.sqrt(c)) / xp.sqrt(_reduced_mass(xp, c))
    sigma = _where(xp, is_inside, unit * root_of_t * xp.sqrt(xp.where(is_inner, inner, outer)), 0)
    return _nan_unless(xp, (given_r >= 0) & _is_halo(given_c), sigma, given_r, given_c)


def _radius_of_mass(xp: Any, given: Any) -> Any:
    most = _MOST_MASS if xp.finfo(given.dtype).bits == 64 else 87.72
    is_inside = (given > 0) & (given <= most)
    mass = _where(xp, is_inside, given, 1)
    x = _where(xp, is_inside, _x_of(xp, xp.sqrt(mass), mass, unit=1), 0)
    return _nan_unless(xp, given >= 0, _where(xp, ~(given > most), x, math.inf), given)


def _reduced_mass(xp: Any, x: Any) -> Any:
    """M(x)/min(x, 1)^2. Below x = 1, M itself would cancel and could underflow."""
    return xp.where(x < 1, _polynomial(_FIT_OF_MASS, x / (2 + x)), xp.log(1 + x) - x / (1 + x))


def _g(xp: Any, place: Any) -> Any:
    interval = xp.floor(place)
    if xp is np:
        terms: Any = list(_COLUMNS_OF_G.take(interval.astype(np.intp), axis=1))
    elif xp.__name__ == "torch":
        terms = xp.nn.functional.embedding(interval.long(), _like(xp, _FIT_OF_G, place)).unbind(-1)
    else:
        rows = xp.reshape(xp.astype(interval, xp.int32), (-1,))
        terms = [xp.reshape(xp.take(_like(xp, column, place), rows), place.shape) for column in _COLUMNS_OF_G]
    return _polynomial(terms, place - 0.5 - interval)


def _polynomial(terms: Any, t: Any) -> Any:
    total = terms[-1]
    for term in terms[-2::-1]:
        total = total * t + term
    return total


def _is_fraction(value: Any) -> Any:
    return (value >= 0) & (value <= 1)


def _is_halo(c: Any) -> Any:
    return (c >= 1e-30) & (c <= 1e30)


def _at_most_one(xp: Any, result: Any, is_one: Any) -> Any:
    """Rounding may miss 1. Unlike a minimum, taking off the excess in whole units of 2^-53 keeps the gradient."""
    return result - _where(xp, is_one | (result > 1), xp.floor((result - 1) * 2.0 ** 53) / 2.0 ** 53, 0)


def _nan_unless(xp: Any, is_valid: Any, result: Any, *arguments: Any) -> Any:
    """Bad input gets NaN, and so does its gradient. Valid input makes no NaN on the way, as jax_debug_nans needs."""
    if xp is np:
        return np.where(is_valid, result, math.nan)
    zero_or_nan = xp.sqrt(xp.where(is_valid, _like(xp, 0, result), _like(xp, -1, result)))
    return result + zero_or_nan * sum(_where(xp, ~is_valid, argument, 0) for argument in arguments)


def _where(xp: Any, condition: Any, array: Any, otherwise: float) -> Any:
    return xp.where(condition, array, otherwise if xp is np else _like(xp, otherwise, array))


def _like(xp: Any, values: Any, array: Any) -> Any:
    if xp.__name__.startswith("jax"):
        return xp.asarray(values, dtype=array.dtype)
    convert = xp.as_tensor if xp.__name__ == "torch" else xp.asarray
    return convert(values, dtype=array.dtype, device=array.device)


def _library_of(argument: Any) -> Any:
    torch = sys.modules.get("torch")
    if torch is not None and isinstance(argument, torch.Tensor):
        return torch
    return argument.__array_namespace__() if hasattr(argument, "__array_namespace__") else np


def _bits_of(argument: Any) -> int:
    """The size of an array's floats. It is 0 for integers and for plain numbers, which take the others' type."""
    if str(getattr(argument, "unit", None) or getattr(argument, "units", "")) not in ("", "dimensionless"):
        raise TypeError("the arguments must be pure numbers; divide a radius by the virial radius, in one unit")
    dtype = getattr(argument, "dtype", None)
    kind = dtype.type.__name__ if isinstance(dtype, np.dtype) else str(dtype or type(argument))
    if "complex" in kind or getattr(dtype, "kind", "") == "c":
        raise TypeError("the arguments must be real numbers")
    is_float = dtype is not None and ("float" in kind or getattr(dtype, "kind", "") == "f")
    if not is_float or getattr(getattr(argument, "aval", None), "weak_type", False):
        return 0
    return int(8 * dtype.itemsize if isinstance(dtype, np.dtype) else _library_of(argument).finfo(dtype).bits)


def _as_doubles(argument: Any) -> Any:
    """A masked value counts as NaN."""
    if type(argument) in _PLAIN or type(argument) is np.ndarray:
        return np.asarray(argument, float)
    masked: Any = np.ma  # NumPy 1 has no annotations for it
    return masked.filled(masked.asarray(argument, float), np.nan)


def _is_cpu_scalar(argument: Any) -> bool:
    return bool(_library_of(argument).__name__ == "torch" and argument.ndim == 0 and argument.device.type == "cpu")


def _apply(formula: Callable[..., Any], *arguments: Any, last_axis: tuple[int, ...] = ()) -> Any:
    """The result is in single precision if all the arrays of floats among the arguments are, or narrower."""
    bits = [_bits_of(argument) for argument in arguments]
    is_single = 0 < max(bits) <= 32

    # PyTorch lets a scalar on the CPU join tensors on any device, so those choose the device.
    for model in sorted(arguments, key=_is_cpu_scalar):
        if (xp := _library_of(model)) is np:
            continue
        values = [one if _library_of(one) is xp else _as_doubles(one) for one in arguments]
        if xp.__name__ != "torch":
            model = xp.astype(model, xp.float32 if is_single else xp.asarray(0.0).dtype)
            return formula(xp, *(_like(xp, value, model) for value in values))

        # Tensors keep their own type, and halves are computed as singles.
        tensors = [(size, one.dtype) for size, one in zip(bits, arguments) if size and _library_of(one) is xp]
        dtype = max(tensors, key=lambda tensor: tensor[0], default=(0, xp.get_default_dtype()))[1]
        model = model.to(xp.promote_types(dtype, xp.float32))
        return formula(xp, *(_like(xp, value, model) for value in values)).to(dtype)

    # NumPy works in doubles, on blocks that stay in the cache.
    doubles = [_as_doubles(argument) for argument in arguments]
    shape, block = np.broadcast(*doubles).shape, 4096
    columns = [one.reshape(1) if one.size == 1 else np.broadcast_to(one, shape).reshape(-1) for one in doubles]
    result = np.empty((math.prod(shape), *last_axis), np.float32 if is_single else float)
    with np.errstate(under="ignore", over="ignore"):
        for start in range(0, len(result), block):
            rows = slice(start, start + block)
            result[rows] = formula(np, *(column if column.size == 1 else column[rows] for column in columns))
    return result.reshape(shape + last_axis)[()]


_PLAIN = float, int, np.float64
_LEAST_C, _MOST_C, _CUSP, _ONE, _MINUS_ZERO, _INFINITY = (
    np.array([1e-30, 1e30, 1e-300, 1.0, -0.0, math.inf]).view(np.int64).tolist())

# ---- The fits, lowest power first. NfwFast's tools/generators/inline_fits.py writes the numbers. ----

# M(x)/x^2 for x up to 1, in powers of w = x/(2 + x).
_FIT_OF_MASS = (
    # begin mass
    0.5, -1.3333333333333304, 1.6666666666659031, -1.7333333332559184,
    1.7999999958659516, -1.8285712946430757, 1.8571399980206345, -1.8729734924737473,
    1.8884375752262563, -1.8954606099304396, 1.888558860183269, -1.8266926863231294,
    1.6317235716323508, -1.2195567771933808, 0.6488317241383862, -0.17616870659994835,
    # end mass
)

# A(t) and B(t) inside the scale radius, and then outside it.
_FITS_OF_JEANS = np.array([
    # begin Jeans
    -0.8151977994464245, 0.03627106518663172, 0.7264689914412411, 0.1833309519353039,
    -0.05414273330756044, 0.026283892468140984, -0.015620735502730663, 0.009696729613890398,
    -0.005446619045861117, 0.0023884822309893244, -0.0006867747426009754, 9.395041279323638e-05,
    0.5, 1.0, 0.5, -3.1370200914540275e-43,
    1.5758404058577755e-42, -3.9270367682572764e-42, 3.3140708681281924e-42, 6.464656915418489e-42,
    -2.0748559261769457e-41, 2.391923058704841e-41, -1.3243204686845737e-41, 2.929647989415084e-42,
    -0.18750000000968367, 0.3450000027976285, -0.08083346879278382, 0.019322331494318733,
    -0.00034515291824469967, -0.005844540391842167, 0.007258660034129444, -0.006374902258022753,
    0.004289692094854594, -0.00207458573781515, 0.0006305276135918125, -8.916269232121907e-05,
    0.2500000000047561, 0.0999999986264985, -0.04999993362661807, 0.02857015750963316,
    -0.017844388680308916, 0.011827845326733814, -0.008031519650190541, 0.005249732810529219,
    -0.002996917253197467, 0.0013180375464794012, -0.0003785179452027371, 5.167205290131223e-05,
    # end Jeans
]).reshape(2, 2, 12)

# G(s) on each interval of s, in powers of the distance from its middle, as a fraction of its width.
_FIT_OF_G = np.array([
    # begin G
    1.4352988794820922, 0.04267990005911746, 0.0010292285548636833, 2.1596075700212674e-05,
    4.0817800652586787e-07, 7.091083401354414e-09, 1.1473756578952433e-10, 1.7446565317556838e-12,
    1.4790300195573602, 0.04480481426416178, 0.001096538519074333, 2.3302055560762342e-05,
    4.454171569129493e-07, 7.817517767645903e-09, 1.2768326871437416e-10, 1.958415432822471e-12,
    1.52495512776049, 0.047069619005170774, 0.0011691973208576758, 2.5164522918482622e-05,
    4.864903580908568e-07, 8.626296138552879e-09, 1.4222205263496144e-10, 2.2004278871942608e-12,
    1.5732196038705324, 0.0494854971774633, 0.001247698274949502, 2.7199670289116686e-05,
    5.318342450446215e-07, 9.527595835606937e-09, 1.585653530242475e-10, 2.4746874558226257e-12,
    1.6239805405161365, 0.05206466868210051, 0.001332585998472843, 2.9425542873347333e-05,
    5.81939655147726e-07, 1.0532950480197667e-08, 1.7695460849262637e-10, 2.7857872055482295e-12,
    1.6774078133919534, 0.0548204988124905, 0.0014244623082329923, 3.1862269550916846e-05,
    6.373588813989962e-07, 1.1655443206950474e-08, 1.9766578171607003e-10, 3.1390147675558086e-12,
    1.7336852859973846, 0.05776761915857213, 0.0015239928565162887, 3.453232491366058e-05,
    6.987139629851229e-07, 1.2909929099585285e-08, 2.2101459980078189e-10, 3.5404632459705887e-12,
    1.793012142185865, 0.06092206260300221, 0.0016319146050367164, 3.746082679394032e-05,
    7.667061706480497e-07, 1.4313291516287399e-08, 2.473626344637907e-10, 3.99716074568847e-12,
    1.8556043614915552, 0.06430141419708169, 0.00174904425103724, 4.067587442405786e-05,
    8.421268695779716e-07, 1.5884737755247926e-08, 2.771243635111949e-10, 4.517221793825668e-12,
    1.9216963541073875, 0.06792497994833602, 0.001876287736112558, 4.4208933150566225e-05,
    9.258699720472541e-07, 1.7646140432489236e-08, 3.1077538006139467e-10, 5.1100245305004104e-12,
    1.9915427745570307, 0.07181397583145205, 0.002014650987431306, 4.809527254344718e-05,
    1.0189462264988159e-06, 1.9622432028697007e-08, 3.4886194552621726e-10, 5.7864182609792374e-12,
    2.065420535571817, 0.07599173965517458, 0.0021652520631135356, 5.23744658056303e-05,
    1.122499630193353e-06, 2.184206133969339e-08, 3.9201211741081106e-10, 6.5589668153717114e-12,
    2.1436310464962336, 0.08048396878618788, 0.0023293348990492658, 5.709095962891035e-05,
    1.237826299857024e-06, 2.4337522072367966e-08, 4.409487245818127e-10, 7.442234181577188e-12,
    2.2265027037533813, 0.08531898715440746, 0.0025082848839953864, 6.229472508819025e-05,
    1.366396190305336e-06, 2.7145965607260997e-08, 4.965045120529223e-10, 8.453120095312184e-12,
    2.3143936645640646, 0.09052804545117994, 0.0027036465240290212, 6.804200185280966e-05,
    1.5098781162353794e-06, 3.030991205185646e-08, 5.59639836074096e-10, 9.611254727931185e-12,
    2.407694939298496, 0.09614565899277508, 0.002917143497150054, 7.43961499636734e-05,
    1.6701686090434363e-06, 3.387807619633553e-08, 6.314633602211002e-10, 1.0939463356958673e-11,
    2.5068338426275765, 0.10220998836809878, 0.0031507014449359025, 8.142862572784597e-05,
    1.8494252307406004e-06, 3.790632792950905e-08, 7.132562864767461e-10, 1.2464313994562493e-11,
    2.6122778491237373, 0.10876326873560635, 0.0034064739017429404, 8.922010097729378e-05,
    2.0501050733101353e-06, 4.2458810164911295e-08, 8.065007546380315e-10, 1.4216763456856755e-11,
    2.724538905246802, 0.115852294496157, 0.0036868718242993974, 9.786174809555607e-05,
    2.2750092971643472e-06, 4.760924147119569e-08, 9.12913161988986e-10, 1.6232920368340574e-11,
    2.8441782568631964, 0.12352896706500646, 0.003994597257151477, 0.00010745671691840424,
    2.5273347102825277e-06, 5.3442435523841166e-08, 1.0344832969292249e-09, 1.855494721588952e-11,
    2.971811859732638, 0.13185091461954873, 0.004332681754087148, 0.00011812183396071654,
    2.810733564408047e-06, 6.005607534920847e-08, 1.173520349836118e-09, 2.123212792306909e-11,
    3.1081164499248364, 0.1408821940359259, 0.0047045302744732585, 0.00012998955952923908,
    3.1293829514521773e-06, 6.756278730064318e-08, 1.3327070675436084e-09, 2.432213266333848e-11,
    3.253836362097775, 0.15069408677793963, 0.005113971388888561, 0.00014321024428936254,
    3.4880654281032263e-06, 7.609256801061887e-08, 1.515163561323611e-09, 2.7892517959010887e-11,
    3.4097911962102248, 0.16136600230195616, 0.005565314763463571, 0.00015795473393004976,
    3.892262786895712e-06, 8.579562746937573e-08, 1.7245225705008116e-09, 3.2022507752162235e-11,
    3.576884447824858, 0.17298650463424914, 0.0060634170504395716, 0.0001744173789132647,
    4.348265236445516e-06, 9.684572321089103e-08, 1.9650183349486875e-09, 3.680511036543366e-11,
    3.756113234001618, 0.18565448021264955, 0.006613757497777726, 0.00019281951613993187,
    4.86329866276416e-06, 1.0944407473015033e-07, 2.2415916520148635e-09, 4.23496374387234e-11,
    3.9485792662552996, 0.19948046792167692, 0.0072225248081080416, 0.00021341350099724645,
    5.445673130230947e-06, 1.2382396418197938e-07, 2.5600142018854807e-09, 4.8784704452766556e-11,
    4.155501244592481, 0.2145881755594853, 0.007896717032762407, 0.00023648738201152684,
    6.104956360220058e-06, 1.4025614969084284e-07, 2.9270358382632875e-09, 5.6261808847704274e-11,
    4.3782288727631355, 0.23111621083872402, 0.008644256587057236, 0.00026237032662349013,
    6.852176615986486e-06, 1.5905524192371936e-07, 3.350559280744283e-09, 6.495960164549703e-11,
    4.618258725163602, 0.24922005953979065, 0.009474122826689125, 0.00029143892591668294,
    7.700060246455442e-06, 1.8058722378273347e-07, 3.839847538580887e-09, 7.508899266454293e-11,
    4.877252231019202, 0.26907434872011504, 0.010396505041996473, 0.00032412452905060076,
    8.663310125907791e-06, 2.0527832817925363e-07, 4.405770475788235e-09, 8.689925882544323e-11,
    5.157056082392419, 0.29087543907493646, 0.01142297921876604, 0.0003609217853819424,
    9.758932403707336e-06, 2.3362553109564145e-07, 5.061098235363273e-09, 1.0068536085986996e-10,
    5.459725420192309, 0.3148443978073345, 0.012566712495390814, 0.00040239860464786795,
    1.1006620387519729e-05, 2.662089680335285e-07, 5.820850825437807e-09, 1.1679671739228145e-10,
    5.787550207867957, 0.34123041189290054, 0.013842699933473805, 0.00044920778415497465,
    1.2429206072614308e-05, 3.0370664332771536e-07, 6.702715093400871e-09, 1.3564773864480705e-10,
    6.143085267231054, 0.37031471164942464, 0.01526803903274874, 0.0005021005978983134,
    1.4053191856682504e-05, 3.469118759173445e-07, 7.727542650178493e-09, 1.5773048711318696e-10,
    6.529184526501877, 0.4024150863209466, 0.016862248385845442, 0.0005619426974129492,
    1.5909377414438545e-05, 3.967540147536644e-07, 8.919945147830292e-09, 1.8362991218705407e-10,
    6.949040119143134, 0.43789108728864784, 0.018647638013268304, 0.0006297327397336585,
    1.8033599634570975e-05, 4.5432306544147374e-07, 1.0309006772435437e-08, 2.1404220319396535e-10,
    7.406227075632939, 0.4771500309228668, 0.02064974027922399, 0.0007066242362815446,
    2.046760704746119e-05, 5.208990010677579e-07, 1.1929138030085258e-08, 2.497969248850576e-10,
    7.904754471759127, 0.5206539324629744, 0.022897811907066447, 0.0007939512104451367,
    2.32600944223353e-05, 5.979866895031824e-07, 1.3821100048284397e-08, 2.918837460974705e-10,
    8.449124039537045, 0.5689275252202445, 0.025425419540280565, 0.0008932583642748575,
    2.6467928341974236e-05, 6.873575629525624e-07, 1.6033234900005925e-08, 3.414847526116362e-10,
    9.044397414326404, 0.6225675465210344, 0.02827112359284303, 0.0010063365899460278,
    3.0157600760905195e-05, 7.910993907764509e-07, 1.8622945144799015e-08, 4.000135570054851e-10,
    9.696273388757984, 0.6822535039573282, 0.03147927787608412, 0.001135264824187298,
    3.440695505047083e-05, 9.116758029540935e-07, 2.1658475194535222e-08, 4.691626914629845e-10,
    10.411176776179568, 0.7487601736671138, 0.03510096576808027, 0.0012824594394646614,
    3.930723811460954e-05, 1.0519975605200417e-06, 2.522105865168363e-08, 5.509611063127211e-10,
    11.196360760068423, 0.8229721277052054, 0.03919509761544521, 0.0014507326013588463,
    4.4965543170897075e-05, 1.2155079950780964e-06, 2.9407509932772924e-08, 6.47844012877652e-10,
    12.06002492910466, 0.9059006415041511, 0.04382969875871256, 0.0016433613058204994,
    5.15077211587142e-05, 1.406285559601986e-06, 3.433335589636722e-08, 7.627378231369664e-10,
    13.011451579785303, 0.9987033966754527, 0.04908342321224408, 0.0018641691532712572,
    5.908185498422528e-05, 1.6291670688333968e-06, 4.013662461087146e-08, 8.991635746373279e-10,
    14.061163320894982, 1.1027074710295586, 0.05504733480337348, 0.0021176233316061973,
    6.78624105847844e-05, 1.8898959864896386e-06, 4.6982434777749374e-08, 1.0613630169474988e-09,
    15.221105550422823, 1.2194361991972802, 0.06182700572137294, 0.00240894978267747,
    7.805520288748452e-05, 2.1953010714051745e-06, 5.5068561860013e-08, 1.2544525131843494e-09,
    16.504858011966537, 1.3506405966401538, 0.06954499223489001, 0.0027442701359669175,
    8.990334412716369e-05, 2.5535118668475774e-06, 6.463219713810815e-08, 1.4846111237225559e-09,
    17.927880393968728, 1.4983361708093075, 0.07834375916064147, 0.00313076473241452,
    0.00010369437788757177, 2.9742189577283944e-06, 7.59581655787905e-08, 1.7593107481117692e-09,
    19.50779783500737, 1.6648461002016037, 0.08838913893863816, 0.0035768669596750046,
    0.00011976884613064483, 3.4689886928843496e-06, 8.938892987435814e-08, 2.0875980796004447e-09,
    21.264733270444896, 1.8528519504757657, 0.09987442841871497, 0.004092495213007582,
    0.00013853059023353906, 4.051644253224535e-06, 1.0533678419025338e-07, 2.4804404678099053e-09,
    23.22169483463554, 2.065453323209353, 0.1130252473369943, 0.004689330127400115,
    0.000160459152954754, 4.738727640028869e-06, 1.24298735683951e-07, 2.951150706586368e-09,
    25.405028060477477, 2.306238105315167, 0.12810530775278164, 0.005381146350463608,
    0.00018612472914522407, 5.550060484218917e-06, 1.4687468928907e-07, 3.515909414208781e-09,
    27.844944445121396, 2.579365315369858, 0.14542327440053832, 0.006184210108892327,
    0.00021620621244336478, 6.509425690909736e-06, 1.737896973272238e-07, 4.1944082393004085e-09,
    30.576140138677367, 2.889662939078956, 0.16534093318546442, 0.007117756246458924,
    0.00025151300754282653, 7.645397026527718e-06, 2.059212174259536e-07, 5.010642844920953e-09,
    33.63852113659022, 3.2427436244132677, 0.18828293038851646, 0.008204561380863081,
    0.0002930114283758167, 8.992350069407383e-06, 2.443325490645434e-07, 5.993891795416779e-09,
    37.078054506956775, 3.6451416854809553, 0.2147484003632402, 0.00947163346705175,
    0.00034185668854408235, 1.0591695781504451e-05, 2.9031390229113335e-07, 7.179926476023693e-09,
    40.94776897224157, 4.104475564867882, 0.2453248668430015, 0.010951042523244754,
    0.0003994317200828233, 1.2493387698454706e-05, 3.4543290621160984e-07, 8.612508496728317e-09,
    45.308932725744214, 4.629640753895249, 0.2807048852007167, 0.012680922768416836,
    0.00046739434082229936, 1.4757765855133915e-05, 4.115968080194857e-07, 1.0345245283059288e-08,
    50.232441861796914, 5.231039202084673, 0.3217059935374859, 0.014706683179803864,
    0.0005477346425642522, 1.7457815665179028e-05, 4.911291687492524e-07, 1.2443892518032288e-08,
    55.80045943679938, 5.920852501796786, 0.36929466356173507, 0.0170824718094018,
    0.0006428449087430897, 2.0681938813181062e-05, 5.868645589102434e-07, 1.4989214766111497e-08,
    62.10835320287403, 6.713367661691334, 0.4246150931149348, 0.01987294947780666,
    0.0007556049121871045, 2.4537356753512015e-05, 7.022656328944247e-07, 1.8080544250660113e-08,
    69.26698977002287, 7.625366145256671, 0.48902386743335535, 0.02315544116481444,
    0.0008894861174100364, 2.915429684808954e-05, 8.415680628137454e-07, 2.184021399162044e-08,
    77.40545472800414, 8.67658912467572, 0.5641317439264943, 0.027022549130269545,
    0.001048679150734703, 3.469114804532276e-05, 1.0099602003368425e-06, 2.6419087412724822e-08,
    86.6742825527851, 9.89029468038773, 0.6518540955099484, 0.03158533126633501,
    0.0012382499472859759, 4.1340819240413464e-05, 1.2138060857467509e-06, 3.200346475136212e-08,
    97.24929749697732, 11.293926080139814, 0.7544718929549952, 0.036977172332498816,
    0.001464331289226958, 4.9338591519389325e-05, 1.4609226345068211e-06, 3.882372055198766e-08,
    109.33618781258437, 12.919914443581751, 0.8747055330394844, 0.04335850572365606,
    0.0017343580811592114, 5.897182849549115e-05, 1.7609246278352685e-06, 4.7165120563830285e-08,
    123.17596143360515, 14.806644220267398, 1.0158043461673643, 0.05092258073623514,
    0.0020573567506065064, 7.059200086444974e-05, 2.1256546746422313e-06, 5.738138611039563e-08,
    139.0514627133929, 16.999616205095105, 1.1816552691776627, 0.05990251677432089,
    0.002444301720631602, 8.462959718723577e-05, 2.5697198018777556e-06, 6.991172667831988e-08,
    157.29516827640725, 19.552850565770232, 1.3769149771324425, 0.07057994390541537,
    0.002908555113170125, 0.00010161263919738087, 3.1111620306553787e-06, 8.530225639916803e-08,
    178.29852712868336, 22.5305819110775, 1.607170770666834, 0.08329560157330457,
    0.0034664098773615954, 0.0001221897048502584, 3.772297542487672e-06, 1.0423295928654229e-07,
    202.5231678896542, 26.009310222848544, 1.8791367616487937, 0.09846235781934494,
    0.004137761615384775, 0.00014715859639933624, 4.580768265509394e-06, 1.275516870684773e-07,
    230.51436686240183, 30.08028605410951, 2.20089345064767, 0.11658122475706578,
    0.004946940777065263, 0.00017750208746063849, 5.570861470545821e-06, 1.563170823080425e-07,
    262.917257764304, 34.8525264443282, 2.5821807221873936, 0.13826108825049385,
    0.005923744968210218, 0.00021443255956647017, 6.785167977666727e-06, 1.9185284425367867e-07,
    300.49637117651787, 40.45648037695651, 3.0347566952974776, 0.16424304833163825,
    0.007104721318617342, 0.0002594478172601895, 8.276668759843486e-06, 2.3581642925641865e-07,
    344.15922398231453, 47.048490380886506, 3.5728378804613157, 0.19543049147542862,
    0.008534761762238425, 0.0003144009798101797, 1.0111364285921288e-05, 2.90286145470779e-07,
    394.98484230398196, 54.81623140960691, 4.213639865312758, 0.23292629867246437,
    0.01026909043415578, 0.00038158812375633025, 1.2371592415717768e-05, 3.578717199314339e-07,
    # end G
]).reshape(_INTERVALS, 8)
_ROWS_OF_G, _COLUMNS_OF_G = _FIT_OF_G.tolist(), _FIT_OF_G.T.copy()
