using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Words the <see cref="EquilibriumReport"/> of each block.</summary>
internal static class EquilibriumNotes
{
    /// <summary>Clipping is a warning unless it is negligible, or the user gave a limit.</summary>
    public static IEnumerable<string> Clipped(IcModel model, SystemSnapshot snapshot, bool isWarning) =>
        from one in Reports(snapshot)
        let report = one.Report
        where report.ClippedFraction > 0
        let hasLimit = snapshot.System.PartOf(one.Block)[PartParameter.MaxClippedFraction] is not null
        where isWarning == (report.ClippedFraction > EquilibriumReport.NegligibleClipping && !hasLimit)
        select $"the distribution function of {model.NameOf(one.Block.Member, one.Block.Part)} is negative near "
            + $"{report.ClippedRadius:G2} kpc, and is set to 0 there. That affects "
            + $"{report.ClippedFraction:0.#e0} of its mass, and it is not exact within {report.InexactRadius:G2} kpc"
            + (isWarning ? ". To accept that, give --max-clipped-fraction 1e-3" : "");

    public static IEnumerable<string> WrongDispersions(IcModel model, SystemSnapshot snapshot) =>
        from one in Reports(snapshot)
        where one.Report.DispersionError > EquilibriumReport.DispersionBound
        select $"the radial dispersion of {model.NameOf(one.Block.Member, one.Block.Part)} is off by "
            + $"{one.Report.DispersionError:0.0#%} near {one.Report.DispersionErrorRadius:G3} kpc, where its density "
            + "changes too sharply";

    private static IEnumerable<(ParticleBlock Block, EquilibriumReport Report)> Reports(SystemSnapshot snapshot) =>
        snapshot.System.Blocks.Select((block, index) => (block, snapshot.Sampler.ReportOf(index)));
}
