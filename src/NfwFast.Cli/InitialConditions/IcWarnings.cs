using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Words what the library's audit finds in a run.</summary>
internal sealed class IcWarnings(IcModel model, SystemSnapshot snapshot, FinerDigits finer)
{
    public IEnumerable<string> All(IEnumerable<string> unusedFlags) =>
        snapshot.System.Audit(snapshot.Storage).Select(Word)
            .Concat(model.Orbits.Select(orbit => orbit.Warning).OfType<string>().Take(1))
            .Concat(model.ProfileTables.SelectMany(table => table.Warnings()))
            .Concat(EquilibriumNotes.Clipped(model, snapshot, isWarning: true))
            .Concat(EquilibriumNotes.WrongDispersions(model, snapshot))
            .Concat(unusedFlags.Select(flag => $"{flag} has no effect, since no row uses it. Leave it out"));

    private static string LikelyUnit(UnitDiagnosis diagnosis) => diagnosis switch
    {
        { Fault: UnitFault.LogarithmicMasses } =>
            "The masses may be logarithms, or in units of 1e10 Msun. Give them in Msun",
        { Fault: UnitFault.Masses } =>
            $"The masses seem to be in units of {diagnosis.Factor:0e0} Msun. Give them in Msun",
        { Fault: UnitFault.Lengths, Factor: 1000 } => "The lengths seem to be in Mpc. Give them in kpc",
        { Fault: UnitFault.Lengths, Factor: 0.001 } => "The lengths seem to be in pc. Give them in kpc",
        _ => "Give masses in Msun, and lengths in kpc",
    };

    private string Word(SystemWarning warning)
    {
        (SystemFault fault, int member, int part, double value) = warning;
        string subject = model.HasTable ? model.RowOf(member, part).Label : "the halo";
        string particles = model.NameOf(member, part);
        string others = warning.Occurrences > 1 ? $" (one of {warning.Occurrences:N0} such cases)" : "";
        return fault switch
        {
            SystemFault.OddMass =>
                $"{subject} has a mass of {value:G4} Msun, which no halo has{others}. {LikelyUnit(warning.Diagnosis)}",
            SystemFault.OddDensity => $"{subject} has {value:0.#e0} times a halo's usual mean density{others}. "
                + $"{LikelyUnit(warning.Diagnosis)}",
            SystemFault.OddPartMass =>
                $"a part of {subject} has only {value:G4} Msun{others}. {LikelyUnit(warning.Diagnosis)}",
            SystemFault.SharedCentre => $"{subject} is {value:G3} kpc from "
                + $"{model.RowOf(warning.Other!.Value).Label}, so the two nearly share a centre, "
                + $"and neither is in equilibrium there{others}. "
                    + (value > 0 ? "The positions may be in Mpc. Give them in kpc" : "Give each its own x, y and z"),
            SystemFault.FewParticles =>
                $"{particles} has only {value} particle{(value == 1 ? "" : "s")}, and under 100 cannot hold a "
                + $"profile{others}. Give it more",
            SystemFault.LongSoftening => $"a softening of {value} kpc puts {particles} out of equilibrium{others}. "
                + $"Keep it below {warning.Limit:G2} kpc, or leave it out for a default that suits each block",
            SystemFault.CoincidentParticles => $"rounding the positions puts about {value:G2} pairs of particles in "
                + $"{particles} on one point{others}. Use {finer.OfPositions(snapshot.System.Members[member])}",
            _ => $"rounding the velocities moves those of {particles} by {value:0.#e0} of their dispersion{others}. "
                + $"Use {finer.Precision ?? "a frame in which it moves more slowly"}",
        };
    }
}
