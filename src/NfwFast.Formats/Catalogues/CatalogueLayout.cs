namespace NfwFast.Formats;

/// <summary>How a file is to be read: its columns, units, box and epoch, from its header and the request.</summary>
internal sealed class CatalogueLayout
{
    private static readonly Role[] HostMarks = [Role.Pid, Role.IsHost, Role.IsSubhalo];

    private readonly CatalogueRequest request;
    private readonly List<Role> used = [Role.X, Role.Y, Role.Z];
    private readonly Conversion[] conversions = [.. Enum.GetValues<Role>().Select(_ => Conversion.None)];

    public CatalogueLayout(CatalogueHeader header, CatalogueRequest request)
    {
        (Header, this.request) = (header, request);
        Columns = new ColumnMap(header.Names, header.Format, request);
        Columns.Require([.. request.Columns.Keys, .. used]);
        UseSizes();
        Units = new CatalogueUnits(header, Columns, request);
        BoxSize = request.BoxSize ?? FileBox() ?? 0;

        bool rowsHaveEpochs = request.ScaleFactor is null || header.IsTree;
        EpochColumn = rowsHaveEpochs ? FirstPresent([Role.Scale, Role.Redshift]) : null;
        double? stated = request.ScaleFactor ?? header.ScaleFactor;
        EpochIsAssumed = EpochColumn is null && stated is null && header.Format == CatalogueFormat.Table;
        ScaleFactor = EpochColumn is not null ? null : EpochIsAssumed ? 1 : stated;

        Role? hostMark = FirstPresent([.. HostMarks.OrderByDescending(Columns.IsChosen)]);
        HasHostMark = hostMark is not null;
        HostColumn = request.IncludesSubhaloes ? null : hostMark;
        WhyNoVelocities = FindWhyNoVelocities();
        Use(HasVelocities, Role.Vx, Role.Vy, Role.Vz);
        Use(HasVelocities || request.NeedsMass || request.DerivesSizes, Role.Mvir);
        Use(request.WantsShapes, Role.BToA, Role.CToA, Role.Ax, Role.Ay, Role.Az);
        Use(Columns.Has(Role.Id), Role.Id);
        Use(Columns.Has(Role.Count), Role.Count);
        Use(HostColumn is not null, HostColumn ?? default);
        FindConversions();
        UseEpoch();
        PeeksAtMass = !Uses(Role.Mvir) && CanPeekAtMass();
    }

    public CatalogueHeader Header { get; }

    public ColumnMap Columns { get; }

    public CatalogueUnits Units { get; }

    /// <summary>The columns that are read. The others may hold anything.</summary>
    public IReadOnlyList<Role> Used => used;

    /// <summary>Whether a mass that nothing needs is read where it can be, for the check of the units.</summary>
    public bool PeeksAtMass { get; }

    /// <summary>The column that tells hosts from subhaloes, if they are to be told apart.</summary>
    public Role? HostColumn { get; }

    public bool HasHostMark { get; }

    /// <summary>The column that gives each row its own epoch, if any.</summary>
    public Role? EpochColumn { get; }

    /// <summary>In the unit of the positions; 0 for none.</summary>
    public double BoxSize { get; }

    /// <summary>Null if it is unknown, or each row has its own.</summary>
    public double? ScaleFactor { get; }

    /// <summary>Whether the scale factor is a plain table's default of 1.</summary>
    public bool EpochIsAssumed { get; }

    public string? WhyNoVelocities { get; }

    public bool HasVelocities => WhyNoVelocities is null;

    public bool Uses(Role role) => used.Contains(role);

    /// <summary>
    /// A scale radius goes to the virial radius's unit, and every other length to that of the positions.
    /// </summary>
    public Conversion ConversionOf(Role role) => conversions[(int)role];

    /// <summary>What the files of one catalogue must share, each under its name.</summary>
    public (string Name, string Value)[] Facts() =>
    [
        ("format", Header.FormatName + (Header.IsTree ? " tree" : "")),
        ("columns", string.Join(' ', used.Select(role => Columns.Name(role).Text))),
        ("units", string.Join(", ", used.Where(HasUnit).Select(role => Units.Of(role)?.Unit))),
        ("box", $"{BoxSize}"),
        ("scale factor", $"{ScaleFactor}"),
    ];

    private static bool HasUnit(Role role) => role is (>= Role.X and <= Role.Mvir) or Role.Rs;

    private Role? FirstPresent(Role[] roles) => roles.Where(Columns.Has).Cast<Role?>().FirstOrDefault();

    private void Use(bool wanted, params Role[] roles)
    {
        if (wanted)
        {
            Columns.Require(roles);
            used.AddRange(roles.Except(used));
        }
    }

    /// <summary>
    /// The scale radius also stands by for a bare c, and for AHF, which finds no cNFW for some haloes.
    /// </summary>
    private void UseSizes()
    {
        bool hasRadius = request.MassDefinition is null;
        Use(hasRadius, Role.Rvir);
        if (!request.ReadsConcentrations)
        {
            return;
        }

        bool hasOwn = Columns.Has(Role.Concentration) && (hasRadius || !Columns.HasBareC);
        bool fromScaleRadius = Columns.Has(Role.Rs) && !hasOwn;
        bool isAhfs = Header.Format == CatalogueFormat.Ahf && !Columns.IsChosen(Role.Concentration);
        bool standsBy = hasRadius && (Columns.HasBareC || isAhfs);
        Use(!fromScaleRadius, Role.Concentration);
        Use(fromScaleRadius || (standsBy && Columns.Has(Role.Rs)), Role.Rs);
        if (!fromScaleRadius)
        {
            Columns.RequireMatchingConcentration();
        }
    }

    private double? FileBox() =>
        Header.BoxUnit is { } unit && Units.Position is { } position
            ? Header.BoxSize * (unit.Scale / position.Unit.Scale)
            : Header.BoxSize;

    private string? FindWhyNoVelocities()
    {
        bool hasAny = Columns.Has(Role.Vx) || Columns.Has(Role.Vy) || Columns.Has(Role.Vz);
        bool hasEpoch = ScaleFactor is not null || EpochColumn is not null;
        string radius = Uses(Role.Rvir) ? Columns.Quote(Role.Rvir) : "the definition";
        string noMass = $"the catalogue has no mass that goes with {radius}";
        return !request.WantsVelocities ? "--no-velocities was given"
            : !hasAny ? "the catalogue has no vx, vy and vz"
            : !Columns.Has(Role.Mvir) ? $"{noMass}; name one with --columns mvir=NAME"
            : Units.Position is null ? "the dispersion needs the unit of length; give --position-unit"
            : !hasEpoch ? "the dispersion needs the epoch; give --scale-factor"
            : null;
    }

    private void FindConversions()
    {
        foreach (Role role in used.Where(HasUnit))
        {
            conversions[(int)role] = role switch
            {
                Role.Mvir => Units.ConversionOfMass(meetsLengths: HasVelocities || request.DerivesSizes),
                Role.Rs when Uses(Role.Rvir) => Units.ConversionOf(role, to: Role.Rvir),
                _ => Units.ConversionOf(role),
            };
        }
    }

    private void UseEpoch()
    {
        bool converts = conversions.Any(conversion => conversion.APower != 0);
        bool isNeeded = converts || HasVelocities || Header.IsTree || request.DerivesSizes;
        Use(EpochColumn is not null && isNeeded, EpochColumn ?? default);
        if (converts && EpochColumn is null && (EpochIsAssumed || ScaleFactor is null))
        {
            const string Fault = "it mixes physical and comoving units, and does not give its epoch";
            throw new InvalidDataException($"{Fault}. Give --scale-factor.");
        }
    }

    private bool CanPeekAtMass()
    {
        try
        {
            conversions[(int)Role.Mvir] = Units.ConversionOfMass(meetsLengths: false);
            return Columns.Has(Role.Mvir) && Units.Position is not null;
        }
        catch (InvalidDataException)
        {
            // Nothing is made from this mass, so its unit need not be understood.
            return false;
        }
    }
}
