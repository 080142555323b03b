using System.CommandLine;
using System.Diagnostics;
using NfwFast.Formats;
using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary><c>nfwfast populate</c>.</summary>
internal sealed class PopulateCommand : Command
{
    private readonly Argument<string> path = new("CATALOGUE") { Description = "Rockstar, Consistent Trees, AHF or a table with a header, gzipped or not; - for standard input." };
    private readonly OptionFlags<PopulationOptions> points;
    private readonly Option<bool> allowRepeats = Flag.Switch("--allow-repeated-ids", "Go on although haloes with the same ID get the same points.");
    private readonly Flag plot = new("--plot", "FILE", "Draw the points and their stacked profile as a PNG.");
    private readonly CountFlags counts;
    private readonly CatalogueFlags catalogue;
    private readonly OutputFlags output;
    private readonly RunFlags run;

    public PopulateCommand() : base("populate", "Place points, with velocities, in the haloes of a catalogue.")
    {
        Add(path);
        counts = new(this);
        points = PointFlags.AddTo(this);
        catalogue = new(this);
        Add(allowRepeats);
        output = new(this, "csv|npy|hdf5");
        Add(plot);
        run = new(this);
        SetAction(Run);
    }

    private static Stream Open(string name) =>
        name is "-" ? Console.OpenStandardInput()
        : Directory.Exists(name) ? throw new UsageException($"'{name}' is a folder. Give the catalogue's file.")
        : !File.Exists(name) ? throw new UsageException(name.StartsWith('-') ? $"unknown option '{name}'. See 'nfwfast populate --help'." : $"the catalogue '{name}' does not exist.")
        : new FileStream(name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    private static PopulationOptions Validated(PopulationOptions options)
    {
        options.Validate(withVelocities: false);
        return options;
    }

    private void Run(ParseResult call)
    {
        string name = call.GetValue(path)!;
        try
        {
            Populate(call, name);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{(name is "-" ? "standard input" : name)}: {error.Message}", error);
        }
    }

    private void Populate(ParseResult call, string name)
    {
        CountRule rule = counts.Read(call);
        CatalogueRequest request = catalogue.Read(call, rule);
        (string format, ColumnType precision, ulong seed, int threads) = (output.Format(call), output.Precision(call), run.Seed(call), run.Threads(call));

        // Each row's mass is divided by its own scale factor, so the settings keep 1.
        PopulationOptions settings = points.Read(call) with { BoxSize = request.BoxSize ?? 0 };
        UsageException.Guard(() => Validated(settings with { ScaleFactor = request.ScaleFactor ?? 1 }));
        using Stream input = Open(name);
        OutputFlags.RequireDistinct([name], output.Path(call), plot.Text(call));
        using var file = OutputFile.Open(output.Path(call), run.Force(call));
        using OutputFile? picture = Figure.OpenFile(plot.Text(call), run.Force(call));

        long started = Stopwatch.GetTimestamp();
        using var reader = new CatalogueReader(input, Path.GetFileName(name), request);
        CatalogueLayout layout = reader.Layout;
        settings = settings with { BoxSize = layout.BoxSize, KpcPerUnit = layout.PositionUnit?.Kpc ?? 1 };
        try
        {
            Validated(settings with { ScaleFactor = layout.ScaleFactor ?? 1 });
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new InvalidDataException($"the file gives {error.ActualValue} where {UsageException.FlagOf(error.ParamName!)} must be {error.Data["Rule"]}. Override it with that flag.");
        }

        using var spool = new HaloSpool(file);
        Progress.Run("reading", false, () => input.CanSeek ? (double)input.Position / Math.Max(input.Length, 1) : 0, () => spool.Fill(reader, rule, settings, seed));
        var report = new MockReport(reader, spool, rule, settings, Stopwatch.GetElapsedTime(started));
        report.RequireUsable(call.GetValue(allowRepeats));

        started = Stopwatch.GetTimestamp();
        long total = spool.Total.Points;
        MockFigure? figure = picture is null ? null : new(total, settings);
        var records = new PointRecords(settings, seed, precision, layout.HasVelocities, rule.Model is not null, figure);
        Column[] columns = records.Columns(reader.HasUnsignedIds);
        var job = new Job(file, format, columns, total) { Hdf5 = () => Hdf5Writer.ForTable(file.Stream, columns, total, report.Provenance(seed)) };
        threads = job.Write(threads, pipeline =>
        {
            foreach (HaloBatch batch in spool.Replay())
            {
                records.Write(batch, pipeline);
            }
        });
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        figure?.Draw(picture!, layout.PositionUnit);
        file.Commit();
        picture?.Commit();

        report.Print();
        Summary.Wrote(total, "points", file, format, precision);
        Summary.Line("seed", $"{seed}");
        Summary.Speed(total, "points", threads, elapsed);
    }
}
