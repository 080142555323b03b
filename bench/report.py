"""Turns the results in the current folder into two tables and a chart. `report.py probes` first writes the probes."""

import sys
from pathlib import Path

import matplotlib
import mpmath
import numpy as np
from matplotlib.figure import Figure

Goal = tuple[str, str, float, str, float]

# Evenly spread, and down to the least p that 1e9 samples are likely to meet. Floats hold each exactly.
PROBES = np.concatenate([(np.arange(9000) + 0.5) / 9000, np.logspace(-9, -1, 1000)]).astype(np.float32).astype(float)

# The result's name, its label, and the file of its answers to the probes.
SAMPLERS = [
    ("Polynomial", "NfwFast, polynomial", "Polynomial"), ("Sample", "NfwFast, Halley", "Sample"),
    ("Table", "interpolated table", "Table"), ("Rejection", "accept–reject", None),
    ("Polynomial32", "NfwFast, 32-bit polynomial", "Polynomial32"), ("Table32", "32-bit table", "Table32"),
    ("Rejection32", "32-bit accept–reject", None),
    ("PythonPolynomial", "NfwFast in Python, polynomial", "Polynomial"),
    ("PythonSample", "NfwFast in Python, Halley", "Sample"), ("PythonRnfw", "NfwFast in Python, `rnfw`", "Sample"),
    ("Rnfw", "NfwFast in R, `rnfw`", "Sample"),
    ("Boost", "formula on Boost.Math, no uniforms", "Boost"), ("Gsl", "formula on GSL, no uniforms", "Gsl"),
    ("SciPy", "formula on SciPy", "SciPy"), ("LamW", "formula on lamW, R", "LamW"),
]
PLAIN = [
    ("Uniform32", "uniform: `FillUniform`, floats"),
    ("Uniform", "uniform: `FillUniform`"), ("SystemUniform", "uniform: `System.Random`"),
    ("NumPyUniform", "uniform: NumPy `rand`"), ("Runif", "uniform: R `runif`"), ("MathNetNormal", "normal: Math.NET"),
    ("NumPyNormal", "normal: NumPy `randn`"), ("Rnorm", "normal: R `rnorm`"),
]


def read(*names: str) -> dict[str, float]:
    """Of a result that was repeated, the best time, the median of the medians, or the most bytes."""
    values: dict[str, list[float]] = {}
    for name, value in (line.split("\t") for file in names for line in Path(file).read_text().splitlines()):
        values.setdefault(name, []).append(float(value))
    return {name: float(np.quantile(runs, 0.5 if name.endswith("Median") else 1 if name.endswith("Bytes") else 0))
            for name, runs in values.items()}


def mass(x: mpmath.mpf) -> mpmath.mpf:
    return mpmath.log1p(x) - x / (1 + x)


def worst_errors() -> dict[str, float]:
    mpmath.mp.dps = 50
    exact = [-(1 + 1 / mpmath.lambertw(-mpmath.exp(-mpmath.mpf(p) * mass(mpmath.mpf(10)) - 1))) / 10 for p in PROBES]
    for rival, kind in (("AcceptReject", "f8"), ("AcceptReject32", "f4")):
        drawn = np.sort(np.fromfile(f"{rival}.sample", kind))[::1024].tolist()
        if not all(abs(mass(10 * q) / mass(10) - i / len(drawn)) < 0.003 for i, q in enumerate(drawn)):
            raise SystemExit(f"{rival} does not follow the NFW law.")
    return {name: float(np.max([float(abs(q / truth - 1)) for q, truth in zip(np.fromfile(f"{name}.raw"), exact)]))
            for name in {answers for _, _, answers in SAMPLERS if answers}}


def goals(r: dict[str, float], narrow: dict[str, float], has_512: bool) -> list[Goal]:
    """What is compared, the figures, their ratio or the figure itself, and the goal. narrow is with AVX-512 off."""
    def ratio(what: str, top: float, bottom: float, unit: str, side: str, goal: float) -> Goal:
        return what, f"{top:.4g} / {bottom:.4g} {unit}", top / bottom, side, goal

    def of_polynomial(t: dict[str, float], width: str) -> list[Goal]:
        return [
            ratio(f"Halley / polynomial, {width}", t["Sample"], t["Polynomial"], "ns", "≥", 2.2),
            ratio("the same, at c = 40", t["Sample"], t["Polynomial40"], "ns", "", 0),
            ratio("polynomial / `FillUniform`", t["Polynomial"], t["Uniform"], "ns", "≤", 2.5),
            ratio("table / polynomial", t["Table"], t["Polynomial"], "ns", "≥", 1.5),
            ratio("accept–reject / polynomial", t["Rejection"], t["Polynomial"], "ns", "≥", 1.5),
            ratio("`WithMethod` and 1000 / Halley's 1000", t["FewWithSetUp"], t["FewByHalley"], "ns", "≤", 1),
            ratio("polynomial into floats / into doubles", t["PolynomialIntoFloats"], t["Polynomial"], "ns", "≤", 1.05),
            ratio("polynomial / 32-bit polynomial", t["Polynomial"], t["Polynomial32"], "ns", "≥", 2.3),
            ratio("32-bit polynomial / a double uniform", t["Polynomial32"], t["Uniform"], "ns", "≤", 1),
            ratio("32-bit table / 32-bit polynomial", t["Table32"], t["Polynomial32"], "ns", "≥", 2),
            ratio("32-bit accept–reject / 32-bit polynomial", t["Rejection32"], t["Polynomial32"], "ns", "≥", 2),
            ratio("a point by Halley's method / a 32-bit point", t["Positions"], t["Positions32"], "ns", "≥", 4.5),
        ]

    return [
        *of_polynomial(narrow, "AVX2"),
        *(of_polynomial(r, "AVX-512") if has_512 else []),
        ratio("Boost formula / `Sample`, AVX2", narrow["Boost"], narrow["Sample"], "ns", "≥", 6.5),
        ratio("the same, by the median round", narrow["BoostMedian"], narrow["SampleMedian"], "ns", "", 0),
        ratio("the same, with Boost's inputs replayed", narrow["BoostReplayed"], narrow["Sample"], "ns", "", 0),
        *([ratio("Boost formula / `Sample`, AVX-512", r["Boost"], r["Sample"], "ns", "≥", 13),
           ratio("the same, with Boost's inputs replayed", r["BoostReplayed"], r["Sample"], "ns", "", 0)]
          if has_512 else []),
        ratio("10⁸ in memory: one thread / two", r["OneThread"], r["TwoThreads"], "ns", "≥", 1.8),
        ratio("streamed on all cores: 10⁹ / 10⁸", r["Streamed1e9"], r["Streamed1e8"], "ns", "≤", 1.1),
        ratio("a concentration for each element / one", r["SampleEach"], r["Sample"], "ns", "≤", 2),
        ratio("Boost formula / new halo, stream and 8 samples", r["Boost"], r["NewHaloAndEight"], "ns", "≥", 1),
        ratio("Boost `lambert_w0` / `W0` on [−1/e, 0), AVX2", narrow["BoostW0Negative"], narrow["W0Negative"], "ns",
              "≥", 1.5),
        ratio("the same, with Boost's inputs replayed", narrow["BoostW0Replayed"], narrow["W0Negative"], "ns", "", 0),
        ratio("Boost `lambert_w0` / `W0` on (0, 10⁶], AVX2", narrow["BoostW0Positive"], narrow["W0Positive"], "ns",
              "≥", 1.5),
        ratio("`sample -n 1e9` / the library", r["ToolSample"], r["Streamed1e9"], "s", "≤", 1.3),
        ratio("C / C#", r["SampleFromC"], r["Sample"], "ns", "≤", 1.1),
        ratio("SciPy formula / Python `rnfw`", r["SciPy"], r["PythonRnfw"], "ns", "≥", 15),
        ratio("SciPy formula / Python `sample`", r["SciPy"], r["PythonSample"], "ns", "≥", 50),
        ratio("the same, 10⁶ a call", r["SciPyLong"], r["PythonSampleLong"], "ns", "≥", 50),
        ratio("R `rnfw` / `runif`", r["Rnfw"], r["Runif"], "ns", "≤", 1.6),
        ratio("3-D positions / radii", r["Positions"], r["Sample"], "ns", "≤", 3),
        ratio("10⁷ satellites: NumPy and SciPy / C#", r["NumPyCatalogue"], r["Catalogue"], "ns", "≥", 20),
        ratio("the same / Python `populate`, which allocates", r["NumPyCatalogue"], r["PythonCatalogue"], "ns", "", 0),
        ratio("`populate`: 10⁷ haloes / 10⁶", r["ToolPopulate1e7"], r["ToolPopulate1e6"], "s", "≤", 11),
        ratio("reading 10⁶ rows: `numpy.loadtxt` / `populate`", r["Loadtxt"], r["ToolPopulate1e6Reading"], "s", "", 0),
        ratio("`populate` of 3·10⁶ Rockstar rows / `fread`", r["ToolRockstar"], r["Fread"], "s", "≤", 1.25),
        ratio("equilibrium particle: galpy / C#", r["Galpy"], r["Particles"], "ns", "≥", 100),
        ratio("particles into records of floats / packed", r["ParticlesIntoRecords"], r["Particles"], "ns", "≤", 1.2),
        ratio("equilibrium set-up / 10⁷ particles", r["SetUp"] / 1e6, r["Particles"] * 10, "ms", "≤", 1),
        ratio("`ic -n 1e8`: HDF5 / npy", r["ToolIc1e8"], r["ToolIcNpy"], "s", "≤", 2),
        ratio("`ic -n 1e8`: HDF5 / `dd` of as many zeros", r["ToolIc1e8"], r["RawWrite"], "s", "≤", 2),
        ratio("the same, when `dd` also waits for the disk", r["ToolIc1e8"], r["FlushedWrite"], "s", "", 0),
        ("bytes that `Sample` allocates on one thread", "",
         r["SampleBytes"] + r["PolynomialBytes"] + r["Polynomial32Bytes"] + r["Positions32Bytes"], "≤", 0),
        ("MB of `sample -n 1e9`", "", r["ToolSampleMB"], "≤", 200),
        ("MB of `verify --plot`", f"{r['ToolVerify']} s", r["ToolVerifyMB"], "≤", 300),
        ("MB of `populate`, 10⁷ haloes", "", r["ToolPopulate1e7MB"], "≤", 400),
        ("MB of `ic -n 5e6`", "", r["ToolIc5e6MB"], "≤", 400),
        ("MB of `ic -n 1e8`", "", r["ToolIc1e8MB"], "≤", 400),
    ]


def draw(times: dict[str, float], errors: dict[str, float], path: str) -> None:
    matplotlib.rcParams.update({"font.size": 11, "axes.spines.top": False, "axes.spines.right": False})
    figure = Figure(figsize=(11, 5.4), layout="constrained")
    speed, accuracy = figure.subplots(1, 2, sharey=True)
    for name, label, answers in reversed(SAMPLERS):
        label, colour = label.replace("`", ""), "#0072B2" if label.startswith("NfwFast") else "#999999"
        speed.bar_label(speed.barh(label, times[name], color=colour), [f"{times[name]:.3g}"], padding=3)
        error = errors[answers] if answers else 1e-17
        accuracy.bar_label(accuracy.barh(label, error, color=colour),
                           [f"{error:.1e}" if answers else "exact law, but no quantile"], padding=3)
    shown = [times[name] for name, _, _ in SAMPLERS]
    time_limits = (min(shown) / 2, 5 * max(shown))  # With room for the shortest bar, and for the longest one's label.
    speed.set(xscale="log", xlim=time_limits, xlabel="ns a sample (one thread, c = 10, 10⁴ a call)")
    accuracy.set(xscale="log", xlim=(1e-17, 3e-4), xlabel="worst relative error, p from 1e-9 to 1")
    figure.savefig(path, dpi=110)


def main() -> None:
    has_512 = Path("dotnet-512.tsv").exists()
    results = read(f"dotnet-{512 if has_512 else 256}.tsv", "python.tsv", "r.tsv", "commands.tsv")
    errors = worst_errors()
    print("| sampler | ns a sample | worst relative error |\n| --- | ---: | ---: |")
    for name, label, answers in SAMPLERS:
        print(f"| {label} | {results[name]:.3g} | {f'{errors[answers]:.1e}' if answers else 'no quantile'} |")
    for name, label in PLAIN:
        print(f"| {label} | {results[name]:.3g} | |")

    print("\n| measure | from | result | goal |\n| --- | --- | ---: | --- |")
    for what, figures, value, side, goal in goals(results, read("dotnet-256.tsv"), has_512):
        met = value >= goal if side == "≥" else value <= goal
        print(f"| {what} | {figures} | {value:.3g} | {side and f'{side} {goal}' + ('' if met else ', **missed**')} |")
    draw(results, errors, "comparison.png")


if __name__ == "__main__":
    if sys.argv[1:] == ["probes"]:
        PROBES.tofile("probes.raw")
    else:
        main()
