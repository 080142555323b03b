"""Converts the quantities of astropy, unyt and pint, which it knows by their shape and never imports."""

from __future__ import annotations

import math
import sys
from typing import Any

import numpy as np

PURE, KPC, MSUN, KM_PER_S, KM_PER_S_PER_MPC = "", "kpc", "Msun", "km/s", "km/(s*Mpc)"
MSUN_PER_KPC3, ENERGY = "Msun/kpc**3", "km**2/s**2"
UNIT_OF_G = "kpc*km**2/(s**2*Msun)"

# pint has no solar mass. This is the IAU's nominal solar GM over CODATA 2018's G.
KG_PER_MSUN = 1.988409870698051e30


class UnitWarning(UserWarning):
    """A catalogue holds haloes that could not exist, which nearly always means a wrong unit."""


def unit_of(value: Any) -> Any:
    """The unit of a quantity, of a table's column, or of a list's first quantity. None for plain numbers.

    A logarithmic quantity gives the unit that it is the logarithm of, so converting to that makes it linear.
    """
    unit = _written_unit(value)
    return getattr(unit, "physical_unit", unit)


def _written_unit(value: Any) -> Any:
    if isinstance(value, (list, tuple)):
        plain = {float, int}.issuperset(map(type, value))
        return None if plain else next((unit for unit in map(unit_of, value) if unit is not None), None)
    if hasattr(getattr(value, "unit", None), "is_equivalent"):
        return value.unit
    if hasattr(type(value), "m_as") or hasattr(type(value), "in_units"):
        return value.units
    return None


def convert(value: Any, target: Any, name: str) -> Any:
    """The numbers of a quantity in a unit: one of the names above, or a package's own. Others stay as they are."""
    unit = _written_unit(value)
    if unit is None:
        return value
    if isinstance(value, (list, tuple)):
        if target is not PURE and any(unit_of(item) is None for item in value):
            raise ValueError(f"{name} mixes quantities with plain numbers")
        return [convert(item, target, name) for item in value]

    numbers = np.asarray(getattr(value, "magnitude", getattr(value, "unmasked", value)))
    try:
        converted = _converted(numbers, unit, target)
    except Exception as error:  # each package has errors of its own
        wanted = "a pure number" if target is PURE else f"in a unit that converts to {target}"
        raise ValueError(f"{name} must be {wanted}; it is in {unit}") from error
    if not np.any(getattr(value, "mask", False)):
        return converted
    return np.ma.MaskedArray(converted, value.mask)  # type: ignore[no-untyped-call]


def like(value: Any, unit: Any, name: str, reference: str) -> Any:
    """A length in the unit of the argument called `reference`, which is None if that is a plain number."""
    if unit is None or is_pure(unit):
        try:
            return convert(value, PURE, name)
        except ValueError:
            raise ValueError(f"{name} is in {unit_of(value)}, so {reference} needs a unit too") from None
    if unit_of(value) is None and value is not None and np.any(np.asarray(value) != 0):
        raise ValueError(f"{reference} is in {unit}, so {name} needs a unit too")
    return convert(value, unit, name)


def length_unit(value: Any, name: str) -> Any:
    """The unit of an argument that sets the unit of other lengths, or None if it has no dimension."""
    unit = unit_of(value)
    if unit is None or is_pure(unit):
        return None
    kpc_in(unit, name)
    return unit


def kpc_in(unit: Any, name: str) -> float:
    """The size of a unit of length in kpc, or in kpc/h if it carries astropy's h."""
    try:
        return float(_converted(np.float64(1), unit, with_h_of(unit, KPC)))
    except Exception as error:
        raise ValueError(f"{name} must be a length; it is in {unit}") from error


def with_h_of(unit: Any, target: str) -> Any:
    """The target with the power of astropy's littleh that a unit has. The other packages give h a value instead."""
    powers = [base ** power for base, power in _powers_of_littleh(unit)]
    return math.prod(powers, start=sys.modules["astropy.units"].Unit(target)) if powers else target


def check_hubble_constant(hubble_constant: float, unit: Any, name: str) -> None:
    """Refuses a Hubble constant that would count h twice, or not at all, beside the unit of an argument."""
    power = h_power(unit)
    if power not in (0, -1):
        raise ValueError(f"{name} must carry 1/h or no h to go with hubble_constant; it is in {unit}")
    if power and hubble_constant != 100:
        raise ValueError(f"hubble_constant must be 100 for {name} that carry h; it is {hubble_constant}")

    has_valued_h = _package(unit) == "unyt" and "h" in map(str, unit.expr.free_symbols)
    h = float(type(unit)("h", registry=unit.registry).base_value) if has_valued_h else 1
    if h != 1 and hubble_constant == 100:
        raise ValueError(f"hubble_constant must be {100 * h:g}, since {name} are in {unit}, which is converted with "
                         f"h = {h:g}; it is 100")


def h_power(unit: Any) -> Any:
    """The power of astropy's littleh in a unit."""
    return sum(power for _, power in _powers_of_littleh(unit))


def _powers_of_littleh(unit: Any) -> list[tuple[Any, Any]]:
    parts = zip(getattr(unit, "bases", ()), getattr(unit, "powers", ()))
    return [(base, power) for base, power in parts if base.name == "littleh"]


def is_pure(unit: Any) -> bool:
    return converts_to(unit, PURE)


def converts_to(unit: Any, target: str) -> bool:
    try:
        _converted(np.float64(1), unit, target)
    except Exception:
        return False
    return True


def _converted(numbers: Any, unit: Any, target: Any) -> Any:
    """Numbers that need no conversion keep their type, so that IDs stay exact."""
    if not isinstance(target, str) and _package(unit) != _package(target):
        return _converted(numbers, unit, KPC) / _converted(np.float64(1), target, KPC)
    if hasattr(unit, "physical_unit"):  # astropy's logarithms
        return unit.to(target, np.asarray(numbers, np.float64))
    factor = float(unit.to(target) if _package(unit) == "astropy" else _factor(1.0 * unit, target))
    return numbers if factor == 1 else np.asarray(numbers, np.float64) * factor


def _factor(one: Any, target: Any) -> Any:
    if not hasattr(one, "m_as"):
        return one.to_value("dimensionless" if target is PURE else target)
    if target is MSUN or target is MSUN_PER_KPC3 or target is UNIT_OF_G:
        in_kg = one.m_as(target.replace("Msun", "kg"))
        return in_kg * KG_PER_MSUN if target is UNIT_OF_G else in_kg / KG_PER_MSUN
    return one.m_as(target)


def _package(unit: Any) -> str:
    return "astropy" if hasattr(unit, "is_equivalent") else type(unit).__module__.partition(".")[0]
