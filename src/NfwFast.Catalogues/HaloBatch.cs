using System.Runtime.InteropServices;

namespace NfwFast.Catalogues;

/// <summary>A bounded number of haloes in columns, which can be put aside in a stream and taken up again.</summary>
internal sealed class HaloBatch
{
    public const int Capacity = 1 << 16;

    private readonly Column<long> ids = new(1), counts = new(1);
    private readonly Column<bool> centrals = new(1);
    private readonly Column<double> dynamicalMasses = new(1);
    private readonly Column<double>?[] byRole = new Column<double>?[ColumnTable.Length];
    private readonly (Role Role, double[] Values, int Width, int Axis)[] copied;
    private readonly IColumn[] all;
    private readonly int[] kept = new int[Capacity];

    /// <param name="roles">The real numbers that it holds.</param>
    public HaloBatch(IEnumerable<Role> roles)
    {
        copied = [.. roles.Union([Role.Rvir, Role.Concentration, Role.Mvir, Role.Scale]).Select(role =>
        {
            int? axis = ColumnTable.Of(role).Axis;
            Column<double> column = byRole[(int)role - (axis ?? 0)] ??= new(axis is null ? 1 : 3);
            return (role, column.Values, column.Width, axis ?? 0);
        })];

        // The mass in its own h and the scale radius are used only for counts and sizes, and are not kept.
        var lasting = byRole.Where((_, role) => (Role)role is not (Role.Mvir or Role.Rs)).OfType<IColumn>();
        all = [ids, counts, centrals, dynamicalMasses, .. lasting];
    }

    private interface IColumn
    {
        void WriteTo(Stream stream, int rows);

        void ReadFrom(Stream stream, int rows);

        void Keep(ReadOnlySpan<int> rows);
    }

    public int Length { get; private set; }

    public Span<long> Ids => ids.Rows(0, Length);

    public Span<long> Counts => counts.Rows(0, Length);

    public Span<bool> Centrals => centrals.Rows(0, Length);

    /// <inheritdoc cref="HaloRow.DynamicalMass"/>
    public Span<double> DynamicalMasses => dynamicalMasses.Rows(0, Length);

    /// <summary>Empty if it was not read. A vector's first role gives x, y and z of each halo.</summary>
    public Span<double> this[Role role] => Rows(role, 0, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long PointsIn(int halo) => checked(counts.Values[halo] + (centrals.Values[halo] ? 1 : 0));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in HaloRow row)
    {
        int i = Length++;
        (ids.Values[i], counts.Values[i]) = (row.Id, row.Count);
        centrals.Values[i] = false;
        dynamicalMasses.Values[i] = row.DynamicalMass;
        foreach ((Role role, double[] values, int width, int axis) in copied)
        {
            values[(width * i) + axis] = row[role];
        }
    }

    public HaloCatalogue Slice(int first, int count, bool withScaleFactors) => new()
    {
        Ids = ids.Rows(first, count),
        Counts = counts.Rows(first, count),
        Centrals = centrals.Rows(first, count),
        Masses = dynamicalMasses.Rows(first, count),
        Positions = Rows(Role.X, first, count),
        Velocities = Rows(Role.Vx, first, count),
        VirialRadii = Rows(Role.Rvir, first, count),
        Concentrations = Rows(Role.Concentration, first, count),
        BToA = Rows(Role.BToA, first, count),
        CToA = Rows(Role.CToA, first, count),
        MajorAxes = Rows(Role.Ax, first, count),
        ScaleFactors = withScaleFactors ? Rows(Role.Scale, first, count) : [],
    };

    /// <summary>Drops the haloes that have no points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepOccupied()
    {
        int count = 0;
        for (int i = 0; i < Length; i++)
        {
            kept[count] = i;
            count += PointsIn(i) > 0 ? 1 : 0;
        }

        foreach (IColumn column in count < Length ? all : [])
        {
            column.Keep(kept.AsSpan(0, count));
        }

        Length = count;
    }

    public void Clear() => Length = 0;

    public void WriteTo(Stream stream) => Array.ForEach(all, column => column.WriteTo(stream, Length));

    public void ReadFrom(Stream stream, int length)
    {
        Length = length;
        Array.ForEach(all, column => column.ReadFrom(stream, length));
    }

    private Span<double> Rows(Role role, int first, int count) =>
        byRole[(int)role] is { } column ? column.Rows(first, count) : [];

    private sealed class Column<TItem>(int width) : IColumn where TItem : unmanaged
    {
        public TItem[] Values { get; } = new TItem[width * Capacity];

        public int Width => width;

        public Span<TItem> Rows(int first, int count) => Values.AsSpan(width * first, width * count);

        /// <summary>A column with one value throughout, such as a count or a scale factor, stores it once.</summary>
        public void WriteTo(Stream stream, int rows)
        {
            Span<byte> bytes = MemoryMarshal.AsBytes(Rows(0, rows));
            int size = Unsafe.SizeOf<TItem>();
            bool isConstant = rows > 0 && bytes[size..].SequenceEqual(bytes[..^size]);
            stream.WriteByte(isConstant ? (byte)1 : (byte)0);
            stream.Write(isConstant ? bytes[..size] : bytes);
        }

        public void ReadFrom(Stream stream, int rows)
        {
            Span<TItem> values = Rows(0, rows);
            bool isConstant = stream.ReadByte() == 1;
            stream.ReadExactly(MemoryMarshal.AsBytes(isConstant ? values[..1] : values));
            if (isConstant)
            {
                values.Fill(values[0]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Keep(ReadOnlySpan<int> rows)
        {
            int next = 0;
            foreach (int row in rows)
            {
                for (int i = 0; i < width; i++)
                {
                    Values[next++] = Values[(width * row) + i];
                }
            }
        }
    }
}
