"""Writes docs/python.md from the installed package's signatures and docstrings. With --check, it only compares."""

import inspect
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nfwfast

PAGE = Path(__file__).parents[2] / "docs/python.md"
OPENING = """# Python reference

Every public name of `nfwfast`, as `help()` shows it. [Calling the library](bindings.md#python) has examples and the \
rules for units and outputs. `tools/generators/python_reference.py` writes this page.
"""
TOPICS = {
    "NFW radii": "sample quantile pdf log_pdf cdf log_cdf uniform lambert_w0 halo_points Ellipsoid",
    "Any profile": "Profile TableDeviation TableReport TableWarning",
    "Equilibria": "Galaxy Component GalaxyComponent Potential G EquilibriumHalo EquilibriumBulge virial_radius_of "
                  "halo_orbit "
                  "kepler_orbit KeplerOrbit EquilibriumWarning",
    "Catalogues": "populate Points occupy zheng07 Occupation virial_radii concentrations add_scatter UnitWarning",
    "Stand-ins for NFWdist": "dnfw pnfw qnfw rnfw",
    "The library": "instruction_set get_include get_library",
}

# Only their owners make these.
PARTS = "GalaxyComponent", "EquilibriumBulge", "Potential"

CONSTANTS = {"G": "The gravitational constant, in kpc (km/s)²/Msun"}


def arguments(function: Any) -> str:
    """Without the annotations, which each version of Python prints in its own way."""
    bare = [each.replace(annotation=each.empty) for each in inspect.signature(function).parameters.values()
            if each.name not in ("self", "cls")]
    return str(inspect.Signature(bare))


def members(owner: type) -> Iterator[str]:
    for name in sorted(dir(owner)):
        home = next(base for base in owner.__mro__ if name in vars(base))
        member = getattr(owner, name)
        if name.startswith("_") or not home.__module__.startswith("nfwfast") or not inspect.getdoc(member):
            continue
        words = " ".join(str(inspect.getdoc(member)).split())
        if not words.startswith("Alias for field"):
            yield f"- `{name}{arguments(member) if callable(member) else ''}`: {words}"


def entry(name: str) -> str:
    thing = getattr(nfwfast, name)
    if isinstance(thing, float):
        return f"### {name}\n\n{CONSTANTS[name]}: {thing}.\n"
    is_made = not inspect.isclass(thing) or issubclass(thing, tuple) or inspect.isfunction(thing.__init__)
    words = inspect.getdoc(thing)
    if is_made and name not in PARTS:
        words = textwrap.fill(f"{name}{arguments(thing)}", 120, subsequent_indent="    ") + f"\n\n{words}"
    listed = "\n".join(members(thing)) if inspect.isclass(thing) else ""
    return f"### {name}\n\n```text\n{words}\n```\n" + (f"\n{listed}\n" if listed else "")


def main() -> None:
    listed = {name for names in TOPICS.values() for name in names.split()}
    if missing := {name for name in nfwfast.__all__ if not inspect.ismodule(getattr(nfwfast, name))} - listed:
        sys.exit(f"Give these a topic: {', '.join(sorted(missing))}")
    parts = [text for topic, names in TOPICS.items() for text in (f"## {topic}\n", *map(entry, names.split()))]
    page = "\n".join([OPENING, *parts])
    if "--check" not in sys.argv:
        PAGE.write_text(page)
    elif PAGE.read_text() != page:
        sys.exit("docs/python.md is out of date. Run tools/generators/python_reference.py.")


if __name__ == "__main__":
    main()
