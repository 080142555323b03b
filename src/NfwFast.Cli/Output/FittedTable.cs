using NfwFast.Catalogues;

namespace NfwFast.Cli;

/// <summary>A profile's table with its fit, and the summary's lines about them.</summary>
internal sealed record FittedTable(string Path, ProfileTable Table, RadialProfile Profile)
{
    public IEnumerable<string> Warnings()
    {
        TableReport report = Profile.TableReport!.Value;
        string Continued(double fraction, string place, double slope) =>
            $"{fraction:0%} of the mass of {Table.Name} lies {place} row, where it is continued with a slope of "
            + $"{slope:0.00}";
        (TableDoubts Doubt, string Words)[] all =
        [
            (TableDoubts.Fit,
                $"the curve misses the CDF of {Table.Name} by {report.CdfError:G2}. Check it with ic --plot"),
            (TableDoubts.InnerContinuation,
                Continued(report.InnerFraction, "within its first", report.InnerSlope) + ". Give it rows further in"),
            (TableDoubts.OuterContinuation,
                Continued(report.OuterFraction, "beyond its last", report.OuterSlope) + ". Give it rows further out"),
        ];
        return from one in all where report.Doubts.HasFlag(one.Doubt) select one.Words;
    }

    /// <summary>Prints the fit and its warnings, for a command that has no list of warnings.</summary>
    public void Describe()
    {
        DescribeFit();
        Array.ForEach([.. Warnings()], warning => Summary.Line("warning", warning));
    }

    public void DescribeFit()
    {
        string values = Table.HoldsMasses ? "enclosed masses" : "densities";
        string source = Table.HasHeader || Table.IsPicked
            ? $"{values}, from the columns {TextSource.Quote(Table.RadiusColumn.Text)} and "
                + $"{TextSource.Quote(Table.ValueColumn.Text)}"
            : "no header, so taken as radii and densities";
        (double typical, double largest, double radius) = Profile.Deviation!.Value;
        TableReport report = Profile.TableReport!.Value;
        string reading = report.TakesBinMeans ? ", as the means in equal bins from radius 0" : "";
        Summary.Line("table", $"{Table.Name}: {Table.Rows:N0} rows, {source}{reading}");
        Summary.Line("fit", $"the curve lies {typical:G2} from the rows (rms, relative), and at most {largest:G2}, at "
            + $"radius {radius:G4}. Its CDF is within {report.CdfError:G2} of theirs");
        string outer = report.OuterFraction > 0
            ? $"outwards with {report.OuterSlope:0.00}, for {report.OuterFraction:G2}"
            : "not outwards";
        Summary.Line("continued",
            $"inwards with a slope of {report.InnerSlope:0.00}, for {report.InnerFraction:G2} of the mass; {outer}");
        if (report.CutOffFraction > 1e-6)
        {
            Summary.Line("cut off", $"{report.CutOffFraction:0.####%} of the mass among the table's rows is removed");
        }
    }
}
