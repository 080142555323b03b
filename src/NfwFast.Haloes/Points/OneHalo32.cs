namespace NfwFast.Haloes;

/// <summary>
/// Positions about the centre of one halo, in single precision. One halo needs no hash for each point: three streams of
/// 32-bit halves give the radius, θ and φ. docs/random-stream.md specifies them.
/// </summary>
/// <remarks>A point over its radius is within 5e-7 of the exact unit vector of its bits.</remarks>
internal struct OneHalo32<TQuantile>(
    TQuantile quantile, Stretch? shape, RandomStream random, long start, Destination positions) : IJob
    where TQuantile : struct, IKernel<float>
{
    private const ulong LowestBitOfEachHalf = 0x0000_0001_0000_0001;

    public static bool IsSingle => true;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 6)], Tile.LengthFor<T>());
        Span<float> radii = scratch.Take<float>(), polar = scratch.Take<float>(), azimuthal = scratch.Take<float>();
        var offsets = new Vectors<float>(ref scratch);
        var radiusStream = new StreamCursor<T>(random, start + first);
        var polarStream = new StreamCursor<T>(random, start + first, Purpose.SinglePolarAngle);
        var azimuthStream = new StreamCursor<T>(random, start + first, Purpose.SingleAzimuth);
        for (int i = first, end = first + count, length; i < end; i += length)
        {
            length = polarStream.Read(polar, end - i, asBits: true);
            azimuthStream.Read(azimuthal, length, asBits: true);
            var results = Column.Of<float>(radii, firstRow: i);
            Elementwise.Draw(ref quantile, ref radiusStream, new(i, length), results, tile: offsets.X);

            Destination destination = positions.Slice(i, length);
            if (shape is null && length % T.Count == 0 && destination.PackedSingles is { IsEmpty: false } own)
            {
                Orient<T>(radii[..length], polar, azimuthal, triples: own);
            }
            else
            {
                Orient<T>(radii[..length], polar, azimuthal, offsets);
                shape?.Apply<T, float>(offsets, length);
                destination.Deliver<T>(offsets);
            }
        }
    }

    /// <summary>
    /// The top 31 bits of one half give 1 − |cos θ|, and those of the other half a turn in φ. Their lowest bits choose
    /// the hemisphere and the other half of the turn. So neither pole loses digits.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static Triple<T> Point<T>(
        ReadOnlySpan<float> radii, ReadOnlySpan<float> polarBits, ReadOnlySpan<float> azimuthalBits, int i)
        where T : struct, ILanes<T>
    {
        T polar = T.Load(polarBits, i), azimuthal = T.Load(azimuthalBits, i);
        T radius = T.Load(radii, i), depth = Uniform.FromBits(polar);
        T across = (radius * T.Sqrt(depth * (2 - depth))) ^ (azimuthal << 31);
        T along = (radius * (1 - depth)) ^ (polar << 31);
        T odd = T.FromIntegers(azimuthal | T.FromBits(LowestBitOfEachHalf));
        T halfTurns = odd * (1.0 / (1L << 32)), square = halfTurns * halfTurns;
        return new(across * Fits.CosPi32(square), across * (halfTurns * Fits.SinPi32(square)), along);
    }

    [MethodImpl(Jit.Loop)]
    private static void Orient<T>(
        ReadOnlySpan<float> radii, ReadOnlySpan<float> polar, ReadOnlySpan<float> azimuthal, Vectors<float> offsets)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            offsets.Store(i, Point<T>(radii, polar, azimuthal, i));
        }
    }

    /// <summary>Writes straight to the caller, so that the shuffles run beside the arithmetic.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Orient<T>(
        ReadOnlySpan<float> radii, ReadOnlySpan<float> polar, ReadOnlySpan<float> azimuthal, Span<float> triples)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            Triple<T> point = Point<T>(radii, polar, azimuthal, i);
            T.StoreTriples(point.X, point.Y, point.Z, triples, i);
        }
    }
}
