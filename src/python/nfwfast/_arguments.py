"""Turns what callers pass into what C can take. The library itself checks the ranges of parameters."""

from __future__ import annotations

import ctypes
import numbers
import secrets
from typing import Any, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._units import PURE, convert

Doubles = NDArray[np.float64]

# A count may be written 1e6.
Count = Union[int, float]
Seed = Optional[int]
Rng = Union[None, int, Sequence[int], "np.random.Generator", "np.random.BitGenerator", "np.random.SeedSequence",
            "np.random.RandomState"]

# People quote three digits. The tool allows the same.
_SAME_SCALE_FACTOR = 1e-3


def as_doubles(values: ArrayLike, name: str, unit: Any = PURE) -> Doubles:
    """Any array-like of real numbers, without a copy if C can read it as it is.

    A quantity is converted to the unit, and a masked or missing value becomes NaN.
    """
    return as_reals(values, name, unit, keep_floats=False)


def as_reals(values: ArrayLike, name: str, unit: Any = PURE, keep_floats: bool = True) -> NDArray[Any]:
    """The same, but float32 stays float32."""
    values = convert(values, unit, name)
    try:
        array = _unwrapped(values)
        if array.dtype.kind not in "biufO" or values is None:
            raise TypeError(f"it holds {array.dtype}")
        precision: Any = np.float32 if keep_floats and array.dtype.type is np.float32 else np.float64
        result = array.astype(precision, order="C", copy=not array.flags.aligned)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be real numbers: {error}") from None
    return np.where(_mask(values), precision(np.nan), result) if _is_masked(values) else result


def as_vectors(values: ArrayLike, name: str, unit: Any) -> NDArray[Any]:
    """An array of shape (n, 3), without a copy if C can read it with its gaps."""
    is_readable = (type(values) is np.ndarray and values.dtype in (np.float32, np.float64) and values.ndim == 2
                   and values.strides[0] >= values.itemsize and values.strides[1] != 0)
    array = np.asarray(values) if is_readable else as_reals(values, name, unit)
    if array.ndim != 2 or array.shape[1] != 3:
        raise ValueError(f"{name} must have shape (n, 3); it has shape {array.shape}")
    return array


def _unwrapped(values: Any) -> NDArray[Any]:
    """pandas' nullable columns would become arrays of objects."""
    inner = getattr(getattr(values, "dtype", None), "numpy_dtype", None)
    if inner is None:
        return np.asarray(getattr(values, "unmasked", values))
    return np.asarray(values.to_numpy(np.float64, na_value=np.nan) if values.isna().any() else values.to_numpy(inner))


def _mask(values: Any) -> Any:
    """That of NumPy's or astropy's masked arrays. In pandas, mask is a method."""
    return getattr(values, "mask", False) if isinstance(values, np.ndarray) else False


def _is_masked(values: Any) -> bool:
    mask = _mask(values)
    return mask is not False and bool(np.any(mask))


def as_double(value: ArrayLike, name: str, unit: Any = PURE) -> float:
    array = as_doubles(value, name, unit)
    if array.ndim:
        raise ValueError(f"{name} must be one number; it has shape {array.shape}")
    return float(array)


def as_options(**values: ArrayLike | None) -> dict[str, float | None]:
    """Each is one number, or None for the library's default."""
    return {name: None if value is None else as_double(value, name) for name, value in values.items()}


def scale_factor_of(scale_factor: ArrayLike | None, redshift: ArrayLike | None) -> float | Doubles | None:
    """The scale factor, from either argument or from both if they agree. It is an array only if its values differ."""
    stated = None if scale_factor is None else _one_if_equal(as_doubles(scale_factor, "scale_factor"))
    if redshift is None:
        return stated

    z = _one_if_equal(as_doubles(redshift, "redshift"))
    if not _always(z > -1):
        raise ValueError(f"redshift must be above -1; it is {np.min(z)}")
    if stated is not None and not _always(np.abs(stated * (1 + z) - 1) <= _SAME_SCALE_FACTOR):
        raise ValueError(f"redshift {z} and scale_factor {stated} disagree")
    return 1 / (1 + z) if stated is None else stated


def _one_if_equal(values: Doubles) -> float | Doubles:
    is_one = values.size == 1 or (values.size > 0 and values.min() == values.max())
    return float(values.item(0)) if is_one else values


def _always(condition: Any) -> bool:
    """np.all is slow for one value."""
    return condition if isinstance(condition, bool) else bool(condition.all())


def choice(word: object, words: Sequence[str], name: str) -> int:
    """The place of a word among those that an argument takes."""
    if not isinstance(word, str) or word not in words:
        raise ValueError(f"{name} must be {' or '.join(map(repr, words))}; it is {word!r}")
    return words.index(word)


def as_integers(values: ArrayLike, name: str) -> NDArray[np.int64]:
    """Whole numbers. Unsigned 64-bit ones keep their bits, and floats are taken only while they are exact."""
    values = convert(values, PURE, name)
    array = _unwrapped(values)
    array = np.array(array.tolist()) if array.dtype.kind == "O" else array
    kind = array.dtype.kind
    exact = kind in "biu" or (
        kind == "f" and np.all((array == np.rint(array)) & (abs(array) < 2.0 ** (np.finfo(array.dtype).nmant + 1))))
    if not exact or _is_masked(values):
        raise ValueError(f"{name} must be whole numbers, in a type that holds them exactly; it holds {array.dtype}")
    return np.require(array, np.int64, ["C", "A"])


def whole(value: Any, name: str, least: int = 0, bits: int = 63) -> int:
    """A whole number below 2^bits. ctypes would silently wrap a larger one."""
    if type(value) is int and least <= value < 1 << bits:
        return value
    value = convert(value, PURE, name)
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    is_whole = isinstance(value, numbers.Integral) or (isinstance(value, numbers.Real) and float(value).is_integer())
    if not is_whole or not least <= int(value) < 1 << bits:
        raise ValueError(f"{name} must be a whole number from {least} to 2^{bits} - 1; it is {value!r}")
    return int(value)


def shape_of(n: Any) -> tuple[int, ...]:
    if isinstance(n, (tuple, list)):
        return tuple(whole(length, "n", bits=48) for length in n)
    return (whole(n, "n", bits=48),)


def seed_of(seed: Seed, rng: Rng = None) -> int:
    """The engine's seed: the one that is given, or 64 bits from rng, or a new one."""
    if rng is None:
        return secrets.randbits(64) if seed is None else whole(seed, "seed", bits=64)
    if seed is not None:
        raise TypeError("seed and rng were both given; give one of them")
    if isinstance(rng, np.random.RandomState):
        return int(rng.randint(2 ** 64, dtype=np.uint64))
    try:
        return int(np.random.default_rng(rng).integers(2 ** 64, dtype=np.uint64))
    except (TypeError, ValueError):
        raise ValueError("rng must be a Generator, a BitGenerator, a SeedSequence or an integer of at least 0; "
                         f"it is {rng!r}") from None


def draw_of(seed: Seed, rng: Rng, stream: int, start: Count) -> tuple[int, int, int]:
    if type(stream) is type(start) is int and stream == start == 0:
        return seed_of(seed, rng), 0, 0
    return seed_of(seed, rng), whole(stream, "stream", bits=64), whole(start, "start")


def threads_of(threads: int | None) -> int:
    return 0 if threads is None else whole(threads, "threads", least=1, bits=31)


def spread(array: NDArray[Any], shape: tuple[int, ...], name: str) -> NDArray[Any]:
    """The array broadcast to a shape, and contiguous."""
    try:
        return array if array.shape == shape else np.ascontiguousarray(np.broadcast_to(array, shape))
    except ValueError:
        raise ValueError(f"{name} must fit shape {shape}; it has shape {array.shape}") from None


def address(array: NDArray[Any] | None) -> int | None:
    """The caller keeps the array alive while C uses it."""
    if array is None:
        return None
    try:
        # This way is three times as fast, but needs an array that is writable, contiguous and not empty.
        return ctypes.addressof(ctypes.c_char.from_buffer(array))  # type: ignore[arg-type]  # an array is a buffer
    except (TypeError, ValueError, BufferError):
        return int(array.ctypes.data)


def as_ids(ids: ArrayLike) -> NDArray[np.int64]:
    keys = as_integers(ids, "ids")
    if keys.ndim != 1:
        raise ValueError(f"ids must have one dimension; it has shape {keys.shape}")
    return keys
