using System.CommandLine;
using System.Diagnostics;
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

    private readonly Option<bool> allowRepeats = Flag.Switch(
        "--allow-repeated-ids", "Go on although haloes with the same ID get the same points.");

    private readonly Option<bool> noUnitCheck = Flag.Switch(
        "--no-unit-check", "Go on although the masses and radii give an impossible density.");

    private readonly Flag plot = new("--plot", "FILE", "Draw the points and their stacked profile as a PNG.");
    private readonly CountFlags counts;
    private readonly SizeFlags sizes;
    private readonly OptionFlags<PopulationOptions> points;
    private readonly CatalogueFlags catalogue;
    private readonly OutputFlags output;
    private readonly RunFlags run;

    public PopulateCommand() : base("populate", "Place points, with velocities, in the haloes of a catalogue.")
    {
        Add(paths);
        counts = new(this);
        sizes = new(this);
        points = PointFlags.AddTo(this);
        catalogue = new(this);
        Add(allowRepeats);
        Add(noUnitCheck);
        output = new(this, "csv|npy|hdf5");
        Add(plot);
        run = new(this);
        SetAction(Run);
    }

    private void Run(ParseResult call)
    {
        var inputs = new CatalogueInputs(call.GetValue(paths)!);
        var plan = new MockPlan(
            counts.Read(call), sizes.Read(call), points.Read(call), run.Seed(call), run.Threads(call));
        CatalogueRequest request = plan.Sizes.AddTo(catalogue.Read(call, plan.Counts)) with { Threads = plan.Threads };
        plan = plan.With(request);
        using var reader = new CatalogueReader(inputs.Files, request);
        try
        {
            Populate(call, plan, request, reader, inputs);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{reader.CurrentName}: {error.Message}", error);
        }
    }

    private void Populate(
        ParseResult call, MockPlan plan, CatalogueRequest request, CatalogueReader reader, CatalogueInputs inputs)
    {
        (string format, ColumnType precision) = (output.Format(call), output.Precision(call));
        OutputFlags.RequireDistinct(call.GetValue(paths)!, output.Path(call), plot.Text(call));
        using var file = OutputFile.Open(output.Path(call), run.Force(call));
        using OutputFile? picture = Figure.OpenFile(plot.Text(call), run.Force(call));

        long started = Stopwatch.GetTimestamp();
        plan = plan.With(reader.Layout, request);
        HaloSpool? filled = null;
        Progress.Run("reading", false, inputs.Fraction, () => filled = HaloSpool.Fill(reader, plan, file));
        using HaloSpool spool = filled!;
        plan = plan.AtEpoch(spool.ScaleFactors, reader.Layout.Units);
        var report = new MockReport(reader, spool, plan, Stopwatch.GetElapsedTime(started));
        report.RequireUsable(call.GetValue(allowRepeats));
        if (!call.GetValue(noUnitCheck))
        {
            spool.Units.RequirePossibleDensity();
        }

        started = Stopwatch.GetTimestamp();
        long total = spool.Total.Points;
        MockFigure? figure = picture is null ? null : new(total, plan.Options);
        var records = new PointRecords(plan, precision, reader.Layout.HasVelocities, figure);
        Column[] columns = records.Columns(reader.Tally.HasUnsignedIds);
        var job = new Job(file, format, columns, total)
        {
            Hdf5 = () => Hdf5Writer.ForTable(file.Stream, columns, total, report.Provenance()),
        };
        int threads = job.Write(plan.Threads, pipeline => records.Write(spool.Replay(), pipeline));
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        figure?.Draw(picture!, reader.Layout.Units.Position?.Unit);
        file.Commit();
        picture?.Commit();

        report.Print();
        Summary.Wrote(total, "points", file, format, precision);
        Summary.Line("seed", $"{plan.Seed}");
        Summary.Speed(total, "points", threads, elapsed);
    }
}
