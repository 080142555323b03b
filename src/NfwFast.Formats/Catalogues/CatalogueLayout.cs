using System.Globalization;
using System.Text.RegularExpressions;

namespace NfwFast.Formats;

/// <summary>How a catalogue is to be read: its columns, units, box and epoch, from the format, the file and the request.</summary>
internal sealed partial class CatalogueLayout
{
    public CatalogueLayout(Preamble preamble, CatalogueRequest request, string fileName)
    {
        Columns = preamble.Columns;
        Role size = Columns.Has(Role.Rs) && !Columns.Has(Role.Concentration) && !request.Columns.ContainsKey(Role.Concentration) ? Role.Rs : Role.Concentration;
        List<Role> used = [Role.Id, Role.X, Role.Y, Role.Z, Role.Rvir, size];
        Columns.Require([.. request.Columns.Keys, .. used]);

        (LengthUnit? position, LengthUnit? radius) = Columns.Format switch
        {
            CatalogueFormat.Table => (null, null),
            CatalogueFormat.Ahf => (LengthUnit.KpcPerH, LengthUnit.KpcPerH),
            _ => (LengthUnit.MpcPerH, LengthUnit.KpcPerH),
        };
        LengthUnit? radiusInHeader = Columns.Name(Role.Rvir).Unit;
        PositionUnit = request.PositionUnit ?? Columns.Name(Role.X).Unit ?? position;
        RadiusUnit = request.RadiusUnit ?? radiusInHeader ?? radius ?? PositionUnit;
        if (PositionUnit is null && RadiusUnit is not null)
        {
            throw new InvalidDataException($"the radii are in {RadiusUnit}, but the unit of the positions is not known. Give --position-unit.");
        }

        if (request.RadiusUnit is null && (radiusInHeader?.PerH ?? Columns.Name(Role.X).Unit?.PerH) != (Columns.Name(Role.X).Unit ?? radiusInHeader)?.PerH)
        {
            throw new InvalidDataException($"of the positions in {PositionUnit} and the radii in {RadiusUnit}, only one has the factor 1/h. Convert one of them.");
        }

        ScaleRadiusFactor = size == Role.Rs && Columns.Name(Role.Rs).Unit is { } own && RadiusUnit is not null && request.RadiusUnit is null ? own.Kpc / RadiusUnit.Kpc : 1;
        BoxSize = request.BoxSize ?? (preamble.BoxSize * (position is null ? 1 : LengthUnit.MpcPerH.Kpc / PositionUnit!.Kpc)) ?? 0;
        bool scaleVaries = request.ScaleFactor is null && Columns.Has(Role.Scale);
        ScaleFactor = scaleVaries ? null : request.ScaleFactor ?? preamble.ScaleFactor ?? Columns.Format switch
        {
            CatalogueFormat.Table => 1,
            CatalogueFormat.Ahf when Redshift().Match(fileName) is { Success: true } match => 1 / (1 + double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
            _ => null,
        };

        WhyNoVelocities = !request.WantsVelocities ? "--no-velocities was given"
            : !Columns.Has(Role.Vx) && !Columns.Has(Role.Vy) && !Columns.Has(Role.Vz) ? "the catalogue has no vx, vy and vz"
            : !Columns.Has(Role.Mvir) ? $"the catalogue has no mass that goes with {TextSource.Quote(Columns.Name(Role.Rvir).Text)}; name one with --columns mvir=NAME"
            : PositionUnit is null ? "the dispersion needs the unit of length; give --position-unit"
            : ScaleFactor is null && !scaleVaries ? "the dispersion needs the epoch; give --scale-factor"
            : null;
        used.AddRange(HasVelocities ? [Role.Vx, Role.Vy, Role.Vz] : []);
        used.AddRange(HasVelocities || request.NeedsMass ? [Role.Mvir] : []);
        used.AddRange(HasVelocities && scaleVaries ? [Role.Scale] : []);
        used.AddRange(Columns.Has(Role.Pid) && !request.IncludesSubhaloes ? [Role.Pid] : []);
        used.AddRange(Columns.Has(Role.Count) ? [Role.Count] : []);
        Columns.Require(used);
        Used = used;
    }

    public ColumnMap Columns { get; }

    /// <summary>The columns that are read. The others may hold anything.</summary>
    public IReadOnlyList<Role> Used { get; }

    /// <summary>Null if a plain table does not say. The radii then share it.</summary>
    public LengthUnit? PositionUnit { get; }

    public LengthUnit? RadiusUnit { get; }

    /// <summary>From the unit of the scale radius to that of the virial radius.</summary>
    public double ScaleRadiusFactor { get; }

    /// <summary>In the unit of the positions; 0 for none.</summary>
    public double BoxSize { get; }

    /// <summary>Null if it is unknown, or each row has its own.</summary>
    public double? ScaleFactor { get; }

    public string? WhyNoVelocities { get; }

    public bool HasVelocities => WhyNoVelocities is null;

    [GeneratedRegex(@"(?:^|[._])z(-?\d+\.\d+)[._]", RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex Redshift();
}
