"""Writes fits and tables as C#."""

from pathlib import Path
from typing import Sequence

ROOT = Path(__file__).resolve().parents[2]


def horner(name: str, variable: str, coefficients: Sequence[float]) -> list[str]:
    """Statements that leave the polynomial's value in a new local called `name`."""
    top, following, *rest = reversed(coefficients)
    return [f"T {name} = T.Fma({top!r}, {variable}, {following!r});"] + [
        f"{name} = T.Fma({name}, {variable}, {c!r});" for c in rest
    ]


def function(name: str, variable: str, summary: str, numerator: Sequence[float],
             denominator: Sequence[float] = (1.0,)) -> list[str]:
    """A method that evaluates a polynomial, or a ratio of two, on any lanes."""
    body = horner("p", variable, numerator)
    body += horner("q", variable, denominator) + ["return p / q;"] if len(denominator) > 1 else ["return p;"]
    return method(name, variable, summary, body)


def two_chains(name: str, variable: str, summary: str, coefficients: Sequence[float]) -> list[str]:
    """A method that evaluates a long polynomial's even and odd terms side by side."""
    even, odd = horner("even", "square", coefficients[::2]), horner("odd", "square", coefficients[1::2])
    body = [f"T square = {variable} * {variable};", *even, *odd, f"return T.Fma(odd, {variable}, even);"]
    return method(name, variable, summary, body)


def method(name: str, variable: str, summary: str, body: Sequence[str]) -> list[str]:
    return [
        f"/// <summary>{summary}</summary>",
        "[MethodImpl(Jit.Inline)]",
        f"public static T {name}<T>(T {variable}) where T : struct, ILanes<T>",
        "{",
        *(f"    {line}" for line in body),
        "}",
    ]


def table(name: str, summary: str, values: Sequence[float], access: str = "public") -> list[str]:
    """A constant span of doubles."""
    rows = [", ".join(repr(float(v)) for v in values[i:i + 4]) for i in range(0, len(values), 4)]
    return [f"/// <summary>{summary}</summary>", f"{access} static ReadOnlySpan<double> {name} =>", "[",
            *(f"    {row}," for row in rows), "];"]


def write_class(path: str, generator: str, summary: str, members: Sequence[list[str]]) -> None:
    """Writes src/<namespace>/.../<class>.cs."""
    file = ROOT / path
    body = "\n\n".join("\n".join(f"    {line}" for line in member) for member in members)
    file.write_text(
        f"// Written by tools/generators/{Path(generator).name}. Change that program, not this file.\n"
        f"namespace {Path(path).parts[1]};\n\n/// <summary>{summary}</summary>\n"
        f"internal static class {file.stem}\n{{\n{body}\n}}\n",
        encoding="utf-8",
    )
