using System.CommandLine;
using System.Diagnostics;
using NfwFast.Catalogues;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary><c>nfwfast populate</c>.</summary>
internal sealed class PopulateCommand : Command
{
    private readonly Argument<string[]> paths = new("CATALOGUE")
    {
        Description = "The files of one catalogue, from a halo finder or as tables; - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Flag plot = new("--plot", "FILE", "Draw the points and their stacked profile as a PNG.");
    private readonly CountFlags counts;
    private readonly SizeFlags sizes;
    private readonly OptionFlags<PopulationOptions> points;
    private readonly SatelliteProfileFlags profile;
    private readonly CatalogueFlags reading;
    private readonly OutputFlags<TableFormat> output;
    private readonly RunFlags run;

    public PopulateCommand() : base("populate", "Place points, with velocities, in the haloes of a catalogue.")
    {
        Add(paths);
        counts = new(this);
        sizes = new(this);
        points = PointFlags.AddTo(this);
        profile = new(this);
        reading = new(this);
        output = new(this, TableFormat.Csv, TableFormat.Npy, TableFormat.Hdf5);
        Add(plot);
        run = new(this);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        var inputs = new CatalogueInputs(call.GetValue(paths)!);
        (CountRule countRule, string countsInWords) = counts.Read(call, profile.IsGiven(call));
        CatalogueOptions options = reading.Read(call, countRule);
        SatelliteProfile? satellites = profile.Read(call, options.DecimalMark, counts.SpareAlpha(call));
        options = options with
        {
            Sizes = sizes.Read(call),
            Points = points.Read(call) with { Profile = satellites?.Profile },
            Seed = run.Seed(call),
            Threads = run.Threads(call),
        };
        UsageException.Guard(options.Validate);
        if (options.Points is { HubbleParameter: not null, RedshiftSpace: null })
        {
            throw new UsageException("--hubble-parameter belongs to --redshift-space.");
        }

        if (options.IsStrict && satellites?.Table?.Warnings().FirstOrDefault() is { } doubt)
        {
            throw new InvalidDataException($"--strict stops at this warning: {doubt}.");
        }

        (TableFormat format, ColumnType precision) = (output.Format(call), TableColumn.TypeOf(output.Precision(call)));
        OutputFlags.RequireDistinct(call.GetValue(paths)!, output.Path(call), plot.Text(call));
        using var file = OutputFile.Open(output.Path(call), run.Force(call));
        using OutputFile? picture = PlotFile.Open(plot.Text(call), run.Force(call));

        long started = Stopwatch.GetTimestamp();
        Catalogue? catalogue = null;
        Progress.Run("reading", false, inputs.Fraction,
            () => catalogue = Catalogue.Read(inputs.Files, options, file.CreateSpool));
        CatalogueAccount account = catalogue!.Account;
        var report = new MockReport(account, options, countsInWords, satellites, Stopwatch.GetElapsedTime(started));

        started = Stopwatch.GetTimestamp();
        long total = account.Totals.Points;
        MockFigure? figure = picture is null ? null : new(total, catalogue.Points);
        var records = new PointRecords(catalogue, options, precision, figure);
        var table = new TableContents(records.Columns, total, report.Provenance);
        RecordWriter writer = file.Fill(format, table, options.Threads, PointRecords.Chunk, records.Write);
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        figure?.Draw(picture!, account.UnitOf(Quantity.Position));
        file.Commit();
        picture?.Commit();

        report.Print();
        Summary.Wrote(total, "points", file, format, precision);
        ulong stream = options.Points.Stream;
        Summary.Line("seed", stream == 0 ? $"{options.Seed}" : $"{options.Seed} (stream {stream})");
        Summary.Speed(total, "points", writer.ThreadsUsed, elapsed, writer.Times, file);
    }
}
